"""The layout of a game that PGN and PDN share."""

import textwrap
from collections.abc import Mapping, Sequence


def write_game(tags: Mapping[str, str], moves: Sequence[str], first_ply: int) -> str:
    """The tags must include `Result`. Plies count from 0, which is the first side's move 1."""
    words: list[str] = []
    for ply, move in enumerate(moves, first_ply):
        dots = "." if ply % 2 == 0 else "" if words else "..."
        words.append(f"{ply // 2 + 1}{dots}_{move}" if dots else move)  # kept on one line
    text = textwrap.fill(" ".join([*words, tags["Result"]]), 79, break_on_hyphens=False)
    header = "".join(f'[{name} "{_tag_text(value)}"]\n' for name, value in tags.items())
    return f"{header}\n{text.replace('_', ' ')}\n"


def _tag_text(text: str) -> str:
    plain = "".join(each if each.isprintable() else " " for each in text)
    return plain.replace("\\", "\\\\").replace('"', '\\"')
