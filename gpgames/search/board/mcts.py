"""Monte Carlo tree search, which needs no program and no knowledge of the game."""

from typing import Literal

import numpy as np
from pydantic import Field

from gpgames.game.board import BoardGame
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.search.board.agent import MAX_PLIES
from gpgames.search.board.bot import UNLIMITED, Bot, alarm
from gpgames.search.board.mcts_kernel import GRAVE, NODE, STATISTICS, SearchTree, search
from gpgames.search.board.options import IterationOptions
from gpgames.workers import stop_flag

GUIDES = ("uct", "mast", "mc-grave", "progressive-history")  # in the kernel's order
_ITERATIONS = 1000
_MOST_NODES, _MOST_TABLES = 4_000_000, 2000  # 160 MB in all; beyond them the tree stops growing


class MCTSOptions(IterationOptions):
    guide: Literal["uct", "mast", "mc-grave", "progressive-history"] = "uct"
    exploration: float | None = Field(None, ge=0, le=100)

    def bot(self, game: BoardGame, player: Player, code: Code) -> Bot:
        return MCTSBot(game, self)


class MCTSBot(Bot):
    def __init__(self, game: BoardGame, options: MCTSOptions) -> None:
        self._rules, self._options = game.rules, options
        is_bounded = options.nodes or options.seconds
        self._iterations = options.iterations or (UNLIMITED if is_bounded else _ITERATIONS)
        most = min(self._iterations, options.nodes or UNLIMITED)
        guide = GUIDES.index(options.guide)
        usual = 0.2 if guide == GRAVE else 0.7  # the latter is √2 for scores from -1 to 1
        self.tree = SearchTree(
            guide,
            usual if options.exploration is None else float(options.exploration),
            np.empty(min((most + 2) * game.max_moves, _MOST_NODES), NODE),
            np.zeros(2, np.int64),
            np.zeros(STATISTICS, np.float32),
            np.empty((min(most, _MOST_TABLES) if guide == GRAVE else 0, *STATISTICS), np.float32),
            np.array([game.first_state] * 2),
            np.empty(game.max_moves, np.int64),
            np.zeros(MAX_PLIES + 1, np.int64),
            np.empty(MAX_PLIES, np.int64),
        )
        self._stop = stop_flag()
        self.iterations_done = 0

    def begin(self, seed: int) -> None:
        super().begin(seed)
        self.tree.history.fill(0)

    def choose(self, state: Array) -> tuple[int, int]:
        nodes, seconds = self._options.nodes or UNLIMITED, self._options.seconds
        if seconds and not self.iterations_done:  # so that loading the kernel takes none of them
            search(self.tree, self._rules, state, self.rng, 0, 0, self._stop)
        with alarm(seconds, self._stop) as stop:
            move, made, done = search(
                self.tree, self._rules, state, self.rng, self._iterations, nodes, stop
            )
        self.iterations_done += done
        return move, made
