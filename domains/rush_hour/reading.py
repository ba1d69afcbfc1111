"""Reading boards in the forms that people write: strings, grids, matrices and lists of vehicles."""

import functools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from gpgames.errors import InputError, quoted
from gpgames.game.unsupported import UnsupportedError

from . import listings
from .board import MAX_SIZE, MIN_SIZE, Board
from .borders import unframed
from .grids import NUMBER, Row, board_of
from .listings import Line

_SEPARATOR = re.compile(r"[,;\t]")
_SETTING = re.compile(r"(target|size)(?: ?[:=] ?| )(\S+)", re.IGNORECASE)
_SQUARES = re.compile(r"[A-Za-z._-]+")
_LABEL = re.compile(r"[A-Za-z][A-Za-z0-9]{0,2}|[._-]?")
_RUN_OF_SQUARES = re.compile(r"([A-Z.o])\1.*([A-Z.o])\2|aa")
_WORD = re.compile(r"[A-Z][a-z]*[a-np-wyz][a-z]*")  # `Puzzle` is a title, however wide the grid
_FLOAT = re.compile(r"-?[0-9]{1,6}(\.[0-9]{1,20}|(\.[0-9]{1,20})?[eE][-+]?0?[0-9])")
_FORMS = (
    "write one as a line of 36 squares, a grid of letters or numbers, CSV with the columns "
    "car,orientation,col,row,length, lines such as `1 2 h 2`, or codes such as X02H"
)


class _Entry(NamedTuple):
    name: str | None
    line: int | None
    read: Callable[[], Board]


def read_boards(text: str, source: str | None) -> list[tuple[str, Board | UnsupportedError]]:
    """Each board with its name: the one that the text gives it, or else its place.

    Among several, one that is beyond our limits is given as its error.
    """
    is_one_line = source is None and "\n" not in text.strip()
    rows = unframed(_rows_in(text) if is_one_line else text.split("\n"))
    lines = [_line(None if is_one_line else number, *row) for number, row in enumerate(rows, 1)]
    entries = list(
        _entries([line for line in lines if line.words and not _is_comment(line)], source)
    )
    if not entries:
        raise InputError(f"there is no board here: {_FORMS}")
    if len(entries) == 1:
        name = entries[0].name or source or (text.strip() if is_one_line else "board")
        return [(name, entries[0].read())]
    return [(name or f"{source or 'line'}:{line}", _tried(read)) for name, line, read in entries]


def _tried(read: Callable[[], Board]) -> Board | UnsupportedError:
    try:
        return read()
    except UnsupportedError as error:
        return error


def _entries(lines: list[Line], source: str | None) -> Iterator[_Entry]:
    if any(map(listings.is_csv, lines)):
        yield from _listed(listings.split_csv(lines), functools.partial(listings.read_csv, source))
    elif any(map(listings.is_coded, lines)):
        yield from _listed(listings.split_coded(lines), listings.read_coded)
    elif any(map(listings.is_jam, lines)):
        for number, block in enumerate(listings.split_jams(lines), 1):
            read = functools.partial(listings.read_jam, block)
            yield _Entry(listings.name_of_jam(block), number, read)
    else:
        yield from _pictures(lines)


def _listed(blocks: list[list[Line]], read: Callable[..., Board]) -> Iterator[_Entry]:
    """A setting holds from its own board on."""
    size, target = None, None
    for block in blocks:
        for line in block:
            if (found := _setting(line)) and found[0] == "size":
                size = listings.read_size(found[1], line.number)
            elif found:
                target = found[1]
        plain = [line for line in block if not _setting(line)]
        if plain:
            yield _Entry(None, plain[0].number, functools.partial(read, plain, size, target))


def _line(number: int | None, text: str, side: str | None = None) -> Line:
    text = text.strip(" ")
    bare = text.strip("[](){}, ") if text.startswith(tuple("[({")) else text
    parts = _SEPARATOR.split(bare) if _SEPARATOR.search(bare) else bare.replace("|", " ").split()
    fields = [part.strip().strip("\"'“”‘’").strip() for part in parts]  # noqa: RUF001
    fields = [_whole(field.replace("\N{MINUS SIGN}", "-")) for field in fields]
    return Line(number, text.strip(), fields, " ".join(fields).split(), side)


def _whole(field: str) -> str:
    """NumPy and pandas save whole numbers as -1.0 or 1.000e+00."""
    is_whole = _FLOAT.fullmatch(field) and float(field).is_integer()
    return str(int(float(field))) if is_whole else field


def _is_comment(line: Line) -> bool:
    return line.words[0].startswith(("#", "sep=")) or line.text in ("]", "];")


def _setting(line: Line) -> tuple[str, str] | None:
    found = _SETTING.fullmatch(" ".join(line.words))
    return (found[1].lower(), found[2]) if found else None


def _rows_in(argument: str) -> list[str]:
    """A command's argument is one string, or a grid with slashes or blanks between its rows."""
    for rows in (argument.strip().split("/"), argument.split()):
        if len(rows) >= MIN_SIZE and len(rows[0]) >= MIN_SIZE and _SQUARES.fullmatch(rows[0]):
            return rows
    line = _line(None, argument)
    if not line.words or not (_string_in(line) or listings.is_coded(line)) or "/" in argument:
        raise InputError(f"{quoted(argument)} is no file and no board; {_FORMS}")
    return [argument]


