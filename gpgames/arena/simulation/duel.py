"""Two-player simulations. A game is one episode, and its score is the share of the points."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gpgames.arena.conditions import Conditions
from gpgames.arena.players import load_player, player_names
from gpgames.arena.replays import Replay, write_replays
from gpgames.arena.simulation.arena import SimulationArena
from gpgames.arena.simulation.episode import (
    NO_TRACE,
    RANDOM,
    Controllers,
    begin_episode,
    controllers_from,
    controllers_of,
    observed,
    run_episode,
)
from gpgames.arena.two_player import (
    CompiledPlayer,
    GameResult,
    GameSeed,
    Matchup,
    TwoPlayerArena,
    pair_of,
)
from gpgames.game.drawing import Animation
from gpgames.game.duel import Duel, points
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, kernel
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import stop_flag

_SAMPLE_STRIDE = 7  # steps between two sampled situations


class DuelArena(SimulationArena, TwoPlayerArena):
    domain: Duel
    score_unit = "the share of both sides' points"

    def __init__(self, domain: Duel) -> None:
        super().__init__(domain)
        self.default_opponents = (*domain.scripts,) or (RANDOM,)

    def play_games(
        self,
        player: CompiledPlayer,
        opponent: CompiledPlayer,
        fixtures: Sequence[GameSeed],
        conditions: Any,
    ) -> list[GameResult]:
        both = controllers_from(
            [player.player, opponent.player], [player.code.natives, opponent.code.natives]
        )
        results = np.zeros((len(fixtures), 2))
        _play_all(
            self.domain.new_world(),
            (both, both.seating([1, 0])),
            np.array(fixtures, np.int64),
            self.domain.max_steps,
            results,
            NO_TRACE,
            stop_flag(),
        )
        return [_game(own, other) for own, other in results.tolist()]

    def observations(self, player: Player, scoring: Settings, cases: Sequence[int]) -> Array:
        assert isinstance(scoring, Conditions)
        opponents = [load_player(spec, self.domain) for spec in scoring.opponents]
        whole = (
            Matchup(player, opponents[n % len(opponents)], pair_of(Split.TRAIN, n)) for n in cases
        )
        world, episodes = self.domain.new_world(), []
        for matchup in itertools.chain.from_iterable(map(self.unmixed, whole)):
            with controllers_of([matchup.player, matchup.opponent]) as both:
                for seed, swapped in matchup.fixtures:
                    seated = both.seating([1, 0] if swapped else [0, 1])
                    play = functools.partial(self._play, world, seed)
                    episodes.append(observed(seated, int(swapped), play))
        return self.stacked(episodes)

    def animate(self, matchup: Matchup, conditions: Any) -> Animation:
        return self._replay_of(matchup, matchup.fixtures[0]).animation

    def record(self, matchups: Sequence[Matchup], conditions: Any, suffix: str) -> str:
        return write_replays(matchups, suffix, self._replay_of)

    def verify_rules(self, seed: int) -> None:
        used = self.domain.new_world()
        for number, two in enumerate(itertools.pairwise([*self._sparring(), *self._sparring()])):
            fresh, start = self.domain.new_world(), derive_seed(seed, number)
            with controllers_of(two) as controllers:
                trace = self._trace(used, controllers, start)
                again = self._trace(fresh, controllers, start)
            assert len(trace) <= self.domain.max_steps, "an episode must end before max_steps"
            assert np.isfinite(trace).all(), "a snapshot must be finite"
            assert np.array_equal(trace, again), "an episode must depend on its seed alone"
            assert min(points(used, 0), points(used, 1)) >= 0, "points must not be negative"
        super().verify_rules(seed)

    def situations(self, seed: int) -> Iterator[tuple[Any, int]]:
        rng, world, players = derive_rng(seed, "duels"), self.domain.new_world(), self._sparring()
        with controllers_of(players) as everyone:
            while True:
                controllers = everyone.seating(rng.choices(range(len(players)), k=2))
                begin_episode(world, controllers, rng.getrandbits(63))
                for _ in range(20):
                    steps = run_episode(world, controllers, _SAMPLE_STRIDE, NO_TRACE, stop_flag())
                    if steps < _SAMPLE_STRIDE:
                        break
                    yield from ((world, 0), (world, 1))

    def _sparring(self) -> list[Player]:
        """Every script, or where there is none, whichever players the domain has."""
        names = self.domain.scripts or player_names(self.domain)
        return [load_player(name, self.domain) for name in names]

    def _play(self, world: Any, seed: int, controllers: Controllers) -> int:
        begin_episode(world, controllers, seed)
        return run_episode(world, controllers, self.domain.max_steps, NO_TRACE, stop_flag())

    def _trace(self, world: Any, controllers: Controllers, seed: int) -> Array:
        # The first run only finds the length, which spares a trace of `max_steps` rows.
        steps = self._play(world, seed, controllers)
        trace = np.zeros((steps + 1, self.domain.snapshot_size))
        begin_episode(world, controllers, seed)
        run_episode(world, controllers, steps, trace, stop_flag())
        return trace

    def _replay_of(self, matchup: Matchup, fixture: GameSeed) -> Replay:
        seat = int(fixture.swapped)
        seated = (matchup.opponent, matchup.player) if seat else (matchup.player, matchup.opponent)
        world = self.domain.new_world()
        with controllers_of(seated) as controllers:
            trace = self._trace(world, controllers, fixture.seed)
        animation = self.domain.animate(trace, (seated[0].name, seated[1].name))
        return Replay(
            animation, f"{points(world, seat):.0f} to {points(world, 1 - seat):.0f} points"
        )


@kernel
def _play_all(
    world: Any,
    seatings: tuple[Controllers, Controllers],
    fixtures: Array,
    max_steps: int,
    results: Array,
    no_trace: Array,
    stop: Array,
) -> None:
    for game in range(len(fixtures)):
        seed, seat = fixtures[game, 0], fixtures[game, 1]
        begin_episode(world, seatings[seat], seed)
        run_episode(world, seatings[seat], max_steps, no_trace, stop)
        results[game, 0], results[game, 1] = points(world, seat), points(world, 1 - seat)


def _game(own: float, other: float) -> GameResult:
    share = own / (own + other) if own + other else 0.5
    return GameResult(share, (own > other) - (own < other), ({"points": own}, {"points": other}))
