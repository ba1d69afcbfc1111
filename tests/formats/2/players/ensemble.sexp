(player
  (format 2)
  (domain checkers)
  (settings (search ensemble) (members uct+mine.sexp) (nodes 200))
  (file mine.sexp
    "; mine.sexp"
    "(player"
    "  (format 1)"
    "  (domain checkers)"
    "  (tree evaluate (+ PieceCount KingCount)))"))
