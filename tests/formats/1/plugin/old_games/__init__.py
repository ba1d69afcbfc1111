"""A game of each kind, written against the first release, with the imports that it needed."""
