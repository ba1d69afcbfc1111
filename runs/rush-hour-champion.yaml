format: 1
description: The first champion - a policy for IDA*, trained on 8x8 boards
domain: rush-hour
seed: 1
generations: 20
population: 32

primitives: rush-hour
genome: {kind: policy, rules: 5, max_depth: 5, initial_depth: [1, 3]}
player: {search: ida-star, handover_nodes: 100000}

scoring:
  measure: nodes-saved
  reference: iterative-deepening
  detour_cost: 0.1
  max_nodes: 12000
  collection: 8x8
fitness: {scheme: sampled, cases: 10}
selection: {method: tournament, tournament: 5, elite: 2}
variation:
  crossover: {subtree: 0.3, rule: 0.3}
  mutation: {subtree: 0.15, insert: 0.4, point: 0.2, local: 0.3, rule: 0.15}
  sigma: 0.3
  subtree_depth: 1

validation: {every: 4, candidates: 3, cases: 20, scoring: {max_nodes: 100000}}
test:
  cases: 50
  baseline: blockers
  scoring: {max_nodes: 10000000}
