(player
  (format 1)
  (domain racing)
  (tree speed (scale 0.4349 WallAhead))
  (tree steering
    (scale 1.223
      (if
        (< (max (* (min Alpha V) (scale 1.248 Alpha)) ToRight) V)
        0.006874
        (max (tanh Vn) (scale 0.5252 0.1432))))))
