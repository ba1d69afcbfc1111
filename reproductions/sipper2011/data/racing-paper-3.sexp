(player
  (format 1)
  (domain racing)
  (tree speed (scale 0.79 (abs (+ (/ Alpha (abs (scale 0.4316 V))) (+ Alpha WallAhead)))))
  (tree steering (max (tanh (scale 1.29 Vn)) 0.07042)))
