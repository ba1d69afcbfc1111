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

    game, games = pyspiel.load_game("backgammon"), 500

    def play(seed: int) -> int:
        bots = [pyspiel.make_uniform_random_bot(side, 2 * seed + side) for side in (0, 1)]
        for number in range(games):
            pyspiel.evaluate_bots(game.new_initial_state(), bots, games * seed + number)
        return games

    return rates(play)


COMPARISONS = [Comparison("random games", "OpenSpiel", ours, theirs)]
