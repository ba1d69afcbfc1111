import pytest

from tests.domains.freecell.referee import Table

PLAYER = """(player (domain freecell) (settings (search best-first) (narrow_nodes {nodes}))
  (tree heuristic (+ CardsOut Breaks AboveLower (* 0.3 Covering)))
  (tree prefer {prefer}))"""


def answers(cli, tmp_path, deals, prefer, nodes=300, *flags):
    (tmp_path / "p.sexp").write_text(PLAYER.format(prefer=prefer, nodes=nodes))
    return cli("solve", "freecell", deals, "--player", "p.sexp", "--json", *flags).records


@pytest.mark.bounds
@pytest.mark.parametrize(
    "prefer", ["(* 9 ToCell)", "(* -9 ToHome)", "(- (* 1e300 1e300 DigsFor) (* 1e300 1e300))"]
)
def test_no_preference_costs_a_solution_or_a_proof(cli, tmp_path, prefer):
    for answer in answers(cli, tmp_path, "1-5", prefer):
        assert Table.dealt(int(answer["instance"])).is_won_by(answer["moves"])
    assert answers(cli, tmp_path, 781948, prefer)[0]["status"] == "unsolvable"


def test_only_the_preferred_moves_are_made(cli, tmp_path):
    def first_children(nodes):
        found = answers(cli, tmp_path, "1-20", "(* 9 ToCell)", nodes, "--max-nodes=1")
        return {each["generated"] for each in found}

    assert first_children(300) == {1, 8}  # an automatic move, or each column's card to a cell
    assert max(first_children(0)) > 8
