format: 1
description: Quick - weights for best-first search
domain: freecell
evolve: players
seed: 1
generations: 2
population: 6
optimiser:
  method: generational
selection:
  method: mu-comma-lambda
  tournament: 3
  elite: 1
  mu: 12
  in_turn: false
validation:
  every: 5
  candidates: 3
  cases: 2
  keep: best
  scoring: {}
genome:
  kind: tree
  outputs: {}
  copies: 1
  initial_depth:
  - 2
  - 4
  max_depth: 10
  max_size: 150
  rules: 5
  weight_range:
  - -0.5
  - 1.0
  bounds: null
  tuple_length: 2
  symmetric: true
  digits: 2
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
  search: best-first
scoring:
  measure: log-effort
  max_nodes: 300
  memory_mb: null
  move_cost: 1.0
  child_cost: 0.0
  reference: null
  detour_cost: 0.0
  collection: null
fitness:
  scheme: sampled
  cases: 2
  pool: null
parsimony: 0.0
test:
  cases: 4
  baseline: null
  profile: null
  scoring: {}
start_from: []
primitives:
  functions:
  - +
  - '-'
  - '*'
  - /
  - min
  - max
  - scale
  - if
  - <
  terminals:
  - CardsOut
  - HomeSpread
  - EmptyCells
  - EmptyColumns
  - LeastCovering
  - Breaks
  - OnLower
  - AboveLower
  - AboveLowerOfSuit
  - AboveParent
  - AboveBothParents
  - FewestBreaks
  - Playable
  - PlayableCells
  - g
  format: 1
  domain: freecell
  description: Counts of disorder and of free space.
  random_constants:
    low: 0.0
    high: 2.0
    digits: 2
  define:
    Cover: (* 0.3 Covering)
    CoverSecond: (* 0.3 CoveringSecond)
    Pairs: (* 0.2 Inversions)
    SuitPairs: (* 0.5 SuitInversions)
    HighCells: (* 0.15 CellRanks)
    HighTops: (* 0.1 TopRanks)
    HighBases: (* 0.15 OrderedRanks)
    Cramped: (/ 6 (+ 1 EmptyCells (* 2 EmptyColumns)))
    Stuck: (/ Cramped (+ 1 Playable))
    Tangled: (* 0.03 Cramped Breaks)
    OutOfReach: (max 0 (- LeastCovering (+ EmptyCells (* 2 EmptyColumns))))
    (square x): (* x x)
  only:
    prefer:
      terminals:
      - ToCell
      - ToLastCell
      - ToEmpty
      - ToHome
      - FromCell
      - Unfits
      - Empties
      - Unlocks
      - Opens
      - Loosens
      - Again
      - DigsOn
      - Fills
      - DigsFor
      - DigDepth
      - Buries
      - Founds
  add:
  - gauss
versions:
  gpgames: 0.1.0
  python: 3.11.7
  numba: 0.68.1
  llvmlite: 0.50.0
  numpy: 2.4.6
  deap: 1.4.4
