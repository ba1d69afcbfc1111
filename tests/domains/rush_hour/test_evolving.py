import random

import pytest

from benchmarks.rush_hour_boards import RECIPES, evolved_lines
from benchmarks.rush_hour_plain import plain_search
from gpgames.arena.kinds import arena_of
from gpgames.arena.players import load_player
from gpgames.domains.rush_hour import DOMAIN
from gpgames.evolution.toolbox import Parent
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from gpgames.program.genome import trees_of

SMALL = [f"--set={each}" for each in ("generations=12", "population=12", "instances.size=5")]


def test_an_evolved_board_is_as_hard_as_its_score_on_any_number_of_workers(cli, tmp_path):
    first, second = (
        cli("evolve", "rush-hour-boards", *SMALL, "--out", n, "--workers", n, "--json").records[0]
        for n in (1, 2)
    )
    assert first["champion"] == second["champion"]
    assert first["generation"] > 0
    assert plain_search(first["champion"].strip()) == first["score"] >= 8
    (record,) = cli("solve", "rush-hour", tmp_path / "1", "--optimal", "--json").records
    assert len(record["moves"]) == first["score"]


def test_the_shipped_boards_come_from_their_run(workers):
    shipped = (DOMAIN.folder / "data" / "6x6-train.txt").read_text().splitlines(keepends=True)
    assert next(evolved_lines(6, RECIPES["6x6"][0], workers)) == shipped[1]


@pytest.mark.parametrize("size", [4, 7, 12])
def test_variation_keeps_boards_sound(size):
    workshop = DOMAIN.workshop({"size": size, "walls": 2}, Origin())
    rng = random.Random(size)
    board, other = workshop.make(rng), workshop.make(rng)
    for _ in range(25):
        board = workshop.mutate(rng, workshop.cross(rng, board, other))
        assert DOMAIN.read(DOMAIN.write(board), None)[0].notation == board.notation
        assert len(board.notation.walls) <= 2


def test_freecell_says_that_its_deals_cannot_be_evolved(cli):
    assert "cannot vary" in cli("evolve", "rush-hour-boards", "--set", "domain=freecell").refusal


def test_bred_policies_keep_to_the_papers_table():
    toolbox, rng = load_run("rush-hour-paper"), random.Random(1)
    genomes = [member.genome for member in toolbox.populate(rng)]
    for _ in range(600):
        child = toolbox.breed(rng, lambda: Parent(rng.choice(genomes), 0, 0), 0).genome
        genomes[rng.randrange(len(genomes))] = child
        policy = child["heuristic"]
        assert len(policy.rules) == 5
        assert max(tree.height for tree in trees_of(policy)) <= 5
        values = [policy.default, *(rule.value for rule in policy.rules)]
        names = {node.name for tree in values for node in tree if not node.name[0].isdigit()}
        assert names <= {"+", "*", "BlockersLowerBound", "GoalDistance", "Hybrid"}


def test_the_score_is_the_share_of_nodes_saved_less_the_detour(workers):
    scoring = {"measure": "nodes-saved", "reference": "iterative-deepening", "detour_cost": 0.1}
    evaluator = arena_of(DOMAIN).evaluator(scoring | {"max_nodes": 10**6}, Origin())
    players = [load_player(name, DOMAIN) for name in ("iterative-deepening", "(* 4 PlanMoves)")]
    plain, greedy = evaluator.play(players, Split.TRAIN, range(8), workers)
    assert any(each["length_ratio"] > 1 for each in greedy)
    for theirs, ours in zip(plain, greedy, strict=True):
        saved, detour = (
            1 - ours["expanded"] / theirs["expanded"],
            ours["moves"] / theirs["moves"] - 1,
        )
        assert ours["score"] == pytest.approx(max(saved, 0) - 0.1 * detour, abs=0.001)


def test_show_prints_the_champion_as_rules(cli):
    shown = cli("show", "rush-hour/champion-1", "--as", "infix").out
    assert shown.count(" IF ") == shown.count(" THEN ") == 5
    assert "default: " in shown
