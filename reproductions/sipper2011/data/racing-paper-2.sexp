(player
  (format 1)
  (domain racing)
  (tree speed
    (scale 1.155
      (max
        Alpha
        (max
          (Radius 1)
          (scale 0.8659
            (+ (sqrt (max (Radius 1) ToEnd)) (scale 1.196 (max (sqrt (- Alpha Vn)) ToLeft))))))))
  (tree steering
    (scale 1.255
      (-
        (max (scale 0.9182 V) (scale 0.8389 (* (- (tanh (abs (Angle 1))) WallAhead) Vn)))
        WallAhead))))
