format: 1
description: ''
domain: othello
evolve: players
seed: 1
generations: 3
population: 4
selection:
  method: tournament
  tournament: 3
  elite: 1
  mu: null
  in_turn: false
validation:
  every: 5
  candidates: 1
  cases: 2
  keep: best
  scoring: {}
genome:
  kind: tree
  outputs: {}
  copies: 1
  initial_depth:
  - 1
  - 2
  max_depth: 10
  max_size: 150
  rules: 5
  weight_range:
  - -1.0
  - 1.0
  bounds: null
  tuple_length: 2
  symmetric: true
  digits: 3
variation:
  crossover:
    subtree: 0.7
    one_way: 0.0
    rule: 0.0
    part: 0.0
    one_point: 0.0
    uniform: 0.0
    blend: 0.0
  mutation:
    subtree: 0.2
    point: 0.1
    insert: 0.0
    shrink: 0.0
    local: 0.0
    rule: 0.0
    reset: 0.0
    gaussian: 0.2
    jitter: 0.0
  sigma: 0.1
  final_sigma: null
  gene_rate: 1.0
  blend_parents: 2
  subtree_depth: 3
player:
  depth: 1
scoring:
  opponents:
  - random
  position: null
  opening_plies: null
  epsilon: 0.0
  node_cost: 0.0
  free_nodes: 0.0
fitness:
  scheme: nash
  memory: parallel
  games: 2
  memory_games: 2
  winners: 1
parsimony: 0.0
test:
  cases: 2
  baseline: null
  profile: null
  scoring: {}
start_from: []
primitives:
  functions:
  - +
  - min
  - scale
  terminals:
  - FriendlyDiscs
  - EnemyMoves
  format: 1
  description: ''
  random_constants:
    low: 0.0
    high: 1.0
    digits: 3
  define:
    Lead: (- FriendlyCorners EnemyCorners)
  only: {}
versions:
  gpgames: 0.1.0
  python: 3.11.7
  numba: 0.68.1
  llvmlite: 0.50.0
  numpy: 2.4.6
  deap: 1.4.4
