format: 1
description: ''
domain: freecell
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
  kind: policy
  outputs: {}
  copies: 1
  initial_depth:
  - 1
  - 1
  max_depth: 10
  max_size: 150
  rules: 1
  weight_range:
  - -1.0
  - 1.0
  bounds: null
  tuple_length: 2
  symmetric: true
  digits: 3
variation:
  crossover:
    subtree: 0.4
    one_way: 0.0
    rule: 0.3
    part: 0.0
    one_point: 0.0
    uniform: 0.0
    blend: 0.0
  mutation:
    subtree: 0.3
    point: 0.1
    insert: 0.0
    shrink: 0.0
    local: 0.0
    rule: 0.1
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
  measure: log-effort
  max_nodes: 200
  memory_mb: null
  move_cost: 0.0
  reference: null
  detour_cost: 0.0
  collection: null
fitness:
  scheme: hillis
  sets: 2
  set_size: 2
  pool: null
  tournament: 2
  crossover: 0.7
  mutation: 0.2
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
  - <
  terminals:
  - CardsOut
  - Breaks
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
