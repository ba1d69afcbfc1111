(player
  (format 1)
  (domain rush-hour)
  (policy heuristic (rule (< g 3) Blockers) (default BlockersLowerBound)))
