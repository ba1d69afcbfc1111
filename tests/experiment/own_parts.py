"""A plug-in with a part of every kind."""

import math

from deap import gp

from gpgames import api


@api.function
def bell(x: float) -> float:
    return math.exp(-x * x)


@api.terminal("freecell", name="LowHome")
def low_home(homes) -> float:
    return min(homes[0], homes[1])


@api.mutation
def lifting(rng, tree):
    return tree.subtree(rng.choice([n for n, node in enumerate(tree) if node.ret is tree.ret]))


api.crossover(gp.cxOnePoint, name="deap-crossover")


@api.selection
def better_of_two(rng, fitness):
    return max(rng.sample(range(len(fitness)), 2), key=fitness.__getitem__)


@api.fitness
def by_case(rng, players, play):
    return [[each["score"] + rng.random() / 1e3 for each in row] for row in play(players, 3)]


@api.optimiser
class Annealing(api.Optimiser):
    """Its parent and its temperature are in no population, so a resume needs its state."""

    parent, score, heat = None, -1e9, 1.0

    def ask(self, rng):
        if self.parent is None:
            return self.toolbox.populate(rng)
        return [self.toolbox.vary(rng, self.parent) for _ in range(self.toolbox.run.population)]

    def tell(self, genomes, fitness):
        self.heat *= 0.5
        best = max(range(len(genomes)), key=fitness.__getitem__)
        if fitness[best] > self.score - self.heat:
            self.parent, self.score = genomes[best], float(fitness[best])

    def state(self):
        return [self.parent and self.toolbox.write(self.parent), self.score, self.heat]

    def restore(self, state):
        text, self.score, self.heat = state
        self.parent = text and self.toolbox.read(text)
