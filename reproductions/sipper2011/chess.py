"""Section 2 of the survey: Table 1-1's endgames, and the nodes of the search for mate."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gpgames.arena.board.arena import BoardConditions, board_arena
from gpgames.arena.players import load_player
from gpgames.arena.two_player import Matchup, pair_of
from gpgames.domains.chess import CHESS, endings, fen
from gpgames.domains.chess.features import AHEAD
from gpgames.experiment.claims import Claim, Request, Table
from gpgames.game.board import DRAW, phase
from gpgames.reproductions.sipper2011 import mates as mate_claims
from gpgames.search.board import uci
from gpgames.stats import Estimate, share_estimate

_GAMES, _FULL_GAMES = 200, 500
_RESULTS = ("won", "ahead", "drawn", "lost")
_ENGINE = f"uci:nodes={uci.USUAL_NODES}"
_TABLE = {"master": (6, 2, 68), _ENGINE: (2, 4, 72)}  # the paper's first three results, in percent
_OTHER_LIMITS = ("uci:nodes=1000", "uci:nodes=100000")
_WON_ENDINGS = ("KQvK", "KRvK")


def reproduce(request: Request) -> Iterator[Claim | Table]:
    yield from _endgames(request)
    yield from mate_claims.reproduce(replace(request, player=None))


def _endgames(request: Request) -> Iterator[Claim | Table]:
    name, games = (
        request.player or "champion",
        request.sample or (_FULL_GAMES if request.full else _GAMES),
    )
    games = min(games, _FULL_GAMES)  # each shipped ending from either side
    starts = [fen.write_fen(fen.read_record(line).state) for line in endings.shipped("balanced")]
    tallies = {}
    for opponent in (*_TABLE, *_OTHER_LIMITS * request.full):
        request.note(f"{games} balanced endings against {opponent}")
        seats = [(starts[number // 2], number % 2) for number in range(games)]
        tallies[opponent] = _tally(request, name, opponent, seats)
    yield Table(
        f"{name} in {games} balanced endings of king, queen and rook: % [95%]. "
        "A game that is drawn with more material counts as ahead.",
        ["opponent", *_RESULTS],
        [
            [opponent, *(_percent(tally, key).text(".1f") for key in _RESULTS)]
            for opponent, tally in tallies.items()
        ],
    )
    for opponent, published in _TABLE.items():
        yield Claim(f"% won against {opponent}", published[0], _percent(tallies[opponent], "won"))
        held = _percent(tallies[opponent], *_RESULTS[:3])
        yield Claim(f"% not lost against {opponent}", sum(published), held)
    for ending in _WON_ENDINGS:
        request.note(f"{games} endings of {ending}")
        tally = _tally(request, name, _ENGINE, [(ending, 0)] * games)
        yield Claim(f"% of {ending} won against {_ENGINE} (our target)", 95, _percent(tally, "won"))


def _tally(
    request: Request, name: str, rival: str, seats: Sequence[tuple[str, int]]
) -> Counter[str]:
    players = load_player(name, CHESS), load_player(rival, CHESS)
    fixtures = (pair_of("claims", request.seed, n)[side] for n, (_, side) in enumerate(seats))
    tasks = (
        (Matchup(*players, [each]), seat[0]) for each, seat in zip(fixtures, seats, strict=True)
    )
    return Counter(request.workers.map(play_ending, tasks))


def play_ending(matchup: Matchup, position: str) -> str:
    conditions = BoardConditions(position=position, opening_plies=0)
    (game,), side = (
        board_arena(CHESS).transcripts(matchup, conditions),
        int(matchup.fixtures[0].swapped),
    )
    if game.winner != DRAW:
        return "won" if game.winner == side else "lost"
    return "ahead" if phase(CHESS.rules, game.states[-1], side) == AHEAD else "drawn"


def _percent(tally: Counter[str], *keys: str) -> Estimate:
    return share_estimate(sum(tally[key] for key in keys), tally.total()).scaled(100)
