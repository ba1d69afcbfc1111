"""From what a user calls a player (a file, a run folder, `champion:depth=4`) to the player."""

import contextvars
import json
import logging
import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import pydantic

from gpgames.arena.kinds import arena_of, unchecked_arena
from gpgames.errors import InputError, quoted, unknown
from gpgames.game.domain import Domain
from gpgames.game.registry import domain_names, is_domain, load_domain, load_function
from gpgames.inputs.settings import Origin, plain_key
from gpgames.inputs.text import STANDARD_INPUT, blaming, names_file, read_text
from gpgames.plugin_needs import naming_missing_plugins
from gpgames.program.player import MAX_PLAYER_BYTES, Player, read_player
from gpgames.program.tree import TERMINALS
from gpgames.search.board.uci import ENGINE_VARIABLE, USUAL_ENGINE

BEST_FILE, FRONT_FILE = "best.sexp", "front.jsonl"
_FIRST_CHAMPION = "champion-1"  # what `champion` was in the first release, where it has changed
_LOADING = contextvars.ContextVar[tuple[object, ...]]("the players being loaded", default=())
_ENGINE = re.compile(r"\A([\w-]+/)?uci(:|\Z)|\bsearch[ =]+uci\b", re.IGNORECASE)
# As the name, after a domain, or among an ensemble's members.
_CHAMPION = re.compile(r"(?i)(\A(?:[\w-]+/)?|members=|\+)champion(?=[:+,(]|\Z)")
_OPTIONS_START = re.compile(r":(?=\s*[\w-]+\s*=)")
_OPTION_SEPARATOR = re.compile(r"[,:](?=\s*[\w-]+\s*=)")


def player_names(domain: Domain) -> list[str]:
    return sorted({*_shipped(domain), *unchecked_arena(domain).built_in})


def champion_or(substitute: str, domain: Domain) -> str:
    """The name of the player to use when the user names none."""
    if "champion" in _shipped(domain) or substitute not in player_names(domain):
        return "champion"
    remark = f"{domain.name} has no champion, so this is {substitute}; --player takes a run folder."
    logging.getLogger("gpgames").info(remark)
    return substitute


def load_player(spec: str, domain: Domain | None = None, origin: Origin | None = None) -> Player:
    """A player with checked settings. Without a domain, a name is written `freecell/champion`.

    Files are looked for beside the one that `origin` stands for, and then as they are named.
    """
    origin = origin or Origin()
    name, options = _split_options(spec)
    if owner := _importing_domain(name, domain):
        player = _imported(name, options, owner, origin)
    elif path := _file_of(name, domain, origin):
        size = options.pop("size", None) if Path(path).expanduser().is_dir() else None
        player = _from_file(path, domain) if size is None else _from_front(path, size, domain)
        origin = origin if options.keys() & {"members", "model"} else Origin(path)
    else:
        player = _find(name, domain)
    if (domain, spec) in _LOADING.get():
        raise InputError("it is among its own members", f"player {quoted(spec)}")
    outer = _LOADING.set((*_LOADING.get(), (domain, spec)))
    try:
        player = _chosen_member(player, options.pop("member", None)).with_settings(options)
        arena = arena_of(player.domain)
        if player.mixture and not arena.takes_mixtures:
            raise InputError("a mixture needs a game between two players")
        player = replace(player, files=arena.files_of(player, origin))
        for member in player.members():
            arena.options(member)
    except InputError as error:
        raise error.at(f"player {quoted(spec)}") from None
    finally:
        _LOADING.reset(outer)
    if _is_written_out(spec):
        return replace(
            player, name=spec.partition("\n")[0][1:].strip() if spec[0] == ";" else "player"
        )
    return replace(player, name=spec)


def front_of(spec: str, domain: Domain) -> list[tuple[float, Player]]:
    """The validation score and the player at each size, if the spec names a run folder."""
    name, options = _split_options(spec)
    folder = _file_of(name, domain, Origin())
    if folder is None or not (path := Path(folder, FRONT_FILE).expanduser()).is_file():
        return []
    rest = "".join(f",{key}={value}" for key, value in options.items() if key != "size")
    try:
        points = map(json.loads, read_text(path).splitlines())
        scores = {int(each["size"]): float(each["validation"]) for each in points}
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError("it is damaged", str(path)) from None
    return [(scores[n], load_player(f"{name}:size={n}{rest}", domain)) for n in sorted(scores)]


def _chosen_member(player: Player, number: str | None) -> Player:
    by_number = {str(place): each for place, each in enumerate(player.members(), 1)}
    if number is not None and number not in by_number:
        raise InputError(f"member should be from 1 to {len(by_number)}, not {quoted(number)}")
    return player if number is None else by_number[number]


def self_contained(spec: str, domain: Domain, origin: Origin) -> str:
    """The same player in words that name no file: the spec itself, or else the player's text."""
    if origin.format == 1 and _FIRST_CHAMPION in _shipped(domain):  # such a run keeps its result
        spec = _CHAMPION.sub(rf"\1{_FIRST_CHAMPION}", spec)
    name, options = _split_options(spec)
    if options.get("command", USUAL_ENGINE) != USUAL_ENGINE:  # people share run files
        cause = f"a run may name no program but {USUAL_ENGINE}"
        raise InputError(f"{cause}; write plain uci, and name another engine in {ENGINE_VARIABLE}")
    player = load_player(spec, domain, origin)
    if player.files or _importing_domain(name, domain) or _file_of(name, domain, origin):
        return f"; {' '.join(player.name.split())}\n{player}"
    return spec


