format: 1
description: The champion - weighted sums that order and price the moves of a search for mate
domain: chess-mate
seed: 1
generations: 60
population: 32

primitives: chess-mate
genome: {kind: weights, weight_range: [-0.5, 0.5], digits: 2}

scoring: {measure: effort, max_nodes: 10000}
fitness: {scheme: sampled, cases: 60}
selection: {method: mu-comma-lambda, mu: 10}
variation:
  crossover: {blend: 1}
  blend_parents: 6
  mutation: {gaussian: 1}
  sigma: 0.35
  final_sigma: 0.15

validation: {every: 20, candidates: 4, cases: 120, scoring: {max_nodes: 100000}}
test: {cases: 120, baseline: alphabeta, scoring: {max_nodes: 1000000}}
