(player
  (format 2)
  (domain poker)
  (sum raise (0.02238 (max Rank Price)))
  (sum call (-58.51 Board) (49.36 (* EnemyBets Rank))))
