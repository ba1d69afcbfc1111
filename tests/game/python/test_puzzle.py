import pytest

from gpgames import api
from gpgames.game.registry import load_domain
from gpgames.game.split import Split

FLIPS = """
from gpgames import api

@api.puzzle
class Flips:
    def start(self, rng): return tuple(rng.sample(range(6), 6))
    def moves(self, state): return range(2, len(state) + 1)
    def play(self, state, move): return state[:move][::-1] + state[move:]
    def is_goal(self, state): return list(state) == sorted(state)
    def features(self, state):
        return {"Gaps": sum(abs(a - b) > 1 for a, b in zip(state, (*state[1:], len(state))))}
"""


@pytest.fixture
def flips(plugin):
    def load(old="", new=""):
        assert old in FLIPS
        api.load_plugin(plugin(FLIPS.replace(old, new)))
        return load_domain("flips")

    return load


def test_without_a_champion_solutions_are_shortest(flips, cli, tmp_path):
    flips()
    # The pancake numbers: the worst stacks of 3 and 6 need 3 and 7 flips.
    (tmp_path / "stacks.txt").write_text("# the worst\n(0, 2, 1)\n\n(4, 2, 5, 0, 3, 1)\n")
    assert [
        len(each["moves"]) for each in cli("solve", "flips", "stacks.txt", "--json").records
    ] == [3, 7]
    assert "write a state such as (" in cli("solve", "flips", "three").refusal


def test_solutions_are_legal_and_alike_on_any_workers(flips):
    domain = flips()
    one, two = (api.solve("flips", "1-8", player="Gaps", workers=count) for count in (1, 2))
    assert [each.moves for each in one] == [each.moves for each in two]
    for index, solution in enumerate(two):
        state = domain.instance(Split.TEST, index).notation.state
        for move in solution.moves:
            state = domain.game.play(state, int(move))
        assert state == tuple(range(6))
    assert "(0," in two[0].svg()


def test_unsolvable_comes_after_every_state(flips):
    flips("list(state) == sorted(state)", "False")
    (solution,) = api.solve("flips", "(3, 1, 0, 2)", player="Gaps", workers=1)
    assert (solution.status, solution.expanded) == ("unsolvable", 24)


@pytest.mark.parametrize(
    "start", ["rng): return tuple(rng.sample(range(6), 6))", "): return (3, 1, 5, 0, 4, 2)"]
)
def test_no_state_is_in_two_splits(flips, start):
    domain = flips("rng): return tuple(rng.sample(range(6), 6))", start)
    train, validation, test = (
        {domain.instance(split, index).notation.state for index in range(60)} for split in Split
    )
    assert min(map(len, (train, validation, test))) > 20
    assert len(train | validation | test) == len(train) + len(validation) + len(test)


def test_it_conforms(flips):
    flips()
    run = {"domain": "flips", "primitives": {"functions": ["+"]}, "genome": {"kind": "tree"}}
    api.check_domain("flips", run | {"fitness": {"cases": 2}})


def test_a_state_must_be_hashable(flips, cli):
    flips("return state[:move][::-1] + state[move:]", "return list(state)")
    assert "line 7: play should return a hashable state" in cli("solve", "flips", "1").refusal
