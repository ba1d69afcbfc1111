"""Solving an extensive game: a Nash memory, with exact best responses as its search heuristic."""

import functools
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from gpgames.equilibrium import memory as memories
from gpgames.equilibrium.matrix import SECURITY
from gpgames.equilibrium.sequence_form import Plans, SequenceForm, sequence_form
from gpgames.equilibrium.tables import Strategy, strategy_of, strategy_text
from gpgames.errors import InputError, unknown
from gpgames.game.tree import GameTree
from gpgames.stats import Floats

MEMORIES = ("parallel", "naive", "symmetric")
MAX_ITERATIONS = 10_000
# The mixture swings from one iteration to the next, and best responses to it alone chase those
# swings. So they are also taken to mixes with the least exploitable plan yet, in these shares.
BLENDS = (0.0, 0.5, 0.8, 0.95)
PLAIN = (0.0,)

Pure = bytes  # the sequences that a pure plan takes, as int32


class Iteration(NamedTuple):
    plans: Plans
    exploitability: float
    supports: tuple[int, int]
    memory: memories.Memory[Pure]


@dataclass(frozen=True)
class Equilibrium:
    """The least exploitable strategies that were found."""

    game: str
    value: float  # the first player's payoff
    payoffs: tuple[float, float]
    exploitability: float
    iterations: int
    supports: tuple[int, int]
    seconds: float
    strategy: Strategy
    _plans: Plans = field(repr=False, compare=False)

    def record(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_plans"}

    def table(self) -> str:
        return strategy_text(self.strategy)


def solve_game(
    tree: GameTree,
    memory: str = "parallel",
    target: float | None = None,
    max_iterations: int | None = None,
    on_iteration: Callable[[int, float], object] = lambda number, exploitability: None,
) -> Equilibrium:
    start, form = time.perf_counter(), sequence_form(tree)
    goal = SECURITY * form.scale if target is None else target
    best = None
    for number, now in enumerate(iterations(form, memory.lower(), BLENDS), 1):
        best = now if best is None or now.exploitability < best.exploitability else best
        on_iteration(number, best.exploitability)
        if best.exploitability <= goal or number >= (max_iterations or MAX_ITERATIONS):
            break
    assert best is not None
    payoffs = form.payoffs(best.plans)
    return Equilibrium(
        tree.name,
        payoffs[0],
        payoffs,
        best.exploitability,
        number,
        best.supports,
        round(time.perf_counter() - start, 4),
        strategy_of(form, best.plans),
        best.plans,
    )


@functools.lru_cache(8)
def equilibrium_plans(tree: GameTree) -> Plans:
    return solve_game(tree)._plans


def iterations(
    form: SequenceForm,
    kind: str = "parallel",
    blends: Sequence[float] = PLAIN,
    start: Plans | None = None,
    tremble: float = 0.0,
) -> Iterator[Iteration]:
    """Each iteration, until no best response is new. It begins with these pure plans.

    Where a mixture never goes, all actions are equal, and a best response takes the first. With a
    small `tremble` it takes the best against an opponent who sometimes plays at random.
    """
    memory = _memory(form, kind)
    start = start or (
        form.best_response(0, form.uniform(1))[1],
        form.best_response(1, form.uniform(0))[1],
    )
    tests = [[_pure(plan)] for plan in start]
    safest, least_loss = list(start), [np.inf, np.inf]
    trembles = [tremble * form.uniform(side) for side in (0, 1)]
    while memory.admit(*tests):
        mixtures = memory.mixture(0), memory.mixture(1)
        plans = _plan_of(mixtures[0], form.sizes[0]), _plan_of(mixtures[1], form.sizes[1])
        supports = len(mixtures[0]), len(mixtures[1])
        yield Iteration(plans, form.exploitability(plans), supports, memory)
        tests = [[], []]
        for side, plan in enumerate(plans):
            for share in blends if form.is_constant_sum else PLAIN:
                blend = plan + share * (safest[side] - plan)
                loss, response = form.best_response(1 - side, blend + trembles[side])
                tests[1 - side].append(_pure(response))
                if loss < least_loss[side]:
                    safest[side], least_loss[side] = blend, loss


def _memory(form: SequenceForm, kind: str) -> memories.Memory[Pure]:
    first, second = (functools.partial(_payoffs, form, payee) for payee in (0, 1))
    if kind not in MEMORIES:
        raise InputError(unknown("memory", kind, MEMORIES))
    if kind == "symmetric" and not form.is_symmetric:
        raise InputError("the symmetric memory needs a zero-sum game that is alike for both sides")
    if kind == "naive" and not form.is_constant_sum:
        raise InputError("naive symmetrisation needs a zero-sum game")
    if kind != "parallel":
        return (memories.NaiveMemory if kind == "naive" else memories.SymmetricMemory)(first)
    if form.is_constant_sum:
        return memories.ParallelMemory(first)
    if form.is_common_payoff:
        return memories.CommonPayoffMemory(first)
    return memories.GeneralSumMemory(first, second)


def _payoffs(
    form: SequenceForm, payee: int, firsts: Sequence[Pure], seconds: Sequence[Pure]
) -> Floats:
    side = int(len(firsts) > len(seconds))  # the one with fewer, whose plans are written out
    few, many = (seconds, firsts) if side else (firsts, seconds)
    sequences, lengths = _joined(many)
    starts = np.cumsum(lengths) - lengths
    gains = (form.gains(1 - side, _plan_of({each: 1}, form.sizes[side]), payee) for each in few)
    block = np.array([np.add.reduceat(each[sequences], starts) for each in gains]) / form.scale
    return block.T if side else block


def _pure(plan: Floats) -> Pure:
    return np.flatnonzero(plan).astype(np.int32).tobytes()


def _joined(strategies: Sequence[Pure]) -> tuple[Any, Any]:
    lengths = np.array([len(each) // 4 for each in strategies])
    return np.frombuffer(b"".join(strategies), np.int32).astype(np.intp), lengths


def _plan_of(mixture: Mapping[Pure, float], size: int) -> Floats:
    sequences, lengths = _joined(list(mixture))
    return np.bincount(sequences, np.repeat(list(mixture.values()), lengths), size).astype(float)
