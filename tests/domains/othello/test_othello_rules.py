import itertools
import random

import numpy as np
import pyspiel
import pytest

from gpgames import api
from gpgames.domains.othello import DOMAIN as OTHELLO
from gpgames.domains.othello.notation import owners
from gpgames.errors import InputError
from gpgames.game.board import DRAW, TURN, measure, stones, stones_after, winner
from gpgames.game.features import EVERY_FEATURE
from tests.fuzz import accepted_share, damaged

pytestmark = pytest.mark.bounds
ROWS = ["--------"] * 3 + ["---OX---", "---XO---"] + ["--------"] * 3


def random_game(seed):
    rng, states = random.Random(seed), [OTHELLO.first_state]
    while moves := OTHELLO.moves(states[-1]):
        states.append(OTHELLO.after(states[-1], rng.choice(moves)))
    return states


def features(state):
    values = np.zeros(OTHELLO.features.size)
    measure(OTHELLO.rules, state, EVERY_FEATURE, values)
    return {each.name: values[each.slot.at] for each in OTHELLO.features}


def test_perft_equals_the_published_counts():
    published = [4, 12, 56, 244, 1396, 8200, 55092, 390216, 3005288, 24571284]
    assert [api.perft("othello", depth) for depth in range(1, 11)] == published


def test_random_games_agree_with_open_spiel():
    rng, game, passes = random.Random(1), pyspiel.load_game("othello"), 0
    for _ in range(150):
        ours, theirs = OTHELLO.first_state, game.new_initial_state()
        while not theirs.is_terminal():
            named = {theirs.action_to_string(each): each for each in theirs.legal_actions()}
            assert {OTHELLO.write_move(ours, move) for move in OTHELLO.moves(ours)} == set(named)
            assert ours[TURN] == theirs.current_player()
            name = rng.choice(sorted(named))
            passes += name == "pass"
            ours = OTHELLO.after(ours, OTHELLO.read_move(ours, name))
            theirs.apply_action(named[name])
        assert not OTHELLO.moves(ours)
        assert winner(OTHELLO.rules, ours) == {1: 0, 0: DRAW, -1: 1}[theirs.returns()[0]]
    assert passes > 20


def test_features_agree_with_counting_square_by_square():
    def near(at):
        steps = [(r, c) for r in (-1, 0, 1) for c in (-1, 0, 1) if r or c]
        places = [(at // 8 + r, at % 8 + c) for r, c in steps]
        return {8 * r + c for r, c in places if r in range(8) and c in range(8)}

    corners = {0, 7, 56, 63}
    border = {at for at in range(64) if len(near(at)) < 8}
    for state in [state for seed in range(4) for state in random_game(seed)]:
        sides, found = owners(state), features(state)
        empty = {at for at in range(64) if sides[at] is None}
        risky = {at for corner in corners & empty for at in near(corner)}
        turned = np.array([1 - state[0], state[2], state[1]])
        ours, theirs = (set(OTHELLO.moves(each)) - {64} for each in (state, turned))
        for prefix, side, moves, others in (
            ("Friendly", state[TURN], ours, theirs),
            ("Enemy", 1 - state[TURN], theirs, ours),
        ):
            own = {at for at in range(64) if sides[at] == side}
            expected = {
                "Discs": own,
                "Corners": own & corners,
                "XSquares": own & risky - border,
                "CSquares": own & risky & border,
                "Edges": own & border - corners,
                "Ring": {at for at in own - border if near(at) & border},
                "Frontier": {at for at in own if near(at) & empty},
                "Openings": {at for at in empty if near(at) - empty - own},
                "Moves": moves,
                "CornerMoves": moves & corners,
                "SafeMoves": moves - risky,
                "SoleMoves": moves - risky - others,
            }
            assert {k: found[prefix + k] for k in expected} == {
                k: len(v) for k, v in expected.items()
            }


def test_no_more_discs_count_as_stable_than_are_never_turned():
    most = 0
    for seed in range(40):
        states = random_game(seed)
        boards = np.array([[-1 if side is None else side for side in owners(s)] for s in states])
        for ply, state in enumerate(states):
            lasting = (boards[ply:] == state[TURN]).all(0).sum()
            found = features(state)
            assert found["FriendlyCorners"] <= found["FriendlyStable"] <= lasting
            most = max(most, found["FriendlyStable"])
    assert most > 20


@pytest.mark.parametrize(
    "text",
    [
        "".join(ROWS) + " X;",
        "".join(ROWS).replace("X", "*").lower() + " black",
        "My game\n" + "\n".join(ROWS) + "\nBlack to move",
        "  a b c d e f g h\n"
        + "".join(f"{n} {' '.join(row.replace('-', '.'))}\n" for n, row in enumerate(ROWS, 1))
        + "X",
        "\n".join(",".join(row) for row in ROWS).replace("X", "B").replace("O", "W") + "\nB",
    ],
)
def test_a_position_reads_however_it_is_written(text):
    assert np.array_equal(OTHELLO.read_position(text), OTHELLO.first_state)


def test_a_list_of_moves_is_a_position_with_or_without_its_passes():
    states = next(game for game in map(random_game, range(99)) if len(game) > 62)
    names = [
        next(OTHELLO.write_move(a, m) for m in OTHELLO.moves(a) if (OTHELLO.after(a, m) == b).all())
        for a, b in itertools.pairwise(states)
    ]
    for text in (" ".join(names), "".join(names).replace("pass", "").upper()):
        assert np.array_equal(OTHELLO.read_position(text), states[-1])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("".join(ROWS), "side to move"),
        ("f5 d6 a1", "move 3, a1"),
        ("Q" * 64 + " X", "'Q' is no square"),
    ],
)
def test_a_wrong_position_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        OTHELLO.read_position(text)


def test_any_text_is_a_position_or_a_refusal():
    texts = [*damaged("\n".join(ROWS) + "\nX", 300), *damaged("f5 d6 c3 d3 c4", 200)]
    assert 0 < accepted_share(OTHELLO.read_position, texts) < 1


def test_moves_made_in_batches_turn_the_same_discs():
    states = [state for seed in range(30) for state in random_game(seed)[:-1]]
    assert max(len(OTHELLO.moves(state)) for state in states) > 16
    for state in states:
        legal, boards = OTHELLO.moves(state), np.zeros((2, OTHELLO.max_moves), np.uint64)
        moves = np.array(legal + [-7] * (OTHELLO.max_moves - len(legal)))
        stones_after(OTHELLO.rules, state, moves, len(legal), state.copy(), boards)
        children = [stones(OTHELLO.rules, OTHELLO.after(state, move)) for move in legal]
        assert boards.T[: len(legal)].tolist() == [[own, own | other] for other, own in children]
