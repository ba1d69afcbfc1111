(player
  (format 2)
  (domain checkers)
  (sum evaluate (1.5 PieceCount) (-0.25 (* Mobility (tanh KingCount))) (0.5 Opposition)))
