"""Beam search, against breadth-first search and FreeCell's referee."""

import pytest

from gpgames import api
from tests.domains.freecell.referee import Table

BOARD = "GBBBoKGCCoJKoHAAJLoHDDJLoHIEELooIFFF"
DISORDER = "(+ CardsOut Breaks AboveLower g)"


def beam(heuristic, width):
    return f"{heuristic}:search=beam,beam_width={width}"


def test_a_beam_that_leaves_nothing_out_finds_a_shortest_solution():
    (shortest,) = api.solve("rush-hour", BOARD, optimal=True)
    (found,) = api.solve("rush-hour", BOARD, player=beam("blockers", 10**5))
    assert len(found.moves) == len(shortest.moves)


def test_a_beam_that_dies_out_widens_until_it_has_the_answer():
    (solved,) = api.solve("rush-hour", BOARD, player=beam("blockers", 1))
    (stuck,) = api.solve("freecell", 781948, player=beam("heineman", 1))
    assert (solved.status, stuck.status) == ("solved", "unsolvable")


@pytest.mark.bounds
def test_a_wider_beam_finds_shorter_solutions():
    lengths = []
    for width in (4, 200):
        player = api.load_player(DISORDER, "freecell")
        player = player.with_settings({"search": "beam", "beam_width": width})
        found = api.solve("freecell", "1-10", player=player)
        assert all(Table.dealt(int(each.instance)).is_won_by(each.moves) for each in found)
        lengths.append(sum(len(each.moves) for each in found))
    assert lengths[1] < 0.97 * lengths[0]


def test_the_budget_covers_every_widening():
    (found,) = api.solve("freecell", 11982, player=beam("heineman", 2), max_nodes=500)
    assert (found.status, found.expanded) == ("gave-up", 500)
