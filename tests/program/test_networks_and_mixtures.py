import math
import random
from dataclasses import replace

import pytest

from gpgames import api
from gpgames.errors import InputError
from gpgames.experiment.runfile import load_run
from gpgames.program.compiler import compiled
from gpgames.program.genome import expression
from gpgames.program.player import read_player
from gpgames.program.tree import evaluate
from tests.fuzz import accepted_share, damaged
from tests.program.strategies import run_native

NETWORK = """(player (domain checkers) (define Lead (- ManCount 1))
  (ntuples evaluate
    (table (inputs KingCount Lead) (inputs Lead Opposition) (weights 1 2 4 8 16 32 64 128 256))
    (table (inputs Gap) (weights -0.5 0 0.25))))"""
MIXTURE = """(player (domain checkers) (settings (depth 1)) (define Lead (- ManCount 1))
  (member (first 3) (second 0) (tree evaluate Lead))
  (member (first 1) (second 1) (weights evaluate (Lead -1) (Gap 0))))"""


def test_a_network_means_the_same_evaluated_compiled_and_exported():
    player, rng, exported = read_player(NETWORK), random.Random(1), {}
    exec(api.show(player, "python"), exported)
    features, tree = player.domain.features, expression(player.genome["evaluate"])

    def digit(value):
        return 0 if value < 0 else 2 if value > 0 else 1

    with compiled([player.genome]) as (natives,):
        for _ in range(200):
            named = {
                key: rng.choice([-2, -0.0, 1, 3, math.nan])
                for key in ("KingCount", "ManCount", "Gap")
            }
            named["Opposition"] = rng.randrange(2)
            values = [0.0] * features.size
            for name, value in named.items():
                values[features.get(name).slot.at] = value
            kings, lead, opposed, gap = map(
                digit,
                (named["KingCount"], named["ManCount"] - 1, named["Opposition"], named["Gap"]),
            )
            expected = 2 ** (3 * kings + lead) + 2 ** (3 * lead + opposed) + [-0.5, 0, 0.25][gap]
            assert evaluate(tree, values) == run_native(natives["evaluate"], values) == expected
            assert exported["evaluate"](named) == expected


@pytest.mark.parametrize("text", [NETWORK, MIXTURE], ids=["network", "mixture"])
def test_they_round_trip_show_in_every_form_and_survive_damage(text):
    player = read_player(text)
    assert read_player(str(player)) == player
    assert all("Gap" in api.show(player, form) for form in ("sexpr", "infix", "dot", "svg"))
    assert "Lead" in api.show(player, simplify=True)
    assert 0 < accepted_share(read_player, damaged(text, 400)) < 0.5


def test_a_mixture_draws_a_member_for_each_game_by_its_side(workers):
    mixture = read_player(MIXTURE.replace("(depth 1)", "(depth 2)"))
    eager, giving = mixture.members()
    assert api.load_player(str(mixture)) == mixture
    scores = [
        api.match("checkers", p, "random", games=600)[0].score.mean
        for p in (eager, giving, mixture)
    ]
    assert scores[0] > 0.8 and scores[1] < 0.2
    assert scores[2] == pytest.approx(3 / 8 * scores[0] + 5 / 8 * scores[1], abs=0.05)


def test_a_member_can_be_chosen_and_a_mixture_recorded_played_and_exported(cli, tmp_path):
    (tmp_path / "m.sexp").write_text(MIXTURE)
    assert cli("show", "m.sexp:member=2").out == str(read_player(MIXTURE).members()[1])
    assert "from 1 to 2" in cli("show", "m.sexp:member=3").refusal
    assert cli("match", "checkers", "m.sexp", "random", "--games=4", "--record=g.pdn").status == 0
    assert (tmp_path / "g.pdn").read_text().count('"m.sexp"') == 4
    exported = {}
    exec(cli("show", "m.sexp", "--as=python").out, exported)
    assert (
        exported["MEMBERS"] == {1: (3, 0), 2: (1, 1)}
        and exported["evaluate_2"]({"ManCount": 3}) == -2
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (NETWORK.replace(" 256", ""), "has 9 weights, not 8"),
        (NETWORK.replace("Lead Opposition", "Lead"), "one length"),
        (MIXTURE.replace("(second 1)", "(second 0)"), "no member has a weight for playing second"),
        (MIXTURE.replace("(first 3)", "(first -3)"), "from 0"),
        (MIXTURE.replace("(member (first 3)", "(tree evaluate 1) (member (first 3)"), "inside a"),
        (
            "(player (domain freecell) (member (first 1) (second 1) (tree heuristic 1)))",
            "two players",
        ),
    ],
)
def test_a_wrong_one_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        api.load_player(text)


def test_a_network_seeds_only_a_run_of_its_own_shape():
    player = load_run("othello-ntuple").species.random_player(random.Random(1))
    seeded = load_run("othello-ntuple", {"start_from": [str(player)]})
    assert replace(player, genome=seeded.populate(random.Random(2))[0].genome) == player
    with pytest.raises(InputError, match="same tuples"):
        load_run("othello-ntuple", {"start_from": [str(player)], "genome.tuple_length": 3})
