(player
  (format 2)
  (domain tanks)
  (sum move (-75.07 (sin (scale 0.151 Time))))
  (sum turn (1.461 (cos EnemyBearing)))
  (sum gun (1.902 GunBearing))
  (sum shot (0.002582 (* Energy Energy))))
