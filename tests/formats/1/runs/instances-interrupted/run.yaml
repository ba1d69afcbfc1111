format: 1
description: ''
domain: rush-hour
evolve: instances
seed: 1
generations: 3
population: 4
selection:
  method: tournament
  tournament: 3
  elite: 1
  mu: null
  in_turn: false
validation:
  every: 5
  candidates: 3
  cases: 100
  keep: best
  scoring: {}
instances:
  size: 6
  walls: 0
  density: 0.75
variation:
  crossover: 0.1
  mutation: 1.0
scoring:
  measure: moves
  solver: breadth-first
  max_nodes: 100000
versions:
  gpgames: 0.1.0
  python: 3.11.7
  numba: 0.68.1
  llvmlite: 0.50.0
  numpy: 2.4.6
  deap: 1.4.4
