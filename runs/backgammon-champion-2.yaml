format: 2
description: The champion - terms evolved from raw features by self-play, at one ply
domain: backgammon

# All else is the default method.
effort: 3.2
primitives:
  terminals: [FriendlyPips, EnemyPips, FriendlyOff, EnemyOff, FriendlyBar, EnemyBar,
    FriendlyCrossings, EnemyCrossings, FriendlyBuried, EnemyBuried, FriendlyStacked, EnemyStacked,
    FriendlyBackMen, EnemyBackMen, FriendlyRear, EnemyRear, FriendlyGaps, EnemyGaps, FriendlyBlots,
    EnemyBlots, FriendlyHomeBlots, EnemyHomeBlots, FriendlyHomePoints, EnemyHomePoints,
    FriendlyKeyPoints, EnemyKeyPoints, FriendlyOutposts, EnemyOutposts, FriendlyAnchor, EnemyAnchor,
    FriendlyBuilders, EnemyBuilders, FriendlyPrime, EnemyPrime, FriendlyEscapes, EnemyEscapes,
    FriendlyTrap, EnemyTrap, FriendlyShots, EnemyShots, FriendlyDamage, EnemyDamage, Contact]
optimiser: {recordings: 40, final_trace: 0.4, average: 0.3}
scoring: {opponents: [champion-1]}
fitness: {guides: 20, hall: 80}
validation: {every: 5, cases: 1000}
test: {cases: 2000}
