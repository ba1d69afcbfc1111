"""The bitboard features, against their definitions square by square."""

import itertools

import pytest

from gpgames import api
from gpgames.arena.board.sampling import random_games
from gpgames.experiment.runfile import load_run
from gpgames.game.registry import load_domain

SIDES = ((0, 1), (1, 0), (0, -1), (-1, 0))


def expected(game, marks, own):
    def around(cell, mark):
        near = ((cell[0] + up, cell[1] + right) for up, right in SIDES)
        return [each for each in near if marks.get(each) == mark]

    def completes(row, column):
        for up, right in ((0, 1), (1, 0), (1, 1), (1, -1)):
            for back in range(game.shape.length):
                steps = (n - back for n in range(game.shape.length) if n != back)
                if all(marks.get((row + n * up, column + n * right)) == own for n in steps):
                    return True
        return False

    enemy, stones = "XO".replace(own, ""), [cell for cell in marks if marks[cell] == own]
    loose = [cell for cell in stones if around(cell, enemy) and not around(cell, own)]
    has_lines = "line_goal" in game.traits
    threats = [cell for cell in marks if has_lines and marks[cell] == "." and completes(*cell)]
    hanging = [
        (r, c) for r, c in threats if "gravity" in game.traits and marks.get((r - 1, c)) == "."
    ]
    return {
        "Loose": len(loose),
        "Ends": sum(len(around(cell, enemy)) == 1 for cell in loose),
        "Forks": sum(len(around(cell, enemy)) > 1 for cell in stones),
        "Reserves": sum(
            not around(cell, enemy) and any(around(each, enemy) for each in around(cell, own))
            for cell in stones
        ),
        "Threats": len(threats),
        "OddThreats": sum(row % 2 == 0 for row, _ in threats),
        "ReadyThreats": len(threats) - len(hanging),
    }


@pytest.mark.parametrize("name", ["connect-four", "k-in-a-row-6x6-k4", "clobber"])
def test_neighbours_and_threats(name):
    game = load_domain(name)
    for states in itertools.islice(random_games(game, 1), 4):
        for state in states[:-1]:
            text = game.write_position(state)
            rows, mover = text.split()
            marks = {
                (row, column): mark
                for row, line in enumerate(reversed(rows.split("/")))
                for column, mark in enumerate(line)
            }
            found = api.features(name, text)
            assert found["Side"] == (1 if mover == "X" else -1)
            for prefix, own in (("Friendly", mover), ("Enemy", "XO".replace(mover, ""))):
                wanted = expected(game, marks, own)
                assert {key: found[prefix + key] for key in wanted} == wanted, text


def test_a_released_run_file_does_not_get_the_newer_features():
    def terminals(version):
        run = {"format": version, "domain": "clobber", "generations": 1, "population": 2}
        space = load_run(run | {"primitives": {}}).species.space
        return {each.name for each in space.generator("evaluate").primitives.terminals}

    assert "FriendlyForks" in terminals(2) - terminals(1) and "FriendlyLinks" in terminals(1)
