"""Monte Carlo tree search, with four ways to guide it.

    UCT                  Kocsis and Szepesvári, 2006
    MAST                 playouts prefer moves that have done well anywhere (Finnsson and Björnsson)
    GRAVE                choices lean on all-moves-as-first statistics of an ancestor (Cazenave)
    PROGRESSIVE_HISTORY  choices lean on how a move has done anywhere (Nijssen and Winands)

Each also proves wins, draws and losses where it reaches the end of the game. Scores are 0, 1/2 and
1. A node's score and proof are for the side that moved into it. Where chance moves, an
outcome is drawn, and nothing is proved.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from gpgames.game.board import DRAW, TURN, apply_move, is_chance, legal_moves, winner
from gpgames.kernel import Array, copy_words, i64, inline, is_set, kernel, random_below, random_unit
from gpgames.search.board.agent import MOVE_SLOTS, chance_move, move_slot, shuffle

UCT, MAST, GRAVE, PROGRESSIVE_HISTORY = range(4)
UNKNOWN, LOST, DRAWN, WON = -1, 0, 1, 2  # a proof is twice its score
NO_TABLE, CHANCE = -1, -2  # a node where chance moves needs none, and is marked so
SUM, COUNT = 0, 1
STATISTICS = (2 * MOVE_SLOTS, 2)  # by side and hashed move

NODE = np.dtype(
    [("move", np.int64), ("total", np.float64)]
    + [(name, np.int32) for name in ("visits", "first", "table")]
    + [("children", np.int16), ("mover", np.int8), ("proof", np.int8)],
    align=True,
)

_RANDOM_SHARE = 0.1  # of MAST's playout moves
_HISTORY_WEIGHT = 3.0
_HISTORY_KEPT = 0.5  # from one move of a game to the next
_GRAVE_BIAS = 1e-6
# A node gets a table only at its 25th visit, since most never matter, and is trusted 100 later.
_TABLE_VISITS, _TRUSTED_VISITS = 25, 125


class SearchTree(NamedTuple):
    guide: int
    exploration: float
    nodes: Array  # the root is the first, and a node's children adjoin
    used: Array  # how many nodes and tables are taken
    history: Array
    tables: Array  # GRAVE's
    states: Array
    moves: Array
    path: Array  # the nodes of this iteration
    slots: Array  # and its moves, the playout's too


@kernel
def search(
    tree: SearchTree,
    rules: Any,
    state: Array,
    rng: Array,
    iterations: int,
    budget: int,
    stop: Array,
) -> tuple[int, int, int]:
    """The move, the positions made, and the iterations done."""
    root = tree.nodes[0]
    _clear(root, i64(0), state[TURN])
    tree.used[0], tree.used[1] = 1, 0
    count = legal_moves(rules, state, tree.moves)
    if count == 1:
        return i64(tree.moves[0]), i64(0), i64(0)
    _expand(tree, root, count, state[TURN], rng)
    if tree.guide == GRAVE:
        _give_table(tree, root)
    elif tree.guide != UCT:
        for slot in range(len(tree.history)):
            tree.history[slot, SUM] *= _HISTORY_KEPT
            tree.history[slot, COUNT] *= _HISTORY_KEPT
    made = done = i64(0)
    while done < iterations and made < budget and root["proof"] == UNKNOWN and not is_set(stop):
        made += _iterate(tree, rules, state, rng)
        done += 1
    return _final_choice(tree), made, done


@inline
def _iterate(tree: SearchTree, rules: Any, start: Array, rng: Array) -> int:
    state, child, nodes = tree.states[0], tree.states[1], tree.nodes
    copy_words(start, state, len(start))
    at = depth = table = ply = i64(0)
    in_tree, score = True, 0.5  # the first side's
    while ply < len(tree.slots):
        node, side = nodes[at], state[TURN]
        if in_tree and node["proof"] != UNKNOWN:
            score = 1 - node["proof"] / 2 if node["mover"] else node["proof"] / 2
            break
        count = i64(0)
        if not (in_tree and node["children"]):
            count = legal_moves(rules, state, tree.moves)
            if count == 0:
                won = winner(rules, state)
                score = 0.5 if won == DRAW else 1.0 - won
                if in_tree:
                    node["proof"] = DRAWN if won == DRAW else WON if won == node["mover"] else LOST
                break
            # At the second visit, since most leaves never get one.
            in_tree = in_tree and node["visits"] > 0 and tree.used[0] + count <= len(nodes)
            if in_tree:
                _expand(tree, node, count, side, rng)
        if in_tree:
            if node["table"] >= 0 and node["visits"] >= _TRUSTED_VISITS:
                table = i64(node["table"])
            if is_chance(rules, state):
                at = _drawn_child(tree, rules, state, node, rng)
            else:
                at = _select(tree, node, table)
            depth += 1
            tree.path[depth], move = at, nodes[at]["move"]
        elif is_chance(rules, state):
            move = chance_move(rules, state, tree.moves, count, rng)
        else:
            move = _playout_move(tree, count, side, rng)
        tree.slots[ply] = _slot(move, side)
        ply += 1
        apply_move(rules, state, move, child)
        state, child = child, state
    _back_up(tree, depth, ply, score)
    return ply


@inline
def _slot(move: int, side: int) -> int:
    return i64(move_slot(move)) + side * MOVE_SLOTS


@inline
def _clear(node: Any, move: int, mover: int) -> None:
    node["move"], node["mover"], node["proof"], node["table"] = move, mover, UNKNOWN, NO_TABLE
    node["total"] = node["visits"] = node["children"] = 0


@inline
def _expand(tree: SearchTree, node: Any, count: int, side: int, rng: Array) -> None:
    shuffle(tree.moves, count, rng)  # of equal children the first is chosen
    node["first"], node["children"] = tree.used[0], count
    for index in range(count):
        _clear(tree.nodes[tree.used[0] + index], tree.moves[index], side)
    tree.used[0] += count


@inline
def _give_table(tree: SearchTree, node: Any) -> None:
    if tree.used[1] < len(tree.tables) and node["table"] == NO_TABLE:
        node["table"], table = tree.used[1], tree.tables[tree.used[1]]
        tree.used[1] += 1
        for slot in range(len(table)):
            table[slot, SUM] = table[slot, COUNT] = 0


@inline
def _mean(statistics: Array, slot: int) -> float:
    """A move that was never tried counts as the best."""
    count = statistics[slot, COUNT]
    return float(statistics[slot, SUM] / count) if count > 0 else 1.0


@inline
def _select(tree: SearchTree, parent: Any, table: int) -> int:
    chosen, most = i64(parent["first"]), -math.inf
    reach = tree.exploration * math.sqrt(math.log(parent["visits"] + 1))
    for at in range(parent["first"], parent["first"] + parent["children"]):
        node = tree.nodes[at]
        visits = node["visits"]
        if node["proof"] == LOST:
            continue
        if visits == 0 and (tree.guide == UCT or tree.guide == MAST):
            return at
        mean = 0.5 if node["proof"] == DRAWN else node["total"] / max(visits, 1)
        value = mean + reach / math.sqrt(max(visits, 0.5))
        if tree.guide == GRAVE:
            slot = _slot(node["move"], node["mover"])
            seen = tree.tables[table, slot, COUNT] + 1e-3
            share = seen / (seen + visits + _GRAVE_BIAS * seen * visits)
            value += share * (_mean(tree.tables[table], slot) - mean)
        elif tree.guide == PROGRESSIVE_HISTORY:
            history = _mean(tree.history, _slot(node["move"], node["mover"]))
            value += _HISTORY_WEIGHT * history / (visits * (1 - mean) + 1) + 100 * (visits == 0)
        if value > most:
            chosen, most = at, value
    return chosen


@inline
def _drawn_child(tree: SearchTree, rules: Any, state: Array, parent: Any, rng: Array) -> int:
    parent["table"], at = CHANCE, i64(parent["first"])
    move = chance_move(rules, state, tree.moves, legal_moves(rules, state, tree.moves), rng)
    while tree.nodes[at]["move"] != move:
        at += 1
    return at


@inline
def _playout_move(tree: SearchTree, count: int, side: int, rng: Array) -> int:
    chosen = first = random_below(rng, count)
    if tree.guide == MAST and random_unit(rng) >= _RANDOM_SHARE:
        most = -1.0
        for step in range(count):  # from a random place, which breaks ties
            index = first + step - count * (first + step >= count)
            mean = _mean(tree.history, _slot(tree.moves[index], side))
            if mean > most:
                chosen, most = index, mean
    return i64(tree.moves[chosen])


@inline
def _back_up(tree: SearchTree, depth: int, plies: int, score: float) -> None:
    may_be_proved = False
    for level in range(depth, -1, -1):
        node = tree.nodes[tree.path[level]]
        node["visits"] += 1
        node["total"] += 1 - score if node["mover"] else score
        if may_be_proved and node["table"] != CHANCE:
            _prove(tree, node)
        may_be_proved = node["proof"] != UNKNOWN
        if tree.guide == GRAVE and level and node["visits"] == _TABLE_VISITS:
            _give_table(tree, node)
        if node["table"] >= 0:
            _credit(tree.tables[node["table"]], tree.slots[level:plies], score)
    if tree.guide == MAST or tree.guide == PROGRESSIVE_HISTORY:
        _credit(tree.history, tree.slots[:plies], score)


@inline
def _credit(statistics: Array, slots: Array, score: float) -> None:
    for slot in slots:
        statistics[slot, SUM] += 1 - score if slot >= MOVE_SLOTS else score
        statistics[slot, COUNT] += 1


@inline
def _prove(tree: SearchTree, node: Any) -> None:
    best, is_open = i64(LOST), False
    for at in range(node["first"], node["first"] + node["children"]):
        best = max(best, tree.nodes[at]["proof"])
        is_open |= tree.nodes[at]["proof"] == UNKNOWN
    if best == WON or not is_open:
        moves_again = tree.nodes[node["first"]]["mover"] == node["mover"]
        node["proof"] = best if moves_again else WON - best


@inline
def _final_choice(tree: SearchTree) -> int:
    """A proved win, or else the most visited move that is not a proved loss."""
    root, chosen, most = tree.nodes[0], i64(0), -math.inf
    for at in range(root["first"], root["first"] + root["children"]):
        node = tree.nodes[at]
        merit = node["visits"] + node["total"] / (node["visits"] + 1)
        merit += 1e10 * ((node["proof"] == WON) - (node["proof"] == LOST))
        if merit > most:
            chosen, most = node["move"], merit
    return i64(chosen)
