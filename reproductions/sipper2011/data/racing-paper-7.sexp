(player
  (format 1)
  (domain racing)
  (tree speed (max (sqrt (scale 0.9253 (* WallAhead ToRight))) (* (+ Vn (Radius 0)) Vn)))
  (tree steering (scale 1.451 (- (min Alpha ToLeft) Vn))))
