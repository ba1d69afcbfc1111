format: 2
description: The champion - terms evolved from raw features, for large boards and short solutions
domain: rush-hour

# All else is the default method.
effort: 0.5
population: 13
player: {search: novelty}
optimiser: {recordings: 8}
scoring: {collection: 8x8-hard, max_nodes: 1200, move_cost: 50}
fitness: {cases: 16}
validation: {cases: 60, scoring: {max_nodes: 10000}}
test: {cases: 20, scoring: {max_nodes: 1000000}}
