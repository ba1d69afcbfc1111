"""`reproduce nash`: the paper's Figure 3, and the memory beside coevolution without one."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gpgames.arena.extensive.policies import plans_of
from gpgames.domains.poker import DOMAIN
from gpgames.domains.poker.rules import VARIANTS, game_tree
from gpgames.equilibrium.matrix import SECURITY
from gpgames.equilibrium.sequence_form import SequenceForm, sequence_form
from gpgames.equilibrium.solve import BLENDS, PLAIN, iterations
from gpgames.errors import InputError
from gpgames.evolution.loop import generations
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import ranking
from gpgames.experiment.claims import Claim, Request, Table
from gpgames.experiment.runfile import load_run
from gpgames.program.genome import Mixed
from gpgames.program.player import Player, read_player
from gpgames.report.plots import Plot, mean_curve, page_of, plot_curves
from gpgames.seeds import derive_rng
from gpgames.stats import mean_estimate

_QUICK_RUNS, _FULL_RUNS = 4, 20
_LARGER = ("6-card", "6-rank")  # two readings of the paper's deck
_SHOWN = {"8-card": (1, 2, 4, 8, 12, 20, 40), **dict.fromkeys(_LARGER, (1, 10, 25, 50, 100, 150))}
_TREMBLE = 1e-6
_METHODS = {
    "parallel": ("parallel", PLAIN),
    "naive": ("naive", PLAIN),
    "parallel, with blends": ("parallel", BLENDS),
}
_SCHEMES: dict[str, dict[str, Any]] = {
    "coevolution": {"scheme": "opponents", "guides": 0, "peers": 20},
    "hall of fame": {"scheme": "opponents", "guides": 0, "peers": 10, "hall": 10},
}

Runs = list[list[float]]  # by run, and then by iteration or generation


def reproduce(request: Request) -> Iterator[Claim | Table]:
    if request.player:
        raise InputError("this compares ways of finding strategies, so it takes no --player")
    count = request.sample or (_FULL_RUNS if request.full else _QUICK_RUNS)
    plots: list[Plot] = []
    for game, shown in _SHOWN.items():
        form, worst, supports = sequence_form(game_tree(VARIANTS[game])), {}, {}
        for name, method in _METHODS.items():
            request.note(f"{game}: {name}, from {count} random pure strategies.")
            runs = [_figure_3(form, *method, shown[-1], request.seed + n) for n in range(count)]
            worst[name], supports[name] = map(list, zip(*runs, strict=True))
        for title, curves in (("worst-case payoff", worst), ("size of the support", supports)):
            yield _table(f"Figure 3, {game}: {title} [95%]", "iteration", shown, curves)
            plots.append(_plot(f"{game}: {title}", "iteration", curves))
        yield from _claims(game, worst["parallel"], supports["parallel"])
    evolved: dict[str, Runs] = {}
    for number in range(count):
        request.note(f"Evolving 8-card players in three ways: run {number + 1} of {count}.")
        for name, curve in _exploitabilities(request.seed + number, request).items():
            evolved.setdefault(name, []).append(curve)
    last, title = len(evolved["Nash memory"][0]), "8-card, evolved trees: exploitability"
    yield _table(f"{title} [95%]", "generation", (1, last // 4, last // 2, last), evolved)
    request.save("nash.html", page_of(*plots, _plot(title, "generation", evolved)))


def _figure_3(
    form: SequenceForm, memory: str, blends: Sequence[float], length: int, seed: int
) -> tuple[list[float], list[float]]:
    """The payoff against best responses over both sides, and the mean of the two supports."""
    rng = np.random.default_rng(derive_rng(seed, "first strategies").getrandbits(63))
    first, second = (_random_pure_plan(form, side, rng) for side in (0, 1))
    figures = []
    found = iterations(form, memory, blends, (first, second), _TREMBLE)
    for now in itertools.islice(found, length):
        is_exact = now.exploitability <= SECURITY * form.scale
        figures.append((0.0 if is_exact else -2 * now.exploitability, sum(now.supports) / 2))
        if is_exact:
            break
    figures += figures[-1:] * (length - len(figures))
    return [worst for worst, _ in figures], [support for _, support in figures]


def _random_pure_plan(form: SequenceForm, side: int, rng: np.random.Generator) -> Any:
    behaviour = np.zeros(form.sizes[side])
    for each in form.tree.sets[side]:
        behaviour[each.first + rng.integers(len(each.actions))] = 1
    return form.plan(side, behaviour)


def _claims(game: str, worst: Runs, supports: Runs) -> Iterator[Claim]:
    support = mean_estimate([run[-1] for run in supports])
    if game == "8-card":
        needed = mean_estimate([1 + sum(each < 0 for each in run) for run in worst])
        yield Claim("8-card: iterations to the equilibrium", 12, needed, higher_is_better=False)
        yield Claim("8-card: strategies in its support", 6, support, higher_is_better=False)
    else:
        at_end = mean_estimate([run[-1] for run in worst])
        yield Claim(f"{game}: worst-case payoff at iteration 150", -0.027, at_end)
        yield Claim(f"{game}: strategies in the support then", 29, support, higher_is_better=False)


def _exploitabilities(seed: int, request: Request) -> dict[str, list[float]]:
    """By generation. A pure strategy is always exploitable, so the others get to mix as well."""
    curves: dict[str, list[float]] = {}
    for name in ("Nash memory", *_SCHEMES):
        changes = {"seed": seed, "validation.every": 10**6}
        toolbox = load_run(
            "poker", changes | ({"fitness": _SCHEMES[name]} if name in _SCHEMES else {})
        )
        assert isinstance(toolbox, PlayerToolbox)
        for generation in generations(toolbox, request.workers):
            population = [toolbox.player(member.genome) for member in generation.members]
            if mixture := toolbox.nominee():
                results = {name: toolbox.player(mixture)}
            else:
                hall = [read_player(text, None, DOMAIN) for text in toolbox.memory()]
                results = {
                    f"{name}: the fittest": population[ranking(generation.fitness)[0]],
                    f"{name}: an even mix of the {'hall' if hall else 'population'}": _evenly(
                        hall or population
                    ),
                }
            for label, player in results.items():
                tree = game_tree(VARIANTS[player.settings["game"]])
                exploitability = sequence_form(tree).exploitability(plans_of(player, tree))
                curves.setdefault(label, []).append(exploitability)
    return curves


def _evenly(players: Sequence[Player]) -> Player:
    return replace(players[0], genome={}, mixture=tuple(Mixed((1, 1), p.genome) for p in players))


def _table(title: str, unit: str, shown: Sequence[int], curves: Mapping[str, Runs]) -> Table:
    rows = [
        [
            str(step),
            *(
                mean_estimate([run[step - 1] for run in runs]).text(".3f")
                for runs in curves.values()
            ),
        ]
        for step in shown
    ]
    return Table(title, [unit, *curves], rows)


def _plot(title: str, unit: str, curves: Mapping[str, Runs]) -> Plot:
    return plot_curves(title, list(itertools.starmap(mean_curve, curves.items())), unit)
