"""The ecology of the paper's Figure 6, in which memory-one players adapt as they multiply.

The paper says only that they make small changes. Here each living type tries one in every
generation, and keeps it unless it then scores less against the population.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gpgames.arena.ecology import FITNESS, FREQUENCY, Ecology, breed_populations
from gpgames.arena.players import load_player
from gpgames.arena.repeated.environment import RepeatedEnvironment
from gpgames.domains.ipd import DOMAIN
from gpgames.domains.ipd.settings import USUAL_RATE, DilemmaConditions
from gpgames.domains.ipd.state import P, R, S, T
from gpgames.kernel import Array, kernel
from gpgames.program.player import Player


class StrategyPool(NamedTuple):
    """The strategies that populations are drawn from: the fixed ones, and then the adapting."""

    fixed: Sequence[Player]
    scores: Array  # among the fixed ones
    chances: Array  # with which each adapting one starts every run


class History(NamedTuple):
    measures: Array  # by run, type, generation, and FITNESS or FREQUENCY
    chances: Array  # by run and type, at the end


def adapt_populations(pool: StrategyPool, members: Array, ecology: Ecology) -> History:
    """A run for each row of `members`, whose entries are places in the pool."""
    rng, fixed = np.random.default_rng(ecology.seed), len(pool.fixed)
    adapts, named = members >= fixed, members.clip(max=fixed - 1)
    chances = pool.chances[(members - fixed).clip(0)]
    scores = pool.scores[named[:, :, None], named[:, None, :]]
    counts, fitness = np.full(members.shape, ecology.copies), np.zeros(members.shape)
    measures = np.zeros((*members.shape, ecology.generations + 1, 2))
    wheel = rng.integers(2**63, size=1, dtype=np.uint64)
    learner, conditions = load_player("memory-one", DOMAIN), DilemmaConditions()
    environments = [RepeatedEnvironment([learner, each], conditions) for each in pool.fixed]
    for generation in range(ecology.generations + 1):
        run, one = np.nonzero(adapts & (counts > 0))
        own, rivals = chances[run, one], (members[run], chances[run])
        seeds = rng.integers(2**63, size=rivals[0].shape)  # the same for a change as without
        kept = _meet(environments, own, one, *rivals, seeds, conditions)
        scores[run, one], scores[run, :, one] = kept[..., 0], kept[..., 1]
        changed = (own + rng.uniform(-USUAL_RATE, USUAL_RATE, own.shape)).clip(0, 1)
        tried = _meet(environments, changed, one, *rivals, seeds, conditions)
        keeps = ((tried - kept)[..., 0] * counts[run]).sum(1) >= 0
        chances[run[keeps], one[keeps]] = changed[keeps]
        measures[:, :, generation, FREQUENCY] = counts / counts.sum(1, keepdims=True)
        breed_populations(scores, counts, fitness, wheel)
        measures[:, :, generation, FITNESS] = fitness
    return History(measures, chances)


def _meet(
    environments: Sequence[RepeatedEnvironment],
    own: Array,
    places: Array,
    rivals: Array,
    chances: Array,
    seeds: Array,
    conditions: DilemmaConditions,
) -> Array:
    """Both sides' payoffs, as each row of `own` meets a row of rivals, itself at its own place."""
    payoffs = np.zeros((*rivals.shape, 2))
    chances = chances.copy()
    chances[np.arange(len(own)), places] = own
    row, column = np.nonzero(rivals >= len(environments))
    exact = np.zeros((len(row), 2))
    terms = (conditions.turns, np.array(conditions.payoffs, np.float64))
    expected_payoffs(own[row], chances[row, column], *terms, exact)
    payoffs[row, column] = exact
    for number in np.unique(rivals[rivals < len(environments)]):
        environment, (row, column) = environments[number], np.nonzero(rivals == number)
        environment.traits = np.repeat(environment.traits[:1], len(row), axis=0)
        environment.traits[:, 0, :4] = own[row]
        payoffs[row, column] = environment.play(np.column_stack([seeds[row, column], 0 * row]))
    return payoffs


@kernel
def expected_payoffs(first: Array, second: Array, turns: int, payoffs: Array, out: Array) -> None:
    """The exact payoffs per turn of pairs of memory-one players, whose game is a Markov chain."""
    for pair in range(len(first)):
        # The second player sees the first one's S as its own T.
        a, b = first[pair], (second[pair, R], second[pair, T], second[pair, S], second[pair, P])
        shares, own, other = (1.0, 0.0, 0.0, 0.0), 0.0, 0.0
        for _ in range(turns):
            both = mine = theirs = 0.0  # chances to cooperate
            for outcome in range(4):
                both += shares[outcome] * a[outcome] * b[outcome]
                mine += shares[outcome] * a[outcome]
                theirs += shares[outcome] * b[outcome]
            shares = (both, mine - both, theirs - both, 1 - mine - theirs + both)
            even = shares[R] * payoffs[R] + shares[P] * payoffs[P]
            own += even + shares[S] * payoffs[S] + shares[T] * payoffs[T]
            other += even + shares[S] * payoffs[T] + shares[T] * payoffs[S]
        out[pair, 0], out[pair, 1] = own / turns, other / turns
