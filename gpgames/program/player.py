"""Players, and their one text form.

(player
  (format 1)
  (domain freecell)
  (settings (search best-first))
  (define Crowding (- 1 FreeCells))
  (tree heuristic (+ HSDH Crowding)))
"""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from gpgames.display import Displayed
from gpgames.errors import InputError, quoted, unknown
from gpgames.game.board import BoardGame
from gpgames.game.domain import Domain, Output
from gpgames.game.memory import memory_cells
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import plain_key
from gpgames.program.genome import Genome, Mixed, Mixture, Sum, definitions_of, output_of, size_of
from gpgames.program.parts import PART_KINDS, part_layout, read_part, tree_layout
from gpgames.program.sexpr import (
    Form,
    Item,
    Layout,
    arguments_of,
    atom_text,
    form_of,
    head_of,
    lay_out,
    read_items,
    word_of,
)
from gpgames.program.tree import number_text
from gpgames.program.vocabulary import Vocabulary, read_number

PLAYER_FORMAT = 2  # a player that needs nothing new is still written in format 1
MAX_PLAYER_BYTES = 16 * 2**20
_SIDES = ("first", "second")
_SECTIONS = ("format", "domain", "settings", "define", "member", "file", *PART_KINDS)


@dataclass(frozen=True)
class Player(Displayed):
    """A genome, and the settings of the search that uses it. A built-in player has no genome."""

    domain: Domain
    genome: Genome
    settings: Mapping[str, str] = field(default_factory=dict)
    name: str = field(default="player", compare=False)
    mixture: Mixture = ()  # in place of the genome
    # The text of each file that its settings name, so that it is whole wherever it is sent.
    files: Mapping[str, str] = field(default_factory=dict)

    @property
    def genomes(self) -> list[Genome]:
        return [each.genome for each in self.mixture] or [self.genome]

    def with_genomes(self, change: Callable[[Genome], Genome]) -> "Player":
        mixture = tuple(each._replace(genome=change(each.genome)) for each in self.mixture)
        return replace(self, genome={} if mixture else change(self.genome), mixture=mixture)

    def members(self) -> list["Player"]:
        """A mixture's members as players, or else the player itself."""
        return [replace(self, genome=genome, mixture=()) for genome in self.genomes]

    def with_settings(self, settings: Mapping[str, Any]) -> "Player":
        written = {plain_key(key): _setting_text(value) for key, value in settings.items()}
        return replace(self, settings={**self.settings, **written})

    def parts(self, output: str) -> list[str]:
        """The names of the parts that answer an output, in order."""
        return [name for name in self.genome if output_of(name) == output]

    def __str__(self) -> str:
        return write_player(self)

    def __repr__(self) -> str:
        size = f"{nodes} nodes" if (nodes := sum(map(size_of, self.genomes))) else "built in"
        return f"<{self.domain.name} player {quoted(self.name)}: {size}>"


def write_player(player: Player) -> str:
    has_cells = any(cell in each for each in player.genomes for cell in memory_cells(player.domain))
    defined = {each.name: each for genome in player.genomes for each in definitions_of(genome)}
    has_functions = any(each.parameters for each in defined.values())
    has_sums = any(isinstance(part, Sum) for each in player.genomes for part in each.values())
    version = PLAYER_FORMAT if player.files or has_cells or has_functions or has_sums else 1
    sections: list[Layout] = [["format", str(version)], ["domain", atom_text(player.domain.name)]]
    if player.settings:
        pairs = [[key.replace("_", "-"), atom_text(text)] for key, text in player.settings.items()]
        sections.append(["settings", *pairs])
    sections += [[f"define {each.head}", tree_layout(each.body)] for each in defined.values()]
    sections += itertools.starmap(part_layout, player.genome.items())
    for weights, genome in player.mixture:
        sides = (f"({side} {number_text(x)})" for side, x in zip(_SIDES, weights, strict=True))
        sections.append(
            [f"member {' '.join(sides)}", *itertools.starmap(part_layout, genome.items())]
        )
    for name, text in player.files.items():
        sections.append([f"file {atom_text(name)}", *map(atom_text, text.splitlines())])
    return "(player" + "".join(f"\n  {lay_out(section, 2)}" for section in sections) + ")\n"


def read_player(text: str, source: str | None = None, domain: Domain | None = None) -> Player:
    """Read a player. Given the domain, a bare expression is a player too."""
    try:
        items = read_items(text)
        forms = [item for item in items if isinstance(item, Form)]
        if len(forms) == 1 and head_of(forms[0]) == "player":
            _refuse_strays(items, forms[0])
            return _player(forms[0], domain)
        if len(items) == 1 and domain is not None:
            output = domain.outputs[0]
            tree = Vocabulary(domain.features, domain.base).tree(items[0], output.type)
            names = domain.phases if isinstance(domain, BoardGame) else [output.name]
            return _complete(Player(domain, dict.fromkeys(names, tree)), items[0].line)
        raise InputError("it should hold one `(player (format 1) (domain NAME) ...)`")
    except InputError as error:
        raise error.at(source) from None


def output_named(domain: Domain, part_name: str) -> Output:
    for output in domain.outputs:
        if output.name == (output_of(part_name) if output.repeatable else part_name):
            return output
    raise InputError(unknown(f"{domain.name} output", part_name, [o.name for o in domain.outputs]))


