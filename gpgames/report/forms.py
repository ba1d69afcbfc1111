"""The forms in which a player can be shown or exported."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from types import MappingProxyType

from gpgames.arena.kinds import arena_of
from gpgames.errors import InputError, unknown
from gpgames.game.registry import load_function
from gpgames.program.genome import Genome, Mixture, Policy, expression
from gpgames.program.infix import part_lines, write_infix
from gpgames.program.player import Player
from gpgames.program.simplify import simplify
from gpgames.program.tree import code_of, essence
from gpgames.report.tree_drawing import write_dot, write_svg


def _write_sexpr(player: Player) -> str:
    """The player's file, with each policy also as rules in a comment above it."""
    policies = [item for item in player.genome.items() if isinstance(item[1], Policy)]
    return "".join(f"; {line}\n" for item in policies for line in part_lines(*item)) + str(player)


_FORMS: dict[str, Callable[[Player], str]] = {
    "sexpr": _write_sexpr,
    "infix": write_infix,
    "dot": write_dot,
    "svg": write_svg,
    "python": lambda player: arena_of(player.domain).write_python(player),
}


def write_as(
    player: Player,
    form: str = "sexpr",
    simplified: bool = False,
    options: Mapping[str, str] = MappingProxyType({}),
) -> str:
    key, exporters, own = form.lower(), player.domain.exporters, arena_of(player.domain).forms
    if options and key in (*_FORMS, *own) and key not in exporters:
        raise InputError(f"the form {key} takes no --set")
    if key in own:
        return own[key](player)
    if key not in _FORMS and key not in exporters:
        what = f"form of a {player.domain.name} player"
        raise InputError(unknown(what, form, [*_FORMS, *own, *exporters]))
    if key != "sexpr" and not any(player.genomes):
        raise InputError(f"{player.name} is built in, and has no program to show as {key}")
    if simplified:
        player = player.with_genomes(simplify)
    if player.mixture and key in exporters:
        raise InputError(f"a mixture cannot be shown as {key}; choose one with PLAYER:member=N")
    if player.mixture and key not in ("sexpr", "python"):
        player = replace(player, genome=_labelled_parts(player.mixture), mixture=())
    if key in exporters:
        _refuse_user_code(player, key)
    write = load_function(player.domain, exporters[key]) if key in exporters else _FORMS[key]
    known = list(inspect.signature(write).parameters)[1:]
    for option in sorted(options.keys() - known):
        raise InputError(unknown(f"option of {key}", option, known))
    return write(player, **options)


def _refuse_user_code(player: Player, form: str) -> None:
    """A game's own exporter knows only our functions."""
    for part in player.genome.values():
        for code in filter(None, map(code_of, essence(expression(part)).inlined_nodes())):
            advice = "define it as an S-expression in the primitive set"
            raise code.definition.error(f"{code.what} is Python, and has no {form} form; {advice}")


def _labelled_parts(mixture: Mixture) -> Genome:
    return {
        f"{number}. {name} ({weights[0]:.3g} first, {weights[1]:.3g} second)": part
        for number, (weights, genome) in enumerate(mixture, 1)
        for name, part in genome.items()
    }
