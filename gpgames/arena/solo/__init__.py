"""One player, chance and a score."""
