"""The speed of checkers, and the champion against deeper searches: python benchmarks/checkers.py

The peer for games is the same player in plain Python: its trees go through DEAP's `gp.compile`,
and the interpreter runs our own bitboard rules and features on lists and integers.
"""

import itertools
import math
import random
import sys
import time
import types
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from deap import gp

from gpgames.arena.match import Match
from gpgames.arena.players import load_player
from gpgames.arena.two_player import play_matchups
from gpgames.cli import run
from gpgames.domains.checkers import LOSE_CHECKERS as GAME
from gpgames.domains.checkers import features, rules
from gpgames.domains.checkers.squares import BITS
from gpgames.game import board
from gpgames.game.features import Type
from gpgames.program.genome import expression
from gpgames.program.player import Player
from gpgames.program.tree import Call, Node, Reading, Tree, essence
from gpgames.search.board.alphabeta_kernel import MAX_LINE, WIN
from gpgames.search.board.perft import count_lines
from gpgames.stats import mean_estimate

PERFT_TARGET, GAMES_TARGET = 50, 100
PERFT_DEPTH, REPEATS, GAMES = 10, 5, 2
TIMINGS = 20  # of the compiled games, which are too short to time once


def interpreted(module: types.ModuleType, **replacements: Any) -> types.SimpleNamespace:
    """A module's kernels as plain functions."""
    names = dict(vars(module))
    for name, value in vars(module).items():
        function = getattr(value, "py_func", value)
        if isinstance(function, types.FunctionType) and function.__module__ == module.__name__:
            names[name] = types.FunctionType(function.__code__, names)
    names |= {"i64": int, "popcount": int.bit_count, **replacements}
    return types.SimpleNamespace(**names)


RULES = interpreted(rules, trailing_zeros=lambda word: (word & -word).bit_length() - 1)
FEATURES = interpreted(features, _turned=lambda word: int(f"{word:0{BITS}b}"[::-1], 2))


def deap_function(tree: Tree) -> tuple[Callable[..., float], list[tuple[int, type]], int]:
    """The tree from `gp.compile`, its arguments' places and types, and the features it needs."""
    readings = list(dict.fromkeys(node for node in tree if isinstance(node, Reading)))
    primitives = gp.PrimitiveSet("player", len(readings))

    def written(node: Node, arguments: list[str]) -> str:
        if isinstance(node, Reading):
            return f"ARG{readings.index(node)}"
        if not isinstance(node, Call):
            return repr(node.value)
        name = f"f{node.function.op.encode().hex()}"
        arguments = arguments if node.parameter is None else [repr(node.parameter), *arguments]
        if name not in primitives.context:
            primitives.addPrimitive(node.function.apply, len(arguments), name)
        return f"{name}({', '.join(arguments)})"

    places = [(each.position, bool if each.ret is Type.BOOL else float) for each in readings]
    needs = sum({reading.feature.slot.bit for reading in readings})
    return gp.compile(tree.fold(written), primitives), places, needs


