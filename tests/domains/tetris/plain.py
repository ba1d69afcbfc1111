"""Tetris on sets of cells, written from the published descriptions. It shares no code with ours."""

import itertools

PICTURES = {
    "I": [(0, 0), (1, 0), (2, 0), (3, 0)],
    "O": [(0, 0), (1, 0), (0, 1), (1, 1)],
    "T": [(0, 1), (1, 1), (2, 1), (1, 0)],
    "S": [(0, 0), (1, 0), (1, 1), (2, 1)],
    "Z": [(0, 1), (1, 1), (1, 0), (2, 0)],
    "L": [(0, 0), (0, 1), (1, 1), (2, 1)],
    "J": [(2, 0), (0, 1), (1, 1), (2, 1)],
}


def drops(board, height, piece):
    """By each legal move's name: the next board, and its features."""
    shape, seen, found = PICTURES[piece], [], {}
    for turns in range(4):
        left, bottom = min(x for x, _ in shape), min(y for _, y in shape)
        cells = {(x - left, y - bottom) for x, y in shape}
        for column in range(10 - max(x for x, _ in cells)) if cells not in seen else ():
            placed = {(x + column, y + height) for x, y in cells}
            while all(y > 0 and (x, y - 1) not in board for x, y in placed):
                placed = {(x, y - 1) for x, y in placed}
            if all(y < height for _, y in placed):
                found[f"{piece}{turns}@{column}"] = _settled(board, placed, height)
        seen.append(cells)
        shape = [(y, -x) for x, y in shape]
    return found


def _settled(board, placed, height):
    board = board | placed
    lines = [y for y in range(height) if all((x, y) in board for x in range(10))]
    board = {(x, y - sum(line < y for line in lines)) for x, y in board if y not in lines}
    rows = [y for _, y in placed]
    return board, {
        "Reward": len(lines),
        "LandingHeight": (min(rows) + max(rows)) / 2,
        "ErodedCells": len(lines) * sum(y in lines for y in rows),
        **features(board, height),
    }


def features(board, height):
    def full(x, y):
        return x in (-1, 10) or y == -1 or (x, y) in board

    def run(x, rows, wanted):
        return len(list(itertools.takewhile(lambda y: full(x, y) == wanted, rows)))

    cells = list(itertools.product(range(10), range(height)))
    tops = [max((y + 1 for y in range(height) if full(x, y)), default=0) for x in range(10)]
    holes = [(x, y) for x, y in cells if not full(x, y) and y < tops[x]]
    wells = [(x, y) for x, y in cells if full(x - 1, y) and full(x + 1, y)]
    steps, walled = [b - a for a, b in itertools.pairwise(tops)], [height, *tops, height]
    return {
        "RowTransitions": sum(
            full(x, y) != full(x - 1, y) for x in range(11) for y in range(height)
        ),
        "ColumnTransitions": sum(
            full(x, y) != full(x, y - 1) for x in range(10) for y in range(height + 1)
        ),
        "Holes": len(holes),
        "Wells": sum(run(x, range(y, -1, -1), False) for x, y in wells),
        "HoleDepth": sum(run(x, range(y + 1, height), True) for x, y in holes),
        "RowsWithHoles": len({y for _, y in holes}),
        "Diversity": len({step for step in steps if abs(step) <= 2}),
        "FullCells": len(board),
        "MaxHeight": max(tops),
        "MinHeight": min(tops),
        "Headroom": height - max(tops),
        "Bumpiness": sum(map(abs, steps)),
        "DeepestWell": max(0, *(min(walled[x], walled[x + 2]) - tops[x] for x in range(10))),
        "Height": tops,
        "Step": list(map(abs, steps)),
    }
