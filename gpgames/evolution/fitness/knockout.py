"""Fitness by self-play in a knockout tournament, as in GP-Gammon (Azaria and Sipper, 2005)."""

import random
from collections.abc import Sequence

from pydantic import Field

from gpgames.arena.two_player import Matchup, pair_of
from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings, check
from gpgames.program.player import Player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers


class KnockoutSettings(Settings):
    scheme: str = "knockout"
    games: int = Field(50, ge=2, le=1_000_000, multiple_of=2)  # of a match
    tournaments: int = Field(1, ge=1, le=1000)


@fitness_scheme
class Knockout(FitnessScheme):
    """A player gets a point for each round that it passes, and its score in the match it loses."""

    settings: KnockoutSettings

    def __init__(self, context: SchemeContext) -> None:
        self.settings = check(KnockoutSettings, context.data, context.origin)
        self._arena, self._evaluator = context.two_player("knockout")
        self._seed = context.seed

    def fitness(self, players: Sequence[Player], generation: int, workers: Workers) -> list[float]:
        rng, count = derive_rng(self._seed, "knockout", generation), self.settings.tournaments
        points = [0.0] * len(players)
        fields = [rng.sample(range(len(players)), len(players)) for _ in range(count)]
        while len(fields[0]) > 1:
            matches = [pair for each in fields for pair in zip(each[::2], each[1::2], strict=False)]
            scores = self._scores(rng, [(players[a], players[b]) for a, b in matches], workers)
            winners = []
            for (first, second), score in zip(matches, scores, strict=True):
                winners.append(first if score >= 0.5 else second)
                points[second if score >= 0.5 else first] += min(score, 1 - score)
            # An odd player out passes, and goes to the front so that it plays in the next round.
            played = len(fields[0]) // 2
            fields = [
                each[2 * played :] + winners[number * played : (number + 1) * played]
                for number, each in enumerate(fields)
            ]
            for place in (place for each in fields for place in each):
                points[place] += 1
        return [each / count for each in points]

    def _scores(
        self, rng: random.Random, matches: list[tuple[Player, Player]], workers: Workers
    ) -> list[float]:
        seed, conditions = rng.getrandbits(60), self._evaluator.scoring
        pairs = (pair_of(Split.TRAIN, seed, number) for number in range(self.settings.games // 2))
        fixtures = [fixture for pair in pairs for fixture in pair]
        played = self._arena.play([Matchup(*two, fixtures) for two in matches], conditions, workers)
        return [self._arena.outcome(games, conditions)["score"] for games in played]
