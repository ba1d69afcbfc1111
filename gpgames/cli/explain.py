import textwrap
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gpgames.cli import _output
from gpgames.cli._options import DomainName, Json, OptionalPlayer, Seed

if TYPE_CHECKING:
    from gpgames.api import Explanation

_MOVES, _TERMS, _NODES, _LINE, _TERM_WIDTH = 10, 12, 30, 10, 60  # how much is shown without --all


def command(
    domain_name: DomainName,
    player: OptionalPlayer = None,
    position: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="A position, or its file.  [default: the first]"),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Show every move and term.")] = False,
    seed: Seed = 1,
    json: Json = False,
) -> None:
    """Show how a player ranks the moves of a position, and why."""
    from gpgames import api

    explanation = api.explain(domain_name, player, position, seed=seed)
    if json:
        _output.say_json(*(move.record() for move in explanation))
        return
    _output.say_drawing(f"{explanation.drawing}\n")
    _print_moves(explanation, everything)
    _print_reasons(explanation.contrast(), everything)


def _print_moves(explanation: "Explanation", everything: bool) -> None:
    rows = []
    for each in explanation[: None if everything else _MOVES]:
        line = each.line if everything or len(each.line) <= _LINE else [*each.line[:_LINE], "..."]
        separator = ", " if any(" " in move for move in line) else " "
        rows.append([each.move, each.value_text(), separator.join(line)])
    width = max(len(line) for *_, line in rows)  # a line may begin like a number, but is none
    columns, *rows = ([*row[:2], row[2].ljust(width)] for row in [["move", "value", "line"], *rows])
    table = _output.table_text("\n".join(explanation.remarks), columns, rows)
    _output.say(table + _left_out(len(explanation) - len(rows), "move"))


def _print_reasons(contrast: Any, everything: bool) -> None:
    names, terms = [each.move for each in contrast.moves], contrast.terms
    if not terms:
        return
    acting = max(1, sum(any(each.parts) for each in terms))  # these come first
    shown = terms if everything else terms[: min(acting, _TERMS)]
    rows = [row for each in shown for row in _term_rows(each.term, [each])]
    if rest := terms[len(shown) :]:
        rows += _term_rows(f"{len(rest)} more (see --all)", rest)
    columns = ["term", *names, *["difference"] * (len(names) - 1)]
    _output.say(_output.table_text(contrast.title, columns, rows + _term_rows("total", terms)))
    texts = [each.term for each in shown]
    for name, rule, nodes in zip(names, contrast.rules, contrast.nodes, strict=True):
        if rule:
            _output.say(f"After {name}, the policy takes {rule}.\n")
            texts.append(rule)
        if len(nodes) > 1:
            top = nodes if everything else _top_of(nodes)
            rows = [["  " * each.depth + each.text, _number(each.value)] for each in top]
            table = _output.table_text(
                f"The tree where {name}'s line ends", ["node", "value"], rows
            )
            _output.say(table + _left_out(len(nodes) - len(top), "node"))
    for name, meaning in contrast.meanings_in(texts).items():
        _output.say(textwrap.fill(f"{name}: {meaning}", 100, subsequent_indent="    "))


def _term_rows(text: str, terms: list[Any]) -> list[list[str]]:
    """The terms added up, with their text on as many rows as it needs."""
    figures = [sum(parts) for parts in zip(*(each.parts for each in terms), strict=True)]
    figures += [sum(each.difference for each in terms)] * (len(figures) - 1)
    first, *rest = textwrap.wrap(text, _TERM_WIDTH, subsequent_indent="  ", break_on_hyphens=False)
    return [[first, *map(_number, figures)], *([line, *[""] * len(figures)] for line in rest)]


def _top_of(nodes: list[Any]) -> list[Any]:
    """As many whole levels as fit."""
    depths = sorted(each.depth for each in nodes)
    return [each for each in nodes if len(nodes) <= _NODES or each.depth < depths[_NODES]]


def _number(value: float | bool) -> str:
    return str(value).lower() if isinstance(value, bool) else f"{value + 0.0:.5g}"


def _left_out(count: int, noun: str) -> str:
    return f"and {count:,} more {noun}{'s' * (count > 1)} (see --all)\n" if count else ""
