format: 2
description: The champion - terms evolved from raw features, for a search of three plies
domain: breakthrough

# All else is the default method.
effort: 1
population: 8
# No quotients, since a deep search finds and exploits their poles.
primitives:
  functions: ["*", "*", "-", "+", min, max, sqrt, tanh]
genome: {terms: 24, max_size: 7}
player: {depth: 3}
optimiser: {depth: 2, recordings: 12, candidates: 300, trace: 0.6, average: 0.4}
scoring: {opponents: [champion-1]}
fitness: {guides: 6, hall: 0}
validation: {every: 30, cases: 40}
test: {cases: 100}
