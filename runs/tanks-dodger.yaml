format: 2
description: One small term for each output, against the script that aims ahead
domain: tanks

# All else is the default method.
effort: 0.8
population: 600
primitives:
  functions: [sin, cos, "*"]
  only:
    move: {terminals: [Time, Energy, EnemyEnergy, EnemyDistance, WallDistance]}
    turn: {terminals: [EnemyBearing, CentreBearing]}
    gun: {terminals: [GunBearing, EnemyCrossing]}
    shot: {terminals: [EnemyDistance, Energy]}
  random_constants: null
genome: {terms: 1, max_size: 3}
selection: {tournament: 3}
variation: {waves: 100, crossover: {part: 0.6}, mutation: {point: 0.2}}
optimiser: {tuning: 0}
scoring: {opponents: [leader]}
fitness: {guides: 6, peers: 0}
validation: {every: 10, cases: 60, candidates: 10}
test: {cases: 100}
