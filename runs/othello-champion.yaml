format: 1
description: The first champion - othello-weights, larger and longer
domain: othello
seed: 1
generations: 100
population: 48

primitives: othello
genome: {kind: weights, weight_range: [-0.5, 0.5], digits: 2}
player: {depth: 1}

scoring: {opponents: [random-wpc]}
fitness: {scheme: shaped, like: swh, random: 100, tests: 40}
selection: {method: mu-comma-lambda, mu: 12}
variation:
  crossover: {blend: 1}
  blend_parents: 8
  mutation: {gaussian: 1}
  sigma: 0.35
  final_sigma: 0.15

validation: {every: 20, candidates: 4, cases: 10000}
test:
  cases: 25000
  baseline: swh
  profile: {like: swh, size: 1000, games: 100, bins: 25}