def engines_in(settings: object) -> set[str | None]:
    """The commands of the UCI players that some settings name, with None for the usual engine."""
    if isinstance(settings, dict | list):
        values = settings.values() if isinstance(settings, dict) else settings
        return {command for value in values for command in engines_in(value)}
    if not isinstance(settings, str) or not _ENGINE.search(settings):
        return set()
    return {_split_options(settings)[1].get("command")}


def _embed_files(spec: str, info: pydantic.ValidationInfo) -> str:
    assert info.context is not None
    return self_contained(spec, info.context["domain"], info.context["origin"])


# A field that names a player. Its settings are checked with `check(..., domain=domain)`.
PlayerSpec = Annotated[str, pydantic.AfterValidator(_embed_files)]


def _is_written_out(spec: str) -> bool:
    return spec.lstrip().startswith(("(", ";")) and not names_file(spec)


def _split_options(spec: str) -> tuple[str, dict[str, str]]:
    if _is_written_out(spec) or names_file(spec):
        return spec, {}
    name, *rest = _OPTIONS_START.split(spec, maxsplit=1)
    options: dict[str, str] = {}
    for option in _OPTION_SEPARATOR.split(rest[0]) if rest else []:
        key, _, value = option.partition("=")
        if plain_key(key) in options:
            raise InputError(f"the option {key} is given twice", f"player {quoted(spec)}")
        options[plain_key(key)] = value.strip()
    return name, options


def _importing_domain(name: str, domain: Domain | None) -> Domain | None:
    """The domain in which this name reads a file of some other program's."""
    prefix, _, short = name.lower().rpartition("/")
    if is_domain(prefix) and domain in (None, load_domain(prefix)):
        domain, prefix = load_domain(prefix), ""
    return domain if domain and not prefix and short in domain.importers else None


def _imported(name: str, options: dict[str, str], domain: Domain, origin: Origin) -> Player:
    """The player in the file that the options name. The options that it took are removed."""
    short = name.lower().rpartition("/")[2]
    path = options.pop("file", None)
    if not path:
        raise InputError(f"this player is read from a file: write {short}:file=PATH")
    path = str(origin.beside(path))
    with blaming(path):
        text = read_text(path, MAX_PLAYER_BYTES)
        player: Player = load_function(domain, domain.importers[short])(text, options)
    return player


def _file_of(name: str, domain: Domain | None, origin: Origin) -> str | None:
    # A name beats a file or folder of the same name, which can be given as ./NAME.
    if _is_written_out(name) or (domain is not None and name.lower() in player_names(domain)):
        return None
    path = name if name == "-" else str(origin.beside(name))
    return path if name and names_file(path) else None


def _find(name: str, domain: Domain | None) -> Player:
    if _is_written_out(name):
        try:
            return read_player(name, None, domain)
        except InputError as error:
            raise (error if "\n" in name else InputError(error.cause)) from None
    prefix, slash, short = name.partition("/")
    if slash and is_domain(prefix) and not Path(short).suffix:
        if domain is not None and domain.base != load_domain(prefix).base:
            raise InputError(f"{name} is a {prefix} player, not one for {domain.name}")
        return _named(short, domain or load_domain(prefix))
    if ":" in name:
        raise InputError(f"write options as NAME:KEY=VALUE,KEY=VALUE, not {quoted(name)}")
    if Path(name).suffix or (slash and domain):
        raise InputError("there is no such file or run folder", name)
    if domain is not None:
        return _named(name, domain)
    known = [f"{each}/champion" for each in domain_names()]
    raise InputError(f"{unknown('player', name, known)} (or give a file or a run folder)")


def _named(name: str, domain: Domain) -> Player:
    key = name.lower()
    if key in _shipped(domain):
        return _from_file(str(_shipped(domain)[key]), domain)
    if key in arena_of(domain).built_in:
        return Player(domain, {}, arena_of(domain).built_in[key])
    if domain.features.get(name) or TERMINALS.get(f"{domain.base}/{name}"):
        return read_player(name, None, domain)
    if key == "champion":
        others = ", ".join(player_names(domain))
        mend = f"`gpgames evolve {domain.name}` makes a run folder to give in its place"
        raise InputError(
            f"{domain.name} has no champion; {mend}" + f", or use {others}" * bool(others)
        )
    raise InputError(
        unknown(f"{domain.name} player", name, [*player_names(domain), *domain.importers])
    )


def _from_file(name: str, domain: Domain | None) -> Player:
    if name == "-":
        return read_player(read_text("-", MAX_PLAYER_BYTES), STANDARD_INPUT, domain)
    path = Path(name).expanduser()
    if path.is_dir():
        if not (path / BEST_FILE).exists():
            raise InputError(f"this folder holds no {BEST_FILE}", name)
        path /= BEST_FILE
    with naming_missing_plugins(path):
        return read_player(read_text(path, MAX_PLAYER_BYTES), str(path), domain)


def _from_front(folder: str, size: str, domain: Domain | None) -> Player:
    """A run's best player of at most so many nodes."""
    path = str(Path(folder, FRONT_FILE))
    if not size.isdecimal():
        raise InputError(f"size should be a number of nodes, not {quoted(size)}", folder)
    lines = read_text(path).splitlines()
    try:
        by_size = {int(each["size"]): str(each["player"]) for each in map(json.loads, lines)}
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError("it is damaged", path) from None
    if min(by_size) > int(size):
        raise InputError(f"its smallest player has {min(by_size)} nodes", path)
    return read_player(by_size[max(each for each in by_size if each <= int(size))], path, domain)


def _shipped(domain: Domain) -> dict[str, Path]:
    """`players/NAME.sexp`, and in a folder that domains share, `players/DOMAIN.NAME.sexp`."""
    paths = (domain.folder / "players").glob("*.sexp")
    by_name = {path.stem.removeprefix(f"{domain.base}."): path for path in paths}
    return {name: path for name, path in by_name.items() if "." not in name}
