description: The default method for duels - sums of trees, with their constants tuned
generations: 50
population: 100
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
fitness: {scheme: opponents, guides: 72, peers: 2}
validation: {every: 5, candidates: 4, cases: 72}
test: {cases: 450, baseline: random}
