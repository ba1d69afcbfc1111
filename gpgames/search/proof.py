"""Proving a win within N moves, by a search whose order and breadth a player's trees decide.

It is alpha-beta with a null window: one move of the attacker's must win, against all of the
defender's. Each of the attacker's moves has a price, and a pass follows only the lines that its
allowance pays for. The allowance doubles until a pass wins, or fails without having left anything
out. The defender's moves are never left out, so whatever the trees say, a win is a proof.
"""

import math
import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from pydantic import Field

from gpgames.game import problem
from gpgames.game.board import TURN, apply_move, legal_moves, winner
from gpgames.game.problem import MAX_WITHIN, Problem, may_win, position_key
from gpgames.game.puzzle import measure_move
from gpgames.kernel import Array, call_address, i64, inline, is_set, kernel, u64
from gpgames.program.compiler import Native
from gpgames.search.puzzle.task import Attempt, Limits, Status
from gpgames.workers import stop_flag

_PLIES = 2 * MAX_WITHIN + 1
_OPEN, _FAILED, _STOPPED = -1, -2, -3  # or else a position's result is the plies to the win
_DEAREST = 1e6
_MOST_ENTRIES = 1 << 22
_EXPANDED, _GENERATED, _STAMP = range(3)

# A position is won in `won` plies, if that is above 0. With `failed` plies and `allowance` to spend
# it is not; `shortfall` is what a line that was left out lacked, and infinite if none was.
_ENTRY = np.dtype(
    [("key", np.uint64), ("move", np.int64), ("allowance", np.float32), ("shortfall", np.float32)]
    + [("stamp", np.int32), ("won", np.int16), ("failed", np.int16)],
    align=True,
)
_FRAME = np.dtype(
    [(name, np.int64) for name in ("moves", "tried", "killer", "best", "longest")]
    + [("allowance", np.float64), ("shortfall", np.float64), ("key", np.uint64)],
    align=True,
)
_thread = threading.local()


class ProofOptions(Limits):
    within: int = Field(5, ge=1, le=MAX_WITHIN)  # for a problem that does not say
    shortest: bool = False


class Prover(NamedTuple):
    attack: Native
    defend: Native
    explore: Native
    max_nodes: int
    table: Array
    counts: Array
    states: Array  # this and the next four have a row for each ply of the current line
    moves: Array
    ranks: Array
    prices: Array
    frames: Array
    values: Array
    stop: Array


def solve(
    task: Problem, natives: Mapping[str, Native], values: Array, options: ProofOptions
) -> Attempt:
    if depth_of(task, options) > MAX_WITHIN:
        return Attempt(Status.GAVE_UP, np.empty(0, np.int64), 0, 0, 0)
    table, counts = _table(options)
    prover = Prover(
        natives["attack"],
        natives["defend"],
        natives["explore"],
        options.max_nodes,
        table,
        counts,
        np.empty((_PLIES + 1, len(task.start)), np.int64),
        np.empty((_PLIES, task.max_moves), np.int64),
        np.empty((_PLIES, task.max_moves)),
        np.empty((_PLIES, task.max_moves)),
        np.zeros(_PLIES, _FRAME),
        values,
        stop_flag(),
    )
    prover.states[0], most = task.start, depth_of(task, options)
    least, line = most if task.within and not options.shortest else 1, np.empty(_PLIES, np.int64)
    if task.defender_first:
        length = _solve_each_defence(prover, task, least, most, line)
    else:
        length = _solve(prover, task.rules, least, most, line)
    # Without a stated N a longer win may exist, unless the game is over already.
    is_refuted = length == _FAILED and (
        task.within or not legal_moves(task.rules, task.start, prover.moves[0])
    )
    status = Status.SOLVED if length > 0 else Status.UNSOLVABLE if is_refuted else Status.GAVE_UP
    moves = line[: max(length, 0)]
    return Attempt(status, moves, len(moves), int(counts[_EXPANDED]), int(counts[_GENERATED]))


