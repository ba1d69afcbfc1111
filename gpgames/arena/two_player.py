"""Games between two players, whatever they play: the arena, and scores against opponents.

Games come in pairs. Both games of a pair start alike, with the players' sides swapped, so that
neither gains by the luck of the start.
"""

import itertools
import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any, ClassVar, NamedTuple

import numpy as np

from gpgames.arena.base import Arena, Evaluator, Outcome
from gpgames.arena.conditions import Conditions
from gpgames.arena.kinds import require_arena
from gpgames.arena.players import load_player
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import Workers, batches

_CASES = 10**9  # in each split; they are only seeds
_LEAST_BLOCKS, _BLOCK = 4, 100


class GameSeed(NamedTuple):
    """One game to play. All its chance, the start included, derives from these two."""

    seed: int
    swapped: bool  # whether the opponent takes the first side


class GameResult(NamedTuple):
    """How a game went for the player, whichever side it took."""

    score: float  # from 0 to 1; the opponent has the rest
    result: int  # 1 for a win, 0 for a draw, -1 for a loss
    # The player's and the opponent's. `nodes` and `moves` are reported as `nodes_per_move`.
    measures: tuple[Mapping[str, float], Mapping[str, float]] = ({}, {})

    def reversed(self) -> "GameResult":
        return GameResult(1 - self.score, -self.result, (self.measures[1], self.measures[0]))


class Matchup(NamedTuple):
    player: Player
    opponent: Player
    fixtures: Sequence[GameSeed]


@dataclass(frozen=True)
class CompiledPlayer:
    """A player that is ready to play. Its machine code lasts as long as it is referred to."""

    player: Player
    options: Any  # its checked settings
    code: Code


