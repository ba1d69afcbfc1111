"""Our players as strategies of the Axelrod library."""

from typing import Any

import axelrod

from gpgames.api import InputError, load_player
from gpgames.arena.repeated import RepeatedEnvironment
from gpgames.inputs import check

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
        self._environment: RepeatedEnvironment | None = None
        if (
            load_player(self._spec, DOMAIN.name).settings.get("strategy", "").lower()
            == DOMAIN.guest_name
        ):
            raise InputError("this player is the library's own; enter it as it is")

    def strategy(self, opponent: Any) -> Any:
        if self._environment is None:
            self._environment = self._begin()
        moves = self._environment.moves
        for turn in range(self._environment.world.sides["turn"][0], len(self.history)):
            moves[0] += SLIPPED * (_ACTIONS[moves[0]] != self.history[turn])
            moves[1] = _ACTIONS.index(opponent.history[turn])
            self._environment.step()
        return _ACTIONS[moves[0]]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_environment": None}  # it holds addresses

    def _begin(self) -> RepeatedEnvironment:
        reward, punishment, sucker, temptation = map(float, self.match_attributes["game"].RPST())
        payoffs = {"reward": reward, "punishment": punishment, "sucker": sucker}
        conditions = check(DilemmaConditions, {"temptation": temptation, **payoffs})
        endless = conditions.model_copy(update={"turns": 2**62})
        players = [load_player(spec, DOMAIN.name) for spec in (self._spec, "allc")]
        environment = RepeatedEnvironment(players, endless)
        environment.start(int(getattr(self, "_seed", 0)))
        return environment
