format: 2
description: Quick - sums of trees over the raw scan, against the scripts and the population
domain: tanks
replaces: tanks-trees

# All else is the default method.
test: {cases: 550, baseline: simple}
