"""The page of `play --web`, and its server."""
