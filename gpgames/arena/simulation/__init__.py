"""Simulations: duels and races."""
