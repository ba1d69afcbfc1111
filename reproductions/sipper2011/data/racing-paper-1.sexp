(player
  (format 1)
  (domain racing)
  (tree speed (scale 0.9938 (+ WallAhead (* Vn (scale 0.3748 (* (sqrt 0.1) ToLeft))))))
  (tree steering
    (scale 1
      (scale 1.111
        (min
          0.07458
          (scale 1.205
            (- (- (- (- (scale 0.8577 WallAhead) ToRight) (scale 0.793 ToRight)) Vn) 8.806)))))))
