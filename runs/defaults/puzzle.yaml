description: The default method for puzzles - terms evolved on solutions, and polished by search
generations: 60
population: 25
primitives:
  functions: ["*", "*", "*", "/", "-", "+", min, max, sqrt, tanh, abs]
  random_constants: {}
genome: {kind: sum, terms: 60, max_size: 11}
variation: {subtree_depth: 1}
optimiser: {method: terms, recordings: 16}
player: {search: best-first}
scoring: {measure: log-effort, max_nodes: 1000, move_cost: 1}
fitness: {scheme: sampled, cases: 60}
validation: {every: 10, cases: 300}
test: {cases: 500, scoring: {max_nodes: 100000}}
in_python:
  generations: 16
  population: 13
  optimiser: {recordings: 2, candidates: 300}
  fitness: {cases: 6}
  validation: {cases: 30}
  test: {cases: 50, scoring: {max_nodes: 10000}}
