"""OpenSpiel's games for two players with perfect information, as `openspiel:NAME`."""

import functools
import math
import operator
import struct
from array import array
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gpgames.errors import GpgamesError, InputError, quoted, unknown
from gpgames.game.board import board_features
from gpgames.game.features import Features
from gpgames.game.python.board import GOING_ON, Position, PythonBoardGame
from gpgames.game.python.viewpoints import viewpoint

_MISSING = (
    "these games need OpenSpiel: install gpgames with the extra, as in pip install '.[openspiel]'"
)
_MOST_PLIES, _MOST_MOVES = 2000, 2**15 - 1
_NO_OWN_RULES = ("efg_game", "nfg_game")  # these read a file, which a run file must not bring about


def load_openspiel(written: str) -> "OpenSpielGame":
    """A game by its name, perhaps with parameters: `go(board_size=5)`."""
    try:
        import pyspiel
    except ImportError:
        raise GpgamesError(_MISSING) from None
    try:
        parameters = pyspiel.game_parameters_from_string("".join(written.split()))
        return _loaded(pyspiel.game_parameters_to_string(_checked(pyspiel, parameters)))
    except (pyspiel.SpielError, ValueError, IndexError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"OpenSpiel cannot load {quoted(written)}: {error}") from None


class OpenSpielRules:
    """An OpenSpiel game with the methods of a game in plain Python."""

    def __init__(self, spiel: Any) -> None:
        self.spiel = spiel
        self.max_moves = min(
            max(spiel.num_distinct_actions(), spiel.max_chance_outcomes()), _MOST_MOVES
        )
        plies = spiel.max_game_length() + spiel.max_chance_nodes_in_history()
        self.max_plies = min(plies + 1, _MOST_PLIES)
        if not spiel.max_chance_outcomes():
            vars(self)["chances"] = None

    def start(self) -> Any:
        return self.spiel.new_initial_state()

    def turn(self, state: Any) -> int:
        """Where chance moves, the side that moves after its last outcome."""
        while state.is_chance_node():
            state = state.child(state.legal_actions()[-1])
        return max(0, int(state.current_player()))

    def chances(self, state: Any) -> Any:
        return state.chance_outcomes() if state.is_chance_node() else None

    def moves(self, state: Any) -> Any:
        return state.legal_actions()

    def play(self, state: Any, move: int) -> Any:
        return state.child(move)

    def winner(self, state: Any) -> int | None:
        first, second = state.returns()
        return None if first == second else int(second > first)

    def features(self, state: Any) -> Mapping[str, Any]:
        return {"Obs": state.observation_tensor(self.turn(state))}


class OpenSpielGame(PythonBoardGame):
    def __init__(self, spiel: Any, name: str) -> None:
        super().__init__(OpenSpielRules(spiel), name)
        self.spiel = spiel
        self.summary = f"{spiel.get_type().long_name}, by OpenSpiel's rules"
        self._shape = tuple(spiel.observation_tensor_shape())
        size, area = math.prod(self._shape), math.prod(self._shape[1:])
        self._planes = [slice(at, at + area) for at in range(0, size, area) if self._shape[1:]]
        self._viewpoint = seen = viewpoint(spiel)
        # At these sizes plain Python is quicker than NumPy.
        self._turned = None if seen.order is None else operator.itemgetter(*seen.order.tolist())
        self._pack = struct.Struct(f"{1 + size + len(self._planes)}d").pack

    @property
    def folder(self) -> Path:
        return Path(__file__).parent

    @functools.cached_property
    def features(self) -> Features:  # type: ignore[override]
        features = board_features()
        features.add("Side", "1 if player 0 is to move, and -1 if player 1 is")
        if self._viewpoint.is_relative:
            whose = "as the side to move sees it"
        else:
            whose = "times Side, since it is the same whoever is to move"
        features.add("Obs", f"OpenSpiel's observation tensor, {whose}", shape=self._shape)
        if self._planes:
            features.add("Total", "the sum of one plane of Obs", shape=(len(self._planes),))
        return features

    def values_of(self, position: Position) -> Any:
        side, seen = position.turn, self._viewpoint
        tensor = position.state.observation_tensor(side)
        if side == seen.turned_side and self._turned:
            tensor = self._turned(tensor)
        elif side and not seen.is_relative:
            tensor = [0.0 - each for each in tensor]
        totals = [sum(tensor[plane]) for plane in self._planes]
        return memoryview(self._pack(1 - 2 * side, *tensor, *totals)).cast("d")

    def _judged(self, state: Any, plies: int) -> Position:
        """A short cut for most states, since OpenSpiel's answers need no checking."""
        turn = state.current_player()
        if turn < 0 or plies >= self.max_plies or self.max_moves == _MOST_MOVES:
            return super()._judged(state, plies)
        position = Position()
        position.moves = position.numbers = array("q", state.legal_actions())
        position.state, position.turn, position.status = state, turn, GOING_ON
        position.values, position.odds = None, ()
        return position

    def move_names(self, position: Position) -> list[str]:
        names = [" ".join(position.state.action_to_string(m).split()) for m in position.moves]
        if len(set(names)) == len(names) and all(names):
            return names
        return [f"{name}#{move}" for name, move in zip(names, position.moves, strict=True)]


@functools.cache  # so that each spelling gives one object
def _loaded(name: str) -> OpenSpielGame:
    import pyspiel

    spiel = pyspiel.load_game(name)
    if flaw := _flaw(pyspiel.GameType, spiel.get_type(), spiel.num_players()):
        suitable = "games for two players who take turns, with perfect information and zero sum"
        raise InputError(f"OpenSpiel's {name} {flaw}; gpgames takes its {suitable}")
    return OpenSpielGame(spiel, f"openspiel:{name}".removesuffix("()"))


def _checked(pyspiel: Any, parameters: Mapping[str, Any]) -> dict[str, Any]:
    """OpenSpiel's own complaints list every game that it has."""
    kinds = {each.short_name: each for each in pyspiel.registered_games()}
    name = str(parameters.get("name", "")).lower().replace("-", "_")
    if name not in kinds:
        raise InputError(unknown("OpenSpiel game", name, kinds))
    checked: dict[str, Any] = {}
    for key, value in parameters.items():
        if name in _NO_OWN_RULES or "file" in key:
            raise InputError(f"OpenSpiel's {name} would read a file, which is not supported")
        if key != "name" and key not in kinds[name].parameter_specification:
            raise InputError(unknown(f"{name} parameter", key, kinds[name].parameter_specification))
        checked[key] = _checked(pyspiel, value) if isinstance(value, Mapping) else value
    return checked | {"name": name}


def _flaw(kinds: Any, kind: Any, players: int) -> str | None:
    flaws = {
        f"is for {players} player{'s' * (players != 1)}": players != 2,
        "has simultaneous moves": kind.dynamics != kinds.Dynamics.SEQUENTIAL,
        "has hidden information": kind.information != kinds.Information.PERFECT_INFORMATION,
        "is not zero-sum": kind.utility not in (kinds.Utility.ZERO_SUM, kinds.Utility.CONSTANT_SUM),
        "does not list its chances": kind.chance_mode == kinds.ChanceMode.SAMPLED_STOCHASTIC,
        "has no observation tensor": not kind.provides_observation_tensor,
    }
    return next((flaw for flaw, has_it in flaws.items() if has_it), None)
