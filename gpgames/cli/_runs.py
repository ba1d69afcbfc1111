"""What `evolve` and `resume` share: following runs to their end, and printing what they found."""

import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gpgames.api import Estimate, Result
from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.stats import score_mean


class RunConsole(Console):
    def __init__(self, as_json: bool) -> None:
        super().__init__(0, _output.say_record if as_json else None)
        self._top, self._run, self._number = Path(), Path(), 0

    def started(self, folder: Path) -> None:
        self._top = folder
        resuming = f"gpgames resume {shlex.quote(str(folder))}"
        _output.farewell.append(f"Nothing is lost. Go on with: {resuming}")
        _output.note(f"Writing to {folder}")

    def generation(self, folder: Path, record: Mapping[str, Any]) -> None:
        figures = "best {best:.4g}  mean {mean:.4g}  validation {champion:.4g}"
        self.detail = figures.format(**record)
        self._run, self._number = folder, record["generation"]

    def count_text(self, unit: str, done: int, total: int) -> str:
        """The first generation is number 0, as in the log and the report."""
        if self._run == self._top:
            return f"generation {self._number:,}/{total - 1:,}"
        return f"{done / total:.0%}  {self._run.name}  generation {self._number:,}"


def print_results(results: list[Result]) -> None:
    comparison = getattr(results, "comparison", None)
    if comparison and len(comparison.experiments) > 1:
        for table in comparison.tables():
            _output.say(_output.table_text(*table))
        _output.say(
            f"The comparison is in {comparison.out}, and each run in results.csv beside it."
        )
    else:
        (_print_result if len(results) == 1 else _print_repeats)(results)


def _print_result(results: list[Result]) -> None:
    (result,) = results
    _output.say(result.champion)
    summaries = {"evolved": result.test} | ({"generation 0": result.first} if result.first else {})
    if result.baseline_name:
        summaries[f"baseline: {result.baseline_name}"] = result.baseline
    rows = [[name, *(_cell(each, name) for each in summaries.values())] for name in result.test]
    size, title = result.test["score"].size, "Test score"
    if size > 1:
        title += f" and means over {size:,} unseen cases, with 95% intervals"
    _output.say(_output.table_text(title, ["", *summaries], rows))
    for note in result.notes():
        _output.say(note)
    if result.has_improved is False:
        _output.say("The champion is not clearly better than the best of generation 0.")
    front = result.front()
    if len(front) > 1:
        rows = [[str(each["size"]), f"{each['validation']:.4g}"] for each in front]
        title = "The best player of each size, from front.jsonl. Name one as FOLDER:size=N."
        _output.say(_output.table_text(title, ["nodes", "validation score"], rows))
    _output.say(f"Saved in {result.out}, with a report.html to open in a browser.")


def _print_repeats(results: list[Result]) -> None:
    # Chosen on validation: the best test score of many would flatter.
    _output.say(max(results, key=lambda result: result.validation).champion)
    rows = [
        [str(each.out), f"{each.validation:.4g}", _cell(each.test, "score")] for each in results
    ]
    rows.append(["mean of the runs", "", score_mean([each.score for each in results]).text()])
    if results[0].baseline_name:
        rows.append(
            [f"baseline: {results[0].baseline_name}", "", _cell(results[0].baseline, "score")]
        )
    title = "Above is the champion with the best validation score. Intervals are 95%."
    _output.say(_output.table_text(title, ["run", "validation", "test score"], rows))
    for note in results[0].notes()[:1]:
        _output.say(note)
    if direct := [each.match.mean for each in results if each.match]:
        score, name = score_mean(direct).text(".3f"), results[0].baseline_name
        _output.say(
            f"In direct matches with {name}, the evolved players score {score}; 0.5 is even."
        )


def _cell(summary: Mapping[str, Estimate], name: str) -> str:
    return summary[name].text() if name in summary else "-"
