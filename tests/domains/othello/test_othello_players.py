import random
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.board.arena import BoardConditions, board_arena
from gpgames.arena.board.interactive import InteractiveGame
from gpgames.arena.match import Match
from gpgames.domains.othello import DOMAIN as OTHELLO
from gpgames.domains.othello.notation import owners
from gpgames.domains.othello.published import read_ntuple, read_wpc
from gpgames.experiment.runfile import load_run
from gpgames.game.board import TURN
from tests.fuzz import accepted_share, damaged

# Against random WPCs, and against SWH with 10% random moves. Their standard error is under 0.01.
PUBLISHED = {
    "wpc:file={}/SWH.txt": (0.788, 0.495),
    "wpc:file={}/LucasRunarsson2006.txt": (0.895, 0.539),
    "wpc:file={}/Szubert2011.txt": (0.904, 0.480),
    "ntuple:file={}/Jaskowski2014All2.player,white=invert": (0.960, 0.961),
    "ntuple:file={}/Burrow2011ETDL.player,white=negate": (0.998, 0.843),
    "ntuple:file={}/SzubertJaskowskiKrawiec2013CTDL.player,white=negate": (0.999, 0.660),
}
WEIGHTS = [[round(random.Random(8 * r + c).uniform(-9, 9), 2) for c in range(8)] for r in range(8)]
PLAIN = "\n".join(" ".join(map(str, row)) for row in WEIGHTS)
NETWORK = "{ 2\n{ 1 2 { 19 } { 26 } { 1 0 -2 } }\n{ 2 1 { 27 28 } { 1 2 3 4 5 6 7 8 -9 } } }"


def choices(player, states):
    """For each state, the moves that the player makes there under some seed."""
    return [
        {
            InteractiveGame(player, None, OTHELLO.write_position(state), seed).advice()
            for seed in range(30)
        }
        for state in states
    ]


def best_moves(state, value):
    values = {move: round(value(OTHELLO.after(state, move)), 6) for move in OTHELLO.moves(state)}
    return {move for move in values if values[move] == max(values.values())}


@pytest.fixture(scope="module")
def states():
    rng, found = random.Random(3), [OTHELLO.first_state]
    for _ in range(41):
        found.append(OTHELLO.after(found[-1], rng.choice(OTHELLO.moves(found[-1]))))
    return found[::3]


@pytest.mark.parametrize("spec", PUBLISHED)
def test_published_players_score_as_published(spec, data, cli):
    player, games = spec.format(data / "othello"), "--games=4000"
    records = cli("match", "othello", player, "random-wpc", games, "--json").records
    records += cli("match", "othello", player, "swh", games, "--epsilon=0.1", "--json").records
    assert [each["score"] for each in records] == pytest.approx(PUBLISHED[spec], abs=0.03)


def test_swh_is_the_published_one(data):
    published = api.load_player(f"othello/wpc:file={data}/othello/SWH.txt")
    assert published == api.load_player("othello/swh")


@pytest.mark.bounds
def test_a_piece_counter_takes_the_best_weighted_sum_and_any_of_equals(states):
    swh = api.load_player("othello/swh")
    for player in (swh, read_wpc(PLAIN, {})):
        weights = player.genome["evaluate"].values

        def value(child, weights=weights):
            signs = [0 if side is None else 1 - 2 * (side == child[TURN]) for side in owners(child)]
            return np.dot(signs, weights)

        assert choices(player, states) == [best_moves(state, value) for state in states]
    assert len(choices(swh, states[:1])[0]) == 4


@pytest.mark.parametrize("white", ["negate", "invert"])
def test_a_network_plays_as_the_leagues_format_defines(white, states):
    def value(child):
        mover = 1 - child[TURN]
        black = mover if white == "invert" else 0
        digit = [1 if side is None else 2 * (side == black) for side in owners(child)]
        total = [1, 0, -2][digit[19]] + [1, 0, -2][digit[26]]
        total += [1, 2, 3, 4, 5, 6, 7, 8, -9][3 * digit[27] + digit[28]]
        return total if mover == black else -total

    found = choices(read_ntuple(NETWORK, {"white": white}), states)
    wanted = [best_moves(state, value) for state in states]
    assert all(some <= every for some, every in zip(found, wanted, strict=True))
    assert (
        sum(len(every) < len(OTHELLO.moves(s)) for every, s in zip(wanted, states, strict=True)) > 4
    )


