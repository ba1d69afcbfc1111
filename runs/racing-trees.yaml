format: 1
description: Quick - a driver for any track, trained on generated ones
domain: racing
seed: 1
generations: 80
population: 100

primitives: racing
genome: {kind: tree, initial_depth: [0, 1], max_depth: 17, max_size: 60}

scoring: {laps: 1, off_track_cost: 2}
fitness: {scheme: sampled, cases: 5}
parsimony: 0.00005
selection: {tournament: 7, elite: 3}
variation:
  crossover: {subtree: 0.15, part: 0.3}
  mutation: {subtree: 0.05, point: 0.15, insert: 0.5, shrink: 0.1, local: 0.5}
  sigma: 0.2
  subtree_depth: 1

validation: {every: 10, candidates: 5, cases: 60}
test:
  cases: 100
  baseline: cornering
  scoring: {laps: 5, off_track_cost: 0}
