"""`play` for board games."""

from pathlib import Path

from gpgames.api import InputError, InteractiveGame
from gpgames.cli import _output
from gpgames.cli._prompt import ask
from gpgames.files import write_atomically

_COMMANDS = ("hint", "undo", "position", "quit")
_HELP = f"Type a move, or one of: {', '.join(_COMMANDS)}."
_WIDTH = 80


def play_board_game(playing: InteractiveGame, record: Path | None) -> None:
    game = playing.game
    _output.say(f"{game.summary}. You are {game.sides[playing.side]}.\n{_HELP}")
    while True:
        if record:  # after every move, since Ctrl-C may end the game
            write_atomically(record, playing.record(record.suffix))
        if playing.is_over:
            _draw(playing)
            break
        moves, ply = game.moves(playing.state), len(playing.transcript().moves)
        if len(moves) == 1 or not playing.awaits_person:
            playing.make(moves[0] if len(moves) == 1 else playing.advice())
            _output.say(playing.describe(ply))
        elif not _take_turn(playing):
            break
    _output.say(game.verdict(playing.transcript().winner))


def _take_turn(playing: InteractiveGame) -> bool:
    """Ask until the position has changed. Is the person still there?"""
    game, state = playing.game, playing.state
    _draw(playing)
    names = [game.write_move(state, move) for move in game.moves(state)]
    numbered = _list_moves(names)
    while playing.state is state:
        text = ask([*names, *_COMMANDS])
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
                    playing.undo_choice()
                case _:
                    playing.make(game.read_move(state, numbered.get(text, text)))
        except InputError as error:
            _output.say(str(error))
    return True


def _list_moves(names: list[str]) -> dict[str, str]:
    """Names with blanks are long to type, so those get numbers, which this returns."""
    if not any(" " in name for name in names) or any(name.isdecimal() for name in names):
        separator = ", " if any(" " in name for name in names) else " "
        _output.say(f"Moves: {separator.join(sorted(names, key=lambda name: (len(name), name)))}")
        return {}
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    cells = [f"{number:>3}. {name}" for number, name in numbered.items()]
    width = max(map(len, cells)) + 1
    rows = -(-len(cells) // max(1, _WIDTH // width))
    _output.say("Moves, to give by number or by name:")
    for row in range(rows):
        _output.say("".join(cell.ljust(width) for cell in cells[row::rows]).rstrip())
    return numbered


def _draw(playing: InteractiveGame) -> None:
    _output.say_drawing(f"\n{playing.game.draw_for(playing.state, playing.side)}\n")
