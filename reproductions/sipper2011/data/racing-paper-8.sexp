(player
  (format 1)
  (domain racing)
  (tree speed (min (+ (scale 0.34 WallAhead) (scale 1.124 ToLeft)) (scale 1.094 WallAhead)))
  (tree steering
    (-
      (scale 0.8214 (min Alpha ToLeft))
      (* 0.08449 (if (< (abs ToEnd) ToEnd) (abs V) (scale 0.531 Vn))))))
