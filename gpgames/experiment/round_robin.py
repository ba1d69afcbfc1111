"""Champions against each other, and the cycles in who beats whom."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

import networkx as nx

from gpgames.arena.conditions import Conditions
from gpgames.arena.match import Match
from gpgames.arena.two_player import TwoPlayerArena
from gpgames.evolution.players import PlayerToolbox
from gpgames.experiment.profiles import team_round_robin
from gpgames.game.split import Split
from gpgames.program.player import Player
from gpgames.stats import Estimate, share_estimate
from gpgames.workers import Workers

_GAMES = 100
_CASES = 200
_CYCLES_LISTED = 10


@dataclass(frozen=True)
class RoundRobin:
    names: list[str]
    scores: dict[tuple[int, int], Estimate]  # for each pair in order, the first one's share
    unit: str

    def score(self, player: int, opponent: int) -> Estimate:
        if player < opponent:
            return self.scores[player, opponent]
        mean, low, high, size = self.scores[opponent, player]
        return Estimate(1 - mean, 1 - high, 1 - low, size)

    def mean(self, player: int) -> float:
        others = (other for other in range(len(self.names)) if other != player)
        return fmean(self.score(player, other).mean for other in others)

    def graph(self) -> Any:
        """An edge from each winner to its loser, `clear` if the interval leaves out 0.5."""
        graph = nx.DiGraph()
        graph.add_nodes_from(range(len(self.names)))
        for pair in itertools.permutations(graph, 2):
            if self.score(*pair).mean > 0.5:
                graph.add_edge(*pair, clear=self.score(*pair).low > 0.5)
        return graph

    def cycles(self) -> list[tuple[list[int], bool]]:
        """Short cycles, each with whether all its wins are clear. Those come first."""
        graph = self.graph()
        # With few ties, whoever is on any cycle is on a short one.
        found = [
            (
                cycle,
                all(graph.edges[edge]["clear"] for edge in nx.utils.pairwise(cycle, cyclic=True)),
            )
            for cycle in nx.simple_cycles(graph, length_bound=len(graph) if len(graph) < 8 else 5)
        ]
        return sorted(found, key=lambda each: (not each[1], len(each[0]), each[0]))[:_CYCLES_LISTED]


def play_round_robin(
    players: Sequence[Player], toolbox: PlayerToolbox, workers: Workers
) -> RoundRobin:
    """Under the run's test conditions. Where players cannot meet, they contest the same cases."""
    evaluator = toolbox.evaluators[Split.TEST]
    pairs = list(itertools.combinations(range(len(players)), 2))
    if isinstance(toolbox.arena, TwoPlayerArena):
        conditions = evaluator.scoring.model_dump(mode="json", exclude={"opponents"})
        pairings = Match(players, _GAMES, conditions=conditions).play(workers)
        scores, unit = [pairing.score for pairing in pairings], "games"
    else:
        played = evaluator.play(players, Split.TEST, toolbox.cases(Split.TEST)[:_CASES], workers)
        own = [[outcome["score"] for outcome in outcomes] for outcomes in played]
        scores, unit = [_share_won(own[a], own[b]) for a, b in pairs], "test cases"
    return RoundRobin([each.name for each in players], dict(zip(pairs, scores, strict=True)), unit)


def play_teams(
    teams: Mapping[str, Sequence[Player]], toolbox: PlayerToolbox, workers: Workers
) -> RoundRobin | None:
    """Only where players can meet, and there are teams to speak of."""
    conditions = toolbox.evaluators[Split.TEST].scoring
    if (
        not isinstance(conditions, Conditions)
        or len(teams) < 2
        or max(map(len, teams.values())) < 2
    ):
        return None
    assert isinstance(toolbox.arena, TwoPlayerArena)
    scores = team_round_robin(list(teams.values()), toolbox.arena, conditions, workers)
    return RoundRobin(list(teams), scores, "games")


def _share_won(first: list[float], second: list[float]) -> Estimate:
    points = sum((a > b) + (a == b) / 2 for a, b in zip(first, second, strict=True))
    return share_estimate(points, len(first))
