(player
  (format 1)
  (domain freecell)
  (settings (search best-first) (max-nodes 500))
  (define Space (+ EmptyCells (* 2 EmptyColumns)))
  (tree heuristic (if NoSpace 99 (- CardsOut (scale 0.5 Space)))))
