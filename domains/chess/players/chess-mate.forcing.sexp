; Written by hand: `alphabeta` with killer moves, which tries lines of checks before any others.
(player
  (format 1)
  (domain chess-mate)
  (define Usual
    (+ (if Remembered 10000 0) (if Killer 2000 0) (if Check 1000 0) (* 10 (+ Victim Promotion))
      (if (> Victim 0) (- 10 Mover) 0)))
  (tree attack Usual)
  (tree defend Usual)
  (tree explore (if Check 0 1.5)))
