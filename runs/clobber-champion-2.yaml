format: 2
description: The champion - terms evolved from raw features, for a search of five plies
domain: clobber

# All else is the default method.
effort: 0.7
population: 8
# No quotients, since a deep search finds and exploits their poles.
primitives:
  functions: ["*", "*", "-", "+", min, max, sqrt, tanh]
genome: {terms: 20, max_size: 7}
player: {depth: 5}
optimiser: {depth: 3, recordings: 8, candidates: 300, trace: 0.6, average: 0.4}
scoring: {opponents: [champion-1]}
fitness: {guides: 2, hall: 0}
validation: {every: 30, cases: 20}
test: {cases: 20}
