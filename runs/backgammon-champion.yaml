format: 1
description: The first champion - weighted sums, by knockout tournaments of self-play
domain: backgammon
seed: 1
generations: 150
population: 64

primitives: backgammon
genome: {kind: weights, weight_range: [-0.5, 0.5], digits: 2}
player: {depth: 1}

scoring: {opponents: [teacher]}
fitness: {scheme: knockout, games: 100, tournaments: 4}
selection: {method: mu-comma-lambda, mu: 20}
variation:
  crossover: {blend: 1}
  blend_parents: 12
  mutation: {gaussian: 1}
  sigma: 0.45
  final_sigma: 0.15

validation: {every: 30, candidates: 4, cases: 5000}
test: {cases: 10000}
