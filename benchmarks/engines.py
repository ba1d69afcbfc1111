"""Other programs as opponents in our board games, and a game loop that times both sides."""

import shutil
import subprocess
import time

from gpgames import api
from gpgames.arena.board.arena import board_arena
from gpgames.arena.two_player import compile_player
from gpgames.domains.backgammon.rules import DICE, men_of
from gpgames.game.board import DRAW, TURN, is_chance, winner
from gpgames.seeds import derive_rng


class Engine:
    seconds = moves = 0

    def begin(self, seed):
        """A new game."""

    def observe(self, state, move):
        """Any move of the game, before it is made."""

    def choose(self, state):
        raise NotImplementedError


class Ours(Engine):
    def __init__(self, game, player):
        ready = compile_player(api.load_player(player, game.name))
        self._bot = board_arena(game).bot(ready)

    def begin(self, seed):
        self._bot.begin(seed)

    def choose(self, state):
        return self._bot.choose(state)[0]


class Gnubg(Engine):
    """GNU Backgammon's networks at 0 plies. In a match to one point, gammons do not count."""

    def __init__(self, game):
        import gnubg_nn

        self._game, self._best = game, gnubg_nn.best_move
        gnubg_nn.set.score(1, 1)

    def choose(self, state):
        board = [men_of(state, side)[1:].tolist() for side in (1 - state[TURN], state[TURN])]
        steps = self._best(board, int(state[DICE]) >> 3, int(state[DICE]) & 7, n=0)
        return self._game.read_move(state, " ".join(f"{a}/{b}" for a, b in steps))


class Grhino(Engine):
    """Debian's grhino, without its book, at one depth in all phases."""

    def __init__(self, game, depth):
        program = shutil.which("gtp-rhino") or "/usr/games/gtp-rhino"
        command = [program, "--book=0", *(f"--{key}={depth}" for key in ("mid", "end", "win"))]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self._game, self._process = game, subprocess.Popen(command, text=True, bufsize=1, **pipes)

    def begin(self, seed):
        self._ask("clear_board")

    def observe(self, state, move):
        if (name := self._game.write_move(state, move)) != "pass":
            self._ask(f"play {self._colour(state)} {name}")

    def choose(self, state):
        return self._game.read_move(state, self._ask(f"reg_genmove {self._colour(state)}"))

    def _colour(self, state):
        return ("black", "white")[state[TURN]]

    def _ask(self, command):
        print(command, file=self._process.stdin)
        answer, _ = self._process.stdout.readline(), self._process.stdout.readline()
        if not answer.startswith("="):
            raise RuntimeError(f"gtp-rhino answered {answer!r} to {command!r}")
        return answer[1:].strip()


class OpenSpiel(Engine):
    """OpenSpiel's Monte Carlo tree search in C++, with its solver, in its own copy of the game."""

    def __init__(self, game, iterations):
        import pyspiel

        self._game, self._iterations = game, max(iterations, 2)
        self._spiel = pyspiel.load_game(SPIEL_GAMES[game.name])

    def begin(self, seed):
        import pyspiel

        playouts = pyspiel.RandomRolloutEvaluator(1, seed)
        self._bot = pyspiel.MCTSBot(
            self._spiel, playouts, 2**0.5, self._iterations, 1000, True, seed, False
        )
        self._state = self._spiel.new_initial_state()

    def observe(self, state, move):
        name = self._game.write_move(state, move)
        (action,) = (each for each in self._state.legal_actions() if self._name(each) == name)
        self._state.apply_action(action)

    def choose(self, state):
        return self._game.read_move(state, self._name(self._bot.step(self._state)))

    def _name(self, action):
        name, shape = self._game.name, self._game.shape
        if name in ("breakthrough", "clobber"):
            a, row, b, next_row = self._state.action_to_string(action)[:4]
            if name == "breakthrough":  # their first player starts at the top
                row, next_row = (shape.height + 1 - int(each) for each in (row, next_row))
            return f"{a}{row}-{b}{next_row}"
        row, column = divmod(action, shape.width)
        number = "" if name == "connect-four" else row + 1 if name == "hex" else shape.height - row
        return f"{chr(ord('a') + column)}{number}"


SPIEL_GAMES = {
    "breakthrough": "breakthrough()",
    "clobber": "clobber()",
    "connect-four": "connect_four()",
    "hex": "hex(board_size=7)",
    "k-in-a-row": "mnk(m=8,n=8,k=5)",
    "tic-tac-toe": "tic_tac_toe()",
}


def play(game, engines, games, seed, opening_plies=None):
    """The first engine's scores. Both games of a pair have the same opening and the same dice."""
    scores, plies = [], game.opening_plies if opening_plies is None else opening_plies
    for number in range(games):
        rng, state, swapped = derive_rng("ladder", seed, number // 2), game.first_state, number % 2
        for engine in engines:
            engine.begin(rng.getrandbits(30))
        made = 0
        while moves := game.moves(state):
            if is_chance(game.rules, state) or made < plies:
                move = game.random_move(state, rng)
            else:
                move = _timed(engines[state[TURN] ^ swapped], state) if moves[1:] else moves[0]
            for engine in engines:
                engine.observe(state, move)
            state, made = game.after(state, move), made + 1
        side = winner(game.rules, state)
        scores.append(0.5 if side == DRAW else float(side == swapped))
    return scores


def _timed(engine, state):
    start = time.process_time()
    move = engine.choose(state)
    engine.seconds, engine.moves = engine.seconds + time.process_time() - start, engine.moves + 1
    return move


def within(seconds, game, engine_with, opening_plies=None):
    """`engine_with(budget)`, for the budget at which it takes so much CPU time for a move."""
    budget = 200
    for _ in range(4):  # the first try also loads the kernels
        engine = engine_with(budget)
        play(game, [engine, Ours(game, "uct:iterations=100")], 2, "calibration", opening_plies)
        budget = min(max(round(budget * seconds * engine.moves / engine.seconds), 50), 10**7)
    return engine_with(budget)
