"""Strategies as a person reads them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from gpgames.equilibrium.sequence_form import SequenceForm
from gpgames.stats import Floats

Strategy = Mapping[str, Mapping[str, Mapping[str, float]]]  # by player, situation and action
_NEVER = 1e-9


def strategy_of(form: SequenceForm, plans: Sequence[Floats]) -> Strategy:
    """The chance of each action, in the situations that a player's own choices can lead to."""
    strategy = {}
    for side, (player, plan) in enumerate(zip(_distinct(form.tree.players), plans, strict=True)):
        sets = sorted(form.tree.sets[side], key=lambda each: each.key)
        behaviour = form.behaviour(side, plan).tolist()
        strategy[player] = {
            label: dict(
                zip(
                    _distinct(each.actions),
                    behaviour[each.first : each.first + len(each.actions)],
                    strict=True,
                )
            )
            for label, each in zip(_distinct(each.label for each in sets), sets, strict=True)
            if plan[each.parent] > _NEVER
        }
    return strategy


def strategy_text(strategy: Strategy) -> str:
    lines = []
    for player, situations in strategy.items():
        width = max(map(len, situations), default=0)
        lines.append(player if situations else f"{player} has no choice to make")
        for label, chances in situations.items():
            choices = (f"{name} {_percent(p)}" for name, p in chances.items() if p > _NEVER)
            lines.append(f"  {label:<{width}}  {', '.join(choices)}")
    return "\n".join(lines) + "\n"


def _percent(chance: float) -> str:
    return f"{100 * chance:.3g}%"


def _distinct(labels: Iterable[str]) -> list[str]:
    """A file may give two things one name."""
    names = list(labels)
    counts = Counter(names)
    return [name if counts[name] == 1 else f"{name} #{n}" for n, name in enumerate(names, 1)]
