; Written by hand, from the advice that beginners get: hit, make points, and leave few shots.
(player
  (format 1)
  (domain backgammon)
  (settings (depth 1))
  (tree contact
    (+ (- EnemyPips FriendlyPips) (* 4 EnemyBar) (* 4 FriendlyHomePoints) (* 3 FriendlyKeyPoints)
      (* 2 FriendlyPrime) FriendlyAnchor (* -2 FriendlyBuried) (* -0.8 EnemyShots)))
  (tree race (- (* 10 FriendlyOff) (+ (* 3 FriendlyCrossings) FriendlyGaps))))
