format: 1
description: As backgammon-knockout, but against a teacher
domain: backgammon
seed: 1
generations: 40
population: 128

primitives: backgammon
genome: {kind: tree, initial_depth: [0, 2], max_size: 60, max_depth: 14}
player: {depth: 1}

scoring: {opponents: [teacher]}
fitness: {scheme: opponents, guides: 60}
selection: {method: tournament, tournament: 5, elite: 2}
variation:
  crossover: {subtree: 0.2, part: 0.1}
  mutation: {insert: 0.7, point: 0.1, shrink: 0.1, gaussian: 0.2}
  subtree_depth: 1
  sigma: 0.3

validation: {every: 10, candidates: 3, cases: 150}
test: {cases: 1000}
