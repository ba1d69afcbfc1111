"""Rush Hour: section 4 of Sipper's survey."""

import functools
from collections.abc import Sequence

from gpgames.errors import InputError, unknown
from gpgames.game.drawing import Animation
from gpgames.game.puzzle import Instance, Puzzle
from gpgames.game.split import Split
from gpgames.game.unsupported import Unsupported
from gpgames.inputs import Origin, check, read_text
from gpgames.kernel import Array

from . import drawing, notation
from .board import Board
from .features import FEATURES
from .generator import BoardSettings, BoardWorkshop
from .instances import instance_of
from .reading import read_boards

# Each collection takes its boards in turn from these files in data/.
COLLECTIONS = {
    "6x6": ("6x6",),
    "8x8": ("8x8",),
    "8x8-hard": ("8x8-hard",),
    "12x12": ("12x12",),
    "mixed": ("6x6", "8x8", "12x12"),
}
_DEFAULT_COLLECTION = "6x6"


class RushHour(Puzzle):
    name = "rush-hour"
    summary = "Rush Hour: slide the vehicles until the target can leave, from 4x4 to 12x12"
    features = FEATURES
    default_search = "ida-star"
    exact_moves = True

    def read(self, text: str, source: str | None) -> Sequence[Instance]:
        return [
            instance_of(board, name)
            if isinstance(board, Board)
            else Unsupported.of(name, board.cause)
            for name, board in read_boards(text, source)
        ]

    def write(self, instance: Instance) -> str:
        return notation.write_board(instance.notation)

    def instance(self, split: Split, index: int, collection: str | None = None) -> Instance:
        files = _files_of(collection)
        return _shipped(files[index % len(files)], split)[index // len(files)]

    def split_size(self, split: Split, collection: str | None = None) -> int:
        files = _files_of(collection)
        return len(files) * min(len(_shipped(each, split)) for each in files)

    def write_moves(self, instance: Instance, moves: Array) -> list[str]:
        return notation.write_moves(instance.notation, moves)

    def explain_moves(self, instance: Instance, moves: Array) -> list[str]:
        return notation.explain_moves(instance.notation, moves)

    def draw(self, instance: Instance) -> str:
        return drawing.draw(instance.notation)

    def animate(self, instance: Instance, moves: Array) -> Animation:
        return drawing.animate(instance.name, instance.notation, moves)

    def workshop(self, settings: object, origin: Origin) -> BoardWorkshop:
        return BoardWorkshop(check(BoardSettings, settings, origin))


def _files_of(collection: str | None) -> tuple[str, ...]:
    name = (collection or _DEFAULT_COLLECTION).lower()
    if name not in COLLECTIONS:
        raise InputError(unknown("collection", collection, COLLECTIONS))
    return COLLECTIONS[name]


@functools.cache
def _shipped(size: str, split: Split) -> Sequence[Instance]:
    path = DOMAIN.folder / "data" / f"{size}-{split}.txt"
    return DOMAIN.read(read_text(path), path.name)


DOMAIN = RushHour()
