"""What the selectors of one game know and remember."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gpgames.game.dynamic import (
    ATTRACTION,
    CERTAINTY,
    HEDGED_OUTLOOK,
    NO_MOVE,
    OUTLOOK,
    RIVAL_OUTLOOK,
    SWITCH_OUTLOOK,
    record,
    seat_seed,
)
from gpgames.game.features import bits
from gpgames.kernel import Array, inline, mix

BY_RULES, BY_ATTRACTION, BY_BELIEFS = range(3)
GUESSES = 4  # draws that estimate how likely a random heuristic is to make a move

# A selector keeps up only what it needs, whether for its own rule or for a program's features.
ATTRACTIONS = ATTRACTION.bit
OUTLOOKS = bits(OUTLOOK, RIVAL_OUTLOOK, HEDGED_OUTLOOK, SWITCH_OUTLOOK)
BELIEFS = OUTLOOKS | CERTAINTY.bit


class AgentSettings(NamedTuple):
    """How one agent decides. With a single heuristic there is nothing to select."""

    method: int
    heuristics: int  # how many
    period: int  # moves from one selection to the next
    memory: int  # the moves of a rival on which beliefs rest
    horizon: int  # own moves in a look-ahead
    address: int
    needs: int
    alpha: float
    beta: float
    delta: float


_AGENT = record(
    [*AgentSettings._fields[:-3], "moves", "chosen", "context", "selected_at"],
    [*AgentSettings._fields[-3:], "payoff", "payoff_when_selected"],
)
# A candidate's `outlooks` are in the order of these features.
OWN, RIVALS, HEDGED, SWITCHED = range(4)
OUTLOOK_SLOTS = (OUTLOOK.at, RIVAL_OUTLOOK.at, HEDGED_OUTLOOK.at, SWITCH_OUTLOOK.at)
_CANDIDATE = record(["strategy", "move", "uses", "moves"], ["earned"], outlooks=len(OUTLOOK_SLOTS))


class Selectors(NamedTuple):
    """The first index of each array is the agent. Threads cannot share one."""

    records: Array
    candidates: Array  # by heuristic
    attractions: Array  # by context and heuristic
    guesses: Array  # by rival and heuristic: the moves that it may be about to make
    evidence: Array  # by rival, heuristic and recent move: the chance that it would have made it
    values: Array  # by feature
    rngs: Array
    moves: Array  # as decided for this step
    made: Array  # the moves of the last step, as they were seen
    imagined_moves: Array
    assumed: Array  # the strategy that it follows in a look-ahead


def new_selectors(
    settings: Sequence[AgentSettings],
    heuristics: Sequence[Sequence[int]],
    contexts: int,
    features: int,
) -> Selectors:
    agents, most = len(settings), max(map(len, heuristics))
    selectors = Selectors(
        np.zeros(agents, _AGENT),
        np.zeros((agents, most), _CANDIDATE),
        np.zeros((agents, contexts, most)),
        np.zeros((agents, agents, most, GUESSES), np.int64),
        np.zeros((agents, agents, most, max(each.memory for each in settings))),
        np.zeros((agents, features)),
        np.zeros((agents, 1), np.uint64),
        *np.zeros((4, agents), np.int64),
    )
    for name, values in zip(AgentSettings._fields, zip(*settings, strict=True), strict=True):
        selectors.records[name] = values
    for row, own in zip(selectors.candidates["strategy"], heuristics, strict=True):
        row[: len(own)] = own
    return selectors


@inline
def forget(selectors: Selectors, seed: int, swapped: int) -> None:
    """Get ready for a new game."""
    for agent in range(len(selectors.records)):
        selectors.rngs[agent, 0] = mix(seat_seed(seed, swapped, agent))
        selectors.moves[agent] = NO_MOVE
        selector = selectors.records[agent]
        selector.moves = selector.chosen = selector.selected_at = 0
        selector.payoff = selector.payoff_when_selected = 0.0
        for heuristic in range(selector.heuristics):
            candidate = selectors.candidates[agent, heuristic]
            candidate.uses = candidate.moves = 0
            candidate.earned = 0.0
            for situation in range(selectors.attractions.shape[1]):
                selectors.attractions[agent, situation, heuristic] = 0.0
