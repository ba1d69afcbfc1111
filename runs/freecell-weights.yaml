format: 1
description: Quick - weights for best-first search
domain: freecell
seed: 1
generations: 60
population: 48

primitives: freecell
genome: {kind: weights, weight_range: [-0.5, 1], digits: 2}
player: {search: best-first}

scoring: {measure: log-effort, max_nodes: 1000, move_cost: 1}
fitness: {scheme: sampled, cases: 40}
selection: {method: mu-comma-lambda, mu: 12}
variation:
  crossover: {blend: 1}
  blend_parents: 6
  mutation: {gaussian: 1}
  sigma: 0.4
  final_sigma: 0.2

validation: {every: 10, candidates: 4, cases: 300}
test:
  cases: 1000
  baseline: heineman:search=best-first
  scoring: {max_nodes: 200000}
