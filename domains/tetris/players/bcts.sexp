; Thiery and Scherrer's weights (2009), found by the cross-entropy method.
(player
  (format 1)
  (domain tetris)
  (weights evaluate
    (LandingHeight -12.63)
    (ErodedCells 6.6)
    (RowTransitions -9.22)
    (ColumnTransitions -19.77)
    (Holes -13.08)
    (Wells -10.49)
    (HoleDepth -1.61)
    (RowsWithHoles -24.04)))
