"""Where games that were written for the first release find the type of `Conditions.opponents`."""

from gpgames.arena.players import PlayerSpec

__all__ = ["PlayerSpec"]
