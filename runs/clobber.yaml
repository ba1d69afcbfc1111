format: 1
description: Quick - weights for a search of five plies, by games within the population
domain: clobber
seed: 1
generations: 15
population: 20

primitives: grids
genome: {kind: weights, weight_range: [-0.5, 0.5], digits: 2}
player: {depth: 5}

scoring: {opponents: ["uct:iterations=200"]}
fitness: {scheme: opponents, guides: 0, peers: 16, hall: 4}
selection: {method: mu-comma-lambda, mu: 6}
variation:
  crossover: {blend: 1}
  blend_parents: 4
  mutation: {gaussian: 1}
  sigma: 0.3
  final_sigma: 0.15

validation: {every: 15, candidates: 3, cases: 15}
test: {cases: 100, baseline: "alphabeta:depth=5"}
