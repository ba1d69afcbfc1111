"""Playing an extensive game once: a hand."""

import random
from collections.abc import Callable, Sequence

from gpgames.game.tree import CHANCE, LEAF, GameTree, InformationSet
from gpgames.seeds import derive_rng
from gpgames.stats import Floats

# Picks an action by its number. None leaves the hand unfinished.
Chooser = Callable[[InformationSet], int | None]


def following(plan: Floats, rng: random.Random) -> Chooser:
    def choose(situation: InformationSet) -> int:
        chances = plan[situation.first : situation.first + len(situation.actions)].tolist()
        return rng.choices(range(len(chances)), chances)[0]

    return choose


def play_hand(tree: GameTree, choosers: Sequence[Chooser], seed: int) -> list[int]:
    """The nodes after the root that were passed. One seed deals the same cards to each side."""
    chance, node, path = derive_rng(seed, "chance"), 0, []
    while (mover := tree.movers[node]) != LEAF:
        children = tree.children(node)
        if mover == CHANCE:
            node = chance.choices(children, tree.reach[children].tolist())[0]
        elif (action := choosers[mover](tree.sets[mover][tree.set_numbers[node]])) is not None:
            node = children[action]
        else:
            break
        path.append(node)
    return path


def story(tree: GameTree, path: Sequence[int]) -> str:
    return ", ".join(filter(None, (tree.events[node] for node in path)))
