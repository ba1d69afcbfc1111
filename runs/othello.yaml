format: 2
description: Quick - terms evolved from raw features by self-play, at one ply
domain: othello
replaces: othello-weights

# All else is the default method.
effort: 1.2
primitives:
  terminals: [Side, Empties, Parity, FriendlyDiscs, EnemyDiscs, FriendlyCorners, EnemyCorners,
    FriendlyXSquares, EnemyXSquares, FriendlyCSquares, EnemyCSquares, FriendlyEdges, EnemyEdges,
    FriendlyRing, EnemyRing, FriendlyFrontier, EnemyFrontier, FriendlyOpenings, EnemyOpenings,
    FriendlyMoves, EnemyMoves, FriendlyCornerMoves, EnemyCornerMoves, FriendlySafeMoves,
    EnemySafeMoves, FriendlySoleMoves, EnemySoleMoves, FriendlyStable, EnemyStable, FriendlyLinks,
    EnemyLinks]
optimiser: {recordings: 32}
scoring: {opponents: [swh], epsilon: 0.1}
fitness: {guides: 20, hall: 80}
validation: {cases: 1000}
test: {cases: 2000, baseline: swh, scoring: {opponents: [champion-1]}}
