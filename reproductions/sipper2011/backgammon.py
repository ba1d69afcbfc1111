"""Section 2 of the survey: the best evolved player wins 62.4% of its games against pubeval."""

from collections.abc import Iterator

from gpgames.arena.match import Match
from gpgames.arena.players import load_player
from gpgames.domains.backgammon import DOMAIN
from gpgames.experiment.claims import Claim, Request, Table

_WEIGHTS = "pubeval_weights.csv"
_GAMES, _FULL_GAMES = 20_000, 200_000
_PUBLISHED = 62.4


def reproduce(request: Request) -> Iterator[Claim | Table]:
    name, path = request.player or "champion", request.find(_WEIGHTS)
    games = request.sample or (_FULL_GAMES if request.full else _GAMES)
    opponents = {"teacher": "teacher"} | ({"pubeval": f"pubeval:file={path}"} if path else {})
    pairings = [(name, each) for each in opponents] + [("teacher", "pubeval")] * bool(path)
    scores = {}
    for player, opponent in pairings:
        request.note(f"{games:,} games of {player} against {opponent}")
        players = [load_player(spec, DOMAIN) for spec in (player, opponents[opponent])]
        (pairing,) = Match(players, games, request.seed).play(request.workers)
        scores[player, opponent] = pairing.score.scaled(100)
    rows = [[*pair, score.text(".1f")] for pair, score in scores.items()]
    yield Table(f"{games:,} games each", ["player", "opponent", "% won [95%]"], rows)
    if path:
        yield Claim(f"{name}: % of games won against pubeval", _PUBLISHED, scores[name, "pubeval"])
    else:
        request.note(
            f"The survey's claim needs pubeval: give --data a folder that holds {_WEIGHTS}."
        )
