import csv
import math
import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from benchmarks.rush_hour_plain import plain_search
from gpgames.arena.players import load_player
from gpgames.arena.puzzle.arena import attempts
from gpgames.domains.rush_hour import DOMAIN
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.puzzle import Arrival, apply_move, legal_moves, measure
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin

EASY = "oooBoooooBooAAoBooooooooooCCoooooooo"


def solve(player, instances):
    return [attempt for attempt, _ in attempts(load_player(player, DOMAIN), instances)]


def solves(board, moves):
    """Play the moves square by square on the string, with none of the product's code."""
    size, squares = math.isqrt(len(board)), list(board)
    for move in moves:
        label, distance = move[0], int(move[1:])
        for _ in range(abs(distance)):
            own = [index for index, each in enumerate(squares) if each == label]
            step = own[1] - own[0]
            entered, left = (own[-1] + step, own[0]) if distance > 0 else (own[0] - step, own[-1])
            assert entered >= 0 and squares[entered] == "o"
            assert step == size or entered // size == left // size
            squares[entered], squares[left] = label, "o"
    return "A" in squares[size - 1 :: size]


def random_boards():
    """Small boards of every kind: with walls, with long vehicles, and with no solution."""
    rng = random.Random(1)
    for _ in range(250):
        size = rng.choice([4, 5, 5, 6])
        squares = ["o"] * size**2
        for label in "ABCDEFGHIJKLMNxx" + "PQSTUV" * (size > 5):
            length = 1 if label == "x" else rng.choice([2, 2, 2, 3, 3, 4][: size + 1])
            step = 1 if label == "A" else rng.choice([1, size])
            lane, start = rng.randrange(size), rng.randint(0, size - length) // (1 + (label == "A"))
            first = lane * size + start if step == 1 else start * size + lane
            wanted = range(first, first + length * step, step)
            if label not in squares and all(squares[each] == "o" for each in wanted):
                squares[wanted.start : wanted.stop : step] = label * length
        yield "".join(squares)


@pytest.fixture(scope="module")
def refereed():
    return [(text, DOMAIN.read(text, None)[0], plain_search(text)) for text in random_boards()]


def features_after(instance, moves):
    """The features of each state that a solution passes through."""
    state, room = instance.start, np.empty(instance.max_moves, np.int32)
    for cost, move in enumerate(moves.tolist(), 1):
        parent, state, out = state, np.empty_like(state), np.zeros(DOMAIN.features.size)
        apply_move(instance.rules, parent, move, state)
        arrival = Arrival(parent, move, cost, legal_moves(instance.rules, parent, room))
        measure(instance.rules, state, arrival, EVERY_FEATURE, out)
        yield {each.name: out[each.slot.at] for each in DOMAIN.features}


@pytest.mark.bounds
@pytest.mark.parametrize("player", ["breadth-first", "iterative-deepening", "blockers", "champion"])
def test_a_plain_search_agrees_on_random_boards(refereed, player):
    assert sum(fewest is None for *_, fewest in refereed) in range(50, 200)
    found = solve(player, [instance for _, instance, _ in refereed])
    for (text, instance, fewest), attempt in zip(refereed, found, strict=True):
        assert attempt.status == ("unsolvable" if fewest is None else "solved"), text
        if fewest is not None:
            assert solves(text, DOMAIN.write_moves(instance, attempt.moves)), text
            assert attempt.length == fewest or player == "champion", text


def test_optimal_matches_every_published_count(cli, data):
    folder = data / "rush-hour"

    def column(name, key):
        return [row[key] for row in csv.DictReader((folder / name).open(), delimiter="\t")]

    fogleman = [line.split() for line in (folder / "rush1000.txt").read_text().splitlines()]
    published = {
        "jams.txt": zip(
            *(column("jams_optimal.tsv", key) for key in ("published_moves", "board")), strict=True
        ),
        "hardest.tsv": zip(
            *(column("hardest.tsv", key) for key in ("bfs_moves", "board")), strict=True
        ),
        "rush1000.txt": [line[:2] for line in fogleman],
    }
    for name, rows in published.items():
        reply = cli("solve", "rush-hour", folder / name, "--optimal", "--json", "--workers", 1)
        for record, (count, board) in zip(reply.records, rows, strict=True):
            assert len(record["moves"]) == int(count)
            assert solves(board, record["moves"])


def shipped(split):
    return [
        DOMAIN.instance(split, index, collection)
        for collection in ("6x6", "8x8", "12x12")
        for index in range(DOMAIN.split_size(split, collection))
    ]


def test_no_two_shipped_boards_are_one_puzzle():
    layouts = [each.notation.layout() for split in Split for each in shipped(split)]
    assert len(set(layouts)) == len(layouts)


def test_no_published_board_is_trained_on(data):
    ours = {each.notation.layout() for split in Split for each in shipped(split)}
    for path in (data / "rush-hour").iterdir():
        theirs = DOMAIN.read(path.read_text(), path.name)
        assert ours.isdisjoint(each.notation.layout() for each in theirs), path


