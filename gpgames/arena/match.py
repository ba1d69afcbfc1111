"""Matches and round robins, with intervals and ratings."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

import numpy as np

from gpgames.arena.conditions import Conditions
from gpgames.arena.two_player import (
    GameResult,
    Matchup,
    TwoPlayerArena,
    mean_measures,
    pair_of,
    two_player_arena,
)
from gpgames.errors import InputError
from gpgames.inputs.settings import Origin, check, plain_key
from gpgames.program.player import Player
from gpgames.stats import Z95, Estimate, mean_estimate, share_estimate
from gpgames.workers import Workers, batches

MAX_GAMES = 1_000_000  # of one pairing
MAX_PLAYERS = 100
_ELO_PER_LOGIT = 400 / math.log(10)
_NEWTON_STEPS = 100


@dataclass(frozen=True)
class Pairing:
    """The games between two players, as the first sees them."""

    players: tuple[str, str]
    wins: int
    draws: int
    losses: int
    score: Estimate
    measures: Mapping[str, tuple[float, float]]
    ratings: tuple[Estimate, Estimate] | None = None  # on the Elo scale, in a round robin

    @classmethod
    def of(cls, matchup: Matchup, games: Sequence[GameResult]) -> "Pairing":
        results = [game.result for game in games]
        own, other = mean_measures(games), mean_measures([game.reversed() for game in games])
        return cls(
            (matchup.player.name, matchup.opponent.name),
            results.count(1),
            results.count(0),
            results.count(-1),
            score_estimate([game.score for game in games]),
            {name: (own.get(name, math.nan), other.get(name, math.nan)) for name in own | other},
        )

    @property
    def games(self) -> int:
        return self.wins + self.draws + self.losses

    def record(self) -> dict[str, Any]:
        record = {
            "players": list(self.players),
            "games": self.games,
            "wins": self.wins,
            "draws": self.draws,
            "losses": self.losses,
            "score": self.score.mean,
            "ci95": self.score.ci95,
            **{name: list(pair) for name, pair in self.measures.items()},
        }
        if self.ratings:
            record["ratings"] = [each.mean for each in self.ratings]
            record["ratings_ci95"] = [each.ci95 for each in self.ratings]
        return record


class Match:
    """Every player meets every other, from the same starts."""

    def __init__(
        self,
        players: Sequence[Player],
        games: int,
        seed: int = 1,
        conditions: Mapping[str, Any] | None = None,
    ) -> None:
        if not 2 <= len(players) <= MAX_PLAYERS:
            raise InputError(f"a match takes from 2 to {MAX_PLAYERS} players, not {len(players)}")
        if not 1 <= games <= MAX_GAMES:
            raise InputError(f"games should be from 1 to {MAX_GAMES:,}, not {games}")
        self.arena = two_player_arena(players[0].domain)
        checked = _match_conditions(self.arena, conditions or {})
        self.conditions: Conditions = self.arena.for_round_robin(checked, players)
        self._count = len(players)
        pairs = (pair_of("match", seed, number) for number in range((games + 1) // 2))
        fixtures = list(itertools.chain.from_iterable(pairs))[:games]
        self.matchups = [Matchup(*two, fixtures) for two in itertools.combinations(players, 2)]

    def play(self, workers: Workers, tick: Callable[[], None] = lambda: None) -> list[Pairing]:
        """The pairings 1-2, 1-3, ..., 2-3, and so on. `tick` is called after each game."""
        stream = self.arena.stream(self.matchups, self.conditions, workers)
        pairings = []
        for matchup in self.matchups:
            games = []
            for game in itertools.islice(stream, len(matchup.fixtures)):
                games.append(game)
                tick()
            pairings.append(Pairing.of(matchup, games))
        if self._count == 2:
            return pairings
        rated = itertools.combinations(ratings(self._count, pairings), 2)
        return [replace(each, ratings=two) for each, two in zip(pairings, rated, strict=True)]

    def record(self, suffix: str) -> str:
        matchups = [each for matchup in self.matchups for each in self.arena.unmixed(matchup)]
        return self.arena.record(matchups, self.conditions, suffix.lower())


def score_estimate(scores: Sequence[float]) -> Estimate:
    """The mean score of games in pairs, which share a start and so are not independent.

    The interval is Wilson's, at the effective sample size that the pairs' variance implies.
    """
    pairs = [fmean(pair) for pair in batches(scores, 2)]
    mean, student = fmean(scores), mean_estimate(pairs)
    margin = student.high - student.mean
    effective = len(pairs)
    if 1e-12 < margin < math.inf:
        effective = max(effective, round(mean * (1 - mean) * (Z95 / margin) ** 2))
    wilson = share_estimate(mean * effective, effective)
    return Estimate(mean, min(wilson.low, mean), max(wilson.high, mean), len(scores))


def ratings(count: int, pairings: Sequence[Pairing]) -> list[Estimate]:
    """Elo ratings that average 0, from a round robin's pairings in the order of `Match.play`.

    They are the Bradley-Terry model's most likely ones. Each pairing counts one more game, a draw,
    which keeps the rating of an unbeaten player finite.
    """
    games, points = np.zeros((count, count)), np.zeros((count, count))
    for (i, j), pairing in zip(itertools.combinations(range(count), 2), pairings, strict=True):
        games[i, j] = games[j, i] = pairing.games + 1
        points[i, j] = pairing.score.mean * pairing.games + 0.5
        points[j, i] = games[i, j] - points[i, j]
    strength = np.zeros(count)
    for _ in range(_NEWTON_STEPS):
        expected = 1 / (1 + np.exp(strength[None, :] - strength[:, None]))
        weight = games * expected * expected.T
        # Adding a constant to every rating changes nothing, so that direction is pinned.
        covariance = np.linalg.inv(np.diag(weight.sum(1)) - weight + 1 / count) - 1 / count
        step = covariance @ (points - games * expected).sum(1)
        strength += step / max(1.0, np.abs(step).max())
    margins = Z95 * _ELO_PER_LOGIT * np.sqrt(np.diag(covariance))
    played = int(games[0].sum()) - (count - 1)
    return [
        Estimate(float(elo), float(elo - margin), float(elo + margin), played)
        for elo, margin in zip(strength * _ELO_PER_LOGIT, margins, strict=True)
    ]


def _match_conditions(arena: TwoPlayerArena, given: Mapping[str, Any]) -> Conditions:
    if "opponents" in map(plain_key, given):
        raise InputError("in a match the players are each other's opponents", "--set")
    return check(arena.conditions, given, Origin("--set"), domain=arena.domain)
