format: 1
description: A weighted sum for each of the three phases, by games against master and peers
domain: chess
seed: 1
generations: 100
population: 40

primitives: chess
genome: {kind: weights, weight_range: [-0.5, 0.5], digits: 2}
player: {depth: 1}

scoring:
  opponents: [master]
  position: KQRvKQR+KQRvKQR+KQRvKQR+KQvKQ+KRvK+KRvK+KQvK+KQvKR
  move_cost: 0.004
fitness: {scheme: opponents, guides: 40, peers: 40}
selection: {method: mu-comma-lambda, mu: 12}
variation:
  crossover: {blend: 1}
  blend_parents: 8
  mutation: {gaussian: 1}
  sigma: 0.4
  final_sigma: 0.2

validation: {every: 20, candidates: 4, cases: 300}
test: {cases: 400, baseline: master, scoring: {position: balanced, move_cost: 0}}
