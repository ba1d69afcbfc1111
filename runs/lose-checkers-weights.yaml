format: 1
description: Quick - weights that evaluate, and a tree that picks the lines to search deeper
domain: lose-checkers
seed: 1
generations: 30
population: 32

primitives: lose-checkers
genome:
  kind: weights
  outputs: {extend: tree}
  weight_range: [-0.5, 0.5]
  digits: 2
  initial_depth: [0, 2]
  max_size: 30
player: {depth: 3}

scoring: {opponents: ["alphabeta:depth=4"], free_nodes: 100, node_cost: 0.002}
fitness: {scheme: opponents, guides: 12, peers: 52}
selection: {method: mu-comma-lambda, mu: 10}
variation:
  crossover: {blend: 1}
  blend_parents: 6
  mutation: {gaussian: 1, insert: 0.15, point: 0.1, shrink: 0.1}
  subtree_depth: 1
  sigma: 0.35
  final_sigma: 0.2

validation: {every: 10, candidates: 4, cases: 40}
test:
  cases: 250
  baseline: alphabeta:depth=3
  scoring: {opponents: ["alphabeta:depth=5"], node_cost: 0}
