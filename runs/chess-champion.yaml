format: 1
description: The champion - the apprentice, trained on against Stockfish, which must be installed
domain: chess
seed: 1
generations: 32
population: 20

primitives: chess-series
genome: {kind: weights, digits: 2}
player: {depth: 1}
start_from:
  [apprentice, apprentice, apprentice, apprentice, apprentice, apprentice, apprentice, apprentice]

scoring:
  opponents: ["uci:nodes=2000"]
  position: level+level+level+level+level+KRvK
  move_cost: 0.001
fitness: {scheme: opponents, guides: 60}
selection: {method: mu-comma-lambda, mu: 6}
variation:
  crossover: {blend: 1}
  blend_parents: 5
  mutation: {gaussian: 1}
  sigma: 0.4
  final_sigma: 0.25

validation: {every: 16, candidates: 4, cases: 150}
test: {cases: 100, baseline: master, scoring: {opponents: [uci], position: balanced, move_cost: 0}}
