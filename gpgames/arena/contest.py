"""Games between two players, whatever they play: the arena, and the trial against opponents.

Games come in pairs. Both games of a pair start alike, with the players' sides swapped, so that
neither gains by the luck of the start.
"""

import itertools
import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any, ClassVar, NamedTuple

import numpy as np
from pydantic import Field

from gpgames.arena import arena_of
from gpgames.arena.base import Arena, Outcome, Trial
from gpgames.arena.roster import PlayerSpec, load_player
from gpgames.game.drawing import Animation
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.kernel import Array
from gpgames.program.compiler import Code, Native
from gpgames.program.genome import Genome
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import Workers, batches

_CASES = 10**9  # in each split; they are only seeds
_LEAST_BLOCKS, _BLOCK = 4, 100
_LEAST_TASKS = 32  # so that a short match still fills the workers


class Conditions(Settings):
    """A run file's `scoring`, and `match --set`. A kind of domain adds its own keys."""

    opponents: list[PlayerSpec] = Field(default_factory=list, max_length=1000)


class Fixture(NamedTuple):
    """One game to play. All its chance, the start included, derives from these two."""

    seed: int
    swapped: bool  # whether the opponent takes the first side


class Game(NamedTuple):
    """How a game went for the player, whichever side it took."""

    score: float  # from 0 to 1; the opponent has the rest
    result: int  # 1 for a win, 0 for a draw, -1 for a loss
    # The player's and the opponent's. `nodes` and `moves` are reported as `nodes_per_move`.
    measures: tuple[Mapping[str, float], Mapping[str, float]] = ({}, {})

    def reversed(self) -> "Game":
        return Game(1 - self.score, -self.result, (self.measures[1], self.measures[0]))


class Bout(NamedTuple):
    player: Player
    opponent: Player
    fixtures: Sequence[Fixture]


class Entrant(NamedTuple):
    """A player that is ready to play: its checked settings, and its compiled parts by name."""

    player: Player
    options: Any
    natives: Mapping[str, Native]


