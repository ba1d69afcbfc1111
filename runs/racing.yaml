format: 2
description: Quick - sums of trees over raw features, for any track
domain: racing
replaces: racing-trees

# All else is the default method.
test: {baseline: cornering}
