; Written by hand: the usual order of a chess program. The table's move, checks, and then captures
; of the largest piece by the smallest. Every move is free, so the search is one full-width pass.
(player
  (format 1)
  (domain chess-mate)
  (define Usual
    (+ (if Remembered 10000 0) (if Check 1000 0) (* 10 (+ Victim Promotion))
      (if (> Victim 0) (- 10 Mover) 0)))
  (tree attack Usual)
  (tree defend Usual)
  (tree explore 0))
