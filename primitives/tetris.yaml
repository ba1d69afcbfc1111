format: 1
domain: tetris
description: The features of the best published players.
functions: ["+", "-", "*", "/", scale, min, max, sqrt, if, "<"]
terminals: [LandingHeight, ErodedCells, RowTransitions, ColumnTransitions, Holes, Wells, HoleDepth,
  RowsWithHoles, Diversity]
random_constants: {low: -2, high: 2, digits: 2}
