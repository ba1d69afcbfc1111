"""Why the player of a one-player game chooses its move, or a controller its action."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from gpgames.arena.explanation import Explanation, Given, Judged, RankedMove, Source
from gpgames.arena.simulation.actions import clip, pick
from gpgames.arena.simulation.arena import ControllerArena
from gpgames.arena.solo.arena import SoloScoring, solo_arena
from gpgames.errors import InputError, quoted, unknown
from gpgames.game.domain import Domain
from gpgames.game.environment import Control, Environment
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.memory import memory_cells
from gpgames.game.solo import REWARD, SoloGame, is_chance, measure, odds
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.genome import expression
from gpgames.program.player import Player
from gpgames.program.tree import evaluate
from gpgames.search.expectimax import DEFEAT, expectimax, new_lookahead
from gpgames.seeds import derive_rng
from gpgames.workers import stop_flag


def solo_position(game: SoloGame, position: str | None) -> tuple[Array, list[str], float]:
    """The state after some moves from the start, their names, and what the last one scored."""
    state, text, names, reward = game.first_state, (position or "").strip(), list[str](), 0.0
    while text := text.lstrip(" ;,\n\t"):
        named = {game.write_move(state, move): move for move in game.moves(state)}
        # A name may itself hold blanks.
        fitting = [n for n in named if text.startswith(n) and text[len(n) :][:1] in " ;,\n\t"]
        if not fitting:
            word = text.split()[0]
            cause = unknown("move", word, named) if named else f"{quoted(word)} is after the end"
            raise InputError(f"a position is the moves so far; move {len(names) + 1}: {cause}")
        names.append(max(fitting, key=len))
        (state, reward), text = game.after(state, named[names[-1]]), text[len(names[-1]) :]
    return state, names, reward


def solo_values(domain: Domain, position: str | None, seed: int) -> Array:
    if not isinstance(domain, SoloGame):
        return _observation(domain, position, seed)
    state, _, reward = solo_position(domain, position)
    return _measured(domain, state, reward)


def explain_solo(player: Player, position: str | None, seed: int) -> Explanation:
    game = player.domain
    if not player.genome:
        raise InputError(f"{player.name} has no program to explain")
    if not isinstance(game, SoloGame):
        return _explain_controller(player, _observation(game, position, seed))
    (state, names, _), rng = solo_position(game, position), derive_rng(seed, "chance")
    while game.moves(state) and is_chance(game.rules, state):
        move = game.random_move(state, rng)
        names.append(game.write_move(state, move))
        state, _ = game.after(state, move)
    if not game.moves(state):
        raise InputError("the game is over in this position, so there is no move")
    lookahead = _Expectations(game, player)
    moves = [lookahead.ranked(state, move) for move in game.moves(state)]
    moves.sort(key=lambda each: _merit(each.value), reverse=True)
    remark = f"Values are by expectimax to depth {lookahead.depth}."
    return Explanation(moves, "; ".join(names), game.draw(state), [remark])


class _Expectations:
    """Follows the choices of the compiled search down to the positions that it judged."""

    def __init__(self, game: SoloGame, player: Player) -> None:
        name = game.outputs[0].name
        self.depth: int = solo_arena(game).options(player).depth
        self._game, self._part, self._code = game, player.genome[name], Code(player.genome)
        self._search = new_lookahead(game, self._code.natives[name], self.depth)

    def ranked(self, state: Array, move: int) -> RankedMove:
        game, (child, gained) = self._game, self._game.after(state, move)
        value, line = self._value(child, gained, self.depth), [game.write_move(state, move)]
        ends = functools.partial(self._ends, child, gained, self.depth - 1, 1.0)
        for depth in range(self.depth - 1, 0, -1):
            if not game.moves(child) or is_chance(game.rules, child):
                break
            best, after, gained = self._best(child, gained, depth)
            line.append(game.write_move(child, best))
            child = after
        return RankedMove(line[0], value, line, ends)

    def _value(self, state: Array, gained: float, depth: int) -> float:
        self._search.states[0] = state
        search = self._search._replace(depth=depth)
        return expectimax(self._game.rules, search, gained, stop_flag())

    def _best(self, state: Array, gained: float, depth: int) -> tuple[int, Array, float]:
        made = ((move, *self._game.after(state, move)) for move in self._game.moves(state))
        options = [(move, child, gained + reward) for move, child, reward in made]
        return max(options, key=lambda each: _merit(self._value(each[1], each[2], depth)))

    def _ends(self, state: Array, gained: float, depth: int, share: float) -> Iterator[Source]:
        game = self._game
        moves = game.moves(state) if depth else []
        if depth and not moves and game.ends_in_defeat:
            yield Given("the game is lost", share * DEFEAT)
        elif not moves:
            values = _measured(game, state, gained)
            yield Judged(share, self._part, values, self._value(state, gained, 1))
        elif is_chance(game.rules, state):
            weights = [odds(game.rules, state, move) for move in moves]
            for move, weight in zip(moves, weights, strict=True):
                child, reward = game.after(state, move)
                yield from self._ends(child, gained + reward, depth, share * weight / sum(weights))
        else:
            yield from self._ends(*self._best(state, gained, depth)[1:], depth - 1, share)


def _merit(value: float | None) -> float:
    return -math.inf if value is None or math.isnan(value) else value


def _measured(game: SoloGame, state: Array, reward: float) -> Array:
    values = np.zeros(game.features.size)
    measure(game.rules, state, EVERY_FEATURE, values)
    values[REWARD.at] = reward
    return values


def _observation(domain: Domain, position: str | None, seed: int) -> Array:
    """The numbers in the text, or else those with which an episode begins."""
    arena, size = solo_arena(domain), domain.features.size
    assert isinstance(arena, ControllerArena)
    if position is None:
        anyone = Player(domain, {}, arena.built_in["random"])
        first: Array = arena.observations(anyone, SoloScoring(max_steps=1), [seed])[0]
        return first
    seen = size - len(memory_cells(domain))
    try:
        numbers = [float(word) for word in position.strip("[]() ").replace(",", " ").split()]
    except ValueError:
        numbers = []
    if len(numbers) not in (seen, size):
        names = ", ".join(each.name for each in domain.features if each.slot.at < seen)
        raise InputError(f"a position is {seen} numbers ({names}), not {quoted(position)}")
    return np.array(numbers + [0.0] * (size - len(numbers)))


def _explain_controller(player: Player, values: Array) -> Explanation:
    def answer(name: str) -> RankedMove:
        part = player.genome[name]
        end = Judged(1, part, values, evaluate(expression(part), values))
        return RankedMove(name, end.value, [name], [end].copy)

    def choices(control: Control) -> list[RankedMove]:
        moves = [answer(output.name) for output in control.outputs]
        chosen = moves[0]
        if not control.choices:
            chosen.move += f"={clip(chosen.value or 0.0, control.low, control.high):.6g}"
            chosen.line = [chosen.move]
            return moves
        if len(moves) == 1:
            name = f"not {chosen.move}"
            moves.insert(0, RankedMove(name, 0.0, [name], [Given("the threshold", 0.0)].copy))
        chosen = moves[pick([each.value for each in moves])]
        return sorted(moves, key=lambda each: (each is not chosen, -_merit(each.value)))

    game, remark = player.domain, "A value is the answer of that output."
    if isinstance(game, Environment):
        moves = [move for control in game.controls for move in choices(control)]
    else:
        moves = [answer(name) for name in player.genome if name not in memory_cells(game)]
    shown = (
        f"{each.name} {' '.join(f'{x:.5g}' for x in values[each.span])}" for each in game.features
    )
    return Explanation(moves, " ".join(map(str, values.tolist())), "\n".join(shown), [remark])
