"""Models that choose a player for a board game (Thompson, 2024)."""
