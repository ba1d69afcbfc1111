"""Othello players by DEAP alone, with bitboard rules: POPULATION GENERATIONS GAMES SEED."""

import operator
import random
import sys

from deap import algorithms, base, creator, gp, tools

BOARD, INNER, CORNERS = 2**64 - 1, 0x7E7E7E7E7E7E7E7E, 0x8100000000000081
LINES = ((1, INNER), (7, INNER), (8, BOARD), (9, INNER))


def playable(own: int, enemy: int) -> int:
    ends = 0
    for step, mask in LINES:
        runs = enemy & mask
        up, down = runs & own << step, runs & own >> step
        while up or down:
            up, down = up << step, down >> step
            ends |= up | down
            up, down = up & runs, down & runs
    return ends & BOARD & ~(own | enemy)


def after(own: int, enemy: int, square: int) -> tuple[int, int]:
    turned = 0
    for step, mask in LINES:
        for shift in (operator.lshift, operator.rshift):
            run, place = 0, shift(square, step)
            while place & enemy & mask:
                run, place = run | place, shift(place, step)
            turned |= run if place & own else 0
    return enemy ^ turned, own | turned | square


def features(position: tuple[int, int]) -> list[float]:
    own, enemy = position
    boards = own, own & CORNERS, playable(own, enemy), enemy, enemy & CORNERS, playable(enemy, own)
    return [float(board.bit_count()) for board in boards]


def game(evaluate, is_first: bool) -> float:
    own, enemy, is_ours = 0x0000000810000000, 0x0000001008000000, is_first
    while (moves := playable(own, enemy)) or playable(enemy, own):
        squares = []
        while moves:
            squares.append(moves & -moves)
            moves &= moves - 1
        if not squares:
            own, enemy = enemy, own
        elif is_ours:
            children = (after(own, enemy, square) for square in squares)
            own, enemy = min(children, key=lambda child: evaluate(*features(child)))
        else:
            own, enemy = after(own, enemy, random.choice(squares))
        is_ours = not is_ours
    lead = (own.bit_count() - enemy.bit_count()) * (1 if is_ours else -1)
    return (lead > 0) + (lead == 0) / 2


def main(size: int, generations: int, games: int, seed: int) -> None:
    random.seed(seed)
    primitives, toolbox = gp.PrimitiveSet("player", 6), base.Toolbox()
    for function in (operator.add, operator.sub, operator.mul, min, max):
        primitives.addPrimitive(function, 2)
    creator.create("Fitness", base.Fitness, weights=(1.0,))
    creator.create("Player", gp.PrimitiveTree, fitness=creator.Fitness)
    limited = gp.staticLimit(operator.attrgetter("height"), 10)
    toolbox.register("mate", limited(gp.cxOnePoint))
    toolbox.register("branch", gp.genGrow, min_=0, max_=3)
    toolbox.register("mutate", limited(gp.mutUniform), expr=toolbox.branch, pset=primitives)

    def score(player, count: int) -> float:
        evaluate = gp.compile(player, primitives)
        return sum(game(evaluate, number % 2 == 0) for number in range(count)) / count

    population = [creator.Player(gp.genHalfAndHalf(primitives, 2, 4)) for _ in range(size)]
    for generation in range(generations):
        if generation:
            parents = tools.selTournament(population, size, 3)
            population = algorithms.varAnd(parents, toolbox, 0.7, 0.2)
        for player in population:
            player.fitness.values = (score(player, games),)
    print(f"{score(tools.selBest(population, 1)[0], 200):.2f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
