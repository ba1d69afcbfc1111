"""Any chess engine that speaks the Universal Chess Interface, as a player."""

import collections
import contextlib
import functools
import io
import os
import queue
import re
import shlex
import shutil
import signal
import subprocess
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, NamedTuple

from pydantic import Field

from gpgames.errors import GpgamesError, InputError, quoted
from gpgames.game.board import TURN, BoardGame
from gpgames.inputs.text import names_file
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.search.board.bot import POLL_SECONDS, Bot
from gpgames.search.board.options import BudgetOptions
from gpgames.workers import stop_flag

ENGINE_VARIABLE = "GPGAMES_ENGINE"
USUAL_ENGINE = "stockfish"
USUAL_NODES = 10_000
_DEBIAN_GAMES = "/usr/games"  # which is not on everyone's PATH
_LONGEST_LINE = 65_536
_LINES_QUOTED, _WIDTH_QUOTED = 5, 200
_NODES_UNPOLLED = 250_000  # an engine may look at its limits only now and then
_SECONDS_TO_EXIT = 2
# Has no forced move, no quick mate and too many pieces for a tablebase, and is in no opening book.
_QUIET_POSITION = "8/p4pk1/1p4p1/8/3r4/1P4P1/P1R2PK1/8 w - - 0 40"
_OTHER_LIMITS = "give it depth= or seconds= instead, as in uci:depth=6"
_NODES = re.compile(r"\bnodes ([0-9]{1,18})\b")
_SCORE = re.compile(r"\bscore (cp|mate) (-?[0-9]{1,9})\b")
_thread = threading.local()


class UCIOptions(BudgetOptions):
    command: str | None = None
    depth: int | None = Field(None, ge=1, le=200)
    timeout: float = Field(30, gt=0, le=86_400)  # seconds for an answer, beyond any `seconds`

    def bot(self, game: BoardGame, player: Player, code: Code) -> Bot:
        return UCIBot(game, self)

    def resolved(self, game: BoardGame, player: Player) -> Player:
        if player.genome or not game.speaks_uci:
            raise InputError("the search uci is for chess, and takes no program")
        return player

    def limit(self) -> str:
        given = {"nodes": self.nodes, "depth": self.depth}
        given["movetime"] = max(1, round(1000 * self.seconds)) if self.seconds else None
        return " ".join(f"{key} {n}" for key, n in given.items() if n) or f"nodes {USUAL_NODES}"


class Verdict(NamedTuple):
    move: str
    nodes: int
    centipawns: int | None  # for the side to move; None if the engine sees a mate
    mate: int | None  # in so many moves; negative if the side to move is mated


class Engine:
    """A running engine. It is stopped when nothing refers to it, or when it fails."""

    def __init__(self, command: str, timeout: float) -> None:
        self._name, self._timeout = quoted(command), timeout
        self._is_node_limit_checked = False
        pipe, words = subprocess.PIPE, _command_line(command)
        try:
            self._process = subprocess.Popen(words, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0)
        except OSError as error:
            raise GpgamesError(f"cannot start the engine {self._name}: {error.strerror}") from None
        self._stop = weakref.finalize(self, _kill, self._process)
        self._lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._errors = collections.deque[str | None](maxlen=_LINES_QUOTED + 1)
        _start_reading(self._process.stdout, self._lines.put)
        self._error_reader = _start_reading(self._process.stderr, self._errors.append)
        names = [line for line in self._ask("uci", "uciok") if line.startswith("id name ")]
        self.version = names[0].removeprefix("id name ").strip() if names else "unnamed"

    @property
    def is_running(self) -> bool:
        return self._stop.alive

    def forget(self) -> None:
        list(self._ask("ucinewgame\nisready", "readyok"))

    def check_node_limit(self, nodes: int) -> None:
        """Refuse an engine that moves at once when it is given nodes: it would only seem weak."""
        if not self._is_node_limit_checked:
            self._is_node_limit_checked, asked = True, min(nodes, USUAL_NODES)
            used = self.think(_QUIET_POSITION, f"nodes {asked}").nodes
            if 0 < 10 * used < asked:
                cause = f"moved after {used:,} nodes when it was given {asked:,}"
                raise self.failure(f"{cause}, so it ignores `go nodes`; {_OTHER_LIMITS}")

    def think(self, position: str, limit: str, seconds: float = 0) -> Verdict:
        nodes, score, line = 0, ("cp", 0), ""
        asked = int(found[1]) if (found := _NODES.fullmatch(limit)) else None
        advice = f"; if it ignores `go nodes`, {_OTHER_LIMITS}" if asked else ""
        for line in self._ask(f"position fen {position}\ngo {limit}", "bestmove", seconds, advice):
            nodes = int(found[1]) if (found := _NODES.search(line)) else nodes
            score = (found[1], int(found[2])) if (found := _SCORE.search(line)) else score
            if asked and nodes > 10 * asked + _NODES_UNPOLLED:
                cause = f"had searched {nodes:,} nodes when it was given {asked:,}"
                raise self.failure(f"{cause}, so it ignores `go nodes`; {_OTHER_LIMITS}")
        figures = (score[1], None) if score[0] == "cp" else (None, score[1])
        return Verdict([*line.split(), ""][1], nodes, *figures)

    def failure(self, what: str) -> GpgamesError:
        self._stop()
        return GpgamesError(f"the engine {self._name} {what}")

    def _ask(self, text: str, answer: str, seconds: float = 0, advice: str = "") -> Iterator[str]:
        """The engine's lines, up to the one that begins with the answer."""
        assert self._process.stdin is not None
        with contextlib.suppress(OSError):  # a dead engine shows at the reading end
            self._process.stdin.write(f"{text}\n".encode())
        deadline, line = time.monotonic() + seconds + self._timeout, ""
        while line.split()[:1] != [answer]:
            if stop_flag()[0]:
                raise self.failure("was interrupted")
            if time.monotonic() > deadline:  # an engine that babbles without end hangs too
                waited = f"gave no `{answer}` in {seconds + self._timeout:g} s, and was stopped"
                raise self.failure(f"{waited}; the option timeout=SECONDS waits longer{advice}")
            try:
                received = self._lines.get(timeout=POLL_SECONDS)
            except queue.Empty:
                continue
            if received is None:
                raise self.failure(f"ended before it gave `{answer}`{self._last_words(line)}")
            yield (line := received)

    def _last_words(self, last_output: str) -> str:
        """How the engine ended. Some give the cause on standard output."""
        try:
            status = self._process.wait(_SECONDS_TO_EXIT)
            how = f", with exit status {status}"
            how += f" ({signal.strsignal(-status)})" if status < 0 else ""
        except subprocess.TimeoutExpired:
            how = ", by closing its output"
        self._error_reader.join(_SECONDS_TO_EXIT)
        errors = [line for line in self._errors.copy() if line and line.strip()]
        stream, lines = ("standard error", errors) if errors else ("output", [last_output])
        shown = ("".join(filter(str.isprintable, line[:_WIDTH_QUOTED])) for line in lines)
        quote = "".join(f"\n  {line}" for line in shown if line.strip())
        return f"{how}. Its {stream} ended with:{quote}" if quote else how


