"""Run files: from a name or a file, with overrides, to a checked toolbox for the loop."""

import contextlib
import functools
import logging
import platform
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from typing import Any

import gpgames
from gpgames.errors import InputError, quoted, unknown
from gpgames.evolution.instances import InstanceToolbox
from gpgames.evolution.optimisers.base import check_optimiser
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.settings import RUN_FORMAT, Run
from gpgames.evolution.toolbox import Toolbox
from gpgames.experiment.defaults import wants_default_method, with_default_method, with_effort
from gpgames.game.domain import Domain
from gpgames.game.registry import DOMAINS, is_domain, load_domain
from gpgames.inputs.settings import Origin, plain_key, value_at
from gpgames.inputs.shipped import RUNS, load_yaml, shipped
from gpgames.inputs.text import names_file
from gpgames.inputs.yaml_file import parse_yaml, write_yaml
from gpgames.plugin_needs import naming_missing_plugins
from gpgames.plugins import Registry, noting_use

_FAMILY = re.compile(r"\w\w+:")

TOOLBOXES = Registry[Callable[[Domain, dict[str, Any], Origin], Toolbox[Any]]]("choice")
TOOLBOXES.register("players")(PlayerToolbox)
TOOLBOXES.register("instances")(InstanceToolbox)


def load_run(
    run: str | Path | Mapping[str, Any], overrides: Mapping[str, Any] | None = None
) -> Toolbox[Any]:
    """Check a run: a shipped one's name, a file, data, or a game. Overrides have dotted keys."""
    data, origin = _read(run)
    paths = {
        tuple(map(plain_key, key.split("."))): value for key, value in (overrides or {}).items()
    }
    earlier = data.pop("replaces", None)
    try:
        with naming_missing_plugins(Path(origin.source or "")), noting_use() as used:
            toolbox = _changed(data, paths, replace(origin, overridden=tuple(paths)))
        toolbox.plugins = used
        selects = toolbox.run.optimiser["method"] != "terms"
        if not earlier or selects or all(keys[0] != "selection" for keys in paths):
            return toolbox
    except InputError:
        if not earlier or not paths or not _loads(earlier, overrides):
            raise
    note = f"These settings are for the run that {run} replaced, so this is {earlier}."
    logging.getLogger("gpgames").warning(note)
    return load_run(earlier, overrides)


def _read(run: str | Path | Mapping[str, Any]) -> tuple[dict[str, Any], Origin]:
    if isinstance(run, Mapping):
        return {plain_key(key): value for key, value in run.items()}, Origin("the run")
    name = str(run)
    is_file = names_file(name) and not Path(name).expanduser().is_dir()
    # A name such as gym:ID can only be a game's, so it gets that game's own refusal.
    if (
        not is_file
        and name.lower() not in shipped(RUNS)
        and (is_domain(name) or _FAMILY.match(name))
    ):
        return {"domain": name}, Origin(f"the default method for {name}")
    return load_yaml(RUNS, name, Path(run), "run")


def _loads(run: str, overrides: Mapping[str, Any] | None) -> bool:
    with contextlib.suppress(InputError):
        return bool(load_run(run, overrides))
    return False


def _changed(
    data: dict[str, Any], paths: Mapping[tuple[str, ...], Any], origin: Origin
) -> Toolbox[Any]:
    if wants_default_method(data, paths):
        domain = _domain(data | {"domain": paths.get(("domain",), data.get("domain"))}, origin)
        data = with_default_method(domain, data)
    if ("effort",) not in paths:  # the file's own effort does not scale what the user sets
        data = with_effort(data, origin)
    for keys, value in paths.items():
        if keys[0] == "primitives" and keys[1:] and isinstance(value_at(data, keys[0]), str):
            data = _with_value(data, keys[:1], {"extends": value_at(data, keys[0])})
        if not _is_rate(keys):
            data = _with_value(data, keys, value)
    data, rates = with_effort(data, origin), {k: v for k, v in paths.items() if _is_rate(k)}
    toolbox = _toolbox(_with_rates(data, rates, origin), origin)
    DOMAINS.note_use(load_domain(toolbox.run.domain).base)
    return toolbox


