"""Searches for any board game. Each has a subclass of `SearchOptions`, which builds it."""
