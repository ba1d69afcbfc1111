format: 1
domain: chess
description: Our own set, since the survey gives none. Each is scaled so that a weight near 1 is plausible.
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
only:
  ahead:
    terminals:
      [Zest, Lead, Doom, Checking, Harried, Loose, Stray, Siege, Offer, Foes, Centred, Box, Outlets, Rim,
       Cornering, Apart, Steps, Again]
  even:
    terminals:
      [Zest, Lead, Doom, Checking, Harried, Sheltered, Exposed, Dangling, Loose, Lined, Stray, Siege, Reach,
       Threat, Offer, Foes, Replies, Air, Space, Centred, Box, Outlets, Again]
  behind:
    terminals:
      [Zest, Lead, Doom, Checking, Harried, Loose, Stray, Offer, Foes, Replies, Air, Space, Centred, Again]