def parse_overrides(assignments: Sequence[str]) -> dict[str, Any]:
    pairs = map(split_assignment, assignments)
    return {key: parse_yaml(text, f"--set {key}")[0] for key, text in pairs}


def split_assignment(assignment: str) -> tuple[str, str]:
    key, equals, text = assignment.partition("=")
    if not equals or not key.strip():
        raise InputError(f"--set takes KEY=VALUE, such as generations=50, not {quoted(assignment)}")
    return key, text


def complete_run_text(run: Run) -> str:
    """The run with every default, file and version written out."""
    data = run.model_dump(mode="json")
    del data["versions"]
    return write_yaml({**data, "versions": versions()})


@functools.cache
def versions() -> dict[str, str]:
    libraries = {name: metadata.version(name) for name in ("numba", "llvmlite", "numpy", "deap")}
    return {"gpgames": gpgames.__version__, "python": platform.python_version(), **libraries}


def _toolbox(data: dict[str, Any], origin: Origin) -> Toolbox[Any]:
    version = data.get("format", 1)
    if str(version) not in map(str, range(1, RUN_FORMAT + 1)):
        cause = f"this gpgames reads run formats up to {RUN_FORMAT}, not {quoted(version)}"
        raise origin.within("format").error(f"{cause}; a newer release may")
    domain = _domain(data, origin)
    with origin.within("evolve").blamed():
        build = TOOLBOXES.load(data.get("evolve", "players"))
    origin = replace(origin, format=int(version))
    toolbox = build(domain, data | {"domain": domain.name}, origin)
    check_optimiser(toolbox, origin)
    return toolbox


def _domain(data: Mapping[str, Any], origin: Origin) -> Domain:
    if data.get("domain") is None:
        for key in data.keys() - {"domain"}:
            if "did you mean" in (cause := unknown("key", key, ["domain"])):
                raise origin.within(key).error(cause)
        raise origin.error("a run file needs a line such as `domain: freecell`")
    with origin.within("domain").blamed():
        return load_domain(str(data["domain"]))


def _is_rate(keys: Sequence[str]) -> bool:
    return len(keys) == 3 and keys[:2] in (("variation", "crossover"), ("variation", "mutation"))


def _with_rates(
    data: dict[str, Any], rates: Mapping[tuple[str, ...], Any], origin: Origin
) -> dict[str, Any]:
    """Change some operators' rates, and keep the others', even where those are the defaults."""
    if not rates:
        return data
    variation = _toolbox(data, origin).run.model_dump().get("variation", {})
    for stage in dict.fromkeys(keys[1] for keys in rates):
        given = {keys[2]: rate for keys, rate in rates.items() if keys[1] == stage}
        if value_at(data, "variation", stage) is None and isinstance(variation.get(stage), dict):
            usual = {name: rate for name, rate in variation[stage].items() if name not in given}
            if stage == "crossover":  # whose chances may not add up to more than 1
                room = 1 - sum(rate for rate in given.values() if isinstance(rate, int | float))
                share = min(1, max(room, 0) / (sum(usual.values()) or 1))
                usual = {name: round(rate * share, 12) for name, rate in usual.items()}
            given = usual | given
        for name, rate in given.items():
            data = _with_value(data, ("variation", stage, name), rate)
    return data


def _with_value(section: Any, keys: Sequence[str], value: Any) -> dict[str, Any]:
    if not isinstance(section, Mapping | None):
        raise InputError(
            f"cannot set {keys[0]} inside {quoted(section)}, which is no section", "--set"
        )
    section = section or {}
    key = next((each for each in section if plain_key(each) == keys[0]), keys[0])
    return {**section, key: _with_value(section.get(key), keys[1:], value) if keys[1:] else value}
