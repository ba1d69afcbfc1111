"""Agents that Python drives move by move. Each thinks for long enough that this costs little."""

import contextlib
import threading
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np
import pydantic
from pydantic import Field

from gpgames.game.board import DRAW, TURN, BoardGame, is_chance, winner
from gpgames.kernel import Array
from gpgames.search.board._agent import MAX_PLIES, SearchOptions, Table, begin_game, choose_move
from gpgames.seeds import derive_rng

UNLIMITED = 10**18


class BudgetOptions(SearchOptions):
    """A budget for each move. One in seconds does not repeat exactly."""

    nodes: int | None = Field(None, ge=1, le=UNLIMITED)
    seconds: float | None = Field(None, gt=0, le=86_400)


class IterationOptions(BudgetOptions):
    iterations: int | None = Field(None, ge=1, le=10**9)

    @pydantic.model_validator(mode="after")
    def _has_one_budget(self) -> Self:
        if sum(each is not None for each in (self.nodes, self.seconds, self.iterations)) > 1:
            raise ValueError("give only one of iterations, nodes and seconds")
        return self


class Thinker(ABC):
    rng: Array
    keeps_alive: object  # the owner of the machine code that it calls

    def begin(self, seed: int) -> None:
        """Start a game, and drop all that was learnt in earlier ones."""
        self.rng = np.array([seed], np.uint64)

    @abstractmethod
    def choose(self, state: Array) -> tuple[int, int]:
        """A move in a game that is not over, and the positions made in choosing it."""


class CompiledThinker(Thinker):
    """Any agent of the compiled game loop."""

    def __init__(self, game: BoardGame, agent: Any) -> None:
        self.game, self.agent = game, agent

    def begin(self, seed: int) -> None:
        super().begin(seed)
        begin_game(self.agent, 0, self.rng)

    def choose(self, state: Array) -> tuple[int, int]:
        legal = self.game.moves(state)
        moves = np.array(legal + [0] * (self.game.max_moves - len(legal)))
        return choose_move(self.agent, self.game.rules, state, moves, len(legal), self.rng)


def think_games(game: BoardGame, table: Table, thinkers: Sequence[Thinker], games: Array) -> None:
    """What `play_games` does for compiled agents."""
    for record in games:
        seed, swapped = int(record["seed"]), int(record["swapped"])
        opening, rng, state = derive_rng(seed), derive_rng(seed, swapped), table.start
        for thinker in thinkers:
            thinker.begin(rng.getrandbits(63))
        for ply in range(MAX_PLIES):
            moves, seat = game.moves(state), state[TURN] ^ swapped
            if not moves:
                side = winner(game.rules, state)
                record["result"] = 0 if side == DRAW else 1 if side == swapped else -1
                break
            if table.stop[0]:
                return
            if is_chance(game.rules, state):
                move = game.random_move(state, opening)
            elif ply < table.opening_plies or rng.random() < table.epsilon:
                move = (opening if ply < table.opening_plies else rng).choice(moves)
            else:
                move, nodes = thinkers[seat].choose(state) if len(moves) > 1 else (moves[0], 0)
                record["nodes"][seat] += nodes
                record["moves"][seat] += 1
            table.played[ply], record["plies"] = move, ply + 1
            state = game.after(state, move)


@contextlib.contextmanager
def alarm(seconds: float | None, otherwise: Array) -> Iterator[Array]:
    """A stop flag that is set after so many seconds, or without them the given one."""
    if seconds is None:
        yield otherwise
        return
    flag = otherwise.copy()
    timer = threading.Timer(seconds, flag.fill, [1])
    timer.start()
    try:
        yield flag
    finally:
        timer.cancel()
