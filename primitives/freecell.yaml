format: 1
domain: freecell
description: Counts of disorder and of free space.
functions: ["+", "-", "*", "/", min, max, scale, if, "<"]
random_constants: {low: 0, high: 2, digits: 2}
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
define:
  # Large counts are scaled down, so that one step size suits every weight.
  Cover: (* 0.3 Covering)
  CoverSecond: (* 0.3 CoveringSecond)
  Pairs: (* 0.2 Inversions)
  SuitPairs: (* 0.5 SuitInversions)
  HighCells: (* 0.15 CellRanks)
  HighTops: (* 0.1 TopRanks)
  HighBases: (* 0.15 OrderedRanks)
  # The last free place is worth far more than the first.
  Cramped: (/ 6 (+ 1 EmptyCells (* 2 EmptyColumns)))
  Stuck: (/ Cramped (+ 1 Playable))
  Tangled: (* 0.03 Cramped Breaks)
  OutOfReach: (max 0 (- LeastCovering (+ EmptyCells (* 2 EmptyColumns))))
only:
  prefer:
    terminals:
      [ToCell, ToLastCell, ToEmpty, ToHome, FromCell, Unfits, Empties, Unlocks, Opens, Loosens, Again, DigsOn,
       Fills, DigsFor, DigDepth, Buries, Founds]
