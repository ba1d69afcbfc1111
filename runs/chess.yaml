format: 1
description: Quick - trees for being ahead, even and behind, that learn to mate a lone king
domain: chess
seed: 1
generations: 30
population: 80

primitives: chess
genome: {kind: tree, initial_depth: [0, 2], max_size: 50, max_depth: 14}
player: {depth: 1}

scoring: {opponents: [master], position: KQvK+KRvK+KRvKR, move_cost: 0.004}
fitness: {scheme: opponents, guides: 16}
selection: {method: tournament, tournament: 5, elite: 2}
variation:
  crossover: {subtree: 0.2, part: 0.2}
  mutation: {insert: 0.8, point: 0.1, shrink: 0.1, gaussian: 0.2}
  subtree_depth: 1
  sigma: 0.3

validation: {every: 10, candidates: 3, cases: 50}
test: {cases: 300, baseline: "alphabeta:heuristic=material", scoring: {move_cost: 0}}