class TwoPlayerArena(Arena):
    conditions: type[Conditions] = Conditions
    default_opponents: tuple[str, ...] = ("random",)
    takes_mixtures = True
    score_unit = "the share of games won, a draw counting half,"
    games_per_task: ClassVar[int] = 200  # enough to outweigh getting the players ready

    @abstractmethod
    def play_games(
        self,
        player: CompiledPlayer,
        opponent: CompiledPlayer,
        fixtures: Sequence[GameSeed],
        conditions: Any,
    ) -> list[GameResult]:
        """A game for each fixture, which depends on no other fixture."""

    @abstractmethod
    def record(self, matchups: Sequence[Matchup], conditions: Any, suffix: str) -> str:
        """The text of a `--record` file whose name ends in `suffix`, such as `.html` or nothing.

        It is called before the match, so it may refuse a suffix with an `InputError`.
        """

    def play_table(
        self,
        players: Sequence[CompiledPlayer],
        opponents: Sequence[CompiledPlayer],
        seeds: Sequence[int],
        conditions: Any,
    ) -> Array:
        """A part of `cross`, played here and now."""
        scores = np.empty((len(players), len(opponents), 2))
        for column, (opponent, seed) in enumerate(zip(opponents, seeds, strict=True)):
            pair = [GameSeed(seed, False), GameSeed(seed, True)]
            for row, player in enumerate(players):
                games = self.play_games(player, opponent, pair, conditions)
                scores[row, column] = [game.score for game in games]
        return scores

    def animate(self, matchup: Matchup, conditions: Any) -> Animation | None:
        """The matchup's first game as a moving picture, if the domain has one."""
        return None

    def for_round_robin(self, conditions: Any, players: Sequence[Player]) -> Any:
        """The conditions, with any default that depends on the players settled for them all."""
        return conditions

    def resolved(self, player: Player) -> Player:
        """The player that takes the place of one whose settings only say where to find it."""
        return player

    def unmixed(self, matchup: Matchup) -> list[Matchup]:
        """The same games, with a member of each mixture drawn for each."""
        if not matchup.player.mixture and not matchup.opponent.mixture:
            return [matchup]
        own, other = _drawer(matchup.player), _drawer(matchup.opponent)
        return [
            Matchup(own(each.seed, each.swapped), other(each.seed, not each.swapped), [each])
            for each in matchup.fixtures
        ]

    def outcome(self, games: Sequence[GameResult], conditions: Any) -> Outcome:
        """What some games count for in an evaluation or a fitness scheme."""
        return {
            "score": fmean(game.score for game in games),
            "wins": fmean(game.result > 0 for game in games),
            **mean_measures(games),
        }

    def play(
        self, matchups: Sequence[Matchup], conditions: Conditions, workers: Workers
    ) -> list[list[GameResult]]:
        games = self.stream(matchups, conditions, workers)
        return [list(itertools.islice(games, len(matchup.fixtures))) for matchup in matchups]

    def stream(
        self, matchups: Sequence[Matchup], conditions: Conditions, workers: Workers
    ) -> Iterator[GameResult]:
        """The games of each matchup in turn, as they end."""
        total = sum(len(matchup.fixtures) for matchup in matchups)
        size = min(self.games_per_task, total // workers.least_tasks + 1)
        plain = itertools.chain.from_iterable(map(self.unmixed, matchups))
        tasks = ((group, conditions) for group in _regrouped(plain, size))
        return itertools.chain.from_iterable(workers.map(play_matchups, tasks))

    def cross(
        self,
        players: Sequence[Player],
        opponents: Sequence[Player],
        seed: int,
        conditions: Conditions,
        workers: Workers,
    ) -> Array:
        """A pair of games between each player and each opponent, with one start for each opponent.

        The players' scores come by player, opponent, and the side that the player took.
        """
        seeds = [derive_seed("cross table", seed, column) for column in range(len(opponents))]
        # Square blocks, since each task must get its own players and opponents ready.
        width = min(max(1, math.isqrt(len(players) * len(opponents) // _LEAST_BLOCKS)), _BLOCK)
        columns = list(zip(batches(opponents, width), batches(seeds, width), strict=True))
        rows = batches(players, width)
        tasks = ((row, *column, conditions) for row in rows for column in columns)
        blocks = workers.map(play_block, tasks)
        return np.vstack([np.hstack([next(blocks) for _ in columns]) for _ in rows])

    def describe_score(self, scoring: Conditions) -> str:
        names = [load_player(spec, self.domain).name for spec in scoring.opponents]
        return f"{self.score_unit} against {', '.join(dict.fromkeys(names))}"

    def evaluator(self, scoring: object, origin: Origin) -> "MatchEvaluator":
        checked = check(self.conditions, scoring, origin, domain=self.domain)
        opponents = checked.opponents or list(self.default_opponents)
        return MatchEvaluator(self, checked.model_copy(update={"opponents": opponents}))

    def replay(self, player: Player, scoring: Settings) -> Animation | None:
        assert isinstance(scoring, Conditions)
        opponent = load_player(scoring.opponents[0], self.domain)
        matchup = Matchup(player, opponent, pair_of(Split.TEST, 0))
        return self.animate(self.unmixed(matchup)[0], scoring)


class MatchEvaluator(Evaluator):
    """A case is a pair of games. The opponents take the cases in turn."""

    scoring: Conditions

    def __init__(self, arena: TwoPlayerArena, scoring: Conditions) -> None:
        self.scoring = scoring
        self.opponents = [load_player(spec, arena.domain) for spec in scoring.opponents]
        self._arena = arena

    def size(self, split: Split) -> int:
        return _CASES

    def play(
        self, players: Sequence[Player], split: Split, cases: Sequence[int], workers: Workers
    ) -> list[list[Outcome]]:
        cases_of: dict[int, list[int]] = {}
        for case in cases:
            cases_of.setdefault(case % len(self.opponents), []).append(case)
        schedule = [
            (self.opponents[index], [fixture for case in own for fixture in pair_of(split, case)])
            for index, own in cases_of.items()
        ]
        matchups = [Matchup(player, *meeting) for player in players for meeting in schedule]
        games = self._arena.stream(matchups, self.scoring, workers)
        outcomes = []
        for _ in players:
            by_case = {
                case: self._arena.outcome([next(games), next(games)], self.scoring)
                for case in itertools.chain(*cases_of.values())
            }
            outcomes.append([by_case[case] for case in cases])
        return outcomes


def pair_of(*identity: int | str) -> list[GameSeed]:
    seed = derive_seed("pair of games", *identity)
    return [GameSeed(seed, False), GameSeed(seed, True)]


def mean_measures(games: Sequence[GameResult]) -> dict[str, float]:
    """The player's measures, each averaged over the games that have it."""
    values: dict[str, list[float]] = {}
    for game in games:
        for name, value in game.measures[0].items():
            values.setdefault(name, []).append(value)
    means = {name: fmean(each) for name, each in values.items()}
    if "nodes" in means and "moves" in means:
        means["nodes_per_move"] = means.pop("nodes") / (means["moves"] or 1)
    return means


def two_player_arena(domain: Domain) -> TwoPlayerArena:
    return require_arena(TwoPlayerArena, domain, "is not a game between two players")


def compile_player(player: Player) -> CompiledPlayer:
    arena = two_player_arena(player.domain)
    ready = arena.resolved(player)
    return CompiledPlayer(ready, arena.options(ready), Code(ready.genome))


def play_matchups(matchups: Sequence[Matchup], conditions: Conditions) -> list[GameResult]:
    """Play here and now."""
    players = {
        id(each): each for matchup in matchups for each in (matchup.player, matchup.opponent)
    }
    arena = two_player_arena(matchups[0].player.domain)
    ready = {key: compile_player(player) for key, player in players.items()}
    return [
        game
        for player, opponent, fixtures in matchups
        for game in arena.play_games(ready[id(player)], ready[id(opponent)], fixtures, conditions)
    ]


def play_block(
    players: Sequence[Player],
    opponents: Sequence[Player],
    seeds: Sequence[int],
    conditions: Conditions,
) -> Array:
    arena = two_player_arena(players[0].domain)
    if any(each.mixture for each in (*players, *opponents)):
        matchups = (
            Matchup(player, opponent, [GameSeed(seed, False), GameSeed(seed, True)])
            for player in players
            for opponent, seed in zip(opponents, seeds, strict=True)
        )
        games = play_matchups(
            [each for matchup in matchups for each in arena.unmixed(matchup)], conditions
        )
        return np.reshape([game.score for game in games], (len(players), len(opponents), 2))
    rows, columns = (list(map(compile_player, each)) for each in (players, opponents))
    return arena.play_table(rows, columns, seeds, conditions)


def _drawer(player: Player) -> Callable[[int, int], Player]:
    """What draws the member for a game's seed and the side that the player takes."""
    members = player.members()

    def draw(seed: int, side: int) -> Player:
        weights = [each.weights[side] for each in player.mixture] or None
        return derive_rng(seed, "member", int(side)).choices(members, weights)[0]

    return draw


def _regrouped(matchups: Iterable[Matchup], size: int) -> Iterator[list[Matchup]]:
    """The same games in the same order, in groups of about `size`."""
    group: list[Matchup] = []
    games = 0
    for matchup in matchups:
        for fixtures in batches(matchup.fixtures, size):
            group.append(matchup._replace(fixtures=fixtures))
            games += len(fixtures)
            if games >= size:
                yield group
                group, games = [], 0
    if group:
        yield group
