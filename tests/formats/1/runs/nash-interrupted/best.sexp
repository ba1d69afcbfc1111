(player
  (format 1)
  (domain othello)
  (settings (depth 1))
  (define Lead (- FriendlyCorners EnemyCorners))
  (member (first 1) (second 1) (tree evaluate (+ FriendlyDiscs (+ Lead FriendlyDiscs)))))
