"""The games of a match as pictures."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from gpgames.arena.two_player import GameSeed, Matchup
from gpgames.errors import InputError, quoted
from gpgames.game.drawing import Animation, escape

REPLAY_SUFFIXES = ("", ".html", ".htm", ".svg")
_RECORDED_GAMES = 12  # in one page; each may take some 300 kB
_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
body {{ font-family: sans-serif; margin: 1.5em auto; max-width: 52em; padding: 0 1em }}
summary {{ cursor: pointer; padding: 0.4em 0 }}
svg {{ max-width: 100% }}
</style>
<h1>{title}</h1>
{games}
</html>
"""


class Replay(NamedTuple):
    animation: Animation
    result: str  # as the bout's player sees it


def write_replays(
    matchups: Sequence[Matchup], suffix: str, replay_of: Callable[[Matchup, GameSeed], Replay]
) -> str:
    """A page with the first games of each pairing, or a picture of the very first."""
    if suffix not in REPLAY_SUFFIXES:
        raise InputError(f"a replay is an .html or .svg file, not {quoted(suffix)}", "--record")
    if suffix == ".svg":
        return replay_of(matchups[0], matchups[0].fixtures[0]).animation.svg()
    each = max(1, min(4, _RECORDED_GAMES // len(matchups)))
    sections: list[str] = []
    for matchup in matchups[:_RECORDED_GAMES]:
        for number, fixture in enumerate(matchup.fixtures[:each], 1):
            animation, result = replay_of(matchup, fixture)
            names = f"{matchup.player.name} against {matchup.opponent.name}"
            sections.append(
                f'<details name="game"{"" if sections else " open"}><summary>{escape(names)}, '
                f"game {number}: {result}</summary>\n{animation.svg()}</details>"
            )
    title = escape(f"A match of {matchups[0].player.domain.name}")
    return _PAGE.format(title=title, games="\n".join(sections))