def test_the_regression_boards_need_their_recorded_moves(cli):
    for name in ("6x6-test.txt", "8x8-test.txt"):
        path = DOMAIN.folder / "data" / name
        recorded = [int(line.split()[0]) for line in path.read_text().splitlines()[1:]]
        reply = cli("solve", "rush-hour", path, "--optimal", "--json", "--workers", 1)
        assert [len(record["moves"]) for record in reply.records] == recorded


@pytest.mark.bounds
def test_the_lower_bound_never_overestimates(refereed):
    instances = [each for _, each, fewest in refereed if fewest] + shipped(Split.TEST)[:40]
    exact = 0
    for instance, attempt in zip(instances, solve("breadth-first", instances), strict=True):
        assert instance.rules.difficulty <= attempt.length
        for values in features_after(instance, attempt.moves):
            left = attempt.length - values["g"]
            assert values["BlockersLowerBound"] <= left
            exact += values["BlockersLowerBound"] == left > 3
    assert exact > 50


def test_the_features_of_a_small_board():
    # . . . B . .   This is the board after A+1. B must go three squares down,
    # . . . B . .   and before that C one to the left.
    # . A A B . .
    # . . . . . .
    # . . C C . .
    (instance,) = DOMAIN.read(EASY, None)
    a_right, c_left = 0 | 1 << 8, 1 | -1 << 8
    first, second = features_after(instance, np.array([a_right, c_left]))
    assert first == {
        "BlockersLowerBound": 3,
        "GoalDistance": 7,
        "Hybrid": 9,
        "g": 1,
        "IsMoveToSecluded": 1,
        "IsReleasingMove": 0,
        "PhaseByDistance": 1 / 8,
        "PhaseByBlockers": 1 / 4,
        "NumberOfSiblings": 6,
        "DifficultyLevel": 3,
        "Size": 6,
        "ExitDistance": 3,
        "Blockers": 1,
        "Mobility": 6,
        "PlanMoves": 3,
        "PlanCost": 2,
        "PlanSquares": 7,
        "PlanReady": 1,
        "PlanCrossings": 0,
        "PlanJams": 0,
    }
    assert (second["IsReleasingMove"], second["Hybrid"], second["PlanMoves"]) == (1, 7, 2)


@pytest.mark.bounds
@pytest.mark.parametrize("density", [0.1, 0.7, 1])
def test_a_large_board_stays_within_its_budget(density):
    workshop = DOMAIN.workshop({"size": 12, "walls": 4, "density": density}, Origin())
    instances = [workshop.make(random.Random(seed)) for seed in range(4)]
    for player in ("champion:max_nodes=30", "blockers:max_nodes=30"):
        assert all(attempt.expanded <= 30 for attempt in solve(player, instances))


@pytest.mark.parametrize("player", ["breadth-first", "iterative-deepening", "(+ 0 g)"])
def test_spent_memory_is_giving_up(cli, player):
    board = DOMAIN.write(DOMAIN.instance(Split.TEST, 0, "12x12"))
    options = "--player", player, "--memory-mb", 1, "--json"
    (record,) = cli("solve", "rush-hour", board, *options).records
    assert (record["status"], record["moves"]) == ("gave-up", [])


def test_a_walled_in_target_is_unsolvable_on_any_board(cli):
    text = "AAooooooooox" + "BBoCCoDDoEEo" + "FFoGGoHHoIIo" + "JJoKKoLLoMMo" + "o" * 96
    (record,) = cli("solve", "rush-hour", text, "--json").records
    assert record["status"] == "unsolvable"


def test_moves_and_pictures_keep_the_users_labels(cli, tmp_path):
    (tmp_path / "my6x6.csv").write_text("X,H,1,3,2\n<b>&,V,4,2,2\n")
    reply = cli("solve", "rush-hour", "my6x6.csv", "--optimal", "--steps", "--svg", "film.svg")
    assert re.search(r"1\. <b>&-1 +Slide <b>& up 1 square\.\n +2\. X\+4 ", reply.out)
    assert "=> X leaves here" in reply.out
    picture = ElementTree.parse(tmp_path / "film.svg")
    assert [each.text for each in picture.findall(".//{*}text")] == ["X", "<b>&"]
    assert picture.find(".//{*}animateTransform").get("values").endswith("206.0 110.0")


def test_optimal_refuses_what_it_cannot_prove(cli):
    assert "heuristic" in cli("solve", "rush-hour", EASY, "--optimal", "--player", "hybrid").refusal
    assert "proved shortest" in cli("solve", "freecell", 1, "--optimal").refusal


def test_svg_takes_one_board(cli):
    assert "one instance" in cli("solve", "rush-hour", EASY, EASY, "--svg", "film.svg").refusal


def test_reproduce_sets_each_heuristic_beside_the_policies(cli):
    reply = cli("reproduce", "rush-hour", "--sample", 2, "--json", "--workers", 1)
    assert [record["published"] for record in reply.records] == [40, 40, 10, 10]
    for name in ("breadth-first", "blockers", "goal-distance", "hybrid", "paper", "champion"):
        assert re.search(rf"^{name} +2 ", reply.err, re.MULTILINE)
