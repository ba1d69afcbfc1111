"""Where games that were written for the first release find `Conditions`."""

from gpgames.arena.conditions import Conditions

__all__ = ["Conditions"]