def engine_for(options: UCIOptions, seat: object = None) -> Engine:
    """The thread's own engine for a seat at the board. Starting one takes as long as a game."""
    command = _chosen(options.command)
    engines: dict[object, Engine] = vars(_thread).setdefault("engines", {})
    key = (command, options.timeout, seat)
    if key not in engines or not engines[key].is_running:
        engines[key] = Engine(command, options.timeout)
    return engines[key]


def engine_version(command: str | None) -> str:
    """The name that the engine gives itself, such as `Stockfish 15.1`."""
    return _version_of(_chosen(command))


class UCIBot(Bot):
    def __init__(self, game: BoardGame, options: UCIOptions) -> None:
        self._game, self._options = game, options
        self._seats_begun: set[int] = set()

    def begin(self, seed: int) -> None:
        super().begin(seed)
        self._seats_begun.clear()

    def choose(self, state: Array) -> tuple[int, int]:
        # An engine for each side, so that two of them never share what they have learnt.
        side, options = int(state[TURN]), self._options
        engine, position = engine_for(options, side), self._game.write_position(state)
        if side not in self._seats_begun:
            self._seats_begun.add(side)
            if not options.depth and not options.seconds:
                engine.check_node_limit(options.nodes or USUAL_NODES)
            engine.forget()
        verdict = engine.think(position, options.limit(), options.seconds or 0)
        try:
            return self._game.read_move(state, verdict.move), verdict.nodes
        except InputError:
            raise engine.failure(f"played {quoted(verdict.move)}, illegal in {position}") from None


def _chosen(command: str | None) -> str:
    return command or os.environ.get(ENGINE_VARIABLE) or USUAL_ENGINE


@functools.cache
def _version_of(command: str) -> str:
    return Engine(command, UCIOptions(search="uci").timeout).version


def _command_line(command: str) -> list[str]:
    try:
        words = [command] if names_file(command) else shlex.split(command)
        name = str(Path(words[0]).expanduser()) if words[0][:1] == "~" else words[0]
    except (ValueError, IndexError, RuntimeError):
        raise InputError(f"{quoted(command)} is no command line") from None
    program = shutil.which(name) or shutil.which(name, path=_DEBIAN_GAMES)
    if program is None:
        advice = "install it (on Debian: apt install stockfish), or write uci:command=PATH"
        raise GpgamesError(f"cannot find the engine {quoted(name)}; {advice}")
    return [program, *words[1:]]


def _start_reading(
    stream: IO[bytes] | None, take: Callable[[str | None], None]
) -> threading.Thread:
    """`take` gets each line, and None at the end."""

    def read() -> None:
        with io.BufferedReader(stream) as buffered:  # type: ignore[type-var]
            while line := buffered.readline(_LONGEST_LINE):
                take(line.decode(errors="replace"))
        take(None)

    reader = threading.Thread(target=read, daemon=True)
    reader.start()
    return reader


def _kill(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    assert process.stdin is not None
    process.stdin.close()
