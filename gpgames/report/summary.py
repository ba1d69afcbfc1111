"""What a report found, as data and as tables for a terminal or a notebook."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from gpgames.display import Displayed
from gpgames.experiment.result import Result
from gpgames.experiment.sweep import value_text
from gpgames.stats import Estimate

_MOST_SETTINGS, _WIDEST_VALUE = 6, 40


class TextTable(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Report(Displayed):
    out: Path
    differences: list[dict[str, Any]]  # the tests of significance between experiments
    # Each one's `name`, the `settings` that differ, and its runs' test `scores` with their `mean`.
    experiments: list[dict[str, Any]] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    remark: str = ""  # on how the scores were made comparable, or why they are not
    plots: list[Any] = field(default_factory=list)

    def record(self) -> dict[str, Any]:
        experiments = [
            {key: each[key] for key in ("name", "settings", "scores")}
            | {"score": (mean := each["mean"]) and mean.mean, "ci95": mean and mean.ci95}
            for each in self.experiments
        ]
        return {"out": str(self.out), "differences": self.differences, "experiments": experiments}

    def tables(self) -> list[TextTable]:
        """None for a single run."""
        if not self.experiments:
            return []
        tables = [scores_table(self.experiments, self.remark)]
        if self.differences:
            title = "Mann-Whitney U tests, adjusted by Holm's method. "
            title += "A is the chance that a run of the first scores higher."
            rows = [
                [
                    x["first"],
                    x["second"],
                    f"{x['p']:.3g}",
                    f"{x['adjusted_p']:.3g}",
                    f"{x['effect']:.2f}",
                    x["size"],
                ]
                for x in self.differences
            ]
            tables.append(
                TextTable(title, ["first", "second", "p", "adjusted p", "A", "effect"], rows)
            )
        return tables

    def __repr__(self) -> str:
        return f"<Report on {len(self.results)} finished runs, in {self.out}>"


class Results(Displayed, list[Result]):
    """The runs of one folder, `out`. If they are several, `comparison` is their report."""

    def __init__(self, results: Iterable[Result], out: Path, comparison: Report | None) -> None:
        super().__init__(results)
        self.out, self.comparison = out, comparison

    def __fspath__(self) -> str:
        return str(self.out)

    def __repr__(self) -> str:
        return f"<{len(self)} results in {self.out}>"


def scores_table(experiments: list[dict[str, Any]], remark: str = "") -> TextTable:
    keys = list(experiments[0]["settings"])
    shown, title = keys[:_MOST_SETTINGS], "Mean test scores, with 95% intervals over the runs."
    if len(keys) > len(shown):
        title += f" The CSV has {len(keys) - len(shown)} more settings that differ."
    if len(experiments) > 1 and all(len(each["scores"]) < 2 for each in experiments):
        title += " Tests of significance need --repeat."
    rows = [
        [
            *(_short(each["settings"][key]) for key in shown),
            str(len(each["scores"])),
            each["mean"].text() if isinstance(each["mean"], Estimate) else "-",
            each["name"],
        ]
        for each in experiments
    ]
    return TextTable(
        f"{title} {remark}".strip(), [*shown, "runs", "test score", "experiment"], rows
    )


def _short(value: object) -> str:
    text = "-" if value is None else " ".join(value_text(value).split())
    return text if len(text) <= _WIDEST_VALUE else f"{text[: _WIDEST_VALUE - 3]}..."
