(player
  (format 1)
  (domain checkers)
  (member (first 0.7) (second 0) (tree evaluate PieceCount))
  (member (first 0.3) (second 1) (tree evaluate KingCount)))
