"""Repeated and dynamic games. The higher payoff wins a game, but a player's score is its payoff."""

import contextlib
import csv
import functools
import io
import itertools
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from gpgames.arena.base import Outcome
from gpgames.arena.contest import Bout, Conditions, ContestArena, Entrant, Fixture, Game, entrant_of
from gpgames.arena.replays import REPLAY_SUFFIXES, Film, write_replays
from gpgames.arena.roster import load_player
from gpgames.errors import InputError, quoted
from gpgames.game.drawing import Animation
from gpgames.game.dynamic import NO_MOVE, DynamicGame, Episode
from gpgames.hyper.selection.encounter import Encounter, encounter_of
from gpgames.hyper.selection.options import Plan, plan_of
from gpgames.kernel import Array
from gpgames.program.genome import Weights
from gpgames.program.player import Player
from gpgames.program.tree import Reading
from gpgames.seeds import derive_rng

_MAX_RECORDED_MOVES = 2_000_000
_TIE = 1e-9  # payoffs are sums of floats
_SAMPLED_STEPS = 60  # from one game


class DynamicArena(ContestArena):
    domain: DynamicGame
    default_opponents = ("hyper",)

    def __init__(self, domain: DynamicGame) -> None:
        super().__init__(domain)
        assert issubclass(domain.conditions, Conditions)
        self.conditions = domain.conditions
        self.built_in = {
            **{name: {"strategy": name} for name in domain.strategy_names},
            **{name: {"selector": name} for name in ("attraction", "beliefs")},
        }

    def options(self, player: Player) -> Plan:
        return plan_of(player)

    def play_games(
        self, player: Entrant, opponent: Entrant, fixtures: Sequence[Fixture], conditions: Any
    ) -> list[Game]:
        others = list(map(entrant_of, self._bystanders(conditions)))
        players, _, natives = zip(player, opponent, *others, strict=True)
        encounter = Encounter(players, natives, conditions)
        return [_game(own, other) for own, other in encounter.play(fixtures)[:, :2].tolist()]

    def outcome(self, games: Sequence[Game], conditions: Any) -> Outcome:
        own, other = (fmean(game.measures[side]["payoffs"] for game in games) for side in (0, 1))
        return {"score": own, "lead": own - other, "wins": fmean(game.result > 0 for game in games)}

    def animate(self, bout: Bout, conditions: Any) -> Animation:
        return self._film(bout, bout.fixtures[0], conditions).animation

    def record(self, bouts: Sequence[Bout], conditions: Any, suffix: str) -> str:
        if suffix == ".csv":
            return self._table(bouts, conditions)
        if suffix not in REPLAY_SUFFIXES:
            cause = f"a record is an .html, .svg or .csv file, not {quoted(suffix)}"
            raise InputError(cause, "--record")
        return write_replays(bouts, suffix, functools.partial(self._film, conditions=conditions))

    def sample_features(self, seed: int, count: int) -> Array:
        rng, rows = derive_rng(seed, "situations"), list[Array]()
        while len(rows) < count:
            with self._sparring(self._reader(), rng.choice(self._strategies())) as encounter:
                encounter.start(rng.getrandbits(63))
                for _ in range(_SAMPLED_STEPS):
                    if encounter.minds.moves[0] != NO_MOVE:
                        rows.append(encounter.minds.values[0].copy())
                    if not encounter.step():
                        break
        return np.array(rows[:count])

    def verify_rules(self, seed: int) -> None:
        players = [*self._strategies(), load_player("beliefs:horizon=2", self.domain)]
        for two in itertools.pairwise([*players, players[0]]):
            with self._sparring(*two) as encounter, self._sparring(*two[::-1]) as mirror:
                payoffs = encounter.play([(seed, False), (seed + 1, True), (seed, False)])
                mirrored = mirror.play([(seed, True)])[0, ::-1]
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

    def _sparring(self, *players: Player) -> contextlib.AbstractContextManager[Encounter]:
        return encounter_of(players, self.conditions())

    def _episodes(self, bout: Bout, conditions: Any) -> Iterator[Episode]:
        players = [bout.player, bout.opponent, *self._bystanders(conditions)]
        with encounter_of(players, conditions) as encounter:
            yield from itertools.starmap(encounter.episode, bout.fixtures)

    def _film(self, bout: Bout, fixture: Fixture, conditions: Any) -> Film:
        (episode,) = self._episodes(bout._replace(fixtures=[fixture]), conditions)
        own, other = episode.payoffs[-1, :2] / self.domain.rounds(conditions)
        return Film(self.domain.animate(episode), f"{own:,.2f} to {other:,.2f}")

    def _table(self, bouts: Sequence[Bout], conditions: Any) -> str:
        """A row for each move of every game."""
        text, strategies, moves = io.StringIO(), self.domain.strategy_names, 0
        table = csv.writer(text, lineterminator="\n")
        table.writerow(["game", "step", "agent", "player", "strategy", "move", "payoff"])
        episodes = (episode for bout in bouts for episode in self._episodes(bout, conditions))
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


def _game(own: float, other: float) -> Game:
    result = (own > other + _TIE) - (own < other - _TIE)
    return Game((result + 1) / 2, result, ({"payoffs": own}, {"payoffs": other}))


ARENA = DynamicArena