class ContestArena(Arena):
    conditions: type[Conditions] = Conditions
    default_opponents: ClassVar[tuple[str, ...]] = ("random",)
    takes_mixtures = True
    games_per_task: ClassVar[int] = 200  # enough to outweigh getting the players ready

    @abstractmethod
    def play_games(
        self, player: Entrant, opponent: Entrant, fixtures: Sequence[Fixture], conditions: Any
    ) -> list[Game]:
        """A game for each fixture, which depends on no other fixture."""

    @abstractmethod
    def record(self, bouts: Sequence[Bout], conditions: Any, suffix: str) -> str:
        """The text of a `--record` file whose name ends in `suffix`, such as `.html` or nothing.

        It is called before the match, so it may refuse a suffix with an `InputError`.
        """

    def play_table(
        self,
        players: Sequence[Entrant],
        opponents: Sequence[Entrant],
        seeds: Sequence[int],
        conditions: Any,
    ) -> Array:
        """A part of `cross`, played here and now."""
        scores = np.empty((len(players), len(opponents), 2))
        for column, (opponent, seed) in enumerate(zip(opponents, seeds, strict=True)):
            pair = [Fixture(seed, False), Fixture(seed, True)]
            for row, player in enumerate(players):
                games = self.play_games(player, opponent, pair, conditions)
                scores[row, column] = [game.score for game in games]
        return scores

    def animate(self, bout: Bout, conditions: Any) -> Animation | None:
        """The bout's first game as a moving picture, if the domain has one."""
        return None

    def resolved(self, player: Player) -> Player:
        """The player that takes the place of one whose settings only say where to find it."""
        return player

    def unmixed(self, bout: Bout) -> list[Bout]:
        """The same games, with a member of each mixture drawn for each."""
        if not bout.player.mixture and not bout.opponent.mixture:
            return [bout]
        own, other = _drawer(bout.player), _drawer(bout.opponent)
        return [
            Bout(own(each.seed, each.swapped), other(each.seed, not each.swapped), [each])
            for each in bout.fixtures
        ]

    def outcome(self, games: Sequence[Game], conditions: Any) -> Outcome:
        """What some games count for in a trial or a fitness scheme."""
        return {
            "score": fmean(game.score for game in games),
            "wins": fmean(game.result > 0 for game in games),
            **mean_measures(games),
        }

    def play(
        self, bouts: Sequence[Bout], conditions: Conditions, workers: Workers
    ) -> list[list[Game]]:
        games = self.stream(bouts, conditions, workers)
        return [list(itertools.islice(games, len(bout.fixtures))) for bout in bouts]

    def stream(
        self, bouts: Sequence[Bout], conditions: Conditions, workers: Workers
    ) -> Iterator[Game]:
        """The games of each bout in turn, as they end."""
        total = sum(len(bout.fixtures) for bout in bouts)
        size = min(self.games_per_task, total // _LEAST_TASKS + 1)
        plain = itertools.chain.from_iterable(map(self.unmixed, bouts))
        tasks = ((group, conditions) for group in _regrouped(plain, size))
        return itertools.chain.from_iterable(workers.map(play_bouts, tasks))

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

    def trial(self, scoring: object, origin: Origin) -> "ContestTrial":
        checked = check(self.conditions, scoring, origin, domain=self.domain)
        opponents = checked.opponents or list(self.default_opponents)
        return ContestTrial(self, checked.model_copy(update={"opponents": opponents}))

    def replay(self, player: Player, scoring: Settings) -> Animation | None:
        assert isinstance(scoring, Conditions)
        opponent = load_player(scoring.opponents[0], self.domain)
        bout = Bout(player, opponent, pair_of(Split.TEST, 0))
        return self.animate(self.unmixed(bout)[0], scoring)


class ContestTrial(Trial):
    """A case is a pair of games. The opponents take the cases in turn."""

    scoring: Conditions

    def __init__(self, arena: ContestArena, scoring: Conditions) -> None:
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
        bouts = [Bout(player, *meeting) for player in players for meeting in schedule]
        games = self._arena.stream(bouts, self.scoring, workers)
        outcomes = []
        for _ in players:
            by_case = {
                case: self._arena.outcome([next(games), next(games)], self.scoring)
                for case in itertools.chain(*cases_of.values())
            }
            outcomes.append([by_case[case] for case in cases])
        return outcomes


def pair_of(*identity: int | str) -> list[Fixture]:
    seed = derive_seed("pair of games", *identity)
    return [Fixture(seed, False), Fixture(seed, True)]


def mean_measures(games: Sequence[Game]) -> dict[str, float]:
    """The player's measures, each averaged over the games that have it."""
    values: dict[str, list[float]] = {}
    for game in games:
        for name, value in game.measures[0].items():
            values.setdefault(name, []).append(value)
    means = {name: fmean(each) for name, each in values.items()}
    if "nodes" in means and "moves" in means:
        means["nodes_per_move"] = means.pop("nodes") / (means["moves"] or 1)
    return means


def entrant_of(player: Player) -> Entrant:
    """Its compiled parts last as long as it is referred to."""
    arena = arena_of(player.domain)
    assert isinstance(arena, ContestArena)
    ready = arena.resolved(player)
    return Entrant(ready, arena.options(ready), _Natives(ready.genome))


def play_bouts(bouts: Sequence[Bout], conditions: Conditions) -> list[Game]:
    """Play here and now."""
    players = {id(each): each for bout in bouts for each in (bout.player, bout.opponent)}
    arena = arena_of(bouts[0].player.domain)
    assert isinstance(arena, ContestArena)
    ready = {key: entrant_of(player) for key, player in players.items()}
    return [
        game
        for player, opponent, fixtures in bouts
        for game in arena.play_games(ready[id(player)], ready[id(opponent)], fixtures, conditions)
    ]


def play_block(
    players: Sequence[Player],
    opponents: Sequence[Player],
    seeds: Sequence[int],
    conditions: Conditions,
) -> Array:
    arena = arena_of(players[0].domain)
    assert isinstance(arena, ContestArena)
    if any(each.mixture for each in (*players, *opponents)):
        bouts = (
            Bout(player, opponent, [Fixture(seed, False), Fixture(seed, True)])
            for player in players
            for opponent, seed in zip(opponents, seeds, strict=True)
        )
        games = play_bouts([each for bout in bouts for each in arena.unmixed(bout)], conditions)
        return np.reshape([game.score for game in games], (len(players), len(opponents), 2))
    rows, columns = (list(map(entrant_of, each)) for each in (players, opponents))
    return arena.play_table(rows, columns, seeds, conditions)


class _Natives(Mapping[str, Native]):
    """Compiled when first asked for, since some searches read a genome as data."""

    def __init__(self, genome: Genome) -> None:
        self._genome = genome
        self._code: Code | None = None

    def __getitem__(self, name: str) -> Native:
        self._code = self._code or Code(self._genome)
        return self._code.natives[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._genome)

    def __len__(self) -> int:
        return len(self._genome)


def _drawer(player: Player) -> Callable[[int, int], Player]:
    """What draws the member for a game's seed and the side that the player takes."""
    members = player.members()

    def draw(seed: int, side: int) -> Player:
        weights = [each.weights[side] for each in player.mixture] or None
        return derive_rng(seed, "member", int(side)).choices(members, weights)[0]

    return draw


def _regrouped(bouts: Iterable[Bout], size: int) -> Iterator[list[Bout]]:
    """The same games in the same order, in groups of about `size`."""
    group: list[Bout] = []
    games = 0
    for bout in bouts:
        for fixtures in batches(bout.fixtures, size):
            group.append(bout._replace(fixtures=fixtures))
            games += len(fixtures)
            if games >= size:
                yield group
                group, games = [], 0
    if group:
        yield group
