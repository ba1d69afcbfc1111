format: 1
description: The first champion - three heuristics that take turns, and a choice of the moves to make
domain: freecell
seed: 1
generations: 240
population: 48

primitives: freecell
genome: {kind: weights, copies: 3, outputs: {prefer: weights}, weight_range: [-0.5, 1], digits: 2}
player: {search: portfolio, narrow_nodes: 400, restarts: 9, restart_nodes: 1000, restart_growth: 4}

scoring: {measure: effort, max_nodes: 1000, move_cost: 5, child_cost: 0.4}
fitness: {scheme: sampled, cases: 120}
selection: {method: mu-comma-lambda, mu: 12}
variation:
  crossover: {blend: 1}
  blend_parents: 8
  mutation: {gaussian: 1}
  sigma: 0.4
  final_sigma: 0.3

validation:
  every: 40
  candidates: 4
  cases: 4000
  scoring: {max_nodes: 5000}
test:
  cases: 1000
  baseline: heineman:search=best-first
  scoring: {max_nodes: 200000}
