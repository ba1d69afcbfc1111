(player
  (format 2)
  (domain freecell)
  (define (square x) (* x x))
  (define (when test x) (if test x 0))
  (tree heuristic (+ (square Breaks) (when NoSpace CardsOut))))
