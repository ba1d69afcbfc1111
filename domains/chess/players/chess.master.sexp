; Written by hand: lose nothing to a capture, a fork or a mate; when ahead, swap and box the king in;
; when behind, keep checking and stay in the open.
(player
  (format 1)
  (domain chess)
  (settings (depth 1))
  (define Sound
    (- (* 100 (- FriendlyMaterial (+ EnemyMaterial (max EnemyCapture EnemyFork))))
      (* 5000 EnemyMates)))
  (define Shelter (- FriendlyFlights (+ (* 6 EnemyChecks) (* 8 FriendlyLoose))))
  (tree ahead
    (+ Sound (* 10 EnemySwap) (* -5 EnemyMaterial) (* -4 EnemyChecks) (* -2 EnemyRoom)
      (* -4 EnemyCorner) (* -3 KingSteps) (* -30 Repeats) (* 5 FriendlyAdvance) 200))
  (tree even
    (+ Sound Shelter (if Check 25 0) (* 3 FriendlyChecks) (* -2 EnemyFlights)
      (* 0.5 FriendlyReach) (* 3 FriendlyAdvance)))
  (tree behind
    (+ Sound Shelter (if Check 60 0) (* -10 EnemySwap) FriendlyRoom (* 5 FriendlyCorner)
      (* 30 Repeats))))
