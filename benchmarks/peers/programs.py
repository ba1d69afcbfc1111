"""Calls of the same 20 random trees of about 150 nodes."""

from peers import Comparison


def side(name: str):
    from peers import _trees

    return getattr(_trees, name)()


COMPARISONS = [
    Comparison(
        "calls", "DEAP's gp.compile", lambda: side("compiled_rates"), lambda: side("deap_rates")
    )
]
