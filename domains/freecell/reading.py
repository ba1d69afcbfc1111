"""Reading deal numbers, and boards in the forms that people write."""

import contextlib
import itertools
import re
import string
from dataclasses import dataclass, field

from gpgames.errors import InputError, quoted
from gpgames.game.unsupported import UnsupportedError

from .board import Tableau
from .cards import DECK, RANKS, SUITS, card_name
from .deals import LAST_DEAL
from .rules import COLUMNS, PILES, TALLEST_COLUMN

_SYMBOLS = str.maketrans("♣♧♦♢♠♤♥♡–—−", "CCDDSSHH---")
_SEPARATORS = re.compile(r"""[\s,;|"']+""")
_CARD = re.compile(r"(10|[2-9ATJQK])([CDSH])|([CDSH])(10|[2-9ATJQK])")
_HOME = re.compile(r"([CDSH])-(1[0-3]|[0-9ATJQK])")
_HEADING = re.compile(r"""[\s,;"']*(FOUND(?:ATION)?S?|FREE ?CELLS?|FC|CELLS)[\s"']*:""")
_DEALS = re.compile(r"#?([0-9]{1,30})(?:(?:-|\.\.)#?([0-9]{1,30}))?")
_GROUPED = re.compile(r"(?<![0-9,])[0-9]{1,3}(,[0-9]{3})+(?![0-9,])")
_DEAL_WORD = re.compile(r"\b(?:free ?cell +)?(?:game|deal|ms)[ :-]*(?=#?[0-9])", re.IGNORECASE)
_REMARK = re.compile(r"(?:#(?![0-9])|//).*")
# Games that are dealt like FreeCell, or that its solvers also play, but with other rules.
_VARIANTS = re.compile(
    r"BAKER'?S[ _](GAME|DOZEN)|EIGHT[ _-]OFF|SEAHAVEN|FORE ?CELL|RELAXED[ _]FREE\w*|SIMPLE[ _]SIMON"
)
_LAST_PRO_DEAL = 2**33 - 1  # FreeCell Pro numbers its deals further than Microsoft does
_DEALT_ROWS = [8, 8, 8, 8, 8, 8, 4]


@dataclass
class _Line:
    number: int
    cards: list[int] = field(default_factory=list)
    is_blank: bool = False


def read_deal_numbers(text: str) -> list[range] | None:
    """Numbers and ranges such as `1-32000`, or None if the text is something else."""
    plain = _DEAL_WORD.sub("", _REMARK.sub("", text.translate(_SYMBOLS)))
    spaced = re.sub(r"[ \t]*-[ \t]*", "-", plain)
    lines = [(number, _words(line)) for number, line in enumerate(spaced.split("\n"), 1)]
    lines = [(number, words) for number, words in lines if words]
    if (
        len(lines) > 1
        and not _DEALS.fullmatch(lines[0][1][0])
        and not _cards_in(lines[0][1][0].upper())
    ):
        _refuse_variant(text.upper().split("\n")[lines[0][0] - 1], lines[0][0])
        lines = lines[1:]  # a title
    if not lines or not _DEALS.fullmatch(lines[0][1][0]):
        return None
    if any(_cards_in(word.upper()) for _, words in lines for word in words):
        return None  # a board under its number
    if grouped := _GROUPED.search(plain):
        raise InputError(
            f"is {grouped[0]} one deal or two? Leave out the comma, or put a blank after it"
        )
    is_file = "\n" in text
    is_alone = len(lines) == len(lines[0][1]) == 1
    last = LAST_DEAL if is_alone else _LAST_PRO_DEAL
    return [
        _deal_range(word, number if is_file else None, last)
        for number, words in lines
        for word in words
    ]


def _deal_range(word: str, line: int | None, highest: int) -> range:
    match = _DEALS.fullmatch(word)
    if not match:
        raise InputError(f"{quoted(word)} is not a deal number or a range like 1-100", None, line)
    first, last = int(match[1]), int(match[2] or match[1])
    if not 1 <= min(first, last) <= max(first, last) <= highest:
        raise InputError(f"deals are numbered from 1 to {LAST_DEAL}, so {word} is none", None, line)
    if first > last:
        raise InputError(f"the range {word} runs backwards", None, line)
    return range(first, last + 1)


