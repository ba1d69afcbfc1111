format: 2
description: The champion - the dodger, grown against the hardest opponents
domain: tanks

# All else is the default method.
effort: 16
population: 65
start_from: [dodger]
primitives: tanks-raw
genome: {terms: 12, max_size: 9}
variation: {waves: 100}
optimiser: {growth: 0.85, sigma: 0.5}
scoring:
  opponents: [leader, simple, hugger, simple, leader, simple, spinner, simple, leader, simple,
    hugger, rammer, leader, simple, turret, simple]
fitness: {guides: 16, peers: 0}
validation: {every: 3, cases: 320, candidates: 2, keep: last}
test: {cases: 320, baseline: simple}
