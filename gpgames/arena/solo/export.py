"""An environment's player as Python source that needs nothing of gpgames."""

import inspect
import itertools

from gpgames.arena.simulation.actions import clip, pick
from gpgames.game.environment import Control, Environment
from gpgames.game.memory import MEMORY_LIMIT, memory_cells
from gpgames.program.player import Player
from gpgames.program.python_source import python_name, write_python

_DRIVER = '''_memory = {{}}


def reset():
    """Call this at the start of each episode."""
    _memory.update({cells})


def act(observation):
    """The action to take, given what the environment has just returned."""
{features}
{action}


reset()
'''


def write_controller(player: Player) -> str:
    game = player.domain
    assert isinstance(game, Environment)
    cells = {game.features[name].name: name for name in memory_cells(game)}
    places = {
        each.name: f"{each.span.start}:{each.span.stop}" if each.shape else each.slot.at
        for each in game.features
        if each.name not in cells
    }
    steps = [f"chosen = {_action(game)}"]
    updates = [
        f"    {feature}=clip({name}(features), {-MEMORY_LIMIT:g}, {MEMORY_LIMIT:g}),"
        for feature, name in cells.items()
        if name in player.genome
    ]
    steps += ["_memory.update(", *updates, ")"] if updates else []
    helpers, reading = [], ["features = {**observation, **_memory}"]
    if reader := game.reader_source():
        entries = (f"    {name!r}: numbers[{at}]," for name, at in places.items())
        helpers, reading = reader[0], [f"numbers = {reader[1]}", "features = {", *entries]
        reading += ["    **_memory,", "}"]
    driver = _DRIVER.format(
        cells=", ".join(f"{feature}=0.0" for feature in cells),
        features="\n".join(f"    {line}" for line in reading),
        action="\n".join(f"    {line}" for line in [*steps, "return chosen"]),
    )
    used = [inspect.getsource(each) for each in (pick, clip) if f"{each.__name__}(" in driver]
    source = "\n\n".join([write_python(player), *helpers, *used, driver])
    imports = "from typing import Any\n" * ("Any" in source)
    imports += "\nimport numpy as np\n" * ("np." in source)
    return source.replace("\nimport math\n", f"\nimport math\n{imports}", 1)


def _action(game: Environment) -> str:
    answers = (f"{python_name(output.name)}(features)" for output in game.outputs)
    numbers = [
        _number(each, ", ".join(itertools.islice(answers, len(each.outputs))))
        for each in game.controls
    ]
    return game.action_source(numbers)


def _number(control: Control, answers: str) -> str:
    if not control.choices:
        return f"clip({answers}, {control.low!r}, {control.high!r})"
    if control.choices == 1:
        return str(int(control.low))
    return f"{int(control.low)} + " * bool(control.low) + f"pick([{answers}])"
