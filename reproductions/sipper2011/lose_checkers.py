"""Section 3 of the survey: evolved players beat deeper searches, and with fewer nodes."""

from collections.abc import Iterator
from statistics import fmean

from gpgames.arena.board.arena import board_arena
from gpgames.arena.match import Match, score_estimate
from gpgames.arena.players import load_player
from gpgames.arena.two_player import GameResult
from gpgames.experiment.claims import Advantage, Claim, Request, Table, Untested
from gpgames.game.registry import load_domain
from gpgames.program.player import Player
from gpgames.stats import Estimate, reduction_estimate
from gpgames.workers import batches

_DEPTHS = range(1, 5)
_GUIDES = range(2, 9)
_CLAIMED_DEPTH, _CLAIMED_GUIDES = 4, (5, 6)
_QUICK_GAMES, _FULL_GAMES = 100, 1000
# Beside the champion, so that it shows what the second tree and our features each contribute.
_OTHERS = ("champion:selective=false", "paper")


def reproduce(request: Request) -> Iterator[Claim | Table]:
    """The survey gives no figures, so each claim is set against parity with the guide."""
    domain = load_domain("lose-checkers")
    evolved = load_player(request.player or "champion", domain)
    in_table = request.sample or (_FULL_GAMES if request.full else _QUICK_GAMES)
    rows = []
    for guide in _GUIDES:
        request.note(f"{in_table:,} games at each depth against alphabeta:depth={guide}")
        played = [_games(request, evolved, depth, guide, in_table) for depth in _DEPTHS]
        rows.append([str(guide), *map(_cell, played)])
    yield Table(
        f"{evolved.name} against alphabeta: score [95%] over {in_table:,} games, "
        "and nodes per move (its own : the guide's)",
        ["guide's depth", *(f"depth {depth}" for depth in _DEPTHS)],
        rows,
    )
    others = [] if request.player else [load_player(name, domain) for name in _OTHERS]
    for player in (evolved, *others):
        for guide in _CLAIMED_GUIDES:
            pairing = f"{player.name} at depth {_CLAIMED_DEPTH} against depth {guide}"
            request.note(pairing)
            games = _games(request, player, _CLAIMED_DEPTH, guide, request.sample or _FULL_GAMES)
            scores = score_estimate([game.score for game in games])
            # The run of `paper` is too small to show what the survey's primitives can do.
            kind = Untested if player.name == "paper" else Advantage
            yield kind(f"{pairing}: score above one half", 0.5, scores)
            yield kind(f"{pairing}: share of nodes saved above 0", 0, _nodes_saved(games))


def _games(
    request: Request, player: Player, depth: int, guide: int, count: int
) -> list[GameResult]:
    arena = board_arena(player.domain)
    opponent = load_player(f"alphabeta:depth={guide}", player.domain)
    match = Match([player.with_settings({"depth": depth}), opponent], count, request.seed)
    return arena.play(match.matchups, match.conditions, request.workers)[0]


def _cell(games: list[GameResult]) -> str:
    own, guide = (sum(_nodes_per_move(games, side)) / len(games) for side in (0, 1))
    return f"{score_estimate([game.score for game in games]).text('.2f')} {own:,.0f} : {guide:,.0f}"


def _nodes_per_move(games: list[GameResult], side: int) -> list[float]:
    """Each game's nodes over the mean number of moves, so that their mean is nodes per move."""
    moves = fmean(game.measures[side]["moves"] for game in games) or 1
    return [game.measures[side]["nodes"] / moves for game in games]


def _nodes_saved(games: list[GameResult]) -> Estimate:
    own, guide = (list(map(sum, batches(_nodes_per_move(games, side), 2))) for side in (0, 1))
    return reduction_estimate(own, guide)._replace(size=len(games))
