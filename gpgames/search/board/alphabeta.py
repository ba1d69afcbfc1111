"""Players that search by alpha-beta, to a depth or within a budget, and the random player."""

import functools
import math

from pydantic import Field

from gpgames.errors import InputError, unknown
from gpgames.game.board import EXTEND, BoardGame
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.program.tree import Tree, call
from gpgames.program.vocabulary import Vocabulary
from gpgames.search.board.alphabeta_kernel import (
    MAX_DEPTH,
    VALUE_LIMIT,
    AlphaBeta,
    make_agent,
    search,
)
from gpgames.search.board.bot import UNLIMITED, Bot, CompiledBot, alarm
from gpgames.search.board.options import BudgetOptions, SearchOptions


class AlphaBetaOptions(BudgetOptions):
    """With a budget it deepens, as far as `depth` if that is given."""

    heuristic: str | None = None  # one of the game's, in place of a program; -NAME reverses it
    depth: int = Field(4, ge=1, le=MAX_DEPTH)
    selective: bool = True  # whether the `extend` part is used
    extend_nodes: int | None = Field(None, ge=0, le=10**18)  # in a move; then extensions stop

    @property
    def is_compiled(self) -> bool:
        return not (self.nodes or self.seconds)

    def agent(self, game: BoardGame, code: Code) -> AlphaBeta:
        used = {k: v for k, v in code.natives.items() if self.selective or k != EXTEND.name}
        return make_agent(game, used, self.depth, self.extend_nodes)

    def bot(self, game: BoardGame, player: Player, code: Code) -> Bot:
        if self.is_compiled:
            return super().bot(game, player, code)
        return DeepeningBot(game, self.agent(game, code), code, self)

    def resolved(self, game: BoardGame, player: Player) -> Player:
        if not self.heuristic:
            return player
        if player.genome:
            raise InputError("a heuristic takes the place of a program, and this player has one")
        settings = {key: value for key, value in player.settings.items() if key != "heuristic"}
        genome = dict.fromkeys(game.phases, _heuristic(game, self.heuristic))
        return Player(game, {**genome}, settings, player.name)


class RandomOptions(SearchOptions):
    """Any legal move, each as likely as the others."""

    @property
    def is_compiled(self) -> bool:
        return True

    def agent(self, game: BoardGame, code: Code) -> AlphaBeta:
        # An agent of its own class would have every game loop compiled once more.
        return make_agent(game, {}, depth=0)


class DeepeningBot(CompiledBot):
    """Iterative deepening, until a budget is spent.

    Each pass begins with the last one's best move, so one that is cut short still counts.
    """

    agent: AlphaBeta
    depth = 1  # of the pass that settled the last move

    def __init__(
        self, game: BoardGame, agent: AlphaBeta, code: Code, options: AlphaBetaOptions
    ) -> None:
        super().__init__(game, agent, code)
        self._options = options
        self._deepest = options.depth if "depth" in options.model_fields_set else MAX_DEPTH

    def choose(self, state: Array) -> tuple[int, int]:
        rules, budget = self.game.rules, self._options.nodes or UNLIMITED
        # The first ply is always searched whole, and before the clock starts.
        move, made, value = search(self.agent._replace(depth=1), rules, state, self.rng)
        self.depth = 1
        with alarm(self._options.seconds, self.agent.stop) as stop:
            for depth in range(2, self._deepest + 1):
                is_decided = math.isnan(value) or abs(value) > VALUE_LIMIT
                if is_decided or made >= budget or stop[0]:
                    break
                self.agent.frames[0]["killer"] = move
                deeper = self.agent._replace(depth=depth, most_nodes=budget - made, stop=stop)
                found, nodes, value = search(deeper, rules, state, self.rng)
                made += nodes
                is_whole = made < budget and not stop[0]
                if value > -VALUE_LIMIT and (is_whole or found != move):
                    self.depth = depth
                # If all that it tried loses, the last choice at least puts off the end.
                move = found if value > -VALUE_LIMIT else move
        return move, made


@functools.lru_cache(1000)
def _heuristic(game: BoardGame, written: str) -> Tree:
    name = written.lower().removeprefix("+").removeprefix("-").replace("center", "centre")
    if name not in game.heuristics:
        raise InputError(unknown(f"{game.name} heuristic", name, game.heuristics))
    tree = Vocabulary(game.features).parse(game.heuristics[name])
    return call("neg", tree) if written.startswith("-") else tree
