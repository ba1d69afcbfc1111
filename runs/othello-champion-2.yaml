format: 2
description: The champion - terms evolved from raw features by self-play, at one ply
domain: othello

# All else is the default method.
effort: 1.7
primitives:
  terminals: [Side, Empties, Parity, FriendlyDiscs, EnemyDiscs, FriendlyCorners, EnemyCorners,
    FriendlyXSquares, EnemyXSquares, FriendlyCSquares, EnemyCSquares, FriendlyEdges, EnemyEdges,
    FriendlyRing, EnemyRing, FriendlyFrontier, EnemyFrontier, FriendlyOpenings, EnemyOpenings,
    FriendlyMoves, EnemyMoves, FriendlyCornerMoves, EnemyCornerMoves, FriendlySafeMoves,
    EnemySafeMoves, FriendlySoleMoves, EnemySoleMoves, FriendlyStable, EnemyStable, FriendlyLinks,
    EnemyLinks]
optimiser: {recordings: 48, final_trace: 0.4, average: 0.35}
scoring: {opponents: [swh, champion-1], epsilon: 0.1}
fitness: {guides: 20, hall: 80}
validation: {cases: 3000}
test: {cases: 2000, scoring: {opponents: [champion-1]}}
