"""A person against a player at a game in extensive form, hand after hand."""

from gpgames.arena.extensive.arena import ExtensiveArena
from gpgames.arena.extensive.playout import Chooser, following, play_hand, story
from gpgames.arena.kinds import require_arena
from gpgames.errors import InputError, unknown
from gpgames.game.tree import LEAF
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed


class InteractiveHands:
    """The person changes sides after each hand, unless one is given."""

    def __init__(self, player: Player, side: str | None, seed: int) -> None:
        refusal = "is not a board game or a card game that a person can play"
        arena = require_arena(ExtensiveArena, player.domain, refusal)
        self._tree = tree = arena.game_of(player)
        self._plans, names = arena.plans(player, tree), [name.lower() for name in tree.players]
        if side is not None and side.lower() not in names:
            raise InputError(unknown("side", side, names))
        self._sides = [0, 1] if side is None else [names.index(side.lower())]
        if not any(tree.sets[each] for each in self._sides):
            raise InputError(f"you would have no choice to make in {tree.name}")
        self._seed = seed
        self.title = f"{tree.name}, against {player.name}"
        self.hands: list[tuple[str, str, float]] = []  # the person's side, the story, the payoff

    @property
    def side(self) -> str:
        """The person's, in the next hand."""
        return self._tree.players[self._own]

    def play(self, choose: Chooser) -> bool:
        """One hand, in which `choose` is asked for the person's actions. Was it finished?"""
        number, tree = len(self.hands) + 1, self._tree
        choosers = [following(plan, derive_rng(self._seed, number)) for plan in self._plans]
        choosers[self._own] = choose
        path = play_hand(tree, choosers, derive_seed(self._seed, number))
        if not path or tree.movers[path[-1]] != LEAF:
            return False
        payoff = float(tree.payoffs[path[-1], self._own]) + 0
        self.hands.append((self.side, story(tree, path), payoff))
        return True

    def record(self, suffix: str = "") -> str:
        return "".join(
            f"Hand {number}, as {side}: {events}: {payoff:+g}\n"
            for number, (side, events, payoff) in enumerate(self.hands, 1)
        )

    @property
    def _own(self) -> int:
        return self._sides[len(self.hands) % len(self._sides)]
