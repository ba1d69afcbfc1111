(player
  (format 1)
  (domain checkers)
  (weights evaluate (PieceCount 1) (KingCount 0.25))
  (tree extend (- 2 Mobility)))
