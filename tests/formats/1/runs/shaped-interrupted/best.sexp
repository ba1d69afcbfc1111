(player
  (format 1)
  (domain othello)
  (settings (depth 1))
  (define Lead (- FriendlyCorners EnemyCorners))
  (weights evaluate (FriendlyDiscs -0.595) (EnemyMoves 0.82) (Lead 0.628)))
