"""Why a player of a board game chooses its move."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gpgames.arena.board.arena import board_arena
from gpgames.arena.explanation import Explanation, Given, Judged, RankedMove, Source
from gpgames.arena.two_player import CompiledPlayer, GameSeed, Matchup, compile_player
from gpgames.errors import InputError
from gpgames.game.board import MOBILITY, TURN, BoardGame, is_chance, measure, odds, phase
from gpgames.game.features import EVERY_FEATURE
from gpgames.kernel import Array
from gpgames.program.genome import Genome, expression
from gpgames.program.player import Player
from gpgames.program.tree import evaluate
from gpgames.search.board.alphabeta import AlphaBetaOptions, DeepeningBot
from gpgames.search.board.alphabeta_kernel import MAX_LINE, VALUE_LIMIT, WIN, search
from gpgames.search.board.bot import Bot, CompiledBot
from gpgames.search.board.mcts import MCTSBot
from gpgames.search.board.trace import (
    STEP_IS_LEAF,
    STEP_PLY,
    STEP_VALUE,
    SUPPLIED,
    has_overflowed,
    new_trace,
)
from gpgames.seeds import derive_rng

Ranking = dict[int, RankedMove]  # by move, the best first
_LONGEST_LINE = 8  # of a tree search, whose further moves are hardly tried


class _Log(NamedTuple):
    """The part of a trace that belongs to one move of the root."""

    moves: Array
    steps: Array


def board_position(game: BoardGame, position: str | None, seed: int) -> Array:
    """The position in which a side must choose. If chance moves first, the seed settles that."""
    state, rng = board_arena(game).read(position, seed), derive_rng(seed, "chance")
    while game.moves(state) and is_chance(game.rules, state):
        state = game.after(state, game.random_move(state, rng))
    if not game.moves(state):
        raise InputError("the game is over in this position, so there is no move")
    return state


def board_values(game: BoardGame, state: Array) -> Array:
    """The features of a position that stands at the root of a search."""
    values = np.zeros(game.features.size)
    values[MOBILITY.at] = len(game.moves(state))
    measure(game.rules, state, EVERY_FEATURE, values)
    return values


def choose_board_move(player: Player, state: Array, seed: int) -> int:
    return _begun(player, state, seed)[1].choose(state)[0]


def explain_board(player: Player, state: Array, seed: int) -> Explanation:
    game = board_arena(player.domain).domain
    ready, bot = _begun(player, state, seed)
    options, genome, side = ready.options, ready.player.genome, game.sides[state[TURN]]
    if isinstance(options, AlphaBetaOptions):
        assert isinstance(bot, CompiledBot)
        chosen, ranking, depth = _by_alphabeta(game, genome, bot, state, seed)
        remark = f"Values are for {side}, by alpha-beta to depth {depth}."
    else:
        chosen, ranking = bot.choose(state)[0], {}
        remark = f"The search {options.search} gives its moves no values."
        if isinstance(bot, MCTSBot) and len(game.moves(state)) > 1:
            ranking = _by_playouts(game, bot, state)
            remark = f"A value is {side}'s mean score in playouts. The most tried move is first."
        elif options.search == "wpc" and genome:
            ranking = _by_one_ply(game, genome, state)
            remark = f"Values are for {side}, one ply ahead."
    for move in game.moves(state):
        name = game.write_move(state, move)
        ranking.setdefault(move, RankedMove(name, None, [name]))
    moves, remarks = [ranking.pop(chosen), *ranking.values()], [remark]
    values = [each.value for each in moves[:2] if each.value is not None]
    if isinstance(options, AlphaBetaOptions) and values != sorted(values, reverse=True):
        remarks.append(f"Within its budget, the player misses the worth of {moves[1].move}.")
    return Explanation(moves, game.write_position(state), game.draw(state), remarks)


def _begun(player: Player, state: Array, seed: int) -> tuple[CompiledPlayer, Bot]:
    arena = board_arena(player.domain)
    matchup = Matchup(player, player, [GameSeed(seed, bool(state[TURN]))])
    ready = compile_player(arena.unmixed(matchup)[0].player)
    bot = arena.bot(ready)
    bot.begin(seed)
    return ready, bot


def _by_alphabeta(
    game: BoardGame, genome: Genome, bot: CompiledBot, state: Array, seed: int
) -> tuple[int, Ranking, int]:
    """The player's own search proves only that the other moves are no better, so there are two."""

    def searched(is_exact: bool, **changes: int) -> tuple[int, dict[int, _Log]]:
        bot.begin(seed)
        trace = new_trace(is_exact, MAX_LINE)
        move = search(bot.agent._replace(trace=trace, **changes), game.rules, state, bot.rng)[0]
        if has_overflowed(trace):
            raise InputError("this search has too many lines to explain; give it less depth")
        moves, steps = trace.moves[: trace.ends[0]].copy(), trace.steps[: trace.ends[0]].copy()
        starts = np.flatnonzero(steps[:, STEP_PLY] == 0)
        logs = map(_Log, np.split(moves, starts)[1:], np.split(steps, starts)[1:])
        return move, {int(log.moves[0]): log for log in logs}

    if isinstance(bot, DeepeningBot):
        chosen, own, depth = bot.choose(state)[0], dict[int, _Log](), bot.depth
    else:
        (chosen, own), depth = searched(False), bot.agent.depth
    extend_nodes = min(bot.agent.extend_nodes * len(game.moves(state)), 10**18)
    logs = searched(True, depth=depth, extend_nodes=extend_nodes)[1]
    if own:
        # Extensions depend on the order of search. Then what the player itself saw must stand.
        best = own[chosen].steps[0, STEP_VALUE]
        above = (move for move in own if logs[move].steps[0, STEP_VALUE] > best)
        logs |= {move: own[move] for move in (chosen, *above)}
    ranking = {move: _ranked(game, genome, state, log) for move, log in logs.items()}
    return chosen, _by_value(ranking), depth