def depth_of(task: Problem, options: ProofOptions) -> int:
    """The most moves of the attacker's that the search tries."""
    return task.within or max(options.within, task.expected)


def _solve_each_defence(prover: Prover, task: Problem, least: int, most: int, line: Array) -> int:
    """As `_solve`, where the defender moves first. The line is the longest of the proofs."""
    defences, longest = np.empty(task.max_moves, np.int64), _FAILED
    rest = np.empty_like(line)
    for defence in defences[: legal_moves(task.rules, task.start, defences)]:
        apply_move(task.rules, task.start, defence, prover.states[0])
        length = _solve(prover, task.rules, least, most, rest)
        if length <= 0:
            return length
        if length >= longest:
            line[0], line[1 : length + 1], longest = defence, rest[:length], length + 1
    return longest


def _table(options: ProofOptions) -> tuple[Array, Array]:
    """The thread's table, which a new stamp empties: clearing costs more than most proofs."""
    most = min(_MOST_ENTRIES, 4 * options.max_nodes, options.memory_mb * 2**20 // _ENTRY.itemsize)
    size = 1 << most.bit_length() - 1
    if len(getattr(_thread, "table", ())) != size or _thread.stamp == 2**31 - 1:
        _thread.table, _thread.stamp = np.zeros(size, _ENTRY), 0
    _thread.stamp += 1
    return _thread.table, np.array([0, 0, _thread.stamp])


@kernel
def _solve(prover: Prover, rules: Any, least: int, most: int, line: Array) -> int:
    """The length of the line that it wrote, or why there is none."""
    plies = i64(_FAILED)
    for within in range(least, most + 1):
        plies = _prove(prover, rules, i64(0), 2 * within - 1)
        if plies != _FAILED:
            break
    ply = i64(0)
    while plies > 0:  # the table has the line, and what it has lost is proved again
        line[ply] = prover.frames[ply]["best"]
        apply_move(rules, prover.states[ply], line[ply], prover.states[ply + 1])
        ply += 1
        prover.counts[_EXPANDED] -= 1  # it has been counted
        plies = _prove(prover, rules, ply, ply + plies - 1)
    return ply if plies == 0 and ply else min(plies, _FAILED)


@kernel
def _prove(prover: Prover, rules: Any, root: int, last: int) -> int:
    allowance, frames = 1.0, prover.frames
    while True:
        ply = root
        result = _enter(prover, rules, ply, last, allowance)
        while result == _OPEN or (ply > root and result != _STOPPED):
            if result != _OPEN:
                ply -= 1
                result = _take_in(prover, ply, last, result)
                continue
            index, frame = _next_move(prover, ply), frames[ply]
            apply_move(rules, prover.states[ply], prover.moves[ply, index], prover.states[ply + 1])
            left = frame["allowance"] - prover.prices[ply, index]
            ply += 1
            result = _enter(prover, rules, ply, last, left)
        if result != _FAILED or frames[root]["shortfall"] == math.inf:
            return result
        allowance += max(allowance, frames[root]["shortfall"])


@kernel
def _enter(prover: Prover, rules: Any, ply: int, last: int, allowance: float) -> int:
    if prover.counts[_EXPANDED] >= prover.max_nodes or is_set(prover.stop):
        return _STOPPED
    prover.counts[_EXPANDED] += 1
    state, frame, remembered = prover.states[ply], prover.frames[ply], i64(-1)
    frame["allowance"], frame["shortfall"] = allowance, math.inf
    if ply < last:
        frame["key"] = position_key(rules, state)
        entry = prover.table[frame["key"] & u64(len(prover.table) - 1)]
        if entry["key"] == frame["key"] and entry["stamp"] == prover.counts[_STAMP]:
            frame["best"] = remembered = entry["move"]
            if 0 < entry["won"] <= last - ply:
                return i64(entry["won"])
            if (
                last - ply <= entry["failed"]
                and allowance < entry["allowance"] + entry["shortfall"]
            ):
                frame["shortfall"] = entry["allowance"] + entry["shortfall"] - allowance
                return _FAILED
    count = legal_moves(rules, state, prover.moves[ply])
    if count == 0:
        return 0 if winner(rules, state) == prover.states[0, TURN] else _FAILED
    if ply == last:
        return _FAILED
    frame["tried"] = frame["longest"] = 0
    frame["moves"] = _rank_moves(prover, rules, ply, last, count, remembered)
    return _OPEN if frame["moves"] else _leave(prover, ply, last, i64(_FAILED))


@inline
def _rank_moves(
    prover: Prover, rules: Any, ply: int, last: int, count: int, remembered: int
) -> int:
    """Keep the moves that are to be searched, each with its rank and price."""
    state, frame, values, kept = prover.states[ply], prover.frames[ply], prover.values, i64(0)
    is_attack = ply % 2 == 0
    order = prover.attack if is_attack else prover.defend
    needs = order.needs | (prover.explore.needs if is_attack else 0)
    values[problem.MOVES_LEFT.at], values[problem.CHOICES.at] = (last - ply) // 2, count
    for move in prover.moves[ply, :count]:
        if ply + 1 == last and not may_win(rules, state, move):
            continue
        prover.counts[_GENERATED] += 1
        measure_move(rules, state, move, needs, values)
        values[problem.KILLER.at] = move == frame["killer"]
        values[problem.REMEMBERED.at] = move == remembered
        price = call_address(prover.explore.address, values) if is_attack else 0.0
        price = min(price, _DEAREST) if price > 0 else 0.0
        if price > frame["allowance"]:
            frame["shortfall"] = min(frame["shortfall"], price - frame["allowance"])
            continue
        prover.moves[ply, kept], prover.prices[ply, kept] = move, price
        prover.ranks[ply, kept] = call_address(order.address, values)
        kept += 1
    return kept


@inline
def _next_move(prover: Prover, ply: int) -> int:
    frame, moves, ranks, prices = (
        prover.frames[ply],
        prover.moves[ply],
        prover.ranks[ply],
        prover.prices[ply],
    )
    first = best = frame["tried"]
    for index in range(first + 1, frame["moves"]):
        best = index if ranks[index] > ranks[best] else best
    moves[first], moves[best] = moves[best], moves[first]
    prices[first], prices[best] = prices[best], prices[first]
    ranks[best] = ranks[first]
    frame["tried"] += 1
    return i64(first)


@inline
def _take_in(prover: Prover, ply: int, last: int, result: int) -> int:
    """The position's result, if that of its last move settles it."""
    frame, shortfall = prover.frames[ply], prover.frames[ply + 1]["shortfall"]
    move, is_attack = prover.moves[ply, frame["tried"] - 1], ply % 2 == 0
    if result == _FAILED:
        frame["shortfall"] = min(frame["shortfall"], shortfall)
    if (result != _FAILED) == is_attack:
        frame["best"] = frame["killer"] = move
        return _leave(prover, ply, last, result + is_attack)
    if is_attack or result >= frame["longest"]:
        frame["best"], frame["longest"] = -1 if is_attack else move, result + 1
    if frame["tried"] < frame["moves"]:
        return _OPEN
    return _leave(prover, ply, last, i64(_FAILED if is_attack else frame["longest"]))


@inline
def _leave(prover: Prover, ply: int, last: int, result: int) -> int:
    frame = prover.frames[ply]
    entry = prover.table[frame["key"] & u64(len(prover.table) - 1)]
    entry["key"], entry["stamp"] = frame["key"], prover.counts[_STAMP]
    entry["move"] = -1 if result == _FAILED and ply % 2 == 0 else frame["best"]
    entry["won"], entry["failed"] = max(result, 0), last - ply if result == _FAILED else 0
    entry["allowance"], entry["shortfall"] = frame["allowance"], frame["shortfall"]
    return result
