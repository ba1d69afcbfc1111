format: 1
description: Quick - weights for the published features, trained on a board 7 high
domain: tetris
seed: 1
generations: 40
population: 40

primitives: tetris
genome: {kind: weights, weight_range: [-1, 1], digits: 2}

scoring: {variant: tetris-10x7}
fitness: {scheme: sampled, cases: 30}
selection: {method: mu-comma-lambda, mu: 8}
variation:
  crossover: {blend: 1}
  blend_parents: 8
  mutation: {gaussian: 1}
  sigma: 0.3
  final_sigma: 0.12

validation: {every: 10, candidates: 3, cases: 500}
test:
  cases: 200
  baseline: dellacherie
  scoring: {variant: tetris}
