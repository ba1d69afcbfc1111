format: 1
domain: chess-mate
description: Our own set, since the survey gives none. Each is scaled so that a weight near 1 is plausible.
functions: ["+", "-", "*", min, max, scale, if, "<"]
terminals: []
random_constants: {low: -1, high: 1, digits: 2}
define:
  Quiet: (if Check 0 2)
  Answers: (if Check (sqrt (+ Flights Parries)) 0)
  Final: (if (and Check (= (+ Flights Parries) 0)) 3 0)
  Loopholes: (scale 0.5 Flights)
  Shields: (min 2 Parries)
  Sacrifice: (if (< Exchange 0) 1 0)
  Gain: (scale 0.15 Exchange)
  Booty: (scale 0.2 Victim)
  Crowning: (scale 0.15 Promotion)
  Heavy: (scale 0.12 Mover)
  Royal: (if KingMove 1 0)
  Far: (scale 0.25 Distance)
  Closing: (scale 0.2 Approach)
  Net: (scale 0.4 Zone)
  Air: (scale 0.4 OwnFlights)
  Guard: (scale 0.3 Cover)
  Away: (scale 0.2 HomeDistance)
  Proven: (if Killer 2 0)
  Known: (if Remembered 3 0)
  Toll: 1
  Early: (scale 0.3 MovesLeft)
  EarlyQuiet: (* Early Quiet)
  LooseQuiet: (* Loopholes (scale 0.5 Quiet))
only:
  attack:
    terminals:
      [Quiet, Answers, Final, Loopholes, Shields, Sacrifice, Gain, Booty, Crowning, Heavy, Royal, Far, Net,
       Proven, EarlyQuiet]
  defend:
    terminals: [Quiet, Sacrifice, Gain, Booty, Crowning, Heavy, Royal, Air, Guard, Away, Proven, Known]
  explore:
    terminals:
      [Toll, Quiet, Answers, Final, Loopholes, Shields, Sacrifice, Gain, Booty, Crowning, Heavy, Royal, Far,
       Closing, Net, Proven, Early, EarlyQuiet, LooseQuiet]