def _pictures(lines: Sequence[Line]) -> Iterator[_Entry]:
    """Strings and grids. Any other line is a title if it comes first or just before a grid."""
    target: str | None = None
    title: Line | None = None
    rows: list[Row] = []
    has_board = False
    is_matrix = sum(map(_is_numeric, lines)) >= MIN_SIZE and not any(map(_string_in, lines))
    for line in lines:
        string = None if rows else _string_in(line)
        labels = None if string else _row_in(line, len(rows[0].labels) if rows else None)
        labels = _numbers_in(line) if is_matrix and _is_numeric(line) else labels
        if found := _setting(line):
            target = found[1] if found[0] == "target" else target
        elif string:
            if title and has_board:
                raise _no_board(title)
            title, has_board = None, True
            read = functools.partial(_from_string, string, line, target)
            yield _Entry(_name_in(line, string), line.number, read)
        elif labels:
            rows.append(Row(line.number, labels, line.exit))
            _check_width(rows)
            if len(rows) == len(labels):
                name = " ".join(title.words) if title else None
                yield _Entry(name, rows[0].line, functools.partial(_from_rows, rows, target))
                rows, title, has_board = [], None, True
        elif rows and _string_in(line):
            raise _unfinished(rows)
        elif rows or _looks_like_squares(line) or (title and has_board):
            raise _no_board(line if rows or _looks_like_squares(line) else title or line)
        else:
            title = line
    if rows:
        raise _unfinished(rows)
    if title and has_board:
        raise _no_board(title)


def _string_in(line: Line) -> str | None:
    """The word that is a whole board, rightly written or not."""
    longest = max(line.words, key=lambda word: (bool(_RUN_OF_SQUARES.search(word)), len(word)))
    is_board = len(longest) > MAX_SIZE and _RUN_OF_SQUARES.search(longest)
    # With few horizontal vehicles there are no such runs, but each label still comes twice.
    is_square = math.isqrt(len(longest)) ** 2 == len(longest) >= MIN_SIZE**2
    repeats = all(longest.count(each) > 1 for each in {*longest} - {*"ox._-"})
    return longest if is_board or (is_square and repeats) else None


def _name_in(line: Line, string: str) -> str | None:
    first = line.fields[0]
    return first if first and string not in first and not first.isdigit() else None


def _from_string(string: str, line: Line, target: str | None) -> Board:
    size = math.isqrt(len(string))
    _check_characters(string, line)
    if size * size != len(string) or not MIN_SIZE <= size <= MAX_SIZE:
        raise (UnsupportedError if size * size == len(string) else InputError)(
            f"the board's size cannot be inferred from its {len(string)} squares: it should have "
            f"{MIN_SIZE**2}, 25, 36 and so on up to {MAX_SIZE**2} ({MAX_SIZE}x{MAX_SIZE})",
            None,
            line.number,
        )
    rows = [Row(line.number, string[start : start + size]) for start in range(0, size**2, size)]
    return board_of(rows, target)


def _from_rows(rows: Sequence[Row], target: str | None) -> Board:
    if len(rows) > MAX_SIZE:
        cause = f"a board is at most {MAX_SIZE} squares wide, not {len(rows)}"
        raise UnsupportedError(cause, None, rows[0].line)
    return board_of(rows, target)


def _is_numeric(line: Line) -> bool:
    """Whether most of a line is numbers, so that a first row with a slip is no title."""
    numbers = sum(bool(NUMBER.fullmatch(word)) for word in line.words)
    return numbers >= MIN_SIZE - 1 and 2 * numbers > len(line.words)


def _numbers_in(line: Line) -> list[str]:
    for word in line.words:
        if not NUMBER.fullmatch(word):
            cause = f"{quoted(word)} is no square of a matrix: write a whole number from -1 to 99"
            raise InputError(cause, None, line.number)
    return line.words


def _check_characters(squares: str, line: Line) -> None:
    if stray := _SQUARES.sub("", squares):
        raise InputError(
            f"square {squares.index(stray[0]) + 1} is {quoted(stray[0])}, but a vehicle is a "
            "letter, an empty square o or a dot, and a wall x",
            None,
            line.number,
        )


def _row_in(line: Line, width: int | None) -> Sequence[str] | None:
    """The labels of a grid's row. `width` is that of the rows before it."""
    if len(line.words) == 1 and len(line.words[0]) >= MIN_SIZE - bool(width):
        word = line.words[0]
        if width:
            _check_characters(word, line)
        is_row = len(word) <= MAX_SIZE and _SQUARES.fullmatch(word) and not _WORD.fullmatch(word)
        return word if width or is_row else None
    # A spreadsheet may leave an empty square empty, or add empty fields at the end.
    has_marks = not {".", "o"}.isdisjoint(line.words)
    labels = line.words if has_marks or len(line.words) == width else line.fields
    if len(labels) < MIN_SIZE - bool(width) or not all(map(_LABEL.fullmatch, labels)):
        return None
    return labels


def _check_width(rows: Sequence[Row]) -> None:
    width, (line, labels, _) = len(rows[0].labels), rows[-1]
    if len(labels) != width:
        cause = f"this row has {len(labels)} squares, and the grid's first has {width}"
        raise InputError(cause, None, line)


def _looks_like_squares(line: Line) -> bool:
    return len(line.words) == 1 and bool(_RUN_OF_SQUARES.search(line.words[0]))


def _unfinished(rows: Sequence[Row]) -> InputError:
    cause = f"this grid is {len(rows[0].labels)} squares wide but has {len(rows)} rows"
    return InputError(f"{cause}, and a board is square", None, rows[0].line)


def _no_board(line: Line) -> InputError:
    if _looks_like_squares(line):
        _check_characters(line.words[0], line)
    return InputError(
        f"{quoted(line.text)} is no board and no row of one; {_FORMS}", None, line.number
    )
