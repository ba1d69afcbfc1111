; Pierre Dellacherie's weights, which he tuned by hand.
(player
  (format 1)
  (domain tetris)
  (weights evaluate
    (LandingHeight -1)
    (ErodedCells 1)
    (RowTransitions -1)
    (ColumnTransitions -1)
    (Holes -4)
    (Wells -1)))
