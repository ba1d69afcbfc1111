(player
  (format 1)
  (domain othello)
  (settings (depth 1))
  (define Lead (- FriendlyCorners EnemyCorners))
  (tree evaluate (+ (+ (scale 0.526 EnemyMoves) Lead) Lead)))
