(player
  (format 2)
  (domain tanks)
  (tree move (* 50 (- Memory1 EnemyEnergy)))
  (tree turn (wrap (+ EnemyBearing 1.57)))
  (tree gun (* 1.5 GunBearing))
  (tree shot 1)
  (tree memory1 EnemyEnergy))
