format: 2
description: Quick - terms evolved from raw features, trained on a board 8 high
domain: tetris

# All else is the default method.
effort: 2
# Heights mean other things on a higher board, so they are left out.
primitives:
  terminals: [LandingHeight, ErodedCells, RowTransitions, ColumnTransitions, Holes, Wells,
    HoleDepth, RowsWithHoles, Diversity, Bumpiness, DeepestWell]
scoring: {variant: tetris-10x8, max_steps: 20000}
fitness: {cases: 24}
validation: {cases: 400}
test: {cases: 200, baseline: bcts, scoring: {variant: tetris, max_steps: null}}
