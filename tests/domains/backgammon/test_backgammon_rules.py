import itertools
import random
import re

import gnubg_nn
import numpy as np
import pyspiel
import pytest

from gpgames import api
from gpgames.arena.match import Match
from gpgames.domains.backgammon import DOMAIN as GAME
from gpgames.domains.backgammon.notation import steps_of
from gpgames.domains.backgammon.rules import BAR, DICE, RACE, ROLL, men_of
from gpgames.game.board import TURN, is_chance, measure, phase
from gpgames.game.features import EVERY_FEATURE
from gpgames.program.genome import expression
from gpgames.program.tree import evaluate
from gpgames.workers import Threads
from tests.arena.board.bots import bot_of

pytestmark = pytest.mark.bounds


def plays(position):
    state = GAME.read_position(position)
    return sorted(GAME.write_move(state, move) for move in GAME.moves(state))


def turns(games, spec="random"):
    """The rolled positions of some games."""
    player, rng = bot_of(api.load_player(spec, "backgammon")), random.Random(1)
    player.begin(1)
    for _ in range(games):
        state = GAME.first_state
        while GAME.moves(state):
            if is_chance(GAME.rules, state):
                state = GAME.after(state, GAME.random_move(state, rng))
            else:
                yield state
                state = GAME.after(state, player.choose(state)[0])


def values(state):
    found = np.zeros(GAME.features.size)
    measure(GAME.rules, state, EVERY_FEATURE, found)
    return found


def feature(state, name):
    return values(state)[GAME.features.get(name).slot.at]


def points(state):
    return tuple(tuple(men_of(state, side)[1:BAR]) for side in (0, 1))


def spiel_points(state):
    return (
        tuple(state.board(0, 24 - point) for point in range(1, BAR)),
        tuple(state.board(1, point - 1) for point in range(1, BAR)),
    )


def spiel_turns(state, mover):
    """OpenSpiel plays a double as two actions."""
    for action in state.legal_actions():
        child = state.child(action)
        yield from spiel_turns(child, mover) if child.current_player() == mover else [child]


def test_plays_agree_with_openspiel():
    rng, compared = random.Random(2), 0
    for _ in range(25):
        theirs, ours = pyspiel.load_game("backgammon").new_initial_state(), GAME.first_state.copy()
        while not theirs.is_terminal():
            theirs.apply_action(rng.choice(theirs.legal_actions()))
            low, high = sorted(map(int, re.search(r"Dice: (\d\d)", str(theirs))[1]))
            if ours[DICE] < 0:
                ours[TURN] = theirs.current_player()
            ours = GAME.after(ours, ROLL + 8 * high + low)
            expected = {spiel_points(each): each for each in spiel_turns(theirs, ours[TURN])}
            children = [GAME.after(ours, move) for move in GAME.moves(ours)]
            assert sorted(map(points, children)) == sorted(expected), GAME.write_position(ours)
            ours = rng.choice(children)
            theirs, compared = expected[points(ours)], compared + 1
        assert not GAME.moves(ours)
        assert theirs.returns()[1 - ours[TURN]] > 0
    assert compared > 2000


@pytest.mark.parametrize(
    ("position", "expected"),
    [
        ("White 24; Black 12x2; White to play 65", ["24/18"]),  # either die, but not both
        ("White 24; Black 7x2 12x2; White to play 65", ["24/19"]),
        ("White bar 13; Black 6x2 5x2; White to play 65", ["pass"]),
        ("White barx2 13; Black 6x2; White to play 65", ["bar/20"]),
        ("White 5 2; Black 1; White to play 64", ["5/off 2/off", "5/1 2/off"][::-1]),
        ("White 7 2; Black 1; White to play 66", ["7/1 2/off 1/off"]),
        ("White 13; Black 15; White to play 31", ["13/10* 10/9", "13/12 12/9"]),
    ],
)
def test_special_rules(position, expected):
    assert plays(position) == expected


def test_a_roll_with_very_many_plays_fits():
    men = " ".join(map(str, range(10, 25)))
    assert 1500 < len(plays(f"White {men}; Black 24; White to play 11")) <= GAME.max_moves


