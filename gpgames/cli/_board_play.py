"""`play` for board games."""

from pathlib import Path

from gpgames.api import InputError, InteractiveGame
from gpgames.cli import _output
from gpgames.cli._prompt import ask
from gpgames.files import write_atomically

_HELP = "Type a move, or one of: hint, undo, position, quit."


def play_board_game(playing: InteractiveGame, record: Path | None) -> None:
    game = playing.game
    _output.say(f"{game.summary}. You are {game.sides[playing.side]}.\n{_HELP}")
    while True:
        if record:  # after every move, since Ctrl-C may end the game
            write_atomically(record, playing.record(record.suffix))
        if playing.is_over:
            _draw(playing)
            break
        if not playing.awaits_person:
            move = playing.advice()
            name = game.write_move(playing.state, move)
            verb = "gets" if playing.awaits_chance else "plays"
            _output.say(f"{game.sides[playing.turn]} {verb} {name}.")
            playing.make(move)
        elif not _take_turn(playing):
            break
    _output.say(game.verdict(playing.transcript().winner))


def _take_turn(playing: InteractiveGame) -> bool:
    """Ask until the position has changed. Is the person still there?"""
    game, state = playing.game, playing.state
    _draw(playing)
    names = [game.write_move(state, move) for move in game.moves(state)]
    separator = ", " if any(" " in name for name in names) else " "
    _output.say(f"Moves: {separator.join(sorted(names, key=lambda name: (len(name), name)))}")
    while playing.state is state:
        text = ask()
        try:
            match text.lower():
                case "quit":
                    return False
                case "" | "help" | "?":
                    _output.say(_HELP)
                case "hint":
                    _output.say(f"It would play {game.write_move(state, playing.advice())}.")
                case "position":
                    _output.say(game.write_position(state))
                case "undo":
                    playing.undo()
                case _:
                    playing.make(game.read_move(state, text))
        except InputError as error:
            _output.say(str(error))
    return True


def _draw(playing: InteractiveGame) -> None:
    _output.say_drawing(f"\n{playing.game.draw(playing.state)}\n")
