"""A report's plots, as SVG. Legends are HTML, so no text of a user's passes through Matplotlib."""

import contextlib
import io
import itertools
import math
import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import matplotlib
import networkx as nx
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.ticker import MaxNLocator

from gpgames.experiment.lineage import Lineage
from gpgames.experiment.profiles import Profile
from gpgames.game.drawing import escape
from gpgames.game.legend import COLOURS, colour
from gpgames.stats import Estimate, score_mean

_GREY, _RED = "#9aa0a6", "#d55e00"
_LETTERS_ACROSS = 45  # that fit under a plot
_STYLE: Any = {
    "svg.fonttype": "none",
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#ececec",
    "axes.axisbelow": True,
}
_style_lock = threading.Lock()  # Matplotlib's settings are global


class Curve(NamedTuple):
    label: str
    values: Sequence[float]  # by generation; NaN where there is none
    band: tuple[Sequence[float], Sequence[float]] | None = None


@dataclass
class Plot:
    title: str
    legend: list[tuple[str, str]] = field(default_factory=list)  # labels and their colours
    svg: str = ""


def page_of(*plots: Plot) -> str:
    """A page that holds these plots and nothing else."""
    lines = [
        "<!doctype html>",
        '<meta charset="utf-8">',
        f"<title>{escape(plots[0].title)}</title>",
    ]
    lines.append('<body style="font-family: sans-serif">')
    for plot in plots:
        keys = (f'<b style="color: {tint}">{escape(label)}</b>' for label, tint in plot.legend)
        lines.append(f"<h3>{escape(plot.title)}</h3><p>{' · '.join(keys)}</p>{plot.svg}")
    return "\n".join(lines)


def mean_curve(label: str, runs: Sequence[Sequence[float]]) -> Curve:
    """The mean of several runs' curves, with its interval. NaN and a short run's end are gaps."""
    columns = itertools.zip_longest(*runs, fillvalue=math.nan)
    means = [score_mean(list(filter(math.isfinite, column))) for column in columns]
    band = [each.low for each in means], [each.high for each in means]
    return Curve(label, [each.mean for each in means], band)


def plot_changes(title: str, curves: Sequence[Curve]) -> Plot | None:
    """`plot_curves`, unless all that it would show is one generation or one flat line."""
    drawn = [[x for x in curve.values if math.isfinite(x)] for curve in curves]
    if max(map(len, drawn)) < 2 or len({f"{x:.12g}" for each in drawn for x in each}) < 2:
        return None
    return plot_curves(title, [curve for curve, each in zip(curves, drawn, strict=True) if each])


def plot_curves(title: str, curves: Sequence[Curve], unit: str = "generation") -> Plot:
    plot = Plot(title, [(curve.label, colour(number)) for number, curve in enumerate(curves)])
    with _axes(plot) as axes:
        for number, curve in enumerate(curves):
            points = [point for point in enumerate(curve.values) if math.isfinite(point[1])]
            marker = "o" if len(points) <= 15 else None
            xs, ys = [x for x, _ in points], [y for _, y in points]
            axes.plot(xs, ys, color=colour(number), marker=marker, markersize=4)
            if curve.band:
                generations = range(len(curve.values))
                axes.fill_between(generations, *curve.band, color=colour(number), alpha=0.18, lw=0)
        _counted_in(unit, axes)
    return plot


def plot_scores(title: str, samples: Sequence[tuple[str, Sequence[float]]]) -> Plot:
    plot = Plot(title, [(name, colour(number)) for number, (name, _) in enumerate(samples)])
    with _axes(plot) as axes:
        for number, (_, scores) in enumerate(samples):
            spread = [number + 0.3 * ((i + 0.5) / len(scores) - 0.5) for i in range(len(scores))]
            axes.scatter(spread, scores, color=colour(number), alpha=0.8)
        axes.set(xticks=[], xlim=(-0.6, len(samples) - 0.4))
    return plot


def plot_front(sizes: Sequence[int], scores: Sequence[float]) -> Plot:
    plot = Plot("Validation score by size", [("the best player of at most that size", colour(0))])
    with _axes(plot) as axes:
        axes.step(sizes, scores, where="post", color=colour(0), marker="o", markersize=4)
        _counted_in("nodes", axes)
    return plot


