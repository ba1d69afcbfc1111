description: The default method for repeated games - sums of trees, with their constants tuned
generations: 20
population: 60
primitives:
  functions: ["*", "*", "/", "-", "+", min, max, scale, abs, sign, tanh, sin, if, "<"]
  random_constants: {}
genome: {kind: sum, terms: 6, initial_depth: [0, 1], max_size: 15}
selection: {tournament: 4, elite: 2}
variation:
  crossover: {term: 0.1, subtree: 0.05, join: 0.05, part: 0.05}
  mutation: {add_term: 0.25, drop_term: 0.15, insert: 0.25, point: 0.1, shrink: 0.05}
  subtree_depth: 1
optimiser: {method: memetic}
scoring: {opponents: [random, attraction, beliefs]}
fitness: {scheme: opponents, guides: 24, peers: 4}
validation: {every: 5, candidates: 4, cases: 120}
test: {cases: 300, baseline: beliefs}
