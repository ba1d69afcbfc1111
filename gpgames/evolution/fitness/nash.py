"""The Nash memory as a fitness scheme, with evolution as its search heuristic.

Fitness is the score against the memory's mixture. The players that beat the mixture join the
memory, and the mixture is the run's result.
"""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Any, Literal

import numpy as np
from pydantic import Field

from gpgames.arena.two_player import GameSeed, Matchup
from gpgames.equilibrium.memory import NaiveMemory, ParallelMemory
from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.evolution.individual import Fitness
from gpgames.evolution.selection import ranking
from gpgames.inputs.settings import Settings, check
from gpgames.kernel import Array
from gpgames.program.genome import Mixed, Mixture
from gpgames.program.player import Player, read_player
from gpgames.seeds import derive_seed
from gpgames.workers import Workers

_MARGIN = 1e-7  # by which a winner beats the mixture, so that rounding admits nobody
_DIGITS = 9


class NashSettings(Settings):
    scheme: str = "nash"
    memory: Literal["parallel", "naive"] = "parallel"
    games: int = Field(20, ge=2, le=1_000_000, multiple_of=2)  # of a player against the mixture
    memory_games: int = Field(20, ge=1, le=1_000_000)  # between two in the memory
    winners: int = Field(1, ge=1, le=1000)  # the most that join for each side in a generation


@fitness_scheme
class Nash(FitnessScheme):
    """The memory's strategies are places in a list of players."""

    settings: NashSettings

    def __init__(self, context: SchemeContext) -> None:
        self._arena, self._evaluator = context.two_player("nash")
        self.settings = check(NashSettings, context.data, context.origin)
        self._seed = context.seed
        self._players: list[Player] = []
        kind = ParallelMemory if self.settings.memory == "parallel" else NaiveMemory
        self._memory: ParallelMemory[int] = kind(self._meet, warm=False)
        self._workers: Workers | None = None

    def fitness(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> list[Fitness]:
        self._workers = workers
        if not self._players:
            self._admit(players[:1], players[:1])
        scores = self._against_mixture(players, generation, workers)
        first, second = self._memory.weights
        value = float(first @ self._memory.payoffs.known @ second)
        if self.settings.memory == "parallel":
            self._admit(
                self._winners(players, scores[:, 0] - value),
                self._winners(players, scores[:, 1] - (1 - value)),
            )
        else:
            winners = self._winners(players, scores.mean(1) - 0.5)
            self._admit(winners, winners)
        return [Fitness(mean, sides) for mean, sides in zip(scores.mean(1), scores, strict=True)]

    def nominee(self) -> Mixture:
        first, second = self._memory.mixture(0), self._memory.mixture(1)
        return tuple(
            Mixed(
                (round(first.get(place, 0), _DIGITS), round(second.get(place, 0), _DIGITS)),
                self._players[place].genome,
            )
            for place in sorted(first | second)
        )

    def notes(self) -> dict[str, float]:
        return {"memory": len(self._players), "support": len(self.nominee())}

    def memory(self) -> dict[str, Any]:
        return {
            "players": [str(each) for each in self._players],
            "strategies": self._memory.strategies,
            "payoffs": self._memory.payoffs.known.tolist(),
            "weights": [each.tolist() for each in self._memory.weights],
        }

    def restore(self, memory: dict[str, Any]) -> None:
        self._players = [read_player(text, None, self._arena.domain) for text in memory["players"]]
        self._memory.strategies = list(memory["strategies"][0]), list(memory["strategies"][1])
        self._memory.payoffs.known = np.array(memory["payoffs"], float)
        self._memory.weights = np.array(memory["weights"][0]), np.array(memory["weights"][1])

    def _against_mixture(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> Array:
        """By player and side. The games are shared out by weight, and each member has some."""
        mixtures = self._memory.mixture(1), self._memory.mixture(0)  # what each side meets
        opponents, weights = [], []
        for place in sorted(mixtures[0] | mixtures[1]):
            own = [mixture.get(place, 0) for mixture in mixtures]
            pairs = math.ceil(sum(own) / 2 * self.settings.games / 2)
            opponents += [self._players[place]] * pairs
            weights += [[each / pairs for each in own]] * pairs
        seed = derive_seed(self._seed, "mixture", generation)
        scores = self._arena.cross(players, opponents, seed, self._evaluator.scoring, workers)
        weighted: Array = (scores * weights).sum(1)
        return weighted

    def _winners(self, players: Sequence[Player], gains: Array) -> list[Player]:
        # Of players with one gain, which are nearly always alike in play, the first will do.
        distinct: dict[float, Player] = {}
        for place in ranking(gains.tolist()):
            if gains[place] > _MARGIN:
                distinct.setdefault(round(float(gains[place]), _DIGITS), players[place])
        return list(distinct.values())[: self.settings.winners]

    def _admit(self, firsts: Sequence[Player], seconds: Sequence[Player]) -> None:
        for player in (*firsts, *seconds):
            if player not in self._players:
                self._players.append(player)
        self._memory.admit(*([self._players.index(p) for p in side] for side in (firsts, seconds)))

    def _meet(self, firsts: Sequence[int], seconds: Sequence[int]) -> Array:
        """The first side's scores. Every two players meet from the same starts."""
        assert self._workers is not None
        starts = range(self.settings.memory_games)
        fixtures = [GameSeed(derive_seed(self._seed, "memory", start), False) for start in starts]
        matchups = [
            Matchup(self._players[a], self._players[b], fixtures) for a in firsts for b in seconds
        ]
        played = self._arena.play(matchups, self._evaluator.scoring, self._workers)
        scores = [fmean(game.score for game in games) for games in played]
        return np.reshape(scores, (len(firsts), len(seconds)))
