"""Repeated and dynamic games, whose players select among ready-made heuristics, move by move."""

from gpgames.arena.repeated.environment import RepeatedEnvironment

__all__ = ["RepeatedEnvironment"]
