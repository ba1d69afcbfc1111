"""How a solver judges the moves of a puzzle."""

import math
from collections.abc import Sequence

import numpy as np

from gpgames.arena.explanation import Explanation, Given, Judged, RankedMove, Source
from gpgames.arena.puzzle.arena import puzzle_arena
from gpgames.errors import InputError
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.puzzle import Arrival, Instance, Puzzle, apply_move, is_goal, legal_moves, measure
from gpgames.game.split import Split
from gpgames.game.unsupported import Unsupported
from gpgames.kernel import Array
from gpgames.plugins import spelt
from gpgames.program.genome import expression
from gpgames.program.player import Player
from gpgames.program.tree import evaluate
from gpgames.search.puzzle.task import Attempt, Status

_ADDING_COST = ("ida-star", "novelty")  # these go by the length of a whole solution
_FARTHEST = 1e30


def puzzle_position(puzzle: Puzzle, position: str | None) -> Instance:
    """One instance, or else the first of the test set."""
    if position is None:
        return puzzle.instance(Split.TEST, 0)
    return only_instance(puzzle_arena(puzzle).read(position))


def only_instance(instances: Sequence[Instance]) -> Instance:
    if len(instances) != 1:
        raise InputError(f"one instance is needed, and here are {len(instances):,}")
    if isinstance(instances[0], Unsupported):
        raise InputError(instances[0].reason)
    return instances[0]


def puzzle_values(puzzle: Puzzle, instance: Instance, moves: Sequence[int] = ()) -> Array:
    """The features after some moves. Those of the last move mean nothing if there is none."""
    return _measured(puzzle, instance, *_walked(instance, moves))


def explain_puzzle(
    player: Player, instance: Instance, attempt: Attempt, made: int = 0
) -> Explanation:
    """The position after so many moves of the player's attempt."""
    arena, path = puzzle_arena(player.domain), attempt.moves[:made].tolist()
    puzzle, search = arena.domain, spelt(arena.options(player).search)
    state, arrival = _walked(instance, path)
    legal = [] if is_goal(instance.rules, state) else _moves_of(instance, state)
    if not legal:
        raise InputError("this position is solved or stuck, so there is no move")
    written = len(puzzle.write_moves(instance, attempt.moves[:made]))
    names = player.parts(puzzle.outputs[0].name)[: None if search in _ADDING_COST else 1]
    ranking = {}
    for move in legal:
        line = puzzle.write_moves(instance, np.array([*path, move], np.int32))[written:]
        child, reached = _made(instance, state, move, arrival.cost, len(legal))
        values = _measured(puzzle, instance, child, reached)
        ends = [_judged(player, name, values) for name in names]
        sources: list[Source] = [max(ends, key=lambda end: end.value)] if ends else []
        if ends and search in _ADDING_COST:
            sources.append(Given("the moves made", reached.cost))
        value = sum(each.value for each in sources) if sources else None
        ranking[move] = RankedMove(line[0], value, line, sources.copy)
    remarks = [_basis(names, search)]
    moves = sorted(ranking.values(), key=lambda each: each.value or 0)
    if attempt.status is not Status.SOLVED:
        remarks.append("The search found no solution, so only these values rank the moves.")
    else:
        chosen = ranking[int(attempt.moves[made])]
        chosen.line = puzzle.write_moves(instance, attempt.moves)[written:]
        if chosen.value != moves[0].value:
            remarks.append(f"{moves[0].move} looks better, but the solution takes {chosen.move}.")
        moves.sort(key=lambda each: each is not chosen)
    return Explanation(moves, puzzle.write(instance), puzzle.draw(instance), remarks)


def _basis(names: list[str], search: str) -> str:
    if not names:
        return f"The search {search} gives its moves no values."
    program = names[0] if len(names) == 1 else "the greatest heuristic"
    cost = " plus the moves made" * (search in _ADDING_COST)
    return f"A value is the answer of {program} after the move{cost}. Lower is better."


def _judged(player: Player, name: str, values: Array) -> Judged:
    value = evaluate(expression(player.genome[name]), values)
    value = _FARTHEST if math.isnan(value) else max(-_FARTHEST, min(value, _FARTHEST))
    return Judged(1, player.genome[name], values, value)


def _moves_of(instance: Instance, state: Array) -> list[int]:
    moves = np.empty(instance.max_moves + 64, np.int32)
    found: list[int] = moves[: legal_moves(instance.rules, state, moves)].tolist()
    return found


def _made(
    instance: Instance, state: Array, move: int, cost: int, siblings: int
) -> tuple[Array, Arrival]:
    child = np.empty_like(state)
    cost += apply_move(instance.rules, state, move, child)
    return child, Arrival(state, move, cost, siblings)


def _walked(instance: Instance, moves: Sequence[int]) -> tuple[Array, Arrival]:
    state, arrival = instance.start, Arrival(instance.start, 0, 0, 0)
    for move in moves:
        state, arrival = _made(instance, state, move, arrival.cost, len(_moves_of(instance, state)))
    return state, arrival


def _measured(puzzle: Puzzle, instance: Instance, state: Array, arrival: Arrival) -> Array:
    values = np.zeros(puzzle.features.size)
    measure(instance.rules, state, arrival, EVERY_FEATURE, values)
    return values
