"""What all one-player games share: a case is a seed, and its score is the sum of the rewards."""

import itertools
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pydantic import Field

from gpgames.arena.base import Arena, Evaluator, Outcome
from gpgames.arena.kinds import require_arena
from gpgames.errors import InputError
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.stats import Estimate, score_mean
from gpgames.workers import Workers, batches

CASES = 100_000_000  # in each split
# The test cases are the games that `score` plays unless it is given a seed.
_FIRST_SEEDS = {Split.TEST: 1, Split.VALIDATION: 1_000_000_000, Split.TRAIN: 2_000_000_000}
_GAMES_PER_TASK = 128


class SoloScoring(Settings):
    max_steps: int | None = Field(None, ge=1, le=10**15)  # the game's own limit unless given
    variant: str | None = None  # is played in the game's place, as a cheap stand-in


class EpisodeResult(NamedTuple):
    score: float
    steps: int  # the player's moves or decisions
    is_capped: bool  # whether it was stopped before its end
    last: Array | None = None  # a controller's last observation, if that was asked for

    def outcome(self) -> Outcome:
        return {"score": self.score, "steps": self.steps, "capped": int(self.is_capped)}


@dataclass(frozen=True)
class Score:
    """One player's results over some games."""

    player: str
    scores: list[float]  # by game
    steps: float  # the mean
    capped: int  # the games that were stopped before their end

    @classmethod
    def of(cls, player: Player, episodes: Sequence[EpisodeResult]) -> "Score":
        scores, steps, capped, _ = zip(*episodes, strict=True)
        return cls(player.name, list(scores), sum(steps) / len(steps), sum(capped))

    @property
    def games(self) -> int:
        return len(self.scores)

    @property
    def score(self) -> Estimate:
        return score_mean(self.scores)

    def record(self) -> dict[str, Any]:
        found = self.score
        named = {"player": self.player, "games": self.games}
        rest = {"steps": self.steps, "capped": self.capped}
        return {**named, "score": found.mean, "ci95": found.ci95, **rest}


class SoloArena(Arena):
    domain: Any
    fewest_tasks = 64  # so that a few long games are still spread over the workers
    default_method: str | None = "controller"

    @abstractmethod
    def play_episodes(
        self, player: Player, seeds: Sequence[int], max_steps: int, keep_last: bool = False
    ) -> list[EpisodeResult]:
        """Play here and now."""

    @abstractmethod
    def animate(self, player: Player, seed: int, max_steps: int) -> Animation | None:
        """One episode, or its beginning, as a moving picture."""

    def evaluator(self, scoring: object, origin: Origin) -> "SoloEvaluator":
        checked = check(SoloScoring, scoring, origin)
        with origin.within("variant").blamed():
            self.staged(Player(self.domain, {}), checked)
        return SoloEvaluator(self, checked)

    def describe_score(self, scoring: SoloScoring) -> str:
        arena, _, steps = self.staged(Player(self.domain, {}), scoring)
        return (
            f"the sum of the rewards in a game of {arena.domain.name}, of {steps:,} steps at most"
        )

    def staged(self, player: Player, scoring: Settings) -> tuple["SoloArena", Player, int]:
        """The arena of the variant that is played, the player in it, and its limit of steps."""
        assert isinstance(scoring, SoloScoring)
        game = load_domain(scoring.variant) if scoring.variant else self.domain
        if game.base != self.domain.base:
            raise InputError(f"{game.name} is no variant of {self.domain.base}")
        arena = solo_arena(game)
        return arena, replace(player, domain=game), scoring.max_steps or arena.domain.max_steps

    def stream(
        self,
        players: Sequence[Player],
        scoring: Settings,
        seeds: Sequence[int],
        workers: Workers,
        keep_last: bool = False,
    ) -> Iterator[EpisodeResult]:
        """The first player's episode for each seed, then the second's, and so on."""
        size = max(1, min(_GAMES_PER_TASK, len(players) * len(seeds) // self.fewest_tasks))
        groups = batches(seeds, size)
        tasks = ((player, scoring, group, keep_last) for player in players for group in groups)
        return itertools.chain.from_iterable(workers.map(_play, tasks))

    def replay(self, player: Player, scoring: Settings) -> Animation | None:
        arena, player, max_steps = self.staged(player, scoring)
        return arena.animate(player, _FIRST_SEEDS[Split.TEST], max_steps)


class SoloEvaluator(Evaluator):
    scoring: SoloScoring

    def __init__(self, arena: SoloArena, scoring: SoloScoring) -> None:
        self.scoring = scoring
        self._arena = arena

    def size(self, split: Split) -> int:
        return CASES

    def play(
        self, players: Sequence[Player], split: Split, cases: Sequence[int], workers: Workers
    ) -> list[list[Outcome]]:
        played = self.episodes(players, split, cases, workers)
        return [[episode.outcome() for episode in own] for own in played]

    def episodes(
        self,
        players: Sequence[Player],
        split: Split,
        cases: Sequence[int],
        workers: Workers,
        keep_last: bool = False,
    ) -> list[list[EpisodeResult]]:
        """Each player's episode on each case. With `keep_last`, a controller's has its `last`."""
        seeds = seeds_of(split, cases)
        played = self._arena.stream(players, self.scoring, seeds, workers, keep_last)
        return [list(itertools.islice(played, len(seeds))) for _ in players]


def seeds_of(split: Split, cases: Iterable[int]) -> list[int]:
    return [_FIRST_SEEDS[split] + int(case) for case in cases]


def solo_arena(domain: Domain) -> SoloArena:
    return require_arena(SoloArena, domain, "is not a game for one player with a score")


def _play(
    player: Player, scoring: SoloScoring, seeds: Sequence[int], keep_last: bool
) -> list[EpisodeResult]:
    arena, player, max_steps = solo_arena(player.domain).staged(player, scoring)
    return arena.play_episodes(player, seeds, max_steps, keep_last)
