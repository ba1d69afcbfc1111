"""Checkpoints: an evaluated generation as JSON, with a checksum."""

import contextlib
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic

from gpgames.errors import InputError
from gpgames.evolution.loop import Champion, Generation
from gpgames.evolution.toolbox import Individual, T, Toolbox

CHECKPOINT_FORMAT = 1


@dataclass(frozen=True)
class Checkpoint(Generic[T]):
    generation: Generation[T]
    seconds: float  # spent on the run so far


def write_checkpoint(toolbox: Toolbox[T], checkpoint: Checkpoint[T], run_digest: str) -> str:
    generation, champion = checkpoint.generation, checkpoint.generation.champion
    state = {
        "run": run_digest,
        "generation": generation.number,
        "seconds": checkpoint.seconds,
        "champion": {**vars(champion), "genome": toolbox.write(champion.genome)},
        # As text, since JSON has no infinity.
        "fitness": [repr(value) for value in generation.fitness],
        "population": [toolbox.write(member.genome) for member in generation.members],
        "memory": toolbox.memory(),
    }
    return json.dumps({"format": CHECKPOINT_FORMAT, "sha256": digest(state), "state": state})


def read_checkpoint(toolbox: Toolbox[T], data: bytes, run_digest: str) -> Checkpoint[T]:
    """The checkpoint, with the toolbox's memory restored. An `InputError` says what is wrong."""
    try:
        file = json.loads(data)
        if file["format"] != CHECKPOINT_FORMAT:
            raise InputError(f"it has format {file['format']!r}, which needs a newer gpgames")
        state = file["state"]
        if digest(state) != file["sha256"]:
            raise InputError("it is damaged: its checksum does not match")
        if state["run"] != run_digest:
            raise InputError("it belongs to other settings than run.yaml now has; undo the edit")
        champion = Champion(
            **{**state["champion"], "genome": toolbox.read(state["champion"]["genome"])}
        )
        members = [Individual(toolbox.read(text)) for text in state["population"]]
        fitness = [float(text) for text in state["fitness"]]
        if not len(members) == len(fitness) == toolbox.run.population:
            raise InputError("it is damaged: its population has the wrong size")
        generation = Generation(int(state["generation"]), members, fitness, champion)
        checkpoint = Checkpoint(generation, float(state["seconds"]))
        toolbox.restore(state["memory"])
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError("it is damaged: it is cut short, or not JSON") from error
    except (LookupError, TypeError) as error:
        raise InputError("it is damaged: a part of it is missing") from error
    return checkpoint


def was_saved_under_other_settings(path: Path, run_digest: str) -> bool:
    """A checkpoint that is missing or damaged cannot tell."""
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
        return bool(json.loads(path.read_bytes())["state"]["run"] != run_digest)
    return False


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()
