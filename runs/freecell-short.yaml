format: 2
description: Short solutions - a heuristic for beam search, from raw features
domain: freecell

# All else is the default method.
effort: 2.5
primitives:
  terminals: [CardsOut, HomeSpread, EmptyCells, EmptyColumns, NoSpace, Covering, LeastCovering,
    CoveringSecond, Breaks, OnLower, AboveLower, AboveLowerOfSuit, AboveParent, AboveBothParents,
    Inversions, SuitInversions, FewestBreaks, ShortestColumn, OrderedColumns, OrderedRanks,
    LongestRun, CellRanks, TopRanks, Playable, PlayableCells]
player: {search: beam, beam_width: 1000}
optimiser: {beam: 100, recordings: 8, candidates: 0}
# Narrow beams, which are cheap, stand in for the player's own.
scoring: {measure: effort, beam_width: 25, max_nodes: 10000, move_cost: 100}
fitness: {cases: 48}
validation: {every: 25, cases: 200, scoring: {beam_width: 100, max_nodes: 100000}}
test:
  cases: 100
  baseline: "champion-1:search=beam"
  scoring: {beam_width: 1000, max_nodes: 300000}
