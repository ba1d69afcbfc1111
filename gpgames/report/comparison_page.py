"""What the report of several runs or experiments shows."""

from dataclasses import replace
from typing import Any

from gpgames.arena.base import mean_score
from gpgames.evolution.players import PlayerToolbox
from gpgames.experiment.profiles import profiles
from gpgames.experiment.round_robin import play_round_robin, play_teams
from gpgames.experiment.rows import differing_settings
from gpgames.experiment.significance import differences
from gpgames.experiment.stored import Experiment, StoredRun
from gpgames.game.split import Split
from gpgames.program.player import Player
from gpgames.report.plots import mean_curve, plot_changes, plot_profiles, plot_scores, plot_wins
from gpgames.stats import score_mean
from gpgames.workers import Workers

_MOST_CHAMPIONS = 12
_MOST_IN_TITLE = 3
_CURVES = {
    "best": "Best training fitness",
    "champion": "Validation score of the champion so far",
    "size": "Mean size of a genome",
    "diversity": "Share of distinct genomes",
}


def comparison_page(experiments: list[Experiment], workers: Workers) -> dict[str, Any]:
    runs = [run for each in experiments for run in each.runs]
    toolbox = runs[0].toolbox
    is_alike = len({repr(_test_of(run)) for run in runs}) == 1
    samples = [(each.name, each.scores) for each in experiments]
    is_retested = False
    if not is_alike and isinstance(toolbox, PlayerToolbox) and all(run.player for run in runs):
        # Scores under different conditions cannot be compared, so all take the first one's test.
        samples = [(each.name, _retested(each, toolbox, workers)) for each in experiments]
        is_retested = True
    differing = differing_settings([each.runs[0].folder.path for each in experiments])
    robin = None
    if isinstance(toolbox, PlayerToolbox) and len(players := _champions(experiments)) > 1:
        robin = play_round_robin(players, toolbox, workers)
    return {
        "title": " and ".join(each.name for each in experiments[:_MOST_IN_TITLE])
        + " and more" * (len(experiments) > _MOST_IN_TITLE),
        "domain": toolbox.run.domain,
        "experiments": [
            {
                "name": each.name,
                "runs": each.runs,
                "settings": settings,
                "scores": scores,
                "mean": score_mean(scores) if scores else None,
            }
            for each, (_, scores), settings in zip(experiments, samples, differing, strict=True)
        ],
        "is_alike": is_alike,
        "measure": toolbox.describe_score(Split.TEST),
        "validation_measures": list(
            dict.fromkeys(
                each.runs[0].toolbox.describe_score(Split.VALIDATION) for each in experiments
            )
        ),
        "has_matches": any(run.result and run.result.match for run in runs),
        "is_retested": is_retested,
        "score_plot": plot_scores("Test score of each run", samples)
        if any(x for _, x in samples)
        else None,
        "curves": [
            plot_changes(
                title, [mean_curve(e.name, [r.series(key) for r in e.runs]) for e in experiments]
            )
            for key, title in _CURVES.items()
        ],
        "differences": differences(samples) if is_alike or is_retested else [],
        **_teamwork(experiments, workers),
        "robin": robin,
        "robin_plot": robin and plot_wins(robin.graph()),
    }


def _teamwork(experiments: list[Experiment], workers: Workers) -> dict[str, Any]:
    """What each experiment's champions do together, under the first one's test conditions."""
    toolbox = experiments[0].runs[0].toolbox
    teams = {each.name: [run.player for run in each.runs if run.player] for each in experiments}
    if not isinstance(toolbox, PlayerToolbox) or not all(teams.values()):
        return {"profile_plot": None, "teams": None}
    found = profiles(list(teams.values()), toolbox, workers)
    return {
        "profile_plot": plot_profiles(list(zip(teams, found, strict=True))) if found else None,
        "teams": play_teams(teams, toolbox, workers),
    }


def _test_of(run: StoredRun) -> object:
    toolbox = run.toolbox
    if isinstance(toolbox, PlayerToolbox):
        return toolbox.evaluators[Split.TEST].scoring, toolbox.cases(Split.TEST)
    searching = {
        "seed",
        "description",
        "generations",
        "population",
        "selection",
        "variation",
        "versions",
    }
    return toolbox.run.model_dump(exclude=searching)


def _retested(experiment: Experiment, toolbox: PlayerToolbox, workers: Workers) -> list[float]:
    players = [run.player for run in experiment.runs if run.result and run.player]
    played = toolbox.evaluators[Split.TEST].play(
        players, Split.TEST, toolbox.cases(Split.TEST), workers
    )
    return [mean_score(outcomes) for outcomes in played]


def _champions(experiments: list[Experiment]) -> list[Player]:
    """Every run's, or if those are too many, each experiment's best on validation."""
    share = max(1, _MOST_CHAMPIONS // len(experiments))
    players = []
    for each in experiments[:_MOST_CHAMPIONS]:
        best = sorted(each.runs, key=lambda run: -run.validation)[:share]
        for run in each.runs:
            if run in best and run.player:
                name = each.name if run.name == each.name else f"{each.name}/{run.name}"
                players.append(replace(run.player, name=name))
    return players
