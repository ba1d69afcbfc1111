format: 2
description: ''
domain: poker
evolve: players
seed: 1
generations: 3
population: 7
optimiser:
  method: memetic
  nodes: 40
  tuning: 0.7
  patience: 8
  sigma: 0.15
selection:
  method: tournament
  tournament: 3
  elite: 1
  mu: null
  in_turn: false
validation:
  every: 5
  candidates: 3
  cases: 1
  keep: best
  scoring: {}
genome:
  kind: sum
  outputs: {}
  copies: 1
  initial_depth:
  - 0
  - 1
  max_depth: 10
  max_size: 150
  terms: 2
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
    subtree: 0.1
    one_way: 0.0
    rule: 0.0
    part: 0.0
    one_point: 0.0
    uniform: 0.0
    blend: 0.0
    join: 0.3
  mutation:
    subtree: 0.0
    point: 0.2
    insert: 0.6
    shrink: 0.1
    local: 0.0
    rule: 0.0
    reset: 0.0
    gaussian: 0.0
    jitter: 0.0
  sigma: 0.1
  final_sigma: null
  gene_rate: 1.0
  blend_parents: 2
  subtree_depth: 3
player: {}
scoring:
  opponents:
  - random
  game: null
  exact: true
fitness:
  scheme: sampled
  cases: 1
  pool: null
  racing: 0
parsimony: 0.0
test:
  cases: 1
  baseline: null
  profile: null
  scoring: {}
start_from: []
primitives:
  functions:
  - '*'
  - max
  format: 1
  description: ''
  define: {}
  only: {}
versions:
  gpgames: 0.1.0
  python: 3.11.7
  numba: 0.68.1
  llvmlite: 0.50.0
  numpy: 2.4.6
  deap: 1.4.4
