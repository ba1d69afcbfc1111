(player
  (format 1)
  (domain ipd)
  (settings (strategy rand)))
