format: 2
description: The champion - the default method for longer, on a board 9 high
domain: tetris

effort: 1.5
population: 21
primitives:
  terminals: [LandingHeight, ErodedCells, RowTransitions, ColumnTransitions, Holes, Wells,
    HoleDepth, RowsWithHoles, Diversity, Bumpiness, DeepestWell]
optimiser: {sigma: 1.5}
scoring: {variant: tetris-10x9, max_steps: 10000}
fitness: {cases: 60}
validation: {every: 40, cases: 500, scoring: {variant: tetris, max_steps: 30000}}
test: {cases: 200, baseline: bcts, scoring: {variant: tetris, max_steps: null}}
