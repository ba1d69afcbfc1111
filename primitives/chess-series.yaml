format: 1
domain: chess
description: The set `chess`, and terminals that follow series of checks, at ten times the cost.
functions: ["+", "-", "*", min, max, scale, if, "<"]
terminals: []
random_constants: {low: -1, high: 1, digits: 2}
define:
  # A draw is worth 0 to the search, so this says how keen a player is on one.
  Zest: 5
  Lead: (scale 3 (- FriendlyMaterial (+ EnemyMaterial (max EnemyCapture EnemyFork))))
  Doom: (scale 40 (min 1 EnemyMates))
  Checking: (if Check 2 0)
  Harried: (sqrt EnemyChecks)
  Sheltered: (- 1 (min 1 EnemyChecks))
  Exposed: (* Harried (scale 0.25 (- 8 FriendlyFlights)))
  Dangling: (* Harried FriendlyLoose)
  Loose: FriendlyLoose
  Lined: (scale 0.5 FriendlyLined)
  Stray: (scale 0.25 FriendlyStray)
  Siege: (scale 0.2 FriendlySiege)
  Reach: (scale 0.08 FriendlyReach)
  Threat: (scale 0.2 FriendlyCapture)
  Offer: (scale 0.2 EnemySwap)
  Foes: (scale 0.3 EnemyMaterial)
  Replies: (scale 0.4 (sqrt Mobility))
  Air: (scale 0.3 FriendlyFlights)
  Space: (scale 0.3 (sqrt FriendlyRoom))
  Centred: (scale 0.3 FriendlyCorner)
  Box: (sqrt EnemyRoom)
  Outlets: (scale 0.2 EnemyFlights)
  Rim: (scale 0.5 EnemyEdge)
  Cornering: (scale 0.4 EnemyCorner)
  Apart: (scale 0.4 KingDistance)
  Steps: (scale 0.4 KingSteps)
  Again: (scale 2 Repeats)
  Doomed: (if Peril 12 0)
  Stormy: (if Storm 12 0)
  Winning: (if Kill 15 0)
  Perpetual: (scale 4 (sqrt Pursuit))
  # Against an engine a draw is the aim. These let swaps and repetitions gain weight quickly.
  Armed: (scale 1.5 EnemyMaterial)
  Restless: (- 15 (scale 5 Repeats))
only:
  ahead:
    terminals:
      [Zest, Lead, Doom, Checking, Harried, Loose, Stray, Siege, Offer, Foes, Centred, Box, Outlets, Rim,
       Cornering, Apart, Steps, Again, Doomed, Stormy]
  even:
    terminals:
      [Zest, Lead, Doom, Checking, Harried, Sheltered, Exposed, Dangling, Loose, Lined, Stray, Siege, Reach,
       Threat, Offer, Foes, Replies, Air, Space, Centred, Box, Outlets, Again,
       Doomed, Stormy, Winning, Perpetual, Armed, Restless]
  behind:
    terminals:
      [Zest, Lead, Doom, Checking, Harried, Loose, Stray, Offer, Foes, Replies, Air, Space, Centred, Again,
       Doomed, Perpetual, Restless]
