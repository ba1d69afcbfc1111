format: 1
domain: tanks
description: Raw features, of which each output gets those that bear on it.
functions: ["*", "*", "/", "-", "+", min, max, sign, sin, sin, cos, cos]
random_constants: {}
only:
  move:
    terminals: [Time, Energy, EnemyEnergy, EnemyDistance, WallDistance, DistanceLeft, Velocity,
      GunHeat, CentreBearing]
  turn:
    terminals: [EnemyBearing, EnemyBearing, CentreBearing, EnemyDistance, WallDistance, Velocity,
      EnemyCrossing]
  gun:
    terminals: [GunBearing, GunBearing, GunBearing, EnemyCrossing, GunHeat, Velocity, EnemyBearing]
  shot:
    terminals: [GunBearing, EnemyDistance, Energy, EnemyEnergy, EnemyCrossing]
