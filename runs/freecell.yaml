format: 2
description: Quick - terms evolved from raw features, for best-first search
domain: freecell
replaces: freecell-weights

# All else is the default method.
effort: 1.2
fitness: {cases: 100}
test: {cases: 300, baseline: "heineman:search=best-first", scoring: {max_nodes: 200000}}
