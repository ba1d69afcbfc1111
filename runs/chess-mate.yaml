format: 1
description: Quick - trees that order and price the moves of a search for mate
domain: chess-mate
seed: 1
generations: 25
population: 80

primitives: chess-mate
genome: {kind: tree, initial_depth: [0, 2], max_size: 40}

scoring: {measure: log-effort, max_nodes: 3000}
fitness: {scheme: sampled, cases: 24}
selection: {method: tournament, tournament: 5, elite: 2}
variation:
  crossover: {subtree: 0.2, part: 0.3}
  mutation: {insert: 0.7, point: 0.1, shrink: 0.1, gaussian: 0.2}
  subtree_depth: 1
  sigma: 0.3

validation: {every: 10, candidates: 3, cases: 120, scoring: {max_nodes: 10000}}
test: {cases: 120, baseline: alphabeta, scoring: {max_nodes: 100000}}
