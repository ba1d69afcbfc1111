"""What a report says of a run's champion. This is the part that plays games."""

from dataclasses import replace
from typing import Any

from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import ranking
from gpgames.experiment.importance import importances, labels_of
from gpgames.experiment.profiles import profiles
from gpgames.experiment.stored import StoredRun
from gpgames.game.split import Split
from gpgames.program.genome import size_of
from gpgames.program.motifs import find_motifs
from gpgames.report.forms import write_as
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
    return {
        "profiles": profiles([[player]], toolbox, workers),
        "importances": importances(player, toolbox.evaluators[Split.VALIDATION], cases, workers),
        "importance_cases": len(cases),
        "forms": {name: write(player) for name, write in toolbox.arena.forms.items()},
        "size": sum(map(size_of, player.genomes)),
        "simplified": write_as(player, "sexpr", simplified=True),
        "drawing": write_as(player, "svg", simplified=True),
        "motifs": find_motifs(best[:_MOTIF_GENOMES]),
        "replay": replay and {"title": replay.title, "svg": replay.svg()},
    }
