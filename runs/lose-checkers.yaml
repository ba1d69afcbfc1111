format: 2
description: Quick - terms evolved from raw features by self-play, for a search of three plies
domain: lose-checkers
replaces: lose-checkers-weights

# All else is the default method.
effort: 0.7
primitives:
  terminals: [Mobility, FriendlyManCount, EnemyManCount, FriendlyKingCount, EnemyKingCount,
    FriendlyPieceCount, EnemyPieceCount, ManCount, KingCount, PieceCount, KingFactor, QuietPlies,
    Opposition, Gap, FriendlyAdvance, EnemyAdvance, FriendlyHome, EnemyHome, FriendlyFar, EnemyFar,
    FriendlyEdge, EnemyEdge, FriendlyCentre, EnemyCentre, FriendlyJumpers, EnemyJumpers,
    FriendlySteps, EnemySteps, FriendlyOffers, EnemyOffers, FriendlyStuck, EnemyStuck,
    FriendlyLinks, EnemyLinks, FriendlyReach, EnemyReach, FriendlyExposed, EnemyExposed]
player: {depth: 3}
optimiser: {recordings: 12}
scoring: {opponents: ["alphabeta:depth=4"]}
test: {cases: 250, baseline: "alphabeta:depth=3", scoring: {opponents: ["alphabeta:depth=5"]}}
