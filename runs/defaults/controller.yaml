description: The default method for controllers - sums of trees, with their constants tuned
generations: 72
population: 100
primitives:
  functions: ["*", "*", "/", "-", "+", min, max, scale, abs, sign, tanh, sin, if, "<"]
  random_constants: {}
genome: {kind: sum, terms: 6, initial_depth: [0, 1], max_size: 15}
selection: {method: lexicase, elite: 2}
variation:
  crossover: {term: 0.1, subtree: 0.05, join: 0.05, part: 0.05}
  mutation: {add_term: 0.25, drop_term: 0.15, insert: 0.25, point: 0.1, shrink: 0.05}
  subtree_depth: 1
optimiser: {method: memetic, sigma: 0.3}
parsimony: 0.000001
fitness: {scheme: sampled, cases: 2, racing: 2}
validation: {every: 12, candidates: 4, cases: 50}
test: {cases: 100}