class PythonPlayer:
    """The search of `gpgames.search.board.alphabeta`, with its ordering, as a recursion."""

    def __init__(self, player: Player) -> None:
        self.parts = {
            name: deap_function(essence(expression(part))) for name, part in player.genome.items()
        }
        self.depth = int(player.settings["depth"])
        self.history: defaultdict[int, float] = defaultdict(float)
        self.killers = [0] * MAX_LINE
        self.values = memoryview(bytearray(8 * GAME.features.size)).cast("d")
        self.found = [0] * GAME.max_moves
        self.nodes = self.node_limit = 0

    def think(self, state: list[int], rng: random.Random) -> None:
        moves = self.moves(state)
        rng.shuffle(moves)
        self.node_limit = self.nodes + 4 ** (self.depth + 2)
        if len(moves) > 1:
            self.search(state, moves, self.depth, 0, -WIN, WIN)

    def moves(self, state: list[int]) -> list[int]:
        return self.found[: RULES.list_moves(GAME.rules, state, self.found)]

    def answer(self, name: str, state: list[int]) -> float:
        function, places, needs = self.parts[name]
        FEATURES.measure_position(GAME.rules, state, needs, self.values)
        return function(*[kind(self.values[place]) for place, kind in places])

    def search(
        self, state: list[int], moves: list[int], depth: float, ply: int, alpha: float, beta: float
    ) -> float:
        history, killer = self.history, self.killers[ply]
        moves.sort(key=lambda move: history[move] + (move == killer), reverse=True)
        for tried, move in enumerate(moves):
            if alpha >= beta:
                break
            child = [0] * rules.STATE_WORDS
            RULES.make_move(GAME.rules, state, move, child)
            self.nodes += 1
            value = -self.value(child, (len(moves), tried, ply + 1, depth - 1), -beta, -alpha)
            if len(moves) > 1:
                history[move] += ((value > alpha) - history[move]) / 8
                self.killers[ply] = move if value > alpha else self.killers[ply]
            alpha = max(alpha, value)
        return alpha

    def value(self, state: list[int], arrival: Sequence[Any], alpha: float, beta: float) -> float:
        moves, (*_, ply, depth) = self.moves(state), arrival
        if not moves:
            return 0 if RULES.find_winner(GAME.rules, state) == board.DRAW else WIN - ply
        for place, number in enumerate((len(moves), *arrival)):
            self.values[place] = number
        if "extend" in self.parts:
            depth += max(-1, min(self.answer("extend", state), self.nodes <= self.node_limit))
        if depth < 0.5 or ply == MAX_LINE:
            return self.answer("evaluate", state)
        soonest = WIN - ply - 1
        return self.search(state, moves, depth, ply, max(alpha, -soonest), min(beta, soonest))


def seconds(work: Callable[..., Any], *arguments: Any) -> float:
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def compare_games(name: str) -> None:
    """Python thinks about every position of the games that the compiled player played."""
    player = load_player(name, GAME)
    ratios, our_time, their_time, our_nodes, their_nodes = [], 0.0, 0.0, 0.0, 0
    for seed in range(REPEATS):
        match = Match([player, player], GAMES, seed)
        games = play_matchups(match.matchups, match.conditions)
        our_nodes += sum(side["nodes"] for game in games for side in game.measures)
        ours = seconds(play_matchups, match.matchups * TIMINGS, match.conditions) / TIMINGS
        theirs, rng = 0.0, random.Random(seed)
        for game in match.arena.transcripts(match.matchups[0], match.conditions):
            sides = PythonPlayer(player), PythonPlayer(player)
            for state in itertools.islice(game.states, GAME.opening_plies, len(game.moves)):
                theirs += seconds(sides[state[board.TURN]].think, state.tolist(), rng)
            their_nodes += sides[0].nodes + sides[1].nodes
        ratios.append(theirs / ours)
        our_time, their_time = our_time + ours, their_time + theirs
    assert math.isclose(our_nodes, their_nodes, rel_tol=0.15), "the two do different work"
    print(
        f"  {name:<11} {REPEATS * GAMES / our_time:,.0f} against {REPEATS * GAMES / their_time:.1f}"
        f" games a second: {mean_estimate(ratios).text('.0f')} times as fast"
        f" ({our_nodes:,.0f} and {their_nodes:,} nodes)"
    )


def main() -> int:
    perft = GAME, GAME.first_state, PERFT_DEPTH
    leaves = count_lines(*perft)
    rates = [leaves / seconds(count_lines, *perft) / 1e6 for _ in range(REPEATS)]
    print(f"Perft {PERFT_DEPTH} on one core; the target is {PERFT_TARGET} million leaves a second.")
    print(f"  {mean_estimate(rates).text('.0f')} million")
    print(f"Self-play, compiled against plain Python; the target is {GAMES_TARGET} times as fast.")
    for name in ("champion", "paper"):
        compare_games(name)
    print("The champion's targets are 0.55 against depth 5, with fewer nodes, and 0.50 against 6.")
    match = ["match", GAME.name, "--games=1000", "champion:depth=4"]
    return run([*match, "alphabeta:depth=5"]) or run([*match, "alphabeta:depth=6"])


if __name__ == "__main__":
    sys.exit(main())
