"""`gpgames reproduce rush-hour`: the claims of the survey's section 4."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence

from gpgames.arena.players import load_player
from gpgames.arena.puzzle.arena import PuzzleArena
from gpgames.arena.puzzle.solution import Solution
from gpgames.domains.rush_hour import DOMAIN
from gpgames.evolution.loop import generations
from gpgames.experiment.claims import Claim, Request, Table, Untested
from gpgames.experiment.runfile import load_run
from gpgames.game.puzzle import Instance
from gpgames.game.split import Split
from gpgames.program.player import Player
from gpgames.stats import Estimate, mean_estimate, ratio_estimate, share_estimate

_ARENA = PuzzleArena(DOMAIN)
_PUBLISHED_PERCENT = {"6x6": 40, "8x8": 10}
_BASELINE, _SHORTEST, _PAPER = "iterative-deepening", "breadth-first", "paper"
_HAND_MADE = ("blockers", "goal-distance", "hybrid")
_STANDARD_BOARDS = "jams.txt"
_MAX_NODES = 1_000_000  # for all but the baseline, whose true count is the yardstick


def reproduce(request: Request) -> Iterator[Claim | Table]:
    ours = request.player or "champion"
    names = (_BASELINE, _SHORTEST, *_HAND_MADE, _PAPER, ours)
    players = {name: load_player(name, DOMAIN) for name in names}
    if request.full:
        players[_PAPER] = _evolved_again(request)
    evolved = dict.fromkeys((_PAPER, ours))
    for collection, published in _PUBLISHED_PERCENT.items():
        count = DOMAIN.split_size(Split.TEST, collection)
        cases = range(min(count, request.sample or count))
        boards = [DOMAIN.instance(Split.TEST, case, collection) for case in cases]
        solved = _solve(players, boards, request)
        yield _table(f"{len(boards)} unseen {collection} boards", solved)
        for name in evolved:
            claim = f"{name}: % of iterative deepening's nodes at {collection}"
            # `paper` was evolved for a minute on 6x6 boards, and the survey's player at 8x8.
            kind = Untested if (name, collection) == (_PAPER, "8x8") else Claim
            yield kind(claim, published, _percent(solved[name], solved[_BASELINE]), False)
        _animate(players[ours], boards[0], f"rush-hour-{collection}.svg", request)
    path = request.find(_STANDARD_BOARDS)
    if path is None:
        request.note(
            f"For the 40 standard boards too, give --data a folder with {_STANDARD_BOARDS}."
        )
        return
    boards = list(_ARENA.read(str(path)))
    solved = _solve(players, boards, request)
    yield _table(f"The {len(boards)} standard boards", solved)
    for name in evolved:
        share = share_estimate(sum(each.status == "solved" for each in solved[name]), len(boards))
        yield Claim(f"{name}: share of the standard boards solved", 1, share)


def _evolved_again(request: Request) -> Player:
    request.note("Evolving a policy with the run rush-hour-paper.")
    toolbox = load_run("rush-hour-paper", {"seed": request.seed})
    (last,) = deque(generations(toolbox, request.workers), maxlen=1)
    return load_player(toolbox.write(last.champion.genome), DOMAIN)


def _solve(
    players: Mapping[str, Player], boards: Sequence[Instance], request: Request
) -> dict[str, list[Solution]]:
    solved = {}
    for name, player in players.items():
        request.note(f"Solving {len(boards)} boards with {name}.")
        limits = {} if name == _BASELINE else {"max_nodes": _MAX_NODES}
        limited = player.with_settings({**limits, **player.settings})
        results = _ARENA.solve(limited, boards, len(boards), request.workers)
        solved[name] = list(results)
    return solved


def _percent(ours: Sequence[Solution], baseline: Sequence[Solution]) -> Estimate:
    """Our nodes over all boards, as a percentage of the baseline's.

    To give up saves nothing, so such a board counts as at least the baseline's nodes.
    """
    nodes = [
        own.expanded if own.status == "solved" else max(own.expanded, other.expanded)
        for own, other in zip(ours, baseline, strict=True)
    ]
    share = ratio_estimate(nodes, [each.expanded for each in baseline])
    return share._replace(low=max(share.low, 0)).scaled(100)


def _table(title: str, solved: Mapping[str, Sequence[Solution]]) -> Table:
    rows = []
    for name, solutions in solved.items():
        pairs = zip(solutions, solved[_BASELINE], strict=True)
        shares = [own.expanded / max(other.expanded, 1) for own, other in pairs]
        pairs = zip(solutions, solved[_SHORTEST], strict=True)
        ratios = [len(own.moves) / len(best.moves) for own, best in pairs if own.moves]
        rows.append(
            [
                name,
                str(sum(each.status == "solved" for each in solutions)),
                f"{sum(each.expanded for each in solutions) / len(solutions):,.0f}",
                _percent(solutions, solved[_BASELINE]).text(".1f"),
                f"{100 * min(shares):.1f} to {100 * max(shares):.0f}",
                mean_estimate(ratios).text(".2f") if ratios else "-",
            ]
        )
    columns = ["player", "solved", "nodes", "% of deepening", "% by board", "moves / fewest"]
    return Table(f"{title}, with 95% intervals", columns, rows)


def _animate(player: Player, board: Instance, name: str, request: Request) -> None:
    if request.out is not None:
        (solution,) = _ARENA.solve(player, [board], 1, request.workers)
        request.save(name, solution.svg())
