(player
  (format 1)
  (domain rush-hour)
  (settings (search ida-star) (handover-nodes 100000))
  (define Crossings (* 0.1 PlanCrossings))
  (define Refund (* -0.8 g))
  (define Ahead (+ Refund (* 0.25 PlanMoves)))
  (define Exposed (if IsMoveToSecluded 0 0.4))
  (define Sweep (* 0.05 PlanSquares))
  (define Waiting (* 0.1 (- PlanMoves PlanReady)))
  (define Cramped (/ Size (+ 4 Mobility)))
  (define Away (* 0.03 GoalDistance))
  (define Moves (* 0.2 PlanMoves))
  (policy heuristic
    (rule
      (or IsReleasingMove (or IsMoveToSecluded (and IsReleasingMove IsReleasingMove)))
      (+ (scale 1.265 Crossings) Ahead))
    (rule
      (and
        (or (<= GoalDistance (scale 1.074 ExitDistance)) (and IsMoveToSecluded IsReleasingMove))
        IsReleasingMove)
      (max (+ (+ Ahead Ahead) (+ Refund Refund)) Exposed))
    (rule
      (<= (scale 0.6266 PhaseByBlockers) PhaseByBlockers)
      (+ (+ Sweep Waiting) (+ Ahead (+ Cramped 0.6))))
    (rule
      (<= PhaseByBlockers PhaseByBlockers)
      (+ (+ Away (+ (+ Sweep Waiting) (+ Cramped Away))) Ahead))
    (rule
      (or (or IsMoveToSecluded IsMoveToSecluded) (and IsMoveToSecluded IsReleasingMove))
      (max (+ (+ Ahead Ahead) (+ Refund Refund)) Exposed))
    (default (max (+ Refund Moves) (* Refund Ahead)))))
