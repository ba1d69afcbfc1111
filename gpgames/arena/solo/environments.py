"""Environments in Python. The loop is Python's too, and only each decision is compiled."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from gpgames.arena.base import try_features
from gpgames.arena.simulation.actions import clip, pick
from gpgames.arena.simulation.arena import ControllerArena
from gpgames.arena.simulation.episode import AT_RANDOM, controllers_of, remember
from gpgames.arena.solo.arena import EpisodeResult, SoloArena, seeds_of
from gpgames.arena.solo.chart import chart_animation
from gpgames.arena.solo.export import write_controller
from gpgames.game.drawing import Animation
from gpgames.game.environment import Environment
from gpgames.game.memory import memory_cells
from gpgames.game.python.domain import PythonDomain
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, call_address, kernel
from gpgames.mistakes import users_code
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import stop_flag

_REPLAYED_STEPS = 5000
_SAMPLED_STEPS = 100
_STEPS_BETWEEN_POLLS = 1024


class EnvironmentArena(ControllerArena, SoloArena):
    domain: Environment
    fewest_tasks = 16  # each opens a world, so that no result depends on what a worker did before

    def play_episodes(
        self, player: Player, seeds: Sequence[int], max_steps: int, keep_last: bool = False
    ) -> list[EpisodeResult]:
        with users_code(), self.domain.open() as env:
            return list(self._episodes(env, player, seeds, max_steps, keep_last=keep_last))

    def observations(self, player: Player, scoring: Settings, cases: Sequence[int]) -> Array:
        arena, player, max_steps = self.staged(player, scoring)
        assert isinstance(arena, EnvironmentArena)
        return arena._observed(player, seeds_of(Split.TRAIN, cases), max_steps)[0]

    def actions(self, answers: Mapping[str, Array]) -> list[Array]:
        left, actions = dict(answers), []
        for control in self.domain.controls:
            own = [left.pop(output.name) for output in control.outputs]
            if not control.choices:
                actions.append(own[0].clip(control.low, control.high))
            else:
                actions.append(np.argmax(own, 0) if own[1:] else np.sign(own[0]).clip(0))
        return [*actions, *left.values()]

    def animate(self, player: Player, seed: int, max_steps: int) -> Animation | None:
        max_steps = min(max_steps, _REPLAYED_STEPS)
        rows, (episode,) = self._observed(player, [seed], max_steps)
        title = f"{player.name} scores {episode.score:.6g} in {episode.steps:,} steps"

        def play(env: Any, watch: Callable[[], object]) -> None:
            list(self._episodes(env, player, [seed], max_steps, lambda _: watch()))

        film = self.domain.film(title, episode.steps, play)
        return film or chart_animation(title, self.domain.features, rows)

    def write_python(self, player: Player) -> str:
        return write_controller(player)

    def sample_features(self, seed: int, count: int) -> Array:
        rows = self.stacked([])
        while len(rows) < count:
            seeds = [derive_seed(seed, len(rows), each) >> 32 for each in range(4)]
            rows = self.stacked([rows, self._observed(self._random, seeds, _SAMPLED_STEPS)[0]])
        return rows[:count]

    def try_rules(self, seed: int) -> None:
        if isinstance(self.domain, PythonDomain):
            try_features(self.domain)

    def verify_rules(self, seed: int) -> None:
        seeds = [abs(seed), abs(seed) + 1]
        rows, episodes = self._observed(self._random, seeds, _SAMPLED_STEPS)
        assert all(math.isfinite(each.score) for each in episodes), "a reward is not finite"
        again, _ = self._observed(self._random, seeds, _SAMPLED_STEPS)
        assert np.array_equal(rows, again, True), "an episode must depend on its seed alone"

    @property
    def _random(self) -> Player:
        return Player(self.domain, {}, self.built_in["random"])

    def _observed(
        self, player: Player, seeds: Sequence[int], max_steps: int
    ) -> tuple[Array, list[EpisodeResult]]:
        rows: list[Array] = []
        with users_code(), self.domain.open() as env:
            played = self._episodes(env, player, seeds, max_steps, lambda x: rows.append(x.copy()))
            episodes = list(played)
        return self.stacked(rows), episodes

    def _episodes(
        self,
        env: Any,
        player: Player,
        seeds: Sequence[int],
        max_steps: int,
        watch: Callable[[Array], object] | None = None,
        keep_last: bool = False,
    ) -> Iterator[EpisodeResult]:
        """`watch` is shown the features before each decision."""
        game, stop, step = self.domain, stop_flag(), env.step
        read, dtype, is_number = game.reader, game.action_dtype, game.action_shape is None
        controls = np.array([(each.choices, each.low, each.high) for each in game.controls], float)
        action = np.zeros(len(controls))
        shaped = action.reshape(-1 if game.action_shape is None else game.action_shape)
        with controllers_of([player]) as team:
            addresses, values = team.addresses[0], team.values[0]
            cells, answers = team.cells, team.answers
            seen = values[: len(values) - len(memory_cells(game))]
            is_random = bool(team.scripts[0] == AT_RANDOM)
            for seed in seeds:
                rng = derive_rng(seed, "player") if is_random else None
                values.fill(0.0)
                score = 0.0
                observation, _ = env.reset(seed=seed)
                for steps in range(1, max_steps + 1):
                    seen[...] = read(observation) if read else observation
                    if watch:
                        watch(values)
                    if rng:
                        action[:] = [each.draw(rng) for each in game.controls]
                        number = int(action[0])
                    else:
                        number = _decide(addresses, values, cells, answers, controls, action)
                    observation, reward, is_over, is_cut, _ = step(
                        number if is_number else shaped.astype(dtype)
                    )
                    score += float(reward)
                    if is_over or is_cut or (not steps % _STEPS_BETWEEN_POLLS and stop[0]):
                        break
                if keep_last:
                    seen[...] = read(observation) if read else observation
                yield EpisodeResult(score, steps, not is_over, values.copy() if keep_last else None)


@kernel
def _decide(
    addresses: Array, values: Array, cells: Array, answers: Array, controls: Array, action: Array
) -> int:
    """Run the programs, and write the action that their answers mean. Returns its first number."""
    for output in range(len(addresses)):
        answers[output] = call_address(addresses[output], values) if addresses[output] else 0.0
    remember(cells, answers, values)
    first = 0
    for place in range(len(controls)):
        choices, low, high = int(controls[place, 0]), controls[place, 1], controls[place, 2]
        count = choices if choices > 2 else 1
        if choices:
            action[place] = low + min(pick(answers[first : first + count]), choices - 1)
        else:
            action[place] = clip(answers[first], low, high)
        first += count
    return int(action[0])
