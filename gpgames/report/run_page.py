"""What the report of one run shows."""

from concurrent.futures import Future
from typing import Any

from gpgames.experiment.lineage import trace_lineage
from gpgames.experiment.stored import StoredRun
from gpgames.game.split import Split
from gpgames.inputs.settings import value_at
from gpgames.inputs.text import read_text
from gpgames.report.plots import Curve, plot_ancestors, plot_changes, plot_front, plot_profiles


def run_page(run: StoredRun, study: Future[dict[str, Any] | None]) -> dict[str, Any]:
    front = [each for each in run.front if isinstance(each.get("validation"), int | float)]
    page: dict[str, Any] = {
        "title": run.name,
        "run": run.toolbox.run,
        "run_text": read_text(run.folder.run_file),
        "done": len(run.log),
        "seconds": run.series("seconds")[-1],
        "result": run.result,
        "best_text": run.best_text,
        "curves": [
            plot_changes(
                "Training fitness", [Curve(key, run.series(key)) for key in ("best", "mean")]
            ),
            plot_changes(
                "Validation score",
                [
                    Curve("the champion so far", run.series("champion")),
                    Curve("the generation's best candidate", run.series("validation")),
                ],
            ),
            plot_changes("Size", [Curve("mean nodes or weights of a genome", run.series("size"))]),
            plot_changes(
                "Diversity", [Curve("share of distinct genomes", run.series("diversity"))]
            ),
        ],
        "front": front,
        "front_plot": plot_front([e["size"] for e in front], [e["validation"] for e in front])
        if len(front) > 1
        else None,
        "first_validation": run.series("champion")[0],
        "validation": run.validation,
        "measures": {split.value: run.toolbox.describe_score(split) for split in Split},
        "scheme": value_at(getattr(run.toolbox.run, "fitness", None), "scheme"),
        **_ancestry(run),
    }
    champion = study.result()
    if champion:
        found = champion.pop("profiles")
        champion["profile"] = plot_profiles([("champion", found[0])]) if found else None
    return page | {"champion": champion}


def _ancestry(run: StoredRun) -> dict[str, Any]:
    champion = run.result or (run.last_generation and run.last_generation.champion)
    lineage = champion and trace_lineage(run.folder.lineage, champion.generation, champion.place)
    if not lineage or len(lineage.line) < 2:
        return {"lineage": None}
    fitness = [float("nan")] * lineage.line[0].generation + [each.fitness for each in lineage.line]
    line = plot_changes(
        "Fitness along the champion's line", [Curve("the line of first parents", fitness)]
    )
    is_varied = len({each.fitness for each in lineage.recent}) > 1
    ancestors = plot_ancestors(lineage) if is_varied else None
    return {"lineage": lineage, "lineage_plots": [line, ancestors]}
