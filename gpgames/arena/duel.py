"""Two-player simulations. A game is one episode, and its score is the share of the points."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gpgames.arena.base import verify_features
from gpgames.arena.contest import Bout, ContestArena, ContestTrial, Entrant, Fixture, Game
from gpgames.arena.replays import Film, write_replays
from gpgames.game.drawing import Animation
from gpgames.game.duel import Duel, begin, points
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.simulation import observe
from gpgames.inputs.settings import Origin, check
from gpgames.kernel import Array, kernel
from gpgames.program.player import Player
from gpgames.search.episode import (
    NO_TRACE,
    ControllerOptions,
    Controllers,
    controllers_from,
    controllers_of,
    options_of,
    run_episode,
)
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import stop_flag

_SAMPLE_STRIDE = 7  # steps between two sampled situations


class DuelArena(ContestArena):
    domain: Duel

    def options(self, player: Player) -> ControllerOptions:
        return options_of(player)

    def trial(self, scoring: object, origin: Origin) -> ContestTrial:
        checked = check(self.conditions, scoring, origin, domain=self.domain)
        opponents = checked.opponents or list(self.domain.scripts)
        if not opponents:
            raise origin.error(f"{self.domain.name} has no scripts, so `opponents` is required")
        return ContestTrial(self, checked.model_copy(update={"opponents": opponents}))

    def play_games(
        self, player: Entrant, opponent: Entrant, fixtures: Sequence[Fixture], conditions: Any
    ) -> list[Game]:
        both = controllers_from(
            [player.player, opponent.player], [player.natives, opponent.natives]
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

    def animate(self, bout: Bout, conditions: Any) -> Animation:
        return self._film(bout, bout.fixtures[0]).animation

    def record(self, bouts: Sequence[Bout], conditions: Any, suffix: str) -> str:
        return write_replays(bouts, suffix, self._film)

    def sample_features(self, seed: int, count: int) -> Array:
        rows = np.zeros((count, self.domain.features.size))
        situations = ((world, agent) for world in self._situations(seed) for agent in range(2))
        for row in rows:
            next(each for each in situations if observe(*each, EVERY_FEATURE, row))
        return rows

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
        for world in itertools.islice(self._situations(seed), 200):
            if observe(world, 0, EVERY_FEATURE, np.zeros(self.domain.features.size)):
                verify_features(self.domain.features, functools.partial(observe, world, 0))

    def _sparring(self) -> list[Player]:
        """Every script, or where there is none, whichever players the domain ships."""
        from gpgames.arena.roster import load_player, player_names

        names = self.domain.scripts or player_names(self.domain)
        return [load_player(name, self.domain) for name in names]

    def _situations(self, seed: int) -> Iterator[Any]:
        """One world, again and again, at moments of endless episodes."""
        rng, world, players = derive_rng(seed, "duels"), self.domain.new_world(), self._sparring()
        with controllers_of(players) as everyone:
            while True:
                controllers = everyone.seating(rng.choices(range(len(players)), k=2))
                begin(world, rng.getrandbits(63))
                for _ in range(20):
                    steps = run_episode(world, controllers, _SAMPLE_STRIDE, NO_TRACE, stop_flag())
                    if steps < _SAMPLE_STRIDE:
                        break
                    yield world

    def _trace(self, world: Any, controllers: Controllers, seed: int) -> Array:
        # The first run only finds the length, which spares a trace of `max_steps` rows.
        begin(world, seed)
        steps = run_episode(world, controllers, self.domain.max_steps, NO_TRACE, stop_flag())
        trace = np.zeros((steps + 1, self.domain.snapshot_size))
        begin(world, seed)
        run_episode(world, controllers, steps, trace, stop_flag())
        return trace

    def _film(self, bout: Bout, fixture: Fixture) -> Film:
        seat = int(fixture.swapped)
        seated = (bout.opponent, bout.player) if seat else (bout.player, bout.opponent)
        world = self.domain.new_world()
        with controllers_of(seated) as controllers:
            trace = self._trace(world, controllers, fixture.seed)
        animation = self.domain.animate(trace, (seated[0].name, seated[1].name))
        return Film(animation, f"{points(world, seat):.0f} to {points(world, 1 - seat):.0f} points")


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
        begin(world, seed)
        run_episode(world, seatings[seat], max_steps, no_trace, stop)
        results[game, 0], results[game, 1] = points(world, seat), points(world, 1 - seat)


def _game(own: float, other: float) -> Game:
    share = own / (own + other) if own + other else 0.5
    return Game(share, (own > other) - (own < other), ({"points": own}, {"points": other}))


ARENA = DuelArena
