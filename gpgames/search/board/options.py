"""A board-game player's settings, which know how to build their search."""

from collections.abc import Mapping
from typing import Any, Self

import pydantic
from pydantic import Field

from gpgames.game.board import BoardGame
from gpgames.inputs.settings import Origin, Settings
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.search.board.bot import UNLIMITED, Bot, CompiledBot


class SearchOptions(Settings):
    search: str

    @property
    def is_compiled(self) -> bool:
        """Whether it has an `agent` for the compiled game loop, or only a `bot`."""
        return False

    def agent(self, game: BoardGame, code: Code) -> Any:
        raise NotImplementedError

    def bot(self, game: BoardGame, player: Player, code: Code) -> Bot:
        return CompiledBot(game, self.agent(game, code), code)

    def resolved(self, game: BoardGame, player: Player) -> Player:
        """The player that moves for this one. Raise `InputError` if the settings do not suit it."""
        return player

    def files(self, game: BoardGame, player: Player, origin: Origin) -> Mapping[str, str]:
        """The text of each file that the settings name."""
        return {}


class BudgetOptions(SearchOptions):
    """A budget for each move. One in seconds does not repeat exactly."""

    nodes: int | None = Field(None, ge=1, le=UNLIMITED)
    seconds: float | None = Field(None, gt=0, le=86_400)


class IterationOptions(BudgetOptions):
    iterations: int | None = Field(None, ge=1, le=10**9)

    @pydantic.model_validator(mode="after")
    def _has_one_budget(self) -> Self:
        if sum(each is not None for each in (self.nodes, self.seconds, self.iterations)) > 1:
            raise ValueError("give only one of iterations, nodes and seconds")
        return self
