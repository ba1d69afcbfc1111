format: 1
domain: backgammon
description: Our own set, since the survey gives none. Each is scaled so that a weight near 1 is plausible.
functions: ["+", "-", "*", min, max, scale, if, "<"]
terminals: []
random_constants: {low: -1, high: 1, digits: 2}
define:
  # From -1 to 1, roughly as the chance of winning a pure race goes from 0 to 1.
  Race: (tanh (/ (- EnemyPips (+ FriendlyPips 4)) (scale 2 (sqrt (+ FriendlyPips EnemyPips)))))
  PipLead: (scale 0.15 (- EnemyPips FriendlyPips))
  Breakaway: (if Contact 0 (scale 4 Race))
  Engaged: (if Contact 1 0)
  Exposure: (scale 0.1 EnemyShots)
  Loss: (scale 0.3 EnemyDamage)
  Peril: (* Exposure (scale 0.3 EnemyHomePoints))
  Caution: (* Exposure Race)
  Blots: (scale 0.3 FriendlyBlots)
  LooseHome: (* (scale 0.04 FriendlyShots) FriendlyHomeBlots)
  Aim: (scale 0.03 FriendlyShots)
  Ambush: (* Aim (scale 0.3 FriendlyHomePoints))
  Hits: EnemyBar
  Shutout: (* (min 2 EnemyBar) (scale 0.06 (* FriendlyHomePoints FriendlyHomePoints)))
  Stranded: FriendlyBar
  Home: FriendlyHomePoints
  Keys: (scale 0.7 FriendlyKeyPoints)
  Prime: (scale 0.1 (* FriendlyPrime FriendlyPrime))
  Trap: (scale 0.1 FriendlyTrap)
  Blockade: (scale 0.08 (- 36 EnemyEscapes))
  Freedom: (scale 0.06 FriendlyEscapes)
  Anchored: (min 1 FriendlyAnchor)
  Anchor: (scale 0.25 (min 5 FriendlyAnchor))
  Outposts: (scale 0.4 FriendlyOutposts)
  Builders: (scale 0.2 FriendlyBuilders)
  Buried: (scale 0.5 FriendlyBuried)
  Stacked: (scale 0.2 FriendlyStacked)
  Stragglers: (scale 0.4 FriendlyBackMen)
  Escaped: (- 1 (min 1 FriendlyBackMen))
  Running: (* Race Stragglers)
  Captives: (scale 0.5 EnemyBackMen)
  Rear: (scale 0.1 FriendlyRear)
  Homing: (* Race Rear)
  Crossings: (scale 0.3 FriendlyCrossings)
  Gaps: (scale 0.15 FriendlyGaps)
  Borne: (scale 0.7 FriendlyOff)
only:
  race:
    terminals: [PipLead, Borne, Crossings, Gaps, Buried, Stacked, Rear]
