"""What a report says of a run's champion. This is the part that plays games."""

import math
from dataclasses import replace
from typing import Any

from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import ranking
from gpgames.experiment.importance import importances, labels_of
from gpgames.experiment.profiles import profiles
from gpgames.experiment.result import match_text
from gpgames.experiment.stored import StoredRun
from gpgames.game.split import Split
from gpgames.program.breakdown import meanings_of
from gpgames.program.genome import size_of
from gpgames.program.motifs import find_motifs
from gpgames.report.forms import write_as
from gpgames.stats import Estimate
from gpgames.workers import Workers

_FEWEST_CASES, _MOST_CASES = 10, 100
_MOTIF_GENOMES = 50


def study_champion(run: StoredRun, workers: Workers) -> dict[str, Any] | None:
    toolbox, last = run.toolbox, run.last_generation
    if not isinstance(toolbox, PlayerToolbox) or not run.player:
        return None
    player, cases = replace(run.player, name="champion"), toolbox.cases(Split.VALIDATION)
    # A run with dear games is a small one, and its report should not take as long again.
    terminals = len({label for genome in player.genomes for label in labels_of(genome)})
    affordable = len(run.log) * toolbox.run.population // max(terminals, 1)
    cases = cases[: min(max(affordable, _FEWEST_CASES), _MOST_CASES)]
    replay = toolbox.arena.replay(player, toolbox.evaluators[Split.TEST].scoring)
    best = [last.members[place].genome for place in ranking(last.fitness)] if last else []
    worths = importances(player, toolbox.evaluators[Split.VALIDATION], cases, workers)
    match = run.result and (
        run.result.match or toolbox.meet_baseline(player.mixture or player.genome, workers)
    )
    parts = [part for genome in player.genomes for part in genome.values()]
    return {
        "match": match and run.result and match_text(match, run.result.baseline_name),
        "meanings": {name: text for part in parts for name, text in meanings_of(part).items()},
        "bars": _bars([each.loss for each in worths]),
        "profiles": profiles([[player]], toolbox, workers),
        "importances": worths,
        "importance_cases": len(cases),
        "forms": {name: write(player) for name, write in toolbox.arena.forms.items()},
        "size": sum(map(size_of, player.genomes)),
        "simplified": write_as(player, "sexpr", simplified=True),
        "drawing": write_as(player, "svg", simplified=True),
        "motifs": find_motifs(best[:_MOTIF_GENOMES]),
        "replay": replay and {"title": replay.title, "svg": replay.svg()},
    }


def _bars(losses: list[Estimate]) -> list[dict[str, float]]:
    """Where zero, each mean and its interval's ends lie, in hundredths of one common axis."""
    ends = [0.0, *(x for each in losses for x in each[:3] if math.isfinite(x))]
    left, width = min(ends), max(ends) - min(ends)
    if not width:
        return []
    return [
        {
            name: round(100 * (x - left) / width, 1) if math.isfinite(x) else 0
            for name, x in zip(("zero", "mean", "low", "high"), (0, *each[:3]), strict=True)
        }
        for each in losses
    ]
