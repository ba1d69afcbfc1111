"""Repeated and dynamic games. The higher payoff wins a game, but a player's score is its payoff."""

import csv
import functools
import io
import itertools
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from gpgames.arena.base import Outcome
from gpgames.arena.conditions import Conditions
from gpgames.arena.players import load_player
from gpgames.arena.repeated.environment import RepeatedEnvironment
from gpgames.arena.repeated.options import SelectorConfig, selector_config
from gpgames.arena.replays import REPLAY_SUFFIXES, Replay, write_replays
from gpgames.arena.two_player import CompiledPlayer, GameResult, GameSeed, Matchup, TwoPlayerArena
from gpgames.errors import InputError, quoted
from gpgames.game.drawing import Animation
from gpgames.game.dynamic import MAX_HEURISTICS, NO_MOVE, DynamicGame, Episode
from gpgames.kernel import Array
from gpgames.program.genome import Weights
from gpgames.program.player import Player
from gpgames.program.tree import Reading
from gpgames.seeds import derive_rng

_MAX_RECORDED_MOVES = 2_000_000
_TIE = 1e-9  # payoffs are sums of floats
_SAMPLED_STEPS = 60  # from one game


class RepeatedArena(TwoPlayerArena):
    domain: DynamicGame
    score_unit = "the payoff"
    default_opponents = ("hyper",)

    def __init__(self, domain: DynamicGame) -> None:
        super().__init__(domain)
        assert issubclass(domain.conditions, Conditions)
        self.conditions = domain.conditions
        # Where no strategy moves at random, the random player draws a strategy for each move.
        every = "+".join(list(domain.strategies)[:MAX_HEURISTICS])
        self.built_in = {
            "random": {"selector": "attraction", "beta": "0", "heuristics": every},
            **{name: {"strategy": name} for name in domain.strategy_names},
            **{name: {"selector": name} for name in ("attraction", "beliefs")},
        }

    def options(self, player: Player) -> SelectorConfig:
        return selector_config(player)

    def play_games(
        self,
        player: CompiledPlayer,
        opponent: CompiledPlayer,
        fixtures: Sequence[GameSeed],
        conditions: Any,
    ) -> list[GameResult]:
        players = [player.player, opponent.player, *self._bystanders(conditions)]
        environment = RepeatedEnvironment(players, conditions)
        return [_game(own, other) for own, other in environment.play(fixtures)[:, :2].tolist()]

    def outcome(self, games: Sequence[GameResult], conditions: Any) -> Outcome:
        own, other = (fmean(game.measures[side]["payoffs"] for game in games) for side in (0, 1))
        return {"score": own, "lead": own - other, "wins": fmean(game.result > 0 for game in games)}

    def animate(self, matchup: Matchup, conditions: Any) -> Animation:
        return self._replay_of(matchup, matchup.fixtures[0], conditions).animation

    def record(self, matchups: Sequence[Matchup], conditions: Any, suffix: str) -> str:
        if suffix == ".csv":
            return self._table(matchups, conditions)
        if suffix not in REPLAY_SUFFIXES:
            cause = f"a record is an .html, .svg or .csv file, not {quoted(suffix)}"
            raise InputError(cause, "--record")
        return write_replays(
            matchups, suffix, functools.partial(self._replay_of, conditions=conditions)
        )

    def sample_features(self, seed: int, count: int) -> Array:
        rng, rows = derive_rng(seed, "situations"), list[Array]()
        while len(rows) < count:
            environment = self._sparring(self._reader(), rng.choice(self._strategies()))
            environment.start(rng.getrandbits(63))
            for _ in range(_SAMPLED_STEPS):
                if environment.selectors.moves[0] != NO_MOVE:
                    rows.append(environment.selectors.values[0].copy())
                if not environment.step():
                    break
        return np.array(rows[:count])

    def verify_rules(self, seed: int) -> None:
        players = [*self._strategies(), load_player("beliefs:horizon=2", self.domain)]
        for two in itertools.pairwise([*players, players[0]]):
            payoffs = self._sparring(*two).play([(seed, False), (seed + 1, True), (seed, False)])
            mirrored = self._sparring(*two[::-1]).play([(seed, True)])[0, ::-1]
            assert np.isfinite(payoffs).all(), "payoffs must be finite"
            assert (payoffs[0] == payoffs[2]).all(), "a game must depend on its seed alone"
            assert np.allclose(payoffs[0], mirrored), "swapped agents must swap their luck"

    def _bystanders(self, conditions: Any) -> list[Player]:
        return [load_player(spec, self.domain) for spec in self.domain.bystanders(conditions)]

    def _strategies(self) -> list[Player]:
        return [load_player(name, self.domain) for name in self.domain.strategies]

    def _reader(self) -> Player:
        """A player whose program reads every feature, and chooses mostly by chance."""
        readings = [Reading(each, (0,) * len(each.shape)) for each in self.domain.features]
        weights = [1.0 if each.feature.name == "Chance" else 1e-9 for each in readings]
        return Player(self.domain, {"priority": Weights(tuple(readings), tuple(weights))})

    def _sparring(self, *players: Player) -> RepeatedEnvironment:
        return RepeatedEnvironment(players, self.conditions())

    def _episodes(self, matchup: Matchup, conditions: Any) -> Iterator[Episode]:
        players = [matchup.player, matchup.opponent, *self._bystanders(conditions)]
        environment = RepeatedEnvironment(players, conditions)
        yield from itertools.starmap(environment.episode, matchup.fixtures)

    def _replay_of(self, matchup: Matchup, fixture: GameSeed, conditions: Any) -> Replay:
        (episode,) = self._episodes(matchup._replace(fixtures=[fixture]), conditions)
        own, other = episode.payoffs[-1, :2] / self.domain.rounds(conditions)
        return Replay(self.domain.animate(episode), f"{own:,.2f} to {other:,.2f}")

    def _table(self, matchups: Sequence[Matchup], conditions: Any) -> str:
        """A row for each move of every game."""
        text, strategies, moves = io.StringIO(), self.domain.strategy_names, 0
        table = csv.writer(text, lineterminator="\n")
        table.writerow(["game", "step", "agent", "player", "strategy", "move", "payoff"])
        episodes = (
            episode for matchup in matchups for episode in self._episodes(matchup, conditions)
        )
        for game, episode in enumerate(episodes, 1):
            for step, agent in np.argwhere(episode.moves != NO_MOVE).tolist():
                strategy = strategies[episode.strategies[step, agent]]
                move = self.domain.move_text(episode.moves[step, agent])
                place = [game, step + 1, agent + 1, episode.names[agent]]
                table.writerow([*place, strategy, move, f"{episode.payoffs[step, agent]:.10g}"])
                moves += 1
            if moves > _MAX_RECORDED_MOVES:
                cause = f"there are more than {_MAX_RECORDED_MOVES:,} moves; play fewer games"
                raise InputError(cause, "--record")
        return text.getvalue()


def _game(own: float, other: float) -> GameResult:
    result = (own > other + _TIE) - (own < other - _TIE)
    return GameResult((result + 1) / 2, result, ({"payoffs": own}, {"payoffs": other}))
