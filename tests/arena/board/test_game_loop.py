import re
from pathlib import Path

import pytest

from gpgames import api
from gpgames.arena.match import Match


def starts(domain, players, plies, **conditions):
    """By pairing, the first moves of each game."""
    match = Match([api.load_player(each, domain) for each in players], 6, 1, conditions)
    return [
        [game.moves[:plies] for game in match.arena.transcripts(matchup, match.conditions)]
        for matchup in match.matchups
    ]


def test_all_pairings_of_a_round_robin_start_from_the_same_openings(cli):
    players = ["random", "alphabeta:depth=1", "alphabeta:nodes=50"]
    cli("match", "connect-four", *players, "--set=opening_plies=4", "--games=6", "--record=F")
    openings = re.findall(r"^(\w \w \w \w) ", Path("F").read_text(), re.MULTILINE)
    assert openings[:6] == openings[6:12] == openings[12:] and len(set(openings)) == 3


def test_a_player_that_needs_no_opening_gets_that_of_the_others():
    first, *others = starts("othello", ["random-wpc", "swh", "champion:depth=1"], 4)
    assert others == [first, first]


@pytest.mark.parametrize("domain", ["backgammon", "connect-four"])
def test_bots_get_the_dice_and_the_random_moves_that_compiled_players_get(domain):
    first, *others = starts(domain, ["random", "random", "uct:iterations=2"], 1000, epsilon=1)
    assert others == [first, first] and first[0] != first[2]
