"""Rush Hour in plain Python: the benchmark's peer, and the tests' referee."""

import math
from collections.abc import Iterator


def plain_search(board: str) -> int | None:
    """The fewest moves, by breadth-first search over strings. It shares no code with gpgames."""
    size = math.isqrt(len(board))
    goal = board.index("A") // size * size + size - 1
    vehicles = []
    for label in sorted(set(board) - set("ox")):
        is_level = board[board.index(label) + 1] == label
        row, column = divmod(board.index(label), size)
        lane = range(row * size, (row + 1) * size) if is_level else range(column, size**2, size)
        vehicles.append((label, board.count(label), lane.step, lane[0], lane[-1]))

    def children(state: str) -> Iterator[str]:
        for label, length, step, first, last in vehicles:
            head = state.index(label)
            tail = head + (length - 1) * step
            for way, front, back in ((step, tail, head), (-step, head, tail)):
                if first <= front + way <= last and state[front + way] == "o":
                    squares = list(state)
                    while first <= front + way <= last and state[front + way] == "o":
                        squares[front + way], squares[back] = label, "o"
                        front, back = front + way, back + way
                        yield "".join(squares)

    if board[goal] == "A":
        return 0
    seen, layer, moves = {board}, [board], 0
    while layer:
        moves, following = moves + 1, []
        for state in layer:
            for child in children(state):
                if child not in seen:
                    if child[goal] == "A":
                        return moves
                    seen.add(child)
                    following.append(child)
        layer = following
    return None
