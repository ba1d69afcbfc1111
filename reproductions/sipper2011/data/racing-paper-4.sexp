(player
  (format 1)
  (domain racing)
  (tree speed
    (+
      (scale 0.13 ToEnd)
      (scale 1.256
        (abs
          (-
            (abs (scale 0.7692 WallAhead))
            (+ 14.94 (scale 1.256 (abs (- (abs WallAhead) (scale 0.1663 (Radius 0)))))))))))
  (tree steering
    (/
      (+ (scale 1.805 (Angle 1)) (+ ToRight (/ (Angle 1) ToLeft)))
      (- WallAhead (scale 1.223 (+ (tanh (scale 1.075 (Angle 1))) (+ ToRight (sqrt ToLeft))))))))
