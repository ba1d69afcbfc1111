(player
  (format 2)
  (domain tic-tac-toe)
  (settings (depth 1))
  (sum evaluate
    (-4.285 FriendlyCentre)
    (-0.3075 EnemyStones)
    (5.885 EnemyCentre)
    (-0.3601 FriendlyStones)))
