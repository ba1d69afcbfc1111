description: The default method for forced wins - terms evolved on proofs, and polished by search
generations: 40
population: 17
primitives:
  functions: ["*", "*", "*", "/", "-", "+", min, max, sqrt, tanh, abs]
  random_constants: {}
genome: {kind: sum, terms: 25, max_size: 11}
variation: {subtree_depth: 1}
optimiser: {method: terms, recordings: 4, candidates: 300}
scoring: {measure: log-effort, max_nodes: 3000}
fitness: {scheme: sampled, cases: 40}
validation: {every: 10, cases: 120, scoring: {max_nodes: 10000}}
test: {cases: 120, scoring: {max_nodes: 100000}}
