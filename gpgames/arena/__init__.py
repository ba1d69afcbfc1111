"""How each kind of game is played and scored: a folder for each. The names here are public."""

from gpgames.arena.base import Arena, Evaluator
from gpgames.arena.conditions import Conditions
from gpgames.arena.players import PlayerSpec

__all__ = ["Arena", "Conditions", "Evaluator", "PlayerSpec"]
