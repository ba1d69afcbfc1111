"""The default method of each kind of game, and `effort`, which makes any run longer or shorter."""

import math
from collections.abc import Mapping
from typing import Any

from gpgames.arena.kinds import arena_of
from gpgames.errors import quoted
from gpgames.evolution.settings import RUN_FORMAT
from gpgames.game.domain import Domain
from gpgames.inputs.settings import Origin, plain_key, value_at
from gpgames.inputs.shipped import RUNS, load_yaml, shipped

# A section that names another choice is not mixed with the default's keys.
_CHOICES = ("method", "scheme")
_MOST_EFFORT = 1e6


def wants_default_method(data: Mapping[str, Any], changes: Mapping[tuple[str, ...], Any]) -> bool:
    """The first release refused such a run, so no stored one changes its meaning."""
    sizes, keys = {"generations", "population"}, {*data, *(".".join(each) for each in changes)}
    was_complete = str(data.get("format", 1)) == "1" and keys >= {"primitives", *sizes}
    is_sized = "generations" in data or ("population" in data and "effort" not in data)
    return data.get("evolve", "players") == "players" and not (is_sized or was_complete)


def with_default_method(domain: Domain, data: Mapping[str, Any]) -> dict[str, Any]:
    """The run's own keys, over those of the default method."""
    folder = next(iter(shipped(RUNS).values())).parent / "defaults"
    path = folder / f"{arena_of(domain).default_method or domain.kind}.yaml"
    path = path if path.exists() else folder / "controller.yaml"
    usual = load_yaml(RUNS, str(path), path, "default method")[0]
    slower = usual.pop("in_python", {})
    run = _merged(_merged(usual, slower if domain.runs_in_python else {}), data)
    return run | {"format": RUN_FORMAT} if str(run.get("format", 1)) == "1" else run


def with_effort(data: Mapping[str, Any], origin: Origin) -> dict[str, Any]:
    """So many times the generations, and so the games. The number of validations stays."""
    run = dict(data)
    effort, generations = run.pop("effort", None), run.get("generations")
    if effort is None:
        return run
    if type(effort) not in (int, float) or not 0 < effort <= _MOST_EFFORT:
        cause = f"should be a number above 0, such as 0.5 or 4, not {quoted(effort)}"
        raise origin.within("effort").error(cause)
    if isinstance(every := value_at(run, "validation", "every"), int):
        run = _merged(run, {"validation": {"every": math.ceil(every * effort)}})
    if isinstance(generations, int):
        run["generations"] = max(min(generations, 3), round(generations * effort))
    return run


def _merged(usual: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """A section's keys are replaced one by one, but what lies within a key is replaced whole."""
    run = dict(usual)
    for name, section in own.items():
        base = usual.get(name)
        if isinstance(base, Mapping) and isinstance(section, Mapping):
            section = {plain_key(key): value for key, value in section.items()}
            if all(section.get(key, base.get(key)) == base.get(key) for key in _CHOICES):
                section = {**base, **section}
        run[name] = section
    return run
