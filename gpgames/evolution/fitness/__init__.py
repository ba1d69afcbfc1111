"""Fitness schemes: the choices for `fitness.scheme` in a run file."""
