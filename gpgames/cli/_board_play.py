"""`play` for board games."""

from pathlib import Path

from gpgames.arena.board import board_arena
from gpgames.arena.sitting import Sitting
from gpgames.cli import _output
from gpgames.cli._prompt import ask
from gpgames.errors import InputError
from gpgames.files import write_atomically
from gpgames.game.board import TURN
from gpgames.program.player import Player

_HELP = "Type a move, or one of: hint, undo, position, quit."


def play_board_game(
    player: Player, side: str | None, position: str | None, record: Path | None, seed: int
) -> None:
    arena, sitting = board_arena(player.domain), Sitting(player, side, position, seed)
    game = arena.domain
    _output.say(f"{game.summary}. You are {game.sides[sitting.side]}.\n{_HELP}")
    while True:
        if record:  # after every move, since Ctrl-C may end the game
            write_atomically(record, arena.write([sitting.transcript()], record.suffix.lower()))
        if sitting.is_over:
            _draw(sitting)
            break
        if not sitting.awaits_person:
            move = sitting.advice()
            name = game.write_move(sitting.state, move)
            verb = "gets" if sitting.awaits_chance else "plays"
            _output.say(f"{game.sides[sitting.state[TURN]]} {verb} {name}.")
            sitting.make(move)
        elif not _take_turn(sitting):
            break
    _output.say(game.verdict(sitting.transcript().winner))


def _take_turn(sitting: Sitting) -> bool:
    """Ask until the position has changed. Is the person still there?"""
    game, state = sitting.game, sitting.state
    _draw(sitting)
    names = [game.write_move(state, move) for move in game.moves(state)]
    separator = ", " if any(" " in name for name in names) else " "
    _output.say(f"Moves: {separator.join(sorted(names, key=lambda name: (len(name), name)))}")
    while sitting.state is state:
        text = ask()
        try:
            match text.lower():
                case "quit":
                    return False
                case "" | "help" | "?":
                    _output.say(_HELP)
                case "hint":
                    _output.say(f"It would play {game.write_move(state, sitting.advice())}.")
                case "position":
                    _output.say(game.write_position(state))
                case "undo":
                    sitting.undo()
                case _:
                    sitting.make(game.read_move(state, text))
        except InputError as error:
            _output.say(str(error))
    return True


def _draw(sitting: Sitting) -> None:
    _output.say_drawing(f"\n{sitting.game.draw(sitting.state)}\n")
