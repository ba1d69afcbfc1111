"""Players, results and comparisons as a notebook shows them."""

from collections.abc import Iterable
from html import escape
from typing import Any

from gpgames.display import html_of
from gpgames.errors import GpgamesError
from gpgames.experiment.folder import RunFolder, read_lines
from gpgames.experiment.result import Result
from gpgames.program.player import Player, read_player
from gpgames.report.forms import write_as
from gpgames.report.summary import Report, Results, TextTable

_MOST_DRAWN = 1000  # nodes


@html_of.register
def _player(player: Player) -> str:
    text = f"<pre>{escape(str(player))}</pre>"
    if not any(player.genomes) or len(text) > 30 * _MOST_DRAWN:
        return f"<details><summary>{escape(repr(player))}</summary>{text}</details>"
    picture = f'<div style="overflow: auto; max-height: 32em">{write_as(player, "svg")}</div>'
    return f"{picture}<details><summary>{escape(repr(player))}</summary>{text}</details>"


@html_of.register
def _result(result: Result) -> str:
    summaries = {"evolved": result.test, "generation 0": result.first}
    summaries[f"baseline: {result.baseline_name}"] = result.baseline
    shown = {name: each for name, each in summaries.items() if each}
    rows = [
        [name, *(each[name].text() if name in each else "-" for each in shown.values())]
        for name in result.test
    ]
    table = TextTable(f"{result.out}: the test, with 95% intervals", ["", *shown], rows)
    try:
        champion = _player(read_player(result.champion))
    except GpgamesError:  # it is a puzzle, or its plug-in is not loaded
        champion = f"<pre>{escape(result.champion)}</pre>"
    notes = "".join(f"<p>{escape(each)}</p>" for each in result.notes())
    return _table(table) + notes + _pictures(_progress(result)) + champion


@html_of.register
def _report(report: Report) -> str:
    if not report.experiments:
        return "".join(map(_result, report.results)) or escape(repr(report))
    return "".join(map(_table, report.tables())) + _pictures(report.plots)


@html_of.register
def _results(results: Results) -> str:
    return _report(results.comparison) if results.comparison else "".join(map(_result, results))


def _progress(result: Result) -> list[Any]:
    from gpgames.report.plots import mean_curve, plot_curves

    log = list(read_lines(RunFolder(result.out).log))
    scores = [x if isinstance(x := line.get("champion"), float) else float("nan") for line in log]
    title = "Validation score of the champion so far"
    return [plot_curves(title, [mean_curve("champion", [scores])])] if log else []


def _table(table: TextTable) -> str:
    def row(tag: str, cells: Iterable[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = row("th", table.columns) + "".join(row("td", each) for each in table.rows)
    return f"<p>{escape(table.title)}</p><table>{body}</table>"


def _pictures(plots: Iterable[Any]) -> str:
    figures = []
    for plot in plots:
        keys = " ".join(f'<b style="color: {tint}">{escape(x)}</b>' for x, tint in plot.legend)
        figures.append(f'<div style="width: 28em">{escape(plot.title)}<br>{keys}{plot.svg}</div>')
    return f'<div style="display: flex; flex-wrap: wrap; gap: 1em">{"".join(figures)}</div>'