def _ranked(game: BoardGame, genome: Genome, root: Array, log: _Log) -> RankedMove:
    state, line, value = root, [], float(log.steps[0, STEP_VALUE])
    for move, step in zip(log.moves.tolist(), log.steps, strict=True):
        if is_chance(game.rules, state):  # beyond it there are many lines
            break
        line.append(game.write_move(state, move))
        state = game.after(state, move)
        if step[STEP_IS_LEAF]:
            break
    outcome = None
    if WIN - abs(value) <= MAX_LINE:
        outcome = f"{'wins' if value > 0 else 'loses'} at ply {round(WIN - abs(value))}"
    sources = functools.partial(_line_ends, game, genome, root, log)
    return RankedMove(line[0], value + 0.0, line, sources, outcome)


def _line_ends(game: BoardGame, genome: Genome, root: Array, log: _Log) -> Iterator[Source]:
    path = [(root, 1.0)]
    for move, step in zip(log.moves.tolist(), log.steps, strict=True):
        del path[int(step[STEP_PLY]) + 1 :]
        parent, share = path[-1]
        if is_chance(game.rules, parent):
            total = sum(odds(game.rules, parent, each) for each in game.moves(parent))
            share *= odds(game.rules, parent, move) / total
        state = game.after(parent, move)
        path.append((state, share))
        if not step[STEP_IS_LEAF]:
            continue
        value = float(step[STEP_VALUE]) * (1 if parent[TURN] == root[TURN] else -1)
        if abs(value) > VALUE_LIMIT or not game.moves(state):
            ending = "won" if value > 0 else "lost" if value else "drawn"
            yield Given(f"the game is {ending}", share * value)
        elif not genome:
            yield Given("a random value", share * value)
        else:
            side = int(state[TURN]) ^ game.judges_for_mover
            values, sign = np.zeros(game.features.size), 1 if side == root[TURN] else -1
            values[:SUPPLIED] = step[:SUPPLIED]
            measure(game.rules, state, EVERY_FEATURE, values)
            part = genome[game.phases[phase(game.rules, root, side)]]
            yield Judged(sign * share, part, values, sign * value)


def _by_one_ply(game: BoardGame, genome: Genome, state: Array) -> Ranking:
    part, ranking = genome["evaluate"], {}
    for move in game.moves(state):
        child, name = game.after(state, move), game.write_move(state, move)
        values, sign = board_values(game, child), 1 if child[TURN] == state[TURN] else -1
        end = Judged(sign, part, values, evaluate(expression(part), values))
        ranking[move] = RankedMove(name, sign * end.value, [name], [end].copy)
    return _by_value(ranking)


def _by_playouts(game: BoardGame, bot: MCTSBot, root: Array) -> Ranking:
    nodes, ranking = bot.tree.nodes, {}

    def most_tried(node: Array) -> list[Array]:
        children = nodes[node["first"] : node["first"] + node["children"]]
        return sorted(children[children["visits"] > 0], key=lambda each: -each["visits"])

    for first in most_tried(nodes[0]):
        state, line, below = root, list[str](), [first]
        while below and len(line) < _LONGEST_LINE and not is_chance(game.rules, state):
            move = int(below[0]["move"])
            line.append(game.write_move(state, move))
            state, below = game.after(state, move), most_tried(below[0])
        end = Given("the mean score of its playouts", float(first["total"] / first["visits"]))
        if first["proof"] >= 0:
            end = Given("a proved result", int(first["proof"]) / 2)
        ranking[int(first["move"])] = RankedMove(line[0], end.value, line, [end].copy)
    return ranking


def _by_value(ranking: Ranking) -> Ranking:
    return dict(sorted(ranking.items(), key=lambda pair: -(pair[1].value or 0)))