def test_dice_are_fair_and_the_first_roll_is_no_double(cli):
    rng, state = random.Random(1), GAME.read_position("White 24; Black 24; White to roll")
    rolls = [GAME.write_move(state, GAME.random_move(state, rng)) for _ in range(7200)]
    assert rolls.count("66") == pytest.approx(200, abs=45)
    assert rolls.count("65") == pytest.approx(400, abs=60)
    assert cli("perft", "backgammon", 1).out == "15\n"
    # Two men on the 6 point come off in one turn with 33 to 66; then Black always wins.
    position = {"position": "White 6x2; Black 1; White to roll"}
    for player in ("teacher", "uct:iterations=2"):
        match = Match([api.load_player(player, "backgammon")] * 2, 2400, 1, position)
        with Threads(1) as workers:
            games = match.arena.play(match.matchups, match.conditions, workers)[0]
        assert np.mean([game.score for game in games[::2]]) == pytest.approx(4 / 36, abs=0.03)


def test_shots_are_the_rolls_that_hit():
    agreed = []
    for state in itertools.islice(turns(12, "teacher"), 0, None, 3):
        unrolled = state.copy()
        unrolled[DICE] = 0
        on_bar, shots = men_of(state, 1 - state[TURN])[BAR], 0
        for roll in GAME.moves(unrolled):
            rolled = GAME.after(unrolled, roll)
            children = (GAME.after(rolled, move) for move in GAME.moves(rolled))
            hits = any(men_of(each, 1 - state[TURN])[BAR] > on_bar for each in children)
            shots += hits * (1 if roll & 7 == roll >> 3 & 7 else 2)
        # The feature does not ask whether the other die could still be played.
        assert feature(unrolled, "EnemyShots") >= shots
        agreed.append(feature(unrolled, "EnemyShots") == shots)
    assert np.mean(agreed) > 0.98 and len(agreed) > 150


def test_features_count_what_they_say():
    state = GAME.read_position(
        "White 24x2 13x3 8x2 7x2 6x4 5x2; Black bar 24 13x5 6x5; Black to roll"
    )
    expected = {"FriendlyPips": 151, "FriendlyPrime": 4, "EnemyBar": 1, "EnemyOff": 3}
    expected |= {"FriendlyAnchor": 1, "EnemyBackMen": 2, "FriendlyKeyPoints": 3, "Contact": 1}
    expected |= {"FriendlyEscapes": 30, "EnemyBlots": 1, "FriendlyStacked": 1}
    assert {name: feature(state, name) for name in expected} == expected


def gnubg_board(state, on_roll):
    return [men_of(state, side)[1:].tolist() for side in (1 - on_roll, on_roll)]


def test_position_ids_are_gnubgs():
    for state in itertools.islice(turns(3), 0, None, 5):
        read = GAME.read_position(gnubg_nn.position_id(gnubg_board(state, state[TURN])))
        assert gnubg_board(read, 0) == gnubg_board(state, state[TURN])


def test_pubeval_chooses_as_gnubgs_does(data):
    spec = f"pubeval:file={data}/backgammon/pubeval_weights.csv"
    player = api.load_player(spec, "backgammon")
    ours, same = bot_of(player), []
    ours.begin(1)
    for state in turns(30, spec):
        if len(GAME.moves(state)) == 1:
            continue
        board = gnubg_board(state, state[TURN])
        steps = gnubg_nn.pub_best_move(board, state[DICE] >> 3, state[DICE] & 7)
        pairs = zip(steps[::2], steps[1::2], strict=True)
        written = " ".join(f"{a + 1}/{max(b + 1, 0)}" for a, b in pairs if a >= 0)
        choices = GAME.read_move(state, written), ours.choose(state)[0]
        same.append(sorted(steps_of(choices[0])) == sorted(steps_of(choices[1])))
        part = "race" if phase(GAME.rules, state, 0) == RACE else "contact"
        tree = expression(player.genome[part])
        theirs, own = (evaluate(tree, values(GAME.after(state, move))) for move in choices)
        assert own == pytest.approx(theirs, abs=1e-4), GAME.write_position(state)
    assert len(same) > 1000 and np.mean(same) > 0.99