def _refuse_strays(items: list[Item], form: Form) -> None:
    """Words on the lines above the player are a title; words after it may be a lost part of it."""
    for item in items[items.index(form) + 1 :]:
        raise InputError("this stands after the player's closing bracket", None, item.line)


def _player(form: Form, expected: Domain | None) -> Player:
    sections: dict[str, list[Form]] = {name: [] for name in _SECTIONS}
    ordered = [form_of(item, "a section such as (tree ...)") for item in form.items[1:]]
    # The format comes first, since a later format may have sections that we do not know.
    for section in sorted(ordered, key=lambda each: head_of(each) != "format"):
        head = head_of(section) or ""
        if head not in sections:
            raise InputError(unknown("section", head, _SECTIONS), None, section.line)
        if head == "format":
            _check_format(section)
        sections[head].append(section)
    domain = _domain(sections["domain"], expected, form.line)
    vocabulary = Vocabulary(domain.features, domain.base)
    genome: Genome = {}
    settings: dict[str, str] = {}
    files: dict[str, str] = {}
    mixture = []
    for section in ordered:
        try:
            if head_of(section) == "member":
                mixture.append(_member(section, domain, vocabulary))
            elif head_of(section) == "file":
                name, *lines = [*map(word_of, section.items[1:])] or [""]
                files[name] = "".join(f"{line}\n" for line in lines)
            else:
                _read_section(section, domain, vocabulary, genome, settings)
        except InputError as error:
            raise error.at(None, section.line) from None
    if not mixture:
        return _complete(Player(domain, genome, settings, files=files), form.line)
    if genome:
        raise InputError("in a mixture, every part belongs inside a (member ...)", None, form.line)
    for side, name in enumerate(_SIDES):
        if not any(each.weights[side] for each in mixture):
            raise InputError(f"no member has a weight for playing {name}", None, form.line)
    return Player(domain, {}, settings, mixture=tuple(mixture), files=files)


def _member(section: Form, domain: Domain, vocabulary: Vocabulary) -> Mixed:
    usage = "(member (first WEIGHT) (second WEIGHT) PART...)"
    forms = [form_of(item, usage) for item in section.items[1:]]
    heads = [head_of(each) for each in forms]
    if heads[:2] != list(_SIDES) or not set(heads[2:]) <= set(PART_KINDS):
        raise InputError(f"write {usage}")
    first, second = (read_number(*arguments_of(each, "WEIGHT")) for each in forms[:2])
    if not (0 <= first <= 1e100 and 0 <= second <= 1e100):
        raise InputError("a member's weights should be from 0 to 1e100")
    genome: Genome = {}
    for part in forms[2:]:
        _read_section(part, domain, vocabulary, genome, {})
    return Mixed((first, second), _complete(Player(domain, genome), section.line).genome)


def _read_section(
    section: Form, domain: Domain, vocabulary: Vocabulary, genome: Genome, settings: dict[str, str]
) -> None:
    head = head_of(section)
    if head == "define":
        name, body = arguments_of(section, "NAME", "EXPRESSION")
        vocabulary.define_as_written(name, body)
    elif head == "settings":
        for item in section.items[1:]:
            pair = form_of(item, "(KEY VALUE)")
            key = plain_key(head_of(pair))
            if key in settings:
                raise InputError(f"the setting {quoted(key)} is given twice", None, pair.line)
            if key == "command":  # people share these files
                raise InputError("a player file may not name a program to run", None, pair.line)
            settings[key] = word_of(*arguments_of(pair, "VALUE"))
    elif head in PART_KINDS:
        if len(section.items) < 3:
            raise InputError(f"write ({head} {domain.outputs[0].name} ...)")
        part_name = word_of(section.items[1]).lower()
        output = output_named(domain, part_name)
        if part_name in genome:
            raise InputError(f"{part_name} is given twice")
        genome[part_name] = read_part(section, output, vocabulary)


def _check_format(section: Form) -> None:
    version = word_of(*arguments_of(section, "NUMBER"))
    if version not in map(str, range(1, PLAYER_FORMAT + 1)):
        cause = f"this gpgames reads player formats up to {PLAYER_FORMAT}, not {quoted(version)}"
        raise InputError(f"{cause}; a newer release may", None, section.line)


def _domain(sections: list[Form], expected: Domain | None, line: int) -> Domain:
    if not sections and expected is not None:
        return expected
    if len(sections) != 1:
        raise InputError("a player needs one (domain NAME)", None, line)
    try:
        domain = load_domain(word_of(*arguments_of(sections[0], "NAME")))
    except InputError as error:
        raise error.at(None, sections[0].line) from None
    if expected is not None and domain.base != expected.base:
        cause = f"this is a {domain.name} player, not one for {expected.name}"
        raise InputError(cause, None, sections[0].line)
    return expected or domain


def _complete(player: Player, line: int) -> Player:
    if not player.genome and player.settings:  # a built-in player
        return player
    for output in player.domain.outputs:
        if not output.optional and not player.parts(output.name):
            raise InputError(f"the player has no (tree {output.name} ...)", None, line)
    return player


def _setting_text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
