"""How much each terminal matters: the score that a player loses when the terminal is disabled."""

import functools
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from gpgames.arena.base import Evaluator
from gpgames.arena.kinds import arena_of
from gpgames.game.features import Type
from gpgames.game.split import Split
from gpgames.kernel import Array
from gpgames.program.genome import Genome, Tuples, Weights, map_trees, terminals_of
from gpgames.program.player import Player
from gpgames.program.simplify import simplify
from gpgames.program.tree import Constant, Node, Reading, Terminal, Tree, evaluate
from gpgames.stats import Estimate, mean_estimate
from gpgames.workers import Workers

_SITUATIONS = 200


class Importance(NamedTuple):
    terminal: str  # a family of features counts as one
    uses: int
    loss: Estimate


def importances(
    player: Player, evaluator: Evaluator, cases: Sequence[int], workers: Workers
) -> list[Importance]:
    """Each terminal that has an effect, the most important first, on validation cases."""
    simple = player.with_genomes(simplify)
    uses = Counter(label for genome in simple.genomes for label in labels_of(genome))
    situations = arena_of(player.domain).sample_features(seed=1, count=_SITUATIONS)
    blinded = [
        simple.with_genomes(functools.partial(disabled, label=label, situations=situations))
        for label in uses
    ]
    whole, *others = evaluator.play([player, *blinded], Split.VALIDATION, cases, workers)
    found = [
        Importance(
            label,
            uses[label],
            mean_estimate([a["score"] - b["score"] for a, b in zip(whole, outcomes, strict=True)]),
        )
        for label, outcomes in zip(uses, others, strict=True)
    ]
    return sorted(found, key=lambda each: -each.loss.mean)


def labels_of(genome: Genome) -> list[str]:
    return [_label(node) for node in terminals_of(genome) if not isinstance(node, Constant)]


def disabled(genome: Genome, label: str, situations: Array) -> Genome:
    """The genome with a terminal fixed at its usual value.

    Zero would also shift every sum and break every product that the terminal is in, and so
    measure more than what the terminal tells.
    """
    targets = {node for node in terminals_of(genome) if not isinstance(node, Constant)}
    usual: dict[Node, Terminal] = {
        node: _usual(node, situations) for node in targets if _label(node) == label
    }
    changed = map_trees(genome, lambda tree: Tree([usual.get(node, node) for node in tree]))
    for name, part in genome.items():
        if isinstance(part, Weights):
            changed[name] = replace(part, terminals=tuple(usual.get(t, t) for t in part.terminals))
        elif isinstance(part, Tuples):
            placements = tuple(
                tuple(tuple(usual.get(t, t) for t in inputs) for inputs in table)
                for table in part.placements
            )
            changed[name] = replace(part, placements=placements)
    return changed


def _usual(terminal: Terminal, situations: Array) -> Constant:
    values = [evaluate(Tree([terminal]), row) for row in situations]
    mean = fmean([value for value in values if abs(value) < 1e300] or [0.0])
    return Constant(mean > 0.5 if terminal.ret is Type.BOOL else mean)


def _label(terminal: Terminal) -> str:
    return terminal.feature.name if isinstance(terminal, Reading) else terminal.name
