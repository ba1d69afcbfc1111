format: 1
description: Quick - a policy that selects among h1 to h6
domain: goofspiel
seed: 1
generations: 20
population: 60

primitives: goofspiel
genome: {kind: policy, rules: 1, initial_depth: [1, 3], max_depth: 7, max_size: 35}

scoring:
  opponents: [h1, h2, h3, h4, h5, h6, random, hyper]
fitness: {scheme: opponents, guides: 48}
parsimony: 0.005
selection: {tournament: 5, elite: 3}
variation:
  crossover: {subtree: 0.5}
  mutation: {subtree: 0.2, point: 0.15, insert: 0.25, shrink: 0.1, local: 0.3}
  sigma: 0.4
  final_sigma: 0.15
  subtree_depth: 2

validation: {every: 4, candidates: 3, cases: 40}
test:
  cases: 140
  baseline: hyper
  scoring:
    opponents: [h1, h2, h3, h4, h5, h6, random, hyper, under, jitter, reverse, highest, code, outbid]
