(player
  (format 1)
  (domain tug)
  (settings (script steady)))
