"""A game's concepts: the rules that it declares, and facts measured by random playouts."""

import functools
from collections import defaultdict
from statistics import fmean, pstdev
from typing import NamedTuple

import numpy as np

from gpgames.game import board
from gpgames.game.board import DRAW, TURN, BoardGame, measure, winner
from gpgames.game.features import EVERY_FEATURE
from gpgames.kernel import Array
from gpgames.program.tree import Tree, evaluate
from gpgames.program.vocabulary import Vocabulary
from gpgames.search.board.agent import MAX_PLIES
from gpgames.seeds import derive_rng

_PLAYOUTS = 400
_STAGES = {"middle": 0.5, "late": 0.85}


class _Playout(NamedTuple):
    states: list[Array]
    moves: list[int]
    choices: list[int]  # how many there were for each move
    result: int  # for the first side: 1, 0 or -1

    def result_of(self, ply: int) -> int:
        return -self.result if self.states[ply][TURN] else self.result


@functools.cache
def concepts_of(game: BoardGame) -> dict[str, float]:
    """They are the same in every process."""
    playouts = [each for seed in range(_PLAYOUTS) if (each := _playout(game, seed)).moves]
    lengths = [len(each.moves) for each in playouts]
    found = {
        "length": fmean(lengths),
        "length_spread": pstdev(lengths) / fmean(lengths),
        "branching": fmean(fmean(each.choices) for each in playouts),
        "first_branching": playouts[0].choices[0],
        "last_branching": fmean(each.choices[-1] for each in playouts),
        "forced_moves": fmean(each.choices.count(1) / len(each.moves) for each in playouts),
        "draws": fmean(each.result == 0 for each in playouts),
        "first_side_lead": fmean(each.result for each in playouts),
        "last_mover_lead": fmean(each.result_of(len(each.moves) - 1) for each in playouts),
        **_move_facts(playouts),
    }
    vocabulary = Vocabulary(game.features)
    for name, text in game.heuristics.items():
        for stage, share in _STAGES.items():
            found[f"{name}_{stage}"] = _foresight(game, vocabulary.parse(text), playouts, share)
    return {name: round(float(x), 4) + 0 for name, x in {**game.concepts, **found}.items()}


def _playout(game: BoardGame, seed: int) -> _Playout:
    rng, played = derive_rng("concepts", seed), _Playout([game.first_state], [], [], 0)
    while moves := game.moves(played.states[-1]):
        if len(played.moves) == MAX_PLIES:
            return played
        played.moves.append(game.random_move(played.states[-1], rng))
        played.choices.append(len(moves))
        played.states.append(game.after(played.states[-1], played.moves[-1]))
    side = winner(game.rules, played.states[-1])
    return played._replace(result=0 if side == DRAW else 1 - 2 * side)


def _move_facts(playouts: list[_Playout]) -> dict[str, float]:
    """How far a move's worth is the same wherever it is made, which MAST and GRAVE rely on."""
    results: dict[tuple[int, int], list[int]] = defaultdict(list)
    for each in playouts:
        for ply, move in enumerate(each.moves):
            results[each.states[ply][TURN], move].append(each.result)
    mean, made = fmean(each.result for each in playouts), sum(map(len, results.values()))
    noise = pstdev(each.result for each in playouts) ** 2
    spread = sum(len(each) * (fmean(each) - mean) ** 2 - noise for each in results.values())
    return {"distinct_moves": len(results), "move_consistency": 100 * spread / made}


def _foresight(game: BoardGame, heuristic: Tree, playouts: list[_Playout], share: float) -> float:
    """The correlation between a heuristic's value part of the way through, and the result."""
    pairs, values = [], np.zeros(game.features.size)
    for each in playouts:
        ply = int(share * len(each.moves))
        measure(game.rules, each.states[ply], EVERY_FEATURE, values)
        values[board.MOBILITY.at] = each.choices[ply]
        values[board.CHOICES.at] = each.choices[max(ply - 1, 0)]
        pairs.append((evaluate(heuristic, values), each.result_of(ply)))
    table = np.array(pairs, float)
    return float(np.corrcoef(table.T)[0, 1]) if table.std(0).all() else 0.0
