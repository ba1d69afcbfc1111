"""`reproduce freecell`: GA-FreeCell's gains over Heineman's solver, measured again."""

from collections.abc import Callable, Iterator, Sequence

from gpgames.arena.players import load_player
from gpgames.arena.puzzle.arena import puzzle_arena
from gpgames.arena.puzzle.solution import Solution
from gpgames.domains.freecell import DOMAIN
from gpgames.experiment.claims import Claim, Request, Table
from gpgames.game.split import Split
from gpgames.seeds import derive_rng
from gpgames.stats import Estimate, mean_estimate, reduction_estimate, share_estimate

_SAMPLE = 500
_MAX_NODES = 500_000  # in place of the paper's two minutes
_BASELINE = "hsdh"  # the paper's own
_IMPROVED = "heineman"  # with his term for the cards at home
_PUBLISHED: dict[str, tuple[float, Callable[[Solution], float]]] = {
    "fewer nodes": (0.87, lambda solution: solution.expanded),
    "less time": (0.93, lambda solution: solution.seconds),
    "shorter solutions": (0.41, lambda solution: len(solution.moves)),
}
_PUBLISHED_SOLVED = 0.98


def reproduce(request: Request) -> Iterator[Claim | Table]:
    every = range(DOMAIN.split_size(Split.TEST))
    size = min(len(every), request.sample or (len(every) if request.full else _SAMPLE))
    cases = sorted(derive_rng(request.seed, "freecell sample").sample(every, size))
    evolved = [request.player] if request.player else ["paper", "champion"]
    solved = dict(_solve(spec, cases, request) for spec in (_BASELINE, _IMPROVED, *evolved))
    yield Table(
        f"{size:,} random deals of the Microsoft 32K (seed {request.seed}), at most "
        f"{_MAX_NODES:,} expansions each; means with 95% intervals",
        ["player", "solved", "expansions", "milliseconds", "moves of a solution"],
        [_row(name, solutions) for name, solutions in solved.items()],
    )
    names = list(solved)[2:]
    yield Table(
        f"Savings against the stronger `{_IMPROVED}`",
        ["player", *_PUBLISHED],
        [
            [name, *(each.text(".1%") for each in _savings(solved[name], solved[_IMPROVED]))]
            for name in names
        ],
    )
    for name in names:
        savings = _savings(solved[name], solved[_BASELINE])
        for (claim, (published, _)), saved in zip(_PUBLISHED.items(), savings, strict=True):
            yield Claim(f"{name}: {claim} than HSDH", published, saved)
        wins = sum(bool(solution.moves) for solution in solved[name])
        yield Claim(f"{name}: deals solved", _PUBLISHED_SOLVED, share_estimate(wins, size))


def _savings(ours: Sequence[Solution], baseline: Sequence[Solution]) -> Iterator[Estimate]:
    """As in the paper, they are taken over the deals that were solved."""
    both = [pair for pair in zip(ours, baseline, strict=True) if pair[0].moves and pair[1].moves]
    for _, cost in _PUBLISHED.values():
        yield reduction_estimate([cost(a) for a, _ in both], [cost(b) for _, b in both])


def _solve(spec: str, cases: Sequence[int], request: Request) -> tuple[str, list[Solution]]:
    arena, player = puzzle_arena(DOMAIN), load_player(spec, DOMAIN)
    request.note(f"Solving {len(cases):,} deals with {player.name}.")
    solver = player.with_settings({"max_nodes": _MAX_NODES})
    # The first deal is solved twice, so that loading the kernels is not timed.
    list(arena.solve(solver, [DOMAIN.instance(Split.TEST, cases[0])], 1, request.workers))
    deals = (DOMAIN.instance(Split.TEST, case) for case in cases)
    return player.name, list(arena.solve(solver, deals, len(cases), request.workers))


def _row(name: str, solutions: list[Solution]) -> list[str]:
    lengths = [len(solution.moves) for solution in solutions if solution.moves]
    return [
        name,
        share_estimate(len(lengths), len(solutions)).text(".1%"),
        mean_estimate([solution.expanded for solution in solutions]).text(",.0f"),
        mean_estimate([1000 * solution.seconds for solution in solutions]).text(".2f"),
        mean_estimate(lengths).text(".1f"),
    ]
