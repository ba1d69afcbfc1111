format: 1
description: Quick - a policy of five rules for IDA*, on 6x6 boards
domain: rush-hour
seed: 1
generations: 20
population: 40

primitives: rush-hour
genome: {kind: policy, rules: 5, max_depth: 5, initial_depth: [1, 2]}
player: {search: ida-star, handover_nodes: 100000}

scoring:
  measure: nodes-saved
  reference: iterative-deepening
  detour_cost: 0.1
  max_nodes: 10000
  collection: 6x6
fitness: {scheme: sampled, cases: 10}
selection: {method: tournament, tournament: 4, elite: 2}
variation:
  crossover: {subtree: 0.3, rule: 0.3}
  mutation: {subtree: 0.2, insert: 0.4, point: 0.2, local: 0.2, rule: 0.15}
  sigma: 0.3
  subtree_depth: 2

validation: {every: 5, candidates: 3, cases: 50}
test:
  cases: 100
  baseline: blockers
  scoring: {max_nodes: 10000000}
