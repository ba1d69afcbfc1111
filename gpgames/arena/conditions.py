"""The conditions under which two players meet."""

from pydantic import Field

from gpgames.arena.players import PlayerSpec
from gpgames.inputs.settings import Settings


class Conditions(Settings):
    """A run file's `scoring`, and `match --set`. A kind of game adds its own keys."""

    opponents: list[PlayerSpec] = Field(default_factory=list, max_length=1000)
