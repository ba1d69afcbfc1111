format: 2
description: The champion - three heuristics that take turns, and a choice of moves, from raw features
domain: freecell

# All else is the default method.
effort: 3.5
population: 33
primitives:
  terminals: [CardsOut, HomeSpread, EmptyCells, EmptyColumns, NoSpace, Covering, LeastCovering,
    CoveringSecond, Breaks, OnLower, AboveLower, AboveLowerOfSuit, AboveParent, AboveBothParents,
    Inversions, SuitInversions, FewestBreaks, ShortestColumn, OrderedColumns, OrderedRanks,
    LongestRun, CellRanks, TopRanks, Playable, PlayableCells, g]
  only:
    prefer:
      terminals: [ToCell, ToLastCell, ToEmpty, ToHome, FromCell, Unfits, Empties, Unlocks, Opens,
        Loosens, Again, DigsOn, Fills, DigsFor, DigDepth, Buries, Founds]
genome: {copies: 3, outputs: {prefer: sum}}
player: {search: portfolio, narrow_nodes: 400, restarts: 9, restart_nodes: 1000, restart_growth: 4}
optimiser: {candidates: 0}
scoring: {measure: effort, max_nodes: 1500, move_cost: 8, child_cost: 0.4}
fitness: {cases: 200}
validation: {every: 40, cases: 4000, scoring: {max_nodes: 5000}}
test: {cases: 1000, baseline: champion-1, scoring: {max_nodes: 200000}}
