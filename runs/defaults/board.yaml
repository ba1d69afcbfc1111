description: The default method for board games - terms evolved on self-play
generations: 30
population: 16
primitives:
  functions: ["*", "*", "*", "/", "-", "+", min, max, sqrt, tanh, abs]
  random_constants: {}
genome: {kind: sum, terms: 100, max_size: 11}
variation: {subtree_depth: 1}
optimiser: {method: terms, polish: 0}
player: {depth: 1}
scoring: {opponents: ["uct:iterations=100"]}
fitness: {scheme: opponents, guides: 10, hall: 40}
validation: {every: 10, cases: 100, keep: last}
test: {cases: 200}
in_python:
  generations: 12
  optimiser: {recordings: 2, candidates: 300}
  scoring: {opponents: ["alphabeta:depth=2"]}
  fitness: {guides: 4, hall: 16}