def split_boards(text: str) -> list[list[tuple[int, str]]]:
    """The numbered lines of each board. The next one begins once a deck is whole."""
    boards: list[list[tuple[int, str]]] = [[]]
    counts = [0]
    for number, line in _numbered_lines(text.upper().translate(_SYMBOLS)):
        count, heading = _count_cards(line), _HEADING.match(line)
        is_repeated = heading and any(heading[0] in earlier for _, earlier in boards[-1])
        is_own = not is_repeated if heading else not line.strip(" \t:,;")
        if counts[-1] >= DECK and (count or not is_own or "FOUND" in line):
            boards.append([])
            counts.append(0)
        boards[-1].append((number, line))
        counts[-1] += count
    if len(boards) > 1 and counts[-1] < DECK // 4:  # a footer, or a card too many
        boards[-2:] = [boards[-2] + boards[-1] * bool(counts[-1])]
    return boards


def read_board(numbered: list[tuple[int, str]]) -> Tableau:
    headings: dict[str, _Line] = {}
    homes = [0] * 4
    lines: list[_Line] = []
    for number, line in numbered:
        heading = _HEADING.match(line)
        try:
            if heading:
                kind = "foundations" if heading[1].startswith("FOUND") else "cells"
                if kind in headings:
                    raise InputError(f"the {kind} were given on line {headings[kind].number}")
                rest = line[heading.end() :]
                headings[kind] = _Line(number, _cells(rest) if kind == "cells" else [])
                homes = _homes(rest) if kind == "foundations" else homes
                lines = _without_leading_blanks(lines)
            elif _is_title(line, lines):
                _refuse_variant(line, number)
                lines = []
            elif not line.lstrip().startswith("#"):
                words = _words(line.replace(":", " ", 1))
                is_blank = not words and ":" not in line
                lines.append(_Line(number, _cards(words), is_blank))
        except InputError as error:
            raise error.at(None, number) from None
    cells = headings.get("cells", _Line(0))
    _check_deck([*lines, cells], homes)
    in_cells = [(card,) if card < DECK else () for card in cells.cards]
    return Tableau(
        (*_columns(lines), *in_cells, *[()] * (PILES - COLUMNS - len(in_cells))), tuple(homes)
    )


def _count_cards(line: str) -> int:
    heading = _HEADING.match(line)
    if heading and heading[1].startswith("FOUND"):
        with contextlib.suppress(InputError):
            return sum(_homes(line[heading.end() :]))
    if (_is_title(line, []) and not heading) or line.lstrip().startswith("#"):
        return 0
    return sum(len(_cards_in(word)) for word in _words(line.replace(":", " ")))


def _refuse_variant(title: str, line: int) -> None:
    if found := _VARIANTS.search(title):
        cause = f"this is {quoted(string.capwords(found[0]))}, and only FreeCell is played"
        raise UnsupportedError(cause, None, line)


def _numbered_lines(text: str) -> list[tuple[int, str]]:
    lines = text.removesuffix("\n").split("\n")
    if len(lines) == 1:  # on a command line, slashes part the columns
        return [(1, part) for part in lines[0].split("/")]
    return list(enumerate(lines, 1))


def _words(line: str) -> list[str]:
    return [word for word in _SEPARATORS.split(line) if word]


def _cards_in(word: str) -> list[int]:
    """The cards that make up a word, or none if it is anything else."""
    matches = list(_CARD.finditer(word))
    if "".join(match[0] for match in matches) != word:
        return []
    ranks = [(match[1] or match[4]).replace("10", "T") for match in matches]
    suits = [match[2] or match[3] for match in matches]
    return [
        4 * RANKS.index(rank) + SUITS.index(suit) for rank, suit in zip(ranks, suits, strict=True)
    ]


