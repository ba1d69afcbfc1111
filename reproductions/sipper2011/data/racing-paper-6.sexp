(player
  (format 1)
  (domain racing)
  (tree speed
    (*
      (abs
        (scale 0.4885
          (max
            (scale 1.081 WallAhead)
            (scale 1.226
              (+
                (abs
                  (scale 0.4871
                    (max
                      (+ (scale 1.182 (sqrt ToLeft)) (/ ToEnd (sqrt ToLeft)))
                      (scale 1.74 ToLeft))))
                (scale 1.37 ToRight))))))
      (* 1.38 (sqrt (scale 0.62 1.07)))))
  (tree steering (min (sqrt 0.01) (- (scale 0.6066 WallAhead) (scale 0.3014 V)))))
