import itertools
import random

import numpy as np
import pytest

from gpgames.arena.two_player import compile_player
from gpgames.domains.checkers import LOSE_CHECKERS as GAME
from gpgames.domains.checkers.notation import pieces_of
from gpgames.domains.checkers.rules import KINGS, WHITE
from gpgames.domains.checkers.squares import place_of, squares_in
from gpgames.game.board import TURN, measure
from gpgames.game.features import EVERY_FEATURE
from gpgames.inputs.shipped import PRIMITIVES, shipped
from gpgames.inputs.yaml_file import parse_yaml
from gpgames.program.player import read_player
from tests.program.strategies import run_native

CELLS = list(itertools.product(range(8), repeat=2))
DIAGONALS = list(itertools.product((1, -1), repeat=2))
FIGURE_1_2 = """
(IFT (LowerEqual (FriendlyPieceCount) (MultERC 2 (EnemyKingCount)))
     (Zero)
     (Plus (EnemyKingCount) 3.4))
"""


def measured(state):
    values = np.zeros(GAME.features.size)
    measure(GAME.rules, state, EVERY_FEATURE, values)
    return values


class View:
    """The board as one side sees it, in rows and columns and without bit tricks."""

    def __init__(self, state, side):
        def cells(mask):
            places = map(place_of, squares_in(mask))
            return {(7 - row, 7 - col) if side == WHITE else (row, col) for row, col in places}

        self.own, self.enemy = cells(pieces_of(state, side)), cells(pieces_of(state, 1 - side))
        self.kings = cells(state[KINGS])
        self.empty = set(CELLS) - self.own - self.enemy

    def ways(self, pieces, forward):
        """Each piece with its next two cells, along each diagonal that it may follow."""
        for (row, col), (down, right) in itertools.product(pieces, DIAGONALS):
            if down == forward or (row, col) in self.kings:
                yield (row, col), (row + down, col + right), (row + 2 * down, col + 2 * right)

    def counts(self):
        own, empty, men = self.own, self.empty, self.own - self.kings
        ways, threats = list(self.ways(own, 1)), list(self.ways(self.enemy, -1))
        steps = [(at, near) for at, near, _ in ways if near in empty]
        sides = [(row, col, right) for row, col in own for right in (1, -1)]
        return {
            "ManCount": len(men),
            "KingCount": len(own & self.kings),
            "PieceCount": len(own),
            "Advance": sum(row for row, _ in men),
            "Home": sum(row == 0 for row, _ in men),
            "Far": sum(row >= 5 for row, _ in men),
            "Edge": sum(col in (0, 7) for _, col in own),
            "Centre": sum(2 <= row <= 5 and 2 <= col <= 5 for row, col in own),
            "Jumpers": len({at for at, near, far in ways if near in self.enemy and far in empty}),
            "Steps": len(steps),
            "Offers": sum(
                any(near == to and (far in empty or far == at) for _, near, far in threats)
                for at, to in steps
            ),
            "Stuck": len(own - {at for at, _ in steps}),
            "Links": sum((row + 1, col + right) in own for row, col, right in sides),
            "Reach": len({near for _, near, far in ways if {near, far} <= empty}),
            "Exposed": sum(
                {(r + 1, c + right), (r - 1, c - right)} <= empty for r, c, right in sides
            ),
        }


def random_states():
    for seed in range(5):
        rng, state = random.Random(seed), GAME.first_state
        while moves := GAME.moves(state):
            yield state
            state = GAME.after(state, rng.choice(moves))


@pytest.mark.bounds
def test_features_agree_with_counting_square_by_square():
    for state in random_states():
        view, theirs = View(state, state[TURN]), View(state, 1 - state[TURN]).counts()
        ours, pieces = view.counts(), view.own | view.enemy
        pairs = itertools.product(view.own, view.enemy)
        expected = {
            **{f"Friendly{name}": count for name, count in ours.items()},
            **{f"Enemy{name}": count for name, count in theirs.items()},
            **{name: ours[name] - theirs[name] for name in ours if name.endswith("Count")},
            "Gap": min(max(abs(a - c), abs(b - d)) for (a, b), (c, d) in pairs),
            "Opposition": sum(row % 2 == 0 for row, _ in pieces) % 2,
            "IsEmptySquare": [cell in view.empty for cell in CELLS],
            "IsFriendlyPiece": [cell in view.own for cell in CELLS],
            "IsKingPiece": [cell in view.kings for cell in CELLS],
            "IsManPiece": [cell in pieces - view.kings for cell in CELLS],
        }
        values = measured(state)
        for name, value in expected.items():
            found = values[GAME.features.get(name).slot.at :][: np.size(value)]
            assert (found == value).all(), (name, GAME.write_position(state))


@pytest.mark.parametrize(
    ("fen", "value"),
    [
        ("B:W21-32:B1-12", 3.4),
        ("B:WK30,K31:B1-4", 0),
        ("B:WK30,K31:B1-5", 5.4),
        ("W:W30,31:BK1,2", 0),
        ("W:W29-31:BK1,2", 4.4),
    ],
)
def test_the_tree_of_figure_1_2_gives_the_values_described(fen, value):
    entrant = compile_player(read_player(FIGURE_1_2, None, GAME))
    values = measured(GAME.read_position(fen))
    assert run_native(entrant.code.natives["evaluate"], values) == value


def test_the_papers_set_has_every_node_of_its_tables():
    chosen, _ = parse_yaml(shipped(PRIMITIVES)["lose-checkers-paper"].read_text(), "the set")
    # Table 1-2 without the random constant, Table 1-3, Table 1-4; Table 1-5.
    assert len(set(chosen["terminals"])) == 4 + 11 + 4
    assert len(set(chosen["functions"])) == 11
    assert chosen["random_constants"]
