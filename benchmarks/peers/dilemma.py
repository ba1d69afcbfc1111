"""A round robin of the prisoner's dilemma: 100 turns with noise, so that no game can be cached."""

import itertools

from peers import Comparison, rates

TWINS = {
    "tft": "TitForTat",
    "grim": "Grudger",
    "pavlov": "WinStayLoseShift",
    "gradual": "Gradual",
    "gtft": "GTFT",
    "rand": "Random",
}
NOISE = 0.01


def ours():
    from gpgames import api

    def play(seed: int) -> int:
        conditions = {"noise": NOISE}
        pairings = api.match("ipd", *TWINS, games=2000, seed=seed, conditions=conditions, workers=1)
        return sum(each.games for each in pairings)

    return rates(play)


def theirs():
    import axelrod

    def play(seed: int) -> int:
        pairs = list(itertools.combinations(TWINS.values(), 2)) * 50
        for number, pair in enumerate(pairs):
            players = [getattr(axelrod, name)() for name in pair]
            match = axelrod.Match(players, turns=100, noise=NOISE, seed=1000 * seed + number)
            match.play()
            match.final_score()
        return len(pairs)

    return rates(play)


COMPARISONS = [Comparison("games", "the Axelrod library", ours, theirs)]
