format: 1
description: Quick - weights for leads in places and moves, at one ply
domain: othello
seed: 1
generations: 40
population: 32

primitives: othello
genome: {kind: weights, weight_range: [-0.5, 0.5], digits: 2}
player: {depth: 1}

scoring: {opponents: [random-wpc]}
fitness: {scheme: shaped, like: swh, random: 40, tests: 16}
selection: {method: mu-comma-lambda, mu: 8}
variation:
  crossover: {blend: 1}
  blend_parents: 5
  mutation: {gaussian: 1}
  sigma: 0.35
  final_sigma: 0.2

validation: {every: 10, candidates: 3, cases: 500}
test:
  cases: 2500
  baseline: swh
  profile: {like: swh, size: 1000, games: 100, bins: 25}
