"""Checkpoints: an evaluated generation as JSON, with a checksum."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Generic

from gpgames.errors import InputError
from gpgames.evolution.individual import Fitness, Individual, T
from gpgames.evolution.loop import Champion, Generation
from gpgames.evolution.toolbox import Toolbox

CHECKPOINT_FORMAT = 2
_LONGEST_GUESSED = 10_000


@dataclass(frozen=True)
class Checkpoint(Generic[T]):
    generation: Generation[T]
    seconds: float  # spent on the run so far


def write_checkpoint(
    toolbox: Toolbox[T], checkpoint: Checkpoint[T], settings: Mapping[str, Any]
) -> str:
    def written(champion: Champion[T]) -> dict[str, Any]:
        return {**vars(champion), "genome": toolbox.write(champion.genome)}

    generation = checkpoint.generation
    state = {
        "run": digest(settings),
        "generations": settings.get("generations"),
        "generation": generation.number,
        "seconds": checkpoint.seconds,
        "champion": written(generation.champion),
        "first": generation.first and written(generation.first),
        "front": list(map(written, generation.front)),
        # As text, since JSON has no infinity.
        "fitness": [repr(value) for value in generation.fitness],
        "cases": [" ".join(map(repr, each.cases)) for each in generation.fitness],
        "measures": [
            {k: repr(float(x)) for k, x in e.measures.items()} for e in generation.fitness
        ],
        "population": [toolbox.write(member.genome) for member in generation.members],
        "memory": toolbox.memory(),
        "optimiser": generation.state,
    }
    try:
        state = json.loads(json.dumps(state))  # as it will be read, with keys that are all text
    except TypeError as error:
        raise InputError(f"an optimiser's state must be JSON data: {error}") from None
    return json.dumps({"format": CHECKPOINT_FORMAT, "sha256": digest(state), "state": state})


def read_checkpoint(toolbox: Toolbox[T], data: bytes, settings: Mapping[str, Any]) -> Checkpoint[T]:
    """The checkpoint, with the toolbox's memory restored. An `InputError` says what is wrong."""

    def champion(written: dict[str, Any]) -> Champion[T]:
        return Champion(**{**written, "genome": toolbox.read(written["genome"])})

    try:
        file = json.loads(data)
        if file["format"] not in range(1, CHECKPOINT_FORMAT + 1):
            raise InputError(f"it has format {file['format']!r}, which needs a newer gpgames")
        state = file["state"]
        if digest(state) != file["sha256"]:
            raise InputError("it is damaged: its checksum does not match")
        state = _from_format_1(state) if file["format"] == 1 else state
        _check_settings(state, settings, toolbox.run.generations)
        members = [Individual(toolbox.read(text)) for text in state["population"]]
        figures = zip(members, state["fitness"], state["cases"], state["measures"], strict=True)
        fitness = [
            Fitness(float(score), map(float, cases.split()), {k: float(x) for k, x in own.items()})
            for _, score, cases, own in figures
        ]
        generation = Generation(
            int(state["generation"]),
            members,
            fitness,
            champion(state["champion"]),
            state["first"] and champion(state["first"]),
            list(map(champion, state["front"])),
            state["optimiser"],
        )
        checkpoint = Checkpoint(generation, float(state["seconds"]))
        toolbox.restore(state["memory"])
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError("it is damaged: it is cut short, or not JSON") from error
    except (LookupError, TypeError, AttributeError) as error:
        raise InputError("it is damaged: a part of it is missing") from error
    return checkpoint


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()


def _from_format_1(state: dict[str, Any]) -> dict[str, Any]:
    count, champion = len(state["population"]), state["champion"]
    first = champion if champion["generation"] == 0 else None
    added = {"generations": None, "first": first, "front": [champion], "optimiser": None}
    return state | added | {"cases": [""] * count, "measures": [{}] * count}


def _check_settings(state: dict[str, Any], settings: Mapping[str, Any], generations: int) -> None:
    """They must be those of the checkpoint, except that `generations` may have changed."""
    done = state["generation"] + 1
    guesses = [settings.get("generations"), *range(done, min(generations, done + _LONGEST_GUESSED))]
    earlier = guesses if state["generations"] is None else [state["generations"]]
    if not any(digest({**settings, "generations": each}) == state["run"] for each in earlier):
        raise InputError("it belongs to other settings than run.yaml now has; undo the edit")
    if generations < done:
        raise InputError(f"it has {done} generations, so run.yaml cannot ask for {generations}")
