format: 2
description: Quick - terms evolved from raw features, for best-first search on 6x6 boards
domain: rush-hour
replaces: rush-hour-policy

# All else is the default method.
effort: 0.7
scoring: {max_nodes: 10000, collection: 6x6}
fitness: {cases: 20}
validation: {cases: 50}
test: {cases: 100, baseline: "blockers:search=best-first", scoring: {max_nodes: 10000000}}
