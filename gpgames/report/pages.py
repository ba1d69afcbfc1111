"""Writing a report: one HTML file, which loads nothing else."""

import base64
import hashlib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from gpgames.errors import InputError
from gpgames.experiment.folder import REPORT_FILE
from gpgames.experiment.stored import load_experiments
from gpgames.files import write_atomically
from gpgames.report.champion import study_champion
from gpgames.report.summary import Report, scores_table
from gpgames.workers import Workers

COMPARISON_FILE = Path("comparison.html")


def write_report(paths: Sequence[Path], workers: Workers, out: Path | None = None) -> Report:
    """Report on a run, on repeats or on several experiments."""
    import jinja2

    if not paths:
        raise InputError("a report needs at least one run folder")
    experiments = load_experiments(list(paths))
    first, *others = [run for each in experiments for run in each.runs]
    # Matplotlib and NetworkX take a second to import, which a run should not wait for at its start.
    if others:
        from gpgames.report.comparison_page import comparison_page

        template, page = "comparison.html", comparison_page(experiments, workers)
        page["scores"] = scores_table(page["experiments"])
    else:
        beside_plots = ThreadPoolExecutor(1)  # so that the workers play while this thread draws
        study = beside_plots.submit(study_champion, first, workers)
        beside_plots.shutdown(wait=False)
        from gpgames.report.run_page import run_page

        template, page = "run.html", run_page(first, study)
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("gpgames.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    script = (Path(__file__).parent / "templates/replay.js").read_text()
    # The page allows this script alone, by its hash.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    templates.globals.update(replay_script=script, replay_hash=digest)
    if out is None:
        beside = paths[0] / REPORT_FILE if paths[0].is_dir() else first.folder.report
        out = beside if len(paths) == 1 else COMPARISON_FILE
    # A folder's name may hold bytes that are not text.
    write_atomically(out, templates.get_template(template).render(page).encode(errors="replace"))
    tests = [{**each._asdict(), "size": each.size} for each in page.get("differences", [])]
    results = [run.result for run in (first, *others) if run.result]
    if not others:
        return Report(out, tests, results=results)
    listed = [{k: v for k, v in each.items() if k != "runs"} for each in page["experiments"]]
    plots = [each for each in (page["score_plot"], page["curves"][1]) if each]
    return Report(out, tests, listed, results, _remark(page), plots)


def _remark(page: dict[str, Any]) -> str:
    if page["is_retested"]:
        first = page["experiments"][0]["name"]
        return f"Their tests differ, so all took that of {first}. Each is {page['measure']}."
    if page["is_alike"]:
        return f"Each is {page['measure']}."
    return "They were scored in different ways, and cannot be compared."