@pytest.mark.parametrize(
    "text",
    [
        "My weights, 2nd try\n" + PLAIN.replace(" ", ", "),
        PLAIN.replace(" ", ";").replace(".", ","),
        PLAIN.replace(" ", "\t").replace("-", "\N{MINUS SIGN}") + "\n# the end",
        str(WEIGHTS),
        ",a,b,c,d,e,f,g,h\n"
        + "\n".join(f"{n},{str(row)[1:-1]}" for n, row in enumerate(WEIGHTS, 1)),
    ],
)
def test_weights_read_however_they_were_saved(text):
    assert read_wpc(text, {}) == read_wpc(PLAIN, {})


@pytest.mark.parametrize(
    ("spec", "text", "cause"),
    [
        ("wpc", "", "wpc:file=PATH"),
        ("wpc:file=p.txt", PLAIN + " 1", "p.txt: a weighted piece counter has 64 numbers"),
        ("wpc:file=p.txt", PLAIN.replace("\n", "\nx", 1), "p.txt, line 2: 'x"),
        ("ntuple:file=p.txt", NETWORK, "white=invert or negate"),
        ("ntuple:file=p.txt,white=negat", NETWORK, "did you mean 'negate'"),
        ("ntuple:file=p.txt,white=invert", NETWORK.replace("26", "64"), "line 2: a square"),
        ("ntuple:file=p.txt,white=invert", NETWORK.replace("-9", ""), "8 of a tuple's 9"),
        ("(player (settings (search wpc)) (tree evaluate Empties))", "", "only weights"),
    ],
)
def test_a_wrong_player_is_refused_with_its_cause(cli, spec, text, cause):
    Path("p.txt").write_text(text)
    assert cause in cli("match", "othello", spec, "swh").refusal


def test_any_text_is_a_published_player_or_a_refusal():
    assert 0 < accepted_share(lambda text: read_wpc(text, {}), damaged(PLAIN, 200)) < 1
    texts = damaged(NETWORK, 300)
    assert 0 < accepted_share(lambda text: read_ntuple(text, {"white": "negate"}), texts) < 1


def test_a_run_holds_the_published_player_that_it_names(tmp_path):
    (tmp_path / "w.txt").write_text(PLAIN)
    run = "{domain: othello, generations: 1, population: 2, primitives: othello,"
    (tmp_path / "run.yaml").write_text(run + " test: {baseline: 'wpc:file=w.txt'}}")
    baseline = load_run(tmp_path / "run.yaml").run.test.baseline
    assert api.load_player(baseline) == read_wpc(PLAIN, {})


def test_games_vary_by_openings_by_random_moves_or_by_new_weights():
    def games(opponent, **conditions):
        match = Match(
            [api.load_player(n, "othello") for n in ("champion", opponent)], 40, 1, conditions
        )
        return Counter(
            tuple(g.moves) for g in match.arena.transcripts(match.matchups[0], match.conditions)
        )

    assert len(games("champion-wpc", opening_plies=0)) <= 16
    assert len(games("champion-wpc")) == len(games("random-wpc")) == 40
    assert len(games("champion-wpc", epsilon=0.2)) == 40


def test_a_piece_counter_searches_deeper_if_asked():
    (pairing,) = api.match("othello", "swh:depth=3", "swh", games=100)
    assert pairing.score.low > 0.6


def test_a_cross_table_is_the_same_in_teams_as_one_by_one(workers):
    arena, toolbox, rng = board_arena(OTHELLO), load_run("othello-rsel"), random.Random(1)
    players = [toolbox.species.random_player(rng) for _ in range(7)] + [
        api.load_player("othello/champion")
    ]
    opponents = [api.load_player("othello/random-wpc"), *players[:4]]
    conditions = BoardConditions(epsilon=0.05)
    whole = arena.cross(players, opponents, 5, conditions, workers)
    singly = [arena.cross([each], opponents, 5, conditions, workers)[0] for each in players]
    assert np.array_equal(whole, singly) and 0.3 < whole[:-1].mean() < 0.7 < whole[-1].mean()
