"""What a player's programs do in every information set of an extensive game."""

import functools
from typing import NamedTuple

import numpy as np

from gpgames.equilibrium.sequence_form import Plans, sequence_form
from gpgames.errors import InputError
from gpgames.game.extensive import ExtensiveGame
from gpgames.game.tree import GameTree, InformationSet, Integers
from gpgames.program.columns import answers
from gpgames.program.genome import Part
from gpgames.program.player import Player
from gpgames.stats import Floats

_GENOMES_KEPT = 4096


class InformationStates(NamedTuple):
    """Both sides' information sets, a row each. The second's sequences follow the first's."""

    features: Floats
    sequences: dict[str | None, Integers]  # by output, the action that it decides; -1 for none


@functools.lru_cache(8)
def situations(domain: ExtensiveGame, tree: GameTree) -> InformationStates:
    if domain.tree(tree.name) is not tree:
        raise InputError(f"programs cannot play {tree.name}: a game from a file has no features")
    offsets = 0, sequence_form(tree).sizes[0]
    sets: list[tuple[int, InformationSet]] = [
        (offset, each) for offset, own in zip(offsets, tree.sets, strict=True) for each in own
    ]
    features = np.zeros((len(sets), domain.features.size))
    sequences = {name: np.full(len(sets), -1) for name in (*(o.name for o in domain.outputs), None)}
    for row, (offset, each) in enumerate(sets):
        for slot, value in domain.measure(tree.name, each).items():
            features[row, slot.at] = value
        for number, action in enumerate(each.actions):
            sequences[domain.action_outputs.get(action)][row] = offset + each.first + number
    return InformationStates(features, sequences)


def plans_of(player: Player, tree: GameTree) -> Plans:
    """A mixture's plan is its members' weighted sum, and plays exactly as drawing one would."""
    if not player.mixture:
        return _plans(player.domain, tree, tuple(player.genome.items()))
    plans = [_plans(player.domain, tree, tuple(each.genome.items())) for each in player.mixture]
    first, second = (
        np.average(
            [plan[side] for plan in plans], 0, [each.weights[side] for each in player.mixture]
        )
        for side in (0, 1)
    )
    return first, second


@functools.lru_cache(_GENOMES_KEPT)
def _plans(domain: ExtensiveGame, tree: GameTree, parts: tuple[tuple[str, Part], ...]) -> Plans:
    form, (features, sequences) = sequence_form(tree), situations(domain, tree)
    behaviour = np.ones(sum(form.sizes) + 1)  # the last takes what goes to no action
    left, genome = np.ones(len(features)), dict(parts)
    for output in domain.outputs:
        share = np.nan_to_num(answers(genome[output.name], features)).clip(0, 1)
        share *= sequences[output.name] >= 0
        behaviour[sequences[output.name]] = left * share
        left *= 1 - share
    behaviour[sequences[None]] = left
    return form.plan(0, behaviour), form.plan(1, behaviour[form.sizes[0] :])
