(player
  (format 1)
  (domain tetris)
  (weights evaluate
    (LandingHeight -1.03)
    (ErodedCells 0.62)
    (RowTransitions -0.78)
    (ColumnTransitions -1.85)
    (Holes -1.47)
    (Wells -0.86)
    (HoleDepth -0.68)
    (RowsWithHoles -0.18)
    (Diversity 0.27)))
