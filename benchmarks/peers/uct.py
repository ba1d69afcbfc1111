"""UCT, with one random playout a simulation, on the first positions of the same random games."""

import functools
import random

from peers import Comparison, rates

GAMES = {"connect-four": ("connect_four", 10_000), "othello": ("othello", 500)}
REPEATS, PLIES = 5, 6  # too few plies for a game to end


def ours(name: str):
    from gpgames.game.registry import load_domain
    from gpgames.search.board import mcts

    game, options = load_domain(name), mcts.MCTSOptions(search="mcts", iterations=GAMES[name][1])
    in_their_order = (lambda move: move % 7) if name == "connect-four" else None

    def think(seed: int) -> int:
        search, state, rng = mcts.MCTSBot(game, options), game.first_state, random.Random(seed)
        search.begin(seed)
        for _ in range(PLIES):
            search.choose(state)
            state = game.after(state, rng.choice(sorted(game.moves(state), key=in_their_order)))
        return search.iterations_done

    return rates(think, REPEATS)


def theirs(name: str):
    import pyspiel

    game, simulations = pyspiel.load_game(GAMES[name][0]), GAMES[name][1]

    def think(seed: int) -> int:
        evaluator, rng = pyspiel.RandomRolloutEvaluator(1, seed), random.Random(seed)
        bot = pyspiel.MCTSBot(game, evaluator, 2**0.5, simulations, 1000, True, seed, False)
        state, done = game.new_initial_state(), 0
        for _ in range(PLIES):
            done += bot.mcts_search(state).explore_count
            state.apply_action(rng.choice(state.legal_actions()))
        return done

    return rates(think, REPEATS)


COMPARISONS = [
    Comparison(
        f"simulations of {name}",
        "OpenSpiel's C++ MCTS",
        functools.partial(ours, name),
        functools.partial(theirs, name),
    )
    for name in GAMES
]
