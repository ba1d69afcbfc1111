"""Programs and players. The names here are public, for a game's importers and exporters."""

from gpgames.program.functions import EXP_LIMIT
from gpgames.program.genome import MAX_TUPLE_LENGTH, Tuples, Weights, plain_tree
from gpgames.program.player import Player
from gpgames.program.tree import Call, Constant, Lookup, Node, Reading, Tree

__all__ = [
    "EXP_LIMIT",
    "MAX_TUPLE_LENGTH",
    "Call",
    "Constant",
    "Lookup",
    "Node",
    "Player",
    "Reading",
    "Tree",
    "Tuples",
    "Weights",
    "plain_tree",
]
