"""An environment of Gymnasium's registry as a domain."""

import dataclasses
import inspect
import warnings
from collections.abc import Callable
from typing import Any

import gymnasium
from gymnasium import spaces

from gpgames.errors import InputError, quoted, unknown
from gpgames.game.drawing import Animation
from gpgames.game.environment import Environment

from . import film
from .names import names_of
from .spaces import controls_of, features_of, flatten, one_hot


def find_spec(name: str) -> Any:
    """Only the registry is asked, since `gymnasium.make` imports the module in `module:Env-v0`."""
    if ":" in name:
        cause = f"{quoted(name)} would import a module, which a game's name may never do"
        raise InputError(f"{cause}; import it in a file that --plugin names, and write gym:ID")
    if name in gymnasium.registry:
        return gymnasium.registry[name]
    for spec in gymnasium.registry.values():
        if spec.id.casefold() == name.casefold():
            return spec
    raise InputError(unknown("Gymnasium environment", name, gymnasium.registry))


class GymEnvironment(Environment):
    def __init__(self, spec: Any) -> None:
        self.name, self._spec = f"gym:{spec.id}", spec
        self.summary = f"Gymnasium's {spec.id}"
        if spec.reward_threshold is not None:
            self.summary += f", which counts as solved at {spec.reward_threshold:g}"
        self.max_steps = spec.max_episode_steps or self.max_steps
        if not spec.additional_wrappers:  # our loop does the work of these two, and sooner
            self._spec = dataclasses.replace(spec, max_episode_steps=None, order_enforce=False)
        with self.open() as env:
            seen, action, self._metadata = env.observation_space, env.action_space, env.metadata
        names = names_of(spec)
        try:
            super().__init__(features_of(seen, names), controls_of(action, names))
        except InputError as error:
            raise InputError(f"{self.name} cannot be played: {error}") from None
        if not isinstance(action, spaces.Discrete):
            self.action_shape, self.action_dtype = action.shape, action.dtype
        self._states = None
        if isinstance(seen, spaces.Discrete):
            self._states = states = range(int(seen.start), int(seen.start + seen.n))
            self.reader = lambda observation: one_hot(observation, states)
        elif not (isinstance(seen, spaces.Box) and len(seen.shape) == 1):
            self.reader = flatten

    def open(self, **options: Any) -> Any:
        try:
            with warnings.catch_warnings(action="ignore"):
                env = gymnasium.make(self._spec, disable_env_checker=True, **options)
        except Exception as error:  # each library that an environment lacks fails in its own way
            raise InputError(f"Gymnasium cannot make {self._spec.id}: {error}") from error
        return env

    def reader_source(self) -> tuple[list[str], str]:
        if self._states:
            return [inspect.getsource(one_hot)], f"one_hot(observation, {self._states})"
        return [inspect.getsource(flatten)], "flatten(observation)"

    def film(
        self, title: str, steps: int, play: Callable[[Any, Callable[[], object]], None]
    ) -> Animation | None:
        # MuJoCo draws through OpenGL, which may abort a process that has no display.
        if "rgb_array" not in self._metadata.get("render_modes", ()) or (
            "depth_array" in self._metadata["render_modes"]
        ):
            return None
        seconds = steps / (self._metadata.get("render_fps") or 30)
        return film.record(title, steps, seconds, lambda: self.open(render_mode="rgb_array"), play)
