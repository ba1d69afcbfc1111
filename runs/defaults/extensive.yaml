description: The default method for games in extensive form - sums of trees against an exploiter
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
# Every score is an exact expectation, so one case is all that there is.
scoring: {opponents: [exploiter], exact: true}
fitness: {scheme: sampled, cases: 1}
validation: {every: 5, cases: 1}
test: {cases: 1, baseline: random}
