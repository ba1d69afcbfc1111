format: 2
description: Quick - terms evolved from raw features by self-play, at one ply
domain: backgammon
replaces: backgammon-knockout

# All else is the default method.
effort: 1.3
primitives:
  terminals: [FriendlyPips, EnemyPips, FriendlyOff, EnemyOff, FriendlyBar, EnemyBar,
    FriendlyCrossings, EnemyCrossings, FriendlyBuried, EnemyBuried, FriendlyStacked, EnemyStacked,
    FriendlyBackMen, EnemyBackMen, FriendlyRear, EnemyRear, FriendlyGaps, EnemyGaps, FriendlyBlots,
    EnemyBlots, FriendlyHomeBlots, EnemyHomeBlots, FriendlyHomePoints, EnemyHomePoints,
    FriendlyKeyPoints, EnemyKeyPoints, FriendlyOutposts, EnemyOutposts, FriendlyAnchor, EnemyAnchor,
    FriendlyBuilders, EnemyBuilders, FriendlyPrime, EnemyPrime, FriendlyEscapes, EnemyEscapes,
    FriendlyTrap, EnemyTrap, FriendlyShots, EnemyShots, FriendlyDamage, EnemyDamage, Contact]
optimiser: {recordings: 32}
scoring: {opponents: [teacher]}
fitness: {guides: 20, hall: 80}
validation: {cases: 1000}
test: {cases: 2000, baseline: champion-1}
