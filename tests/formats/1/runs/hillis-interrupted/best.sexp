(player
  (format 1)
  (domain freecell)
  (policy heuristic (rule (< Breaks CardsOut) (+ CardsOut Breaks)) (default (+ Breaks Breaks))))
