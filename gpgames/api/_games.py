"""Games of the user's own."""

import functools
from typing import Any, TypeVar

from gpgames.game.board import BoardGame
from gpgames.game.domain import Domain
from gpgames.game.puzzle import Puzzle
from gpgames.game.python.board import PythonBoardGame
from gpgames.game.python.controller import PythonEnvironment
from gpgames.game.python.domain import PythonDomain, name_of
from gpgames.game.python.puzzle import PythonPuzzle
from gpgames.game.python.solo import PythonSoloGame
from gpgames.game.registry import add_domain
from gpgames.mistakes import users_code

C = TypeVar("C", bound=type)


def board_game(definition: C) -> C:
    """Register a class as a game for two players. `TakeAway` is known as `take-away`.

    It has the methods `start`, `turn`, `moves`, `play`, `winner` and `features`, in plain Python.
    Or else it is a subclass of `BoardGame`, with compiled hooks.
    """
    return register_game(definition, BoardGame, PythonBoardGame)


def puzzle(definition: C) -> C:
    """Register a class as a puzzle.

    It has the methods `start`, `moves`, `play`, `is_goal` and `features`, in plain Python. Or else
    it is a subclass of `Puzzle`, with compiled hooks.
    """
    return register_game(definition, Puzzle, PythonPuzzle)


def solo_game(definition: C) -> C:
    """Register a class as a game for one player, with a score.

    For a player that judges positions, it has the methods `start`, `moves`, `play`, `score` and
    `features`, in plain Python. For a controller, it has `actions`, and `start`, `step`, `is_over`,
    `score` and `features`. Or else it is a subclass of `SoloGame` or `Simulation`, with compiled
    hooks.
    """
    is_controlled = hasattr(definition, "actions") or (
        hasattr(definition, "step") and not hasattr(definition, "moves")
    )
    return register_game(definition, Domain, PythonEnvironment if is_controlled else PythonSoloGame)


def register_game(definition: C, compiled: type[Domain], plain: type[PythonDomain]) -> C:
    if isinstance(definition, type) and issubclass(definition, compiled):
        with users_code():
            domain: Any = definition()
        domain.name = name_of(definition) if "name" not in vars(domain) else domain.name
    else:
        domain = plain.of(definition)
    add_domain(domain, functools.partial(register_game, definition, compiled, plain))
    return definition
