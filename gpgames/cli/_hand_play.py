"""`play` for games in extensive form: hand after hand, until the person leaves."""

from pathlib import Path

from gpgames.api import InteractiveHands
from gpgames.cli import _output
from gpgames.cli._prompt import ask
from gpgames.errors import unknown
from gpgames.files import write_atomically
from gpgames.game.tree import InformationSet


def play_hands(game: InteractiveHands, record: Path | None) -> None:
    _output.say(f"{game.title}. Type an action, its first letters, or quit.")
    total, hands = 0.0, game.hands
    while True:
        if record:  # before every hand, since Ctrl-C may end the game
            write_atomically(record, game.record())
        _output.say(f"\nHand {len(hands) + 1}. You are {game.side}.")
        if not game.play(_persons_choice):
            break
        _, events, payoff = hands[-1]
        total += payoff
        _output.say(f"{events}. You get {payoff:+g}, which makes {total:+g}.")
    _output.say(f"After {len(hands)} hand{'s' * (len(hands) != 1)} you have {total:+g}.")


def _persons_choice(situation: InformationSet) -> int | None:
    actions = [action.lower() for action in situation.actions]
    _output.say(f"{situation.label}. Choose: {', '.join(situation.actions)}")
    while (text := ask().lower()) != "quit" or text in actions:
        begun = [number for number, action in enumerate(actions) if action.startswith(text)]
        if text in actions or (text and len(begun) == 1):
            return actions.index(text) if text in actions else begun[0]
        _output.say(unknown("action", text, situation.actions))
    return None
