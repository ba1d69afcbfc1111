description: The default method for races - sums of trees, with their constants tuned
generations: 100
population: 80
primitives:
  functions: ["*", "*", "/", "-", "+", min, max, scale, abs, sign, tanh, sin, if, "<"]
  random_constants: {}
genome: {kind: sum, terms: 6, initial_depth: [0, 1], max_size: 15}
selection: {tournament: 4, elite: 2}
variation:
  crossover: {term: 0.1, subtree: 0.05, join: 0.05, part: 0.05}
  mutation: {add_term: 0.25, drop_term: 0.15, insert: 0.25, point: 0.1, shrink: 0.05}
  subtree_depth: 1
optimiser: {method: memetic, nodes: 80}
scoring: {off_track_cost: 2}
fitness: {scheme: sampled, cases: 3}
validation: {every: 10, candidates: 4, cases: 60}
test: {cases: 100, scoring: {laps: 5, off_track_cost: 0}}
