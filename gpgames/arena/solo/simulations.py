"""Simulations of one agent, whose points are its score."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gpgames.arena.players import load_player
from gpgames.arena.simulation.arena import SimulationArena
from gpgames.arena.simulation.episode import (
    NO_TRACE,
    RANDOM,
    Controllers,
    begin_episode,
    controllers_of,
    observed,
    run_episode,
)
from gpgames.arena.solo.arena import EpisodeResult, SoloArena, seeds_of
from gpgames.arena.solo.chart import chart_animation
from gpgames.game.drawing import Animation
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.simulation import Simulation, points
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, kernel
from gpgames.program.player import Player
from gpgames.seeds import derive_seed
from gpgames.workers import stop_flag

_REPLAYED_STEPS = 5000
_SAMPLED_STEPS = 100


class SoloSimulationArena(SimulationArena, SoloArena):
    domain: Simulation

    def play_episodes(
        self, player: Player, seeds: Sequence[int], max_steps: int, keep_last: bool = False
    ) -> list[EpisodeResult]:
        world, episodes = self.domain.new_world(), []
        with controllers_of([player]) as controllers:
            if keep_last:
                controllers.needs[0] = EVERY_FEATURE
            for seed in seeds:
                score, steps = _play(world, controllers, seed, max_steps)
                last = controllers.values[0].copy() if keep_last else None
                episodes.append(EpisodeResult(score, steps, steps == max_steps, last))
        return episodes

    def observations(self, player: Player, scoring: Settings, cases: Sequence[int]) -> Array:
        arena, player, max_steps = self.staged(player, scoring)
        assert isinstance(arena, SoloSimulationArena)
        seeds = seeds_of(Split.TRAIN, cases)
        return self.stacked(arena._observed(player, seed, max_steps) for seed in seeds)

    def animate(self, player: Player, seed: int, max_steps: int) -> Animation | None:
        game, max_steps = self.domain, min(max_steps, _REPLAYED_STEPS)
        if draw := getattr(game, "animate", None):
            trace = np.zeros((max_steps + 1, game.snapshot_size))
            with controllers_of([player]) as controllers:
                _, steps = _play(game.new_world(), controllers, seed, max_steps, trace)
            animation: Animation = draw(trace[: steps + 1], (player.name,))
            return animation
        rows, title = self._observed(player, seed, max_steps), f"What {player.name} observes"
        return chart_animation(title, game.features, rows) if len(rows) else None

    def verify_rules(self, seed: int) -> None:
        for name in self.built_in:
            player, seeds = load_player(name, self.domain), [seed, seed + 1, seed]
            first, _, again = self.play_episodes(player, seeds, self.domain.max_steps)
            assert math.isfinite(first.score), "points must be a finite number"
            assert first == again, "an episode must depend on its seed alone"
        super().verify_rules(seed)

    def situations(self, seed: int) -> Iterator[tuple[Any, int]]:
        world = self.domain.new_world()
        with controllers_of([load_player(RANDOM, self.domain)]) as controllers:
            for number in itertools.count():
                # A world shows no sign of having ended, so each moment is played from the start.
                episode, wanted = derive_seed(seed, number), 1
                limit = min(_SAMPLED_STEPS, self.domain.max_steps)
                wanted += episode % max(1, _play(world, controllers, episode, limit)[1])
                _play(world, controllers, episode, wanted - 1)
                yield world, 0

    def _observed(self, player: Player, seed: int, max_steps: int) -> Array:
        world = self.domain.new_world()
        with controllers_of([player]) as controllers:
            return observed(controllers, 0, lambda each: _play(world, each, seed, max_steps))


def _play(
    world: Any, controllers: Controllers, seed: int, max_steps: int, trace: Array = NO_TRACE
) -> tuple[float, int]:
    return _episode(world, controllers, derive_seed("episode", seed), max_steps, trace, stop_flag())


@kernel
def _episode(
    world: Any, controllers: Controllers, seed: int, max_steps: int, trace: Array, stop: Array
) -> tuple[float, int]:
    begin_episode(world, controllers, seed)
    steps = run_episode(world, controllers, max_steps, trace, stop)
    return float(points(world, 0)), steps
