"""One board game between a person and a player, move by move."""

import copy

from gpgames.arena.board.arena import board_arena
from gpgames.arena.two_player import GameSeed, Matchup, compile_player
from gpgames.errors import InputError, unknown
from gpgames.game.board import TURN, Transcript, is_chance, winner
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import interruptibly


class InteractiveGame:
    """The person takes the side with the given name, or else the side that is to move."""

    def __init__(
        self, player: Player, side: str | None = None, position: str | None = None, seed: int = 1
    ) -> None:
        self._arena = board_arena(player.domain)
        self.game = self._arena.domain
        self._mixture = player
        self._begin(self._arena.read(position, seed), side, seed)

    def again(self, side: str | None, seed: int) -> "InteractiveGame":
        """A new game from the same start. The person keeps their side unless one is named."""
        other = copy.copy(self)
        other._begin(self._states[0], side or self.game.sides[self.side], seed)
        return other

    def member_of(self, player: Player) -> Player:
        """The member of a mixture that is drawn for this game, or else the player itself."""
        matchup = Matchup(player, player, [GameSeed(self.seed, self.side == 0)])
        return self._arena.unmixed(matchup)[0].player

    def _begin(self, start: Array, side: str | None, seed: int) -> None:
        self.seed, self._states = seed, [start]
        self._moves: list[int] = []
        names = [name.lower() for name in self.game.sides]
        if side is not None and side.lower() not in names:
            raise InputError(unknown("side", side, names))
        self.side = self.turn if side is None else names.index(side.lower())
        self._player = self.member_of(self._mixture)

    @property
    def state(self) -> Array:
        return self._states[-1]

    @property
    def turn(self) -> int:
        return int(self.state[TURN])

    @property
    def is_over(self) -> bool:
        return not self.game.moves(self.state)

    @property
    def awaits_person(self) -> bool:
        return self._is_persons(self.state)

    @property
    def awaits_chance(self) -> bool:
        return is_chance(self.game.rules, self.state)

    def advice(self) -> int:
        """The player's choice, for whichever side is to move, or else the move of chance."""
        if self.awaits_chance:  # by the ply, so that taking a move back brings no other dice
            return self.game.random_move(self.state, derive_rng(self.seed, len(self._moves)))
        return interruptibly(self._choose)

    def make(self, move: int) -> None:
        self._states.append(self.game.after(self.state, move))
        self._moves.append(move)

    def undo(self) -> None:
        """Take back the person's last move, and all that followed it."""
        self._take_back(fewest_moves=1)

    def undo_choice(self) -> None:
        """The same for the last one that was not forced."""
        self._take_back(fewest_moves=2)

    def describe(self, ply: int) -> str:
        """A move that has been made, as a sentence for the person."""
        state, game = self._states[ply], self.game
        verb = "gets" if is_chance(game.rules, state) else "plays"
        if self._is_persons(state) and len(game.moves(state)) == 1:
            verb = "must play"
        name = game.write_move_for(state, self._moves[ply], self.side)
        return f"{game.sides[state[TURN]]} {verb} {name}."

    def transcript(self) -> Transcript:
        names = ("person", self._player.name)
        result = winner(self.game.rules, self.state) if self.is_over else None
        return Transcript(names[::-1] if self.side else names, self._states, self._moves, result)

    def record(self, suffix: str = "") -> str:
        """The game so far, as `--record` writes it to a file whose name ends so."""
        return self._arena.write([self.transcript()], suffix.lower())

    def _take_back(self, fewest_moves: int) -> None:
        own = [
            ply
            for ply, state in enumerate(self._states[:-1])
            if self._is_persons(state) and len(self.game.moves(state)) >= fewest_moves
        ]
        if not own:
            raise InputError("you have made no move to take back")
        del self._states[own[-1] + 1 :], self._moves[own[-1] :]

    def _choose(self) -> int:
        bot = self._arena.bot(compile_player(self._player))
        bot.begin(derive_seed(self.seed, len(self._moves)))
        return bot.choose(self.state)[0]

    def _is_persons(self, state: Array) -> bool:
        return state[TURN] == self.side and not is_chance(self.game.rules, state)
