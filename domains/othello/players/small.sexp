(player
  (format 2)
  (domain othello)
  (settings (depth 1))
  (sum evaluate
    (0.2066 (sqrt FriendlySafeMoves))
    (-0.02388 EnemySafeMoves)
    (0.02479 (max FriendlyRing FriendlyOpenings))
    (0.3924 FriendlyCornerMoves)
    (-0.2564 (/ FriendlyCornerMoves EnemyXSquares))))
