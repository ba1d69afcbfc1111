"""Our players as strategies of the Axelrod library."""

from typing import Any

import axelrod

from gpgames.arena.roster import load_player
from gpgames.errors import InputError
from gpgames.hyper.selection.encounter import Encounter
from gpgames.hyper.selection.options import plan_of
from gpgames.inputs.settings import check
from gpgames.program.compiler import Code

from . import DOMAIN
from .settings import DilemmaConditions
from .state import SLIPPED

_ACTIONS = (axelrod.Action.C, axelrod.Action.D)


class AxelrodPlayer(axelrod.Player):  # type: ignore[misc]
    """Any `ipd` player: a name with options, a file, a run folder or an S-expression."""

    name = "gpgames"
    # Stochastic, so that a match seeds it and never replays another player's cached moves.
    classifier = {  # noqa: RUF012
        "memory_depth": float("inf"),
        "stochastic": True,
        "long_run_time": False,
        "inspects_source": False,
        "manipulates_source": False,
        "manipulates_state": False,
        "makes_use_of": {"game"},
    }

    def __init__(self, player: str = "champion") -> None:
        super().__init__()
        self._spec = str(player)
        self._encounter: Encounter | None = None
        if plan_of(load_player(self._spec, DOMAIN)).is_guest:
            raise InputError("this player is the library's own; enter it as it is")

    def strategy(self, opponent: Any) -> Any:
        if self._encounter is None:
            self._encounter = self._begin()
        moves = self._encounter.minds.moves
        for turn in range(self._encounter.world.sides["turn"][0], len(self.history)):
            moves[0] += SLIPPED * (_ACTIONS[moves[0]] != self.history[turn])
            moves[1] = _ACTIONS.index(opponent.history[turn])
            self._encounter.step()
        return _ACTIONS[moves[0]]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_encounter": None, "_code": None}  # they hold addresses

    def _begin(self) -> Encounter:
        reward, punishment, sucker, temptation = map(float, self.match_attributes["game"].RPST())
        payoffs = {"reward": reward, "punishment": punishment, "sucker": sucker}
        conditions = check(DilemmaConditions, {"temptation": temptation, **payoffs})
        endless = conditions.model_copy(update={"turns": 2**62})
        players = [load_player(spec, DOMAIN) for spec in (self._spec, "allc")]
        self._code = [Code(player.genome) for player in players]
        encounter = Encounter(players, [each.natives for each in self._code], endless)
        encounter.start(int(getattr(self, "_seed", 0)))
        return encounter
