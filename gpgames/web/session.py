"""What the pages of all games share: the player, its edits and its front, and the explanation."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from gpgames.arena.explanation import Explanation, number_text
from gpgames.arena.kinds import arena_of
from gpgames.errors import InputError, quoted, unknown
from gpgames.game.drawing import Animation
from gpgames.inputs.text import normalise
from gpgames.program.genome import size_of
from gpgames.program.player import Player, read_player
from gpgames.workers import stop_flag

T = TypeVar("T")
Json = dict[str, Any]

MAX_DEPTH = 8  # that an edit may ask for, unless the player had more
MAX_SIZE = 5000  # of an edited program, likewise
_MOST_NODES, _LONGEST_LINE = 300, 12  # that are shown of a tree, and of a line of moves
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


class Session(ABC):
    """`front` has the validation score and the player of each point, from the smallest."""

    def __init__(self, player: Player, front: Sequence[tuple[float, Player]]) -> None:
        self.player, self._first, self._front = player, player, front
        self.own_seconds = 2 * float(player.settings.get("seconds", 0))
        self._explained: dict[object, Explanation] = {}
        self.actions: dict[str, Callable[[Json], Json]] = {
            "open": self._open,
            "edit": self._edit,
            "choose": self._choose,
        }

    @abstractmethod
    def view(self) -> Json:
        """The position, and what can be done in it."""

    @abstractmethod
    def warm_up(self) -> None:
        """Have the kernels compiled."""

    def act(self, action: str, request: Json) -> Json:
        if action not in self.actions:
            raise InputError(unknown("action", action, self.actions))
        return self.actions[action](request)

    def adopt(self, player: Player) -> None:
        self.player = player
        self._explained.clear()

    def explained(self, key: object, explain: Callable[[], Explanation], request: Json) -> Json:
        """The explanation is kept, so that another pair of moves needs no new search."""
        if key not in self._explained:
            self._explained = {key: finished(explain())}
        found = self._explained[key]
        other = max(1, min(field(request, "versus", int, 1), len(found) - 1))
        contrast = found.contrast(other)
        return {
            "remarks": found.remarks,
            "title": contrast.title,
            "versus": other,
            "moves": [
                {"move": each.move, "value": each.value_text(), "line": _shortened(each.line)}
                for each in found
            ],
            "pair": [each.move for each in contrast.moves],
            "terms": [
                {"term": term, "parts": list(map(number_text, [*parts, gap])), "gap": gap}
                for term, parts, gap in contrast.terms
            ],
            "rules": contrast.rules,
            "trees": [
                [[*each[:2], number_text(each.value)] for each in nodes[:_MOST_NODES]]
                for nodes in contrast.nodes
            ],
            "meanings": contrast.meanings,
        }

    def _open(self, request: Json) -> Json:
        game = self.player.domain
        about = {"name": game.name, "summary": game.summary, "kind": game.kind}
        front = [{"size": _size(each), "score": number_text(score)} for score, each in self._front]
        terminals = {each.name: each.meaning for each in game.features}
        return {"game": about, "front": front, "terminals": terminals, **self._with_player()}

    def _with_player(self) -> Json:
        player = self.player
        places = (n for n, (_, each) in enumerate(self._front) if each.genome == player.genome)
        shown = {"name": player.name, "text": str(player), "place": next(places, None)}
        return {"player": shown, **self.view()}

    def _choose(self, request: Json) -> Json:
        """A place on the front, or without one the player that the page began with."""
        place = field(request, "place", int, -1)
        if not -1 <= place < len(self._front):
            raise InputError(f"the front has no player {place}")
        self.adopt(self._first if place < 0 else self._front[place][1])
        return self._with_player()

    def _edit(self, request: Json) -> Json:
        # `load_player` would take the text for a file's name, and open those in its settings.
        first, text = self._first, normalise(field(request, "text", str))
        edited = read_player(text, None, first.domain)
        if first.genome and not edited.settings and not re.search(r"\(\s*player\b", text, re.I):
            edited = replace(edited, settings=_for_a_tree(first))
        edited = replace(edited, files=first.files, name="edited")
        self._check_search(edited)
        arena = arena_of(first.domain)
        if edited.mixture and not arena.takes_mixtures:
            raise InputError("a mixture needs a game between two players")
        for member in edited.members():
            arena.options(member)
        self.adopt(edited)
        return self._with_player()

    def _check_search(self, edited: Player) -> None:
        known = [self._first, *(each for _, each in self._front)]
        if _size(edited) > (limit := max(MAX_SIZE, *(2 * _size(each) for each in known))):
            raise InputError(f"an edited player may have {limit:,} nodes at most")
        for key, value in edited.settings.items():
            if any(each.settings.get(key) == value for each in known):
                continue
            if key != "depth":
                cause = "the page can change no setting but depth"
                raise InputError(f"{cause}; give {quoted(key)} with --player")
            if value not in map(str, range(1, MAX_DEPTH + 1)):
                raise InputError(f"here depth should be from 1 to {MAX_DEPTH}, not {quoted(value)}")


def field(request: Json, key: str, kind: type[T], default: T | None = None) -> T:
    value = request.get(key, default)
    if type(value) is not kind:
        raise InputError(f"the request needs {key}, of the type {kind.__name__}")
    return value


def finished(result: T) -> T:
    """A search that was stopped gives a result too, which must not be used."""
    if stop_flag()[0]:
        raise InputError("the search took too long and was stopped; give the player less depth")
    return result


def board_of(animation: Animation | None, frame: int, drawing: str) -> Json:
    if animation is None:
        return {"text": _COLOUR.sub("", drawing)}
    size = {"width": animation.width, "height": animation.height}
    return {"svg": animation.still(frame), "text": _COLOUR.sub("", drawing), **size}


def _for_a_tree(player: Player) -> dict[str, str]:
    """A bare expression keeps the player's search, unless that takes only weights."""
    return {"depth": "1"} if player.settings.get("search") == "wpc" else dict(player.settings)


def _size(player: Player) -> int:
    return sum(map(size_of, player.genomes))


def _shortened(line: list[str]) -> list[str]:
    return line if len(line) <= _LONGEST_LINE else [*line[:_LONGEST_LINE], "…"]
