description: The default method for solo games - terms evolved on roll-outs, and polished by games
generations: 40
population: 25
primitives:
  functions: ["*", "*", "*", "/", "-", "+", min, max, sqrt, tanh, abs]
  random_constants: {}
genome: {kind: sum, terms: 60, max_size: 11}
variation: {subtree_depth: 1}
optimiser: {method: terms, recordings: 8}
scoring: {max_steps: 5000}
fitness: {scheme: sampled, cases: 20}
validation: {every: 10, cases: 200}
test: {cases: 200, baseline: random, scoring: {max_steps: null}}
in_python:
  generations: 12
  population: 9
  optimiser: {recordings: 1, candidates: 300}
  scoring: {max_steps: 1000}
  fitness: {cases: 6}
  validation: {cases: 30}
  test: {cases: 50}
