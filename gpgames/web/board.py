"""A board game on the page."""

from collections.abc import Callable, Sequence
from pathlib import Path

from gpgames.arena.board.explain import board_position, choose_board_move, explain_board
from gpgames.arena.board.interactive import InteractiveGame
from gpgames.errors import InputError
from gpgames.files import write_atomically
from gpgames.game.board import TURN, is_chance
from gpgames.game.drawing import Spot
from gpgames.program.player import Player
from gpgames.seeds import derive_seed
from gpgames.web.session import Json, Session, board_of, field, finished


class BoardSession(Session):
    """`begin` gives a new game in which the person takes the named side."""

    def __init__(
        self,
        player: Player,
        front: Sequence[tuple[float, Player]],
        begin: Callable[[str | None], InteractiveGame],
        record: Path | None,
    ) -> None:
        super().__init__(player, front)
        self._begin, self._record, self._playing = begin, record, begin(None)
        self._game = self._playing.game
        self.actions |= {
            "move": self._move,
            "reply": self._reply,
            "undo": self._undo,
            "restart": self._restart,
            "explain": self._explain,
        }

    def warm_up(self) -> None:
        self._changed()  # so that a record that cannot be written is refused at once
        try:
            state = board_position(self._game, None, 1)
        except InputError:
            return
        choose_board_move(self.player, state, 1)
        explain_board(self.player, state, 1).contrast()

    def view(self) -> Json:
        game, playing = self._game, self._playing
        state, played, side = playing.state, playing.transcript(), playing.side
        names = ("you", self.player.name) if side == 0 else (self.player.name, "you")
        is_open = self._is_choice(len(played.moves), side)
        spots: dict[Spot, int] = {}
        moves = [
            {
                "name": game.write_move(state, move),
                "ways": [
                    [spots.setdefault(spot, len(spots)) for spot in way]
                    for way in game.clicks(state, move)
                ],
            }
            for move in (game.moves(state) if is_open else ())
        ]
        status = f"Your move. You are {game.sides[side]}." if is_open else "Thinking…"
        return {
            "board": board_of(game.picture(state, names, side), 0, game.draw_for(state, side)),
            "spots": [spot._asdict() for spot in spots],
            "moves": sorted(moves, key=lambda each: (len(each["name"]), each["name"])),
            "status": game.verdict(played.winner) if playing.is_over else status,
            "waiting": not is_open and not playing.is_over,
            "over": playing.is_over,
            "ply": len(played.moves),
            "sides": game.sides,
            "side": side,
            "log": list(map(playing.describe, range(len(played.moves)))),
            "position": game.write_position(state),
            "can_undo": self._last_choice(side, len(played.moves) - 1) is not None,
        }

    def _move(self, request: Json) -> Json:
        playing, ply = self._playing, self._ply
        if field(request, "ply", int, ply) != ply or not self._is_choice(ply, playing.side):
            raise InputError("the game has moved on; load the page again")
        playing.make(self._game.read_move(playing.state, field(request, "move", str)))
        return self._changed()

    def _reply(self, request: Json) -> Json:
        """The player's moves, those of chance and forced ones, until the person has a choice."""
        playing = self._playing
        while not playing.is_over and not self._is_choice(self._ply, playing.side):
            moves = self._game.moves(playing.state)
            if playing.awaits_chance or len(moves) == 1:
                playing.make(playing.advice() if playing.awaits_chance else moves[0])
            else:
                seed = self._seed(self._ply)
                playing.make(finished(choose_board_move(self._member(), playing.state, seed)))
        return self._changed()

    def _undo(self, request: Json) -> Json:
        self._playing.undo_choice()
        return self._changed()

    def _restart(self, request: Json) -> Json:
        self._playing = self._begin(field(request, "side", str))
        self._explained.clear()
        return self._changed()

    def _explain(self, request: Json) -> Json:
        """The person's position, or with `last` the one in which the player last had a choice."""
        side, is_last = self._playing.side, field(request, "last", bool, False)
        ply = self._last_choice(1 - side, self._ply - 1) if is_last else self._ply
        if ply is None or not (is_last or self._is_choice(ply, side)):
            return {"remarks": ["There is no choice to explain here."], "moves": []}
        state, seed = self._playing.transcript().states[ply], self._seed(ply)
        key = ply, state.tobytes()
        return self.explained(key, lambda: explain_board(self._member(), state, seed), request)

    @property
    def _ply(self) -> int:
        return len(self._playing.transcript().moves)

    def _seed(self, ply: int) -> int:
        return derive_seed(self._playing.seed, ply)

    def _member(self) -> Player:
        return self._playing.member_of(self.player)

    def _is_choice(self, ply: int, side: int) -> bool:
        state = self._playing.transcript().states[ply]
        is_own = state[TURN] == side and not is_chance(self._game.rules, state)
        return bool(is_own and len(self._game.moves(state)) > 1)

    def _last_choice(self, side: int, latest: int) -> int | None:
        return next((ply for ply in range(latest, -1, -1) if self._is_choice(ply, side)), None)

    def _changed(self) -> Json:
        if self._record:
            write_atomically(self._record, self._playing.record(self._record.suffix))
        return self.view()
