(player
  (format 1)
  (domain othello)
  (settings (depth 1))
  (ntuples evaluate (table (inputs (Disc 0 0)) (inputs (Disc 7 7)) (weights -1 0 2))))
