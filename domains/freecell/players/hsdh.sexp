; Written by hand: Heineman's staged deepening heuristic as Sipper's survey defines it.
(player
  (format 1)
  (domain freecell)
  (settings (search staged-deepening))
  (tree heuristic HSDH))
