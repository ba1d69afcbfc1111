"""OpenSpiel's own Monte Carlo tree search, as an opponent in its games."""

from pydantic import Field

from gpgames.errors import InputError
from gpgames.game.board import BoardGame
from gpgames.game.python.openspiel import OpenSpielGame
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.search.board.bot import Bot
from gpgames.search.board.options import SearchOptions

_MEMORY_MB = 1000


class OpenSpielOptions(SearchOptions):
    """The defaults are those of OpenSpiel's example of MCTS."""

    iterations: int = Field(1000, ge=2, le=10**9)  # its first one only expands the root
    rollouts: int = Field(1, ge=1, le=10**6)
    exploration: float = Field(2, ge=0, le=100)
    solve: bool = True

    def resolved(self, game: BoardGame, player: Player) -> Player:
        if not isinstance(game, OpenSpielGame):
            raise InputError("OpenSpiel's search plays only the games called openspiel:NAME")
        return player

    def bot(self, game: BoardGame, player: Player, code: Code) -> Bot:
        assert isinstance(game, OpenSpielGame)
        return OpenSpielBot(game, self)


class OpenSpielBot(Bot):
    """It does not tell how many positions it makes, so its iterations count as its nodes."""

    def __init__(self, game: OpenSpielGame, options: OpenSpielOptions) -> None:
        self._game, self._options = game, options

    def begin(self, seed: int) -> None:
        import pyspiel

        options, (playouts, tree) = self._options, divmod(seed % 2**62, 2**31)
        self._search = pyspiel.MCTSBot(
            self._game.spiel,
            pyspiel.RandomRolloutEvaluator(options.rollouts, playouts),
            uct_c=options.exploration,
            max_simulations=options.iterations,
            max_memory_mb=_MEMORY_MB,
            solve=options.solve,
            seed=tree,
            verbose=False,
        )

    def choose(self, state: Array) -> tuple[int, int]:
        root = self._search.mcts_search(self._game.position(state).state)
        return root.best_child().action, root.explore_count
