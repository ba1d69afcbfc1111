format: 1
description: Quick - four trees against the nine scripts and the population
domain: tanks
seed: 1
generations: 40
population: 128

primitives: tanks
genome: {initial_depth: [1, 3], max_depth: 8, max_size: 40}

scoring:
  # The hugger is named thrice: a gun that carries the radar finds it the hardest to hit.
  opponents: [hugger, spinner, chaser, rammer, hugger, erratic, leader, turret, hugger, camper,
    shuttle]
fitness: {scheme: opponents, guides: 88, peers: 2}
parsimony: 0.0001
selection: {tournament: 5, elite: 2}
variation:
  crossover: {subtree: 0.35, part: 0.25}
  mutation: {subtree: 0.25, point: 0.15, insert: 0.2, shrink: 0.1, local: 0.3}
  sigma: 0.3
  subtree_depth: 2

validation: {every: 5, candidates: 4, cases: 66}
test: {cases: 550, baseline: simple}