def plot_profiles(profiles: Sequence[tuple[str, Profile]]) -> Plot:
    plot = Plot("Performance profile", [(name, colour(n)) for n, (name, _) in enumerate(profiles)])
    with _axes(plot) as axes:
        for number, (_, profile) in enumerate(profiles):
            xs, ys, tint = list(profile), list(profile.values()), colour(number)
            axes.plot(xs, [y.mean for y in ys], color=tint, marker="o", markersize=3)
            band = [y.low for y in ys], [y.high for y in ys]
            axes.fill_between(xs, *band, color=tint, alpha=0.18, lw=0)
        axes.set(xlabel="the opponents' own score against random players", ylabel="score")
    return plot


def plot_bars(title: str, groups: Sequence[str], bars: Mapping[str, Sequence[Estimate]]) -> Plot:
    """In each group, a bar with its interval for each name."""
    plot = Plot(title, [(name, colour(number)) for number, name in enumerate(bars)])
    width = 0.8 / len(bars)
    with _axes(plot) as axes:
        for number, estimates in enumerate(bars.values()):
            xs = [group - 0.4 + (number + 0.5) * width for group in range(len(groups))]
            means, lows, highs, _ = zip(*estimates, strict=True)
            axes.bar(xs, means, width, color=colour(number))
            axes.vlines(xs, lows, highs, color="#000", linewidth=1)
        is_crowded = len(groups) * max(map(len, groups)) > _LETTERS_ACROSS
        axes.set_xticks(range(len(groups)), groups, rotation=90 if is_crowded else 0)
    return plot


def plot_ancestors(lineage: Lineage) -> Plot:
    legend = [("the line of first parents", COLOURS[0]), ("other ancestors", _GREY)]
    plot = Plot("Fitness of the champion's latest ancestors", legend)
    place = {each: (each.generation, each.fitness) for each in lineage.recent}
    line = [place[each] for each in lineage.line if each in place]
    with _axes(plot) as axes:
        edges = [(place[parent], place[child]) for parent, child in lineage.recent.edges]
        axes.add_collection(LineCollection(edges, colors=_GREY, linewidths=0.5, alpha=0.4))
        axes.scatter(*zip(*place.values(), strict=True), color=_GREY, s=10)
        axes.plot(*zip(*line, strict=True), color=COLOURS[0], marker="o", markersize=5)
        _counted_in("generation", axes)
    return plot


def plot_wins(graph: Any) -> Plot:
    """Champions by number, with an arrow to each that they beat."""
    plot = Plot("Who beats whom", [("a win", COLOURS[0]), ("a win on a cycle", _RED)])
    place = nx.circular_layout(graph)
    group = {node: min(each) for each in nx.strongly_connected_components(graph) for node in each}
    with _axes(plot, height=4.2) as axes:
        for winner, loser, is_clear in graph.edges(data="clear"):
            axes.add_patch(
                FancyArrowPatch(
                    place[winner],
                    place[loser],
                    arrowstyle="-|>",
                    mutation_scale=14,
                    shrinkA=13,
                    shrinkB=13,
                    color=_RED if group[winner] == group[loser] else COLOURS[0],
                    linestyle="-" if is_clear else ":",
                )
            )
        disc = {"boxstyle": "circle,pad=0.45", "facecolor": "#eef2f6", "edgecolor": "#555"}
        for node, (x, y) in place.items():
            axes.text(x, y, str(node + 1), ha="center", va="center", bbox=disc)
        axes.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2), aspect="equal")
        axes.set_axis_off()
    return plot


@contextlib.contextmanager
def _axes(plot: Plot, height: float = 3.0) -> Iterator[Any]:
    # The salt keeps the ids of one page's plots apart, and the same from one report to the next.
    with _style_lock, matplotlib.rc_context({**_STYLE, "svg.hashsalt": plot.title}):
        figure = Figure(figsize=(4.8, height), layout="constrained")
        yield figure.add_subplot()
        text = io.StringIO()
        figure.savefig(
            text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    plot.svg = text.getvalue()[text.getvalue().index("<svg") :]


def _counted_in(unit: str, axes: Any) -> None:
    axes.set_xlabel(unit)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