def _cards(words: list[str]) -> list[int]:
    for word in words:
        if not _cards_in(word):
            raise InputError(
                f"{quoted(word)} is not a card; write a rank and a suit, like TD or 10♦"
            )
    return [card for word in words for card in _cards_in(word)]


def _is_title(line: str, before: list[_Line]) -> bool:
    words = _words(line.replace(":", " "))
    mostly_words = 2 * sum(bool(_cards_in(word)) for word in words) < len(words)
    return mostly_words and all(each.is_blank for each in before)


def _without_leading_blanks(lines: list[_Line]) -> list[_Line]:
    return [] if all(line.is_blank for line in lines) else lines


def _cells(text: str) -> list[int]:
    cells = [card for word in _words(text) for card in _cell(word)]
    if len(cells) > PILES - COLUMNS:
        raise InputError(f"there are four cells, not {len(cells)}")
    return cells


def _cell(word: str) -> list[int]:
    return _cards([word]) if word.strip("-*_.") else [DECK]


def _homes(text: str) -> list[int]:
    homes: dict[str, int] = {}
    for word in _words(re.sub(r"\s*-\s*", "-", text)):
        if match := _HOME.fullmatch(word):
            suit, count = (
                match[1],
                int(match[2]) if match[2].isdigit() else RANKS.index(match[2]) + 1,
            )
        elif len(cards := _cards_in(word)) == 1:
            suit, count = SUITS[cards[0] & 3], (cards[0] >> 2) + 1
        else:
            raise InputError(
                f"{quoted(word)} is not a foundation; write the suit and its top, like H-5"
            )
        if suit in homes:
            raise InputError(f"the foundation {suit} is given twice")
        homes[suit] = count
    return [homes.get(suit, 0) for suit in SUITS]


def _check_deck(lines: list[_Line], homes: list[int]) -> None:
    places = {card: "on its foundation" for card in range(DECK) if card >> 2 < homes[card & 3]}
    placed = [(card, line.number) for line in lines for card in line.cards if card < DECK]
    if not placed and not places:
        raise InputError(
            "there is no card and no deal number here: write numbers such as 617 or 1-100, "
            "a line of cards for each column, or the rows as they are dealt"
        )
    absent = sorted(set(range(DECK)) - places.keys() - {card for card, _ in placed})
    missing = f"{' '.join(map(card_name, absent))} {'is' if len(absent) == 1 else 'are'} missing"
    for card, number in placed:
        if card in places:
            cause = f"{card_name(card)} appears twice: here and {places[card]}"
            raise InputError(f"{cause}; and {missing}" if absent else cause, None, number)
        places[card] = f"on line {number}"
    if absent:
        raise InputError(missing)


def _columns(lines: list[_Line]) -> list[tuple[int, ...]]:
    written = [line for line in lines if not line.is_blank]
    lengths = [len(line.cards) for line in written]
    if lengths in (_DEALT_ROWS, [DECK]):
        dealt = [card for line in written for card in line.cards]
        return [tuple(dealt[column::COLUMNS]) for column in range(COLUMNS)]
    for line in written:
        if len(line.cards) > TALLEST_COLUMN:
            cause = f"a column holds at most {TALLEST_COLUMN} cards, not {len(line.cards)}"
            raise InputError(cause, None, line.number)
    if len(written) == COLUMNS:
        return [tuple(line.cards) for line in written]
    if not written:
        return [()] * COLUMNS
    # Blank lines stand for the empty columns, if there is just one way to read them so.
    leading = len(list(itertools.takewhile(lambda line: line.is_blank, lines)))
    end = max(index for index, line in enumerate(lines) if not line.is_blank) + 1
    starts = [start for start in range(leading + 1) if end <= start + COLUMNS <= len(lines)]
    if len(starts) != 1:
        advice = "; write a colon alone for each empty one" * (len(written) < COLUMNS)
        raise InputError(f"a board has 8 columns, but there are {len(written)} here{advice}")
    return [tuple(line.cards) for line in lines[starts[0] :][:COLUMNS]]
