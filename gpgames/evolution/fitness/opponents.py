"""Fitness from games against any mix of guides, the population itself and a hall of fame."""

import random
from collections.abc import Sequence
from typing import Annotated, Self

import pydantic
from pydantic import Field

from gpgames.arena.two_player import GameResult, Matchup, pair_of
from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.evolution.individual import Fitness
from gpgames.evolution.selection import ranking
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings, check
from gpgames.program.player import Player, read_player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers, batches

Games = Annotated[int, Field(ge=0, le=1_000_000, multiple_of=2)]  # they are played in pairs


class OpponentsSettings(Settings):
    """How many games each player has in a generation, against each kind of opponent."""

    scheme: str = "opponents"
    guides: Games = 20  # the opponents that `scoring` names
    peers: Games = 0
    hall: Games = 0
    hall_size: int = Field(50, ge=1, le=10_000)

    @pydantic.model_validator(mode="after")
    def _has_games(self) -> Self:
        if not self.guides + self.peers + self.hall:
            raise ValueError("one of guides, peers and hall should be above 0")
        return self


@fitness_scheme
class Opponents(FitnessScheme):
    settings: OpponentsSettings

    def __init__(self, context: SchemeContext) -> None:
        self.settings = check(OpponentsSettings, context.data, context.origin)
        self._arena, self._evaluator = context.two_player("opponents")
        self._seed = context.seed
        self._hall: list[Player] = []

    def fitness(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> list[Fitness]:
        rng = derive_rng(self._seed, "opponents", generation)
        # Each bout, with the places of the players that it counts for.
        schedule: list[tuple[Matchup, int, int | None]] = []
        shared = self._common_opponents(rng, players, generation)
        for place, player in enumerate(players):
            schedule += [(matchup._replace(player=player), place, None) for matchup in shared]
        for _ in range(self.settings.peers // 2):
            schedule += _round_of_peers(rng, players)
        conditions = self._evaluator.scoring
        played = self._arena.play([matchup for matchup, _, _ in schedule], conditions, workers)
        games_of: list[list[GameResult]] = [[] for _ in players]
        for (_, place, other), games in zip(schedule, played, strict=True):
            games_of[place] += games
            if other is not None:
                games_of[other] += [game.reversed() for game in games]
        common = sum(len(matchup.fixtures) for matchup in shared)
        scores = [self._fitness(games, common) for games in games_of]
        if self.settings.hall:
            self._admit(rng, players[ranking(scores)[0]])
        return scores

    def notes(self) -> dict[str, float]:
        return {"hall": len(self._hall)} if self.settings.hall else {}

    def memory(self) -> list[str]:
        return [str(player) for player in self._hall]

    def restore(self, memory: list[str]) -> None:
        self._hall = [read_player(text, None, self._arena.domain) for text in memory]

    def _fitness(self, games: list[GameResult], common: int) -> Fitness:
        """Each pair of games that everyone played is a case, and all with peers are one more."""
        conditions = self._evaluator.scoring
        whole = self._arena.outcome(games, conditions)
        groups = filter(None, [*batches(games[:common], 2), games[common:]])
        cases = [sum(game.score for game in group) / len(group) for group in groups]
        return Fitness(whole.pop("score"), cases, whole)

    def _common_opponents(
        self, rng: random.Random, players: Sequence[Player], generation: int
    ) -> list[Matchup]:
        """The bouts that everyone plays alike, so that luck separates the players less."""
        guides, pairs = self._evaluator.opponents, self.settings.guides // 2
        turns = range(generation * pairs, (generation + 1) * pairs)
        opponents = [guides[turn % len(guides)] for turn in turns]
        # Until the hall has a member, the first generation stands in for it.
        opponents += rng.choices(self._hall or players, k=self.settings.hall // 2)
        matchups: dict[int, Matchup] = {}
        for opponent in opponents:
            matchup = matchups.get(id(opponent), Matchup(opponent, opponent, []))
            fixtures = [*matchup.fixtures, *pair_of(Split.TRAIN, rng.getrandbits(60))]
            matchups[id(opponent)] = matchup._replace(fixtures=fixtures)
        return list(matchups.values())

    def _admit(self, rng: random.Random, best: Player) -> None:
        if best in self._hall:
            return
        if len(self._hall) >= self.settings.hall_size:
            # At random, not the oldest: old members are what keeps the players from forgetting.
            self._hall.pop(rng.randrange(len(self._hall)))
        self._hall.append(best)


def _round_of_peers(
    rng: random.Random, players: Sequence[Player]
) -> list[tuple[Matchup, int, int | None]]:
    """A pair of games for everyone. An odd player out meets one for whom they do not count."""
    order = rng.sample(range(len(players)), len(players))
    fixtures = pair_of(Split.TRAIN, rng.getrandbits(60))
    schedule: list[tuple[Matchup, int, int | None]] = [
        (Matchup(players[first], players[second], fixtures), first, second)
        for first, second in zip(order[::2], order[1::2], strict=False)
    ]
    if len(order) % 2:
        schedule.append((Matchup(players[order[-1]], players[order[0]], fixtures), order[-1], None))
    return schedule
