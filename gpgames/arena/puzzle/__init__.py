"""Puzzles, and forced wins in board games."""
