"""Games of random plays. OpenSpiel's run in C++ from end to end."""

from peers import Comparison, rates


def ours():
    from gpgames import api

    return rates(
        lambda seed: (
            api.match("backgammon", "random", "random", games=10_000, seed=seed, workers=1)[0].games
        )
    )


def theirs():
    import pyspiel

    start, games = pyspiel.load_game("backgammon").new_initial_state(), 500

    def play(seed: int) -> int:
        pyspiel.RandomRolloutEvaluator(games, seed).evaluate(start)
        return games

    return rates(play)


COMPARISONS = [Comparison("random games", "OpenSpiel", ours, theirs)]
