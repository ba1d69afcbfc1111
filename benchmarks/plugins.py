"""What a plug-in function costs, and what DEAP gains by api.problem: python benchmarks/plugins.py

Times are CPU times, and the two sides of each comparison take turns.
"""

import math
import operator
import random
import time

from deap import algorithms, base, creator, gp, tools
from peers import _plain_deap, _trees

from gpgames import api
from gpgames.program import compiler
from gpgames.program.functions import ALL_FUNCTIONS
from gpgames.program.tree import Call, Tree, call
from gpgames.stats import mean_estimate

POPULATION, GENERATIONS, GAMES, SEEDS = 150, 1, 20, 5


@api.function
def own_product(a: float, b: float) -> float:
    return a * b


@api.function
def own_quotient(a: float, b: float) -> float:
    return a / b if b != 0 else 1.0


@api.function
def own_tanh(a: float) -> float:
    return math.tanh(a)


TWINS = {"*": "own_product", "/": "own_quotient", "tanh": "own_tanh"}


def with_tanh(node, arguments) -> Tree:
    whole = Tree([node, *(each for argument in arguments for each in argument)])
    return call("tanh", whole) if node.name == "min" else whole


def seconds_of(trees: list[Tree], is_compiled: bool) -> list[float]:
    """Each tree's least time in three turns. A tree is compiled at its 100,000th call."""
    rows, passes = _trees.inputs(), 1000 if is_compiled else 100
    compiler._kept_part.cache_clear()
    with compiler.compiled([{"": tree} for tree in trees]) as programs:
        addresses, times = [each[""].address for each in programs], []
        warming = 600 if is_compiled else 1
        assert len({repr(_trees.total(address, rows, warming)) for address in addresses}) == 1
        for address in addresses * 3:
            start = time.process_time()
            _trees.total(address, rows, passes)
            times.append(time.process_time() - start)
    return [min(times[place :: len(trees)]) for place in range(len(trees))]


def compare_functions() -> None:
    print("Trees of about 150 nodes, with a built-in replaced by its twin; the target is 1.5.")
    for op, twin in TWINS.items():
        trees, node = _trees.random_trees(random.Random(1)), Call(ALL_FUNCTIONS.load(twin))
        trees = [tree.fold(with_tanh) if op == "tanh" else tree for tree in trees]
        for is_compiled in (False, True):
            pairs = ([tree, Tree(node if x.name == op else x for x in tree)] for tree in trees)
            times = [seconds_of(pair, is_compiled) for pair in pairs]
            ratio = mean_estimate([theirs / ours for ours, theirs in times]).text(".2f")
            print(
                f"  {op:<5}{'compiled' if is_compiled else 'interpreted':<12} {ratio} times as slow"
            )


def games_a_second(pset, evaluate, seed: int) -> float:
    random.seed(seed)
    toolbox, limited = base.Toolbox(), gp.staticLimit(operator.attrgetter("height"), 10)
    toolbox.register("evaluate", evaluate)
    toolbox.register("select", tools.selTournament, tournsize=3)
    toolbox.register("mate", limited(gp.cxOnePoint))
    toolbox.register("branch", gp.genGrow, min_=0, max_=3)
    toolbox.register("mutate", limited(gp.mutUniform), expr=toolbox.branch, pset=pset)
    start = time.process_time()
    population = [creator.Tree(gp.genHalfAndHalf(pset, 2, 4)) for _ in range(POPULATION)]
    _, log = algorithms.eaSimple(population, toolbox, 0.7, 0.2, GENERATIONS, verbose=False)
    return GAMES * sum(log.select("nevals")) / (time.process_time() - start)


def compare_deap() -> None:
    """Both play Othello at one ply against random moves, with the same features and functions."""
    creator.create("Score", base.Fitness, weights=(1.0,))
    creator.create("Tree", gp.PrimitiveTree, fitness=creator.Score)
    plain = gp.PrimitiveSet("player", 6)
    for function in (operator.add, operator.sub, operator.mul, min, max):
        plain.addPrimitive(function, 2)

    def in_python(tree) -> tuple[float]:
        player = gp.compile(tree, plain)
        return (sum(_plain_deap.game(player, n % 2 == 0) for n in range(GAMES)) / GAMES,)

    counts = [side + x for side in ("Friendly", "Enemy") for x in ("Discs", "Corners", "Moves")]
    same = {"functions": ["+", "-", "*", "min", "max"], "terminals": counts}
    settings = {"primitives": same, "scoring.opponents": ["random"]}
    problem = api.problem("othello-trees", settings=settings, cases=GAMES // 2)  # a case is a pair
    games_a_second(problem.pset, problem.evaluate, 0)  # the kernels are loaded
    rates = [
        (
            games_a_second(problem.pset, problem.evaluate, seed),
            games_a_second(plain, in_python, seed),
        )
        for seed in range(1, SEEDS + 1)
    ]
    ours, theirs = (mean_estimate(each).text(",.0f") for each in zip(*rates, strict=True))
    print(f"eaSimple at a population of {POPULATION}, {GAMES} games each; the target is 50 times.")
    print(f"  {ours} games a second over api.problem, and {theirs} over Python rules")
    print(f"  {mean_estimate([a / b for a, b in rates]).text('.0f')} times as many")


if __name__ == "__main__":
    compare_functions()
    compare_deap()
