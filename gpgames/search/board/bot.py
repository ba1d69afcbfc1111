"""Bots: searches that Python drives move by move, each of which takes long enough to repay that."""

import contextlib
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np

from gpgames.game.board import BoardGame
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.search.board.agent import begin_game, choose_move

UNLIMITED = 10**18
POLL_SECONDS = 0.05  # how soon a bot that waits for the clock notices Ctrl-C


class Bot(ABC):
    rng: Array

    def begin(self, seed: int) -> None:
        """Start a game, and drop all that was learnt in earlier ones."""
        self.rng = np.array([seed], np.uint64)

    @abstractmethod
    def choose(self, state: Array) -> tuple[int, int]:
        """A move in a game that is not over, and the positions made in choosing it."""


class CompiledBot(Bot):
    """Any agent of the compiled game loop, with the code that it calls."""

    def __init__(self, game: BoardGame, agent: Any, code: Code) -> None:
        self.game, self.agent, self._code = game, agent, code

    def begin(self, seed: int) -> None:
        super().begin(seed)
        begin_game(self.agent, 0, self.rng)

    def choose(self, state: Array) -> tuple[int, int]:
        legal = self.game.moves(state)
        moves = np.array(legal + [0] * (self.game.max_moves - len(legal)))
        return choose_move(self.agent, self.game.rules, state, moves, len(legal), self.rng)


@contextlib.contextmanager
def alarm(seconds: float | None, stop: Array) -> Iterator[Array]:
    """A flag that is set when `stop` is, or after so many seconds."""
    if seconds is None:
        yield stop
        return
    flag, is_over, deadline = stop.copy(), threading.Event(), time.monotonic() + seconds

    def watch() -> None:
        while not stop[0] and (left := deadline - time.monotonic()) > 0:
            if is_over.wait(min(left, POLL_SECONDS)):
                return
        flag.fill(1)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield flag
    finally:
        is_over.set()
