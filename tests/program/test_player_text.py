import pickle
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gpgames.errors import InputError
from gpgames.game.registry import load_domain
from gpgames.program import player as player_module
from gpgames.program.player import Player, read_player
from tests.fuzz import accepted_share, damaged
from tests.program.strategies import TOY, parse, random_genome


@pytest.fixture(autouse=True)
def toy_is_a_domain(monkeypatch):
    monkeypatch.setattr(
        player_module, "load_domain", lambda name: TOY if name == "toy" else load_domain(name)
    )


def refusal(text):
    with pytest.raises(InputError) as caught:
        read_player(text, "mine.sexp", TOY)
    return str(caught.value)


def test_players_round_trip_exactly():
    for seed in range(200):
        player = Player(TOY, random_genome(seed), {"file": 'a "b" (c); \\', "max_nodes": "4"})
        again = read_player(str(player))
        assert again == player
        assert str(again) == str(player)


def test_genomes_travel_to_other_processes():
    genome = random_genome(1)
    assert pickle.loads(pickle.dumps(genome)) == genome


def test_a_file_may_be_written_by_hand():
    text = """My first player
    ; the layout and the case are free
    (PLAYER (Domain toy) (define Twice (* 2 X))
       (Tree VALUE (+ twice (y) 1.50)))"""
    assert str(read_player(text).genome["value"]) == "(+ (+ Twice y) 1.5)"


def test_a_bare_expression_is_a_player_of_a_known_domain():
    assert read_player("(+ x 1)", None, TOY).genome == {"value": parse("(+ x 1)")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "(+ x\n flag)",
            "mine.sexp, line 2: wrong type: flag is a truth value, but argument 2 of +",
        ),
        ("(if 1 x y)", "1 is a number, but argument 1 of if takes a truth value"),
        ("(< x y)", "< is a truth value, but this place takes a number"),
        ("(/ x)", "/ takes 2 arguments, but has 1"),
        ("(neg x y)", "neg takes 1 argument, but has 2"),
        ("(x 1)", "x takes no arguments"),
        ("(if flg x y)", "unknown name 'flg'; did you mean 'flag'?"),
        ("(if (Square 2 0) x y)", "Square takes an index from 0 to 1 and an index from 0 to 2"),
        ("(+ x 1e999)", "'1e999' is not a finite number"),
        ("(+ x 1,5)", "'1,5' is not a finite number"),
        ("(+ x __import__)", "unknown name '__import__'"),
        ("(+ x\n(- y", "line 2: the `(` opened here is never closed"),
        ("(+ x y))", "this `)` closes nothing"),
        ("(player (format 99) (novelty 1))", "reads player formats up to 2, not '99'"),
        ("(player (domain freecell))", "this is a freecell player, not one for toy"),
        ("(player (tree choice flag))", "the player has no (tree value ...)"),
        ("(player\n(tree valeu x))", "line 2: unknown toy output 'valeu'; did you mean 'value'?"),
        ("(player (tree value x) (tree value y))", "value is given twice"),
        ("(player (weights value (x 1 2)))", "write (TERMINAL WEIGHT)"),
        ("(player (policy value (rule flag x)))", "and then one (default VALUE)"),
        ("(player (tree value x)) y", "after the player's closing bracket"),
    ],
)
def test_mistakes_are_named(text, message):
    assert message in refusal(text)


def test_monstrous_trees_are_refused_at_once():
    doubling = "".join(f"(define d{n + 1} (+ d{n} d{n}))" for n in range(60))
    start = time.process_time()
    assert "deeper than the limit of 200" in refusal("(neg " * 100_000 + "x" + ")" * 100_000)
    assert "deeper than the limit of 200" in refusal("(+ " + "x " * 1000 + ")")
    assert "100,000 nodes" in refusal(f"(player (define d0 x) {doubling} (tree value d60))")
    assert time.process_time() - start < 2


def test_damaged_players_are_read_or_refused():
    text = str(Player(TOY, random_genome(5), {"depth": "3"}))
    assert 0 < accepted_share(read_player, damaged(text, 1500)) < 1


@given(st.text('()"; \n\\xy+1-.eplayrt', max_size=40) | st.text(max_size=20))
def test_any_text_is_read_or_refused(text):
    try:
        player = read_player(text, None, TOY)
    except InputError as error:
        assert error.cause
    else:
        assert read_player(str(player)) == player
