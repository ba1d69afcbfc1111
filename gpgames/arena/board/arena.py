"""Board games between compiled searches."""

import functools
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

import numpy as np
import pydantic
from pydantic import Field

from gpgames.arena.base import Outcome
from gpgames.arena.board import recording, sampling, trial
from gpgames.arena.board.records import read_argument, read_file
from gpgames.arena.board.searches import BUILT_IN, search_of
from gpgames.arena.conditions import Conditions
from gpgames.arena.examples import Recorder, Recording
from gpgames.arena.kinds import require_arena
from gpgames.arena.two_player import (
    CompiledPlayer,
    GameResult,
    GameSeed,
    Matchup,
    TwoPlayerArena,
    compile_player,
)
from gpgames.errors import InputError
from gpgames.game.board import DRAW, BoardGame, Dealer, Transcript, is_chance
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.python.openspiel import OpenSpielGame
from gpgames.inputs.settings import Origin
from gpgames.inputs.text import names_file, normalise
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.search.board.agent import MAX_PLIES
from gpgames.search.board.bot import Bot
from gpgames.search.board.game_loop import (
    GAME,
    GameMemory,
    format_1_luck,
    play_bot_games,
    play_games,
    shared_luck,
)
from gpgames.search.board.options import SearchOptions
from gpgames.search.board.wpc import make_team
from gpgames.seeds import derive_rng
from gpgames.workers import stop_flag

_PICKED = re.compile(r"(.+):([0-9]{1,9})")  # a file, and the number of a game in it
_STARTS_KEPT = 2000
_EXPLORATION = 0.1
_PAGE = '<!doctype html>\n<meta charset="utf-8">\n<title>A game</title>\n'


class BoardConditions(Conditions):
    position: str | None = None  # where games begin, or a kind of position to draw from
    opening_plies: int | None = Field(None, ge=0, le=1000)  # the game's own number unless given
    epsilon: float = Field(0, ge=0, le=1)  # the chance that any move is a random one
    node_cost: float = Field(0, ge=0)  # score lost for each node a move beyond `free_nodes`
    free_nodes: float = Field(0, ge=0)
    move_cost: float = Field(0, ge=0)  # score that goes to the loser for each move of a game

    _run_format: int | None = None

    def model_post_init(self, context: Any) -> None:
        self._run_format = context["origin"].format if context else None

    @pydantic.field_validator("position")
    @classmethod
    def _is_readable(cls, position: str | None, info: pydantic.ValidationInfo) -> str | None:
        if position is not None and info.context:
            _start(info.context["domain"], normalise(position), 0)
        return position and normalise(position)


class BoardArena(TwoPlayerArena):
    domain: BoardGame
    conditions = BoardConditions
    default_opponents = ("alphabeta:depth=2",)
    games_per_task = 2000
    records_positions = True

    def __init__(self, domain: BoardGame) -> None:
        super().__init__(domain)
        own = {"uci": domain.speaks_uci, "openspiel-mcts": isinstance(domain, OpenSpielGame)}
        self.built_in = BUILT_IN | {name: {"search": name} for name in own if own[name]}

    def options(self, player: Player) -> SearchOptions:
        search = search_of(self.domain, player)
        search.resolved(self.domain, player)
        return search

    def resolved(self, player: Player) -> Player:
        return search_of(self.domain, player).resolved(self.domain, player)

    def files_of(self, player: Player, origin: Origin) -> Mapping[str, str]:
        return search_of(self.domain, player).files(self.domain, player, origin)

    def for_round_robin(self, conditions: BoardConditions, players: Sequence[Player]) -> Any:
        plies = self._opening_plies(conditions, players)
        return conditions.model_copy(update={"opening_plies": plies})

    def read(self, argument: str | None, seed: int = 1) -> Array:
        """The position in a file, on standard input or in the argument itself, or the start."""
        if argument is None:
            return self.domain.first_state
        if names_file(argument):
            return read_file(self.domain, argument)
        if (picked := _PICKED.fullmatch(argument)) and names_file(picked[1]):
            return read_file(self.domain, picked[1], int(picked[2]))
        return _start(self.domain, normalise(argument), seed)

    def play_games(
        self,
        player: CompiledPlayer,
        opponent: CompiledPlayer,
        fixtures: Sequence[GameSeed],
        conditions: BoardConditions,
    ) -> list[GameResult]:
        games = self._played(player, opponent, fixtures, conditions)[0]
        figures = zip(*(games[key].tolist() for key in ("result", "nodes", "moves")), strict=True)
        return [
            GameResult(
                (result + 1) / 2, result, ({"nodes": a, "moves": m}, {"nodes": b, "moves": n})
            )
            for result, (a, b), (m, n) in figures
        ]

    def play_table(
        self,
        players: Sequence[CompiledPlayer],
        opponents: Sequence[CompiledPlayer],
        seeds: Sequence[int],
        conditions: BoardConditions,
    ) -> Array:
        is_compiled = all(each.options.is_compiled for each in (*players, *opponents))
        if self._is_dealt(conditions) or not is_compiled:
            return super().play_table(players, opponents, seeds, conditions)
        scores = np.empty((len(players), len(opponents), 2))
        rivals = list(self._teams(opponents))
        for rows, agent in self._teams(players):
            for columns, rival in rivals:
                games = np.zeros((len(rows), len(columns), 2), GAME)
                games["seed"] = np.array(seeds)[columns, None]
                games["swapped"][..., 1] = 1
                games["members"] = np.moveaxis(np.indices(games.shape)[:2], 0, -1)
                memory = self._memory(conditions, players[rows[0]], opponents[columns[0]])
                memory.start[:] = _start(self.domain, self._position(conditions), 0)
                play_games(self.domain.rules, memory, (agent, rival), games.reshape(-1))
                scores[np.ix_(rows, columns)] = (games["result"] + 1) / 2
        return scores

    def outcome(self, games: Sequence[GameResult], conditions: BoardConditions) -> Outcome:
        outcome = super().outcome(games, conditions)
        excess = max(0.0, outcome["nodes_per_move"] - conditions.free_nodes)
        delay = fmean(game.result * game.measures[0]["moves"] for game in games)
        costs = conditions.node_cost * excess + conditions.move_cost * delay
        return outcome | {"score": outcome["score"] - costs}

    def describe_score(self, scoring: Conditions) -> str:
        assert isinstance(scoring, BoardConditions)
        costs = [key for key in ("node_cost", "move_cost") if getattr(scoring, key)]
        luck = f", with each move random by a chance of {scoring.epsilon:g}" * bool(scoring.epsilon)
        return super().describe_score(scoring) + luck + "".join(f", less {key}" for key in costs)

    def transcripts(self, matchup: Matchup, conditions: BoardConditions) -> Iterator[Transcript]:
        player, opponent = compile_player(matchup.player), compile_player(matchup.opponent)
        for fixture in matchup.fixtures:
            (game,), memory = self._played(player, opponent, [fixture], conditions)
            moves = memory.played[: game["plies"]].tolist()
            states = list(itertools.accumulate(moves, self.domain.after, initial=memory.start))
            side = int(fixture.swapped ^ (game["result"] < 0)) if game["result"] else DRAW
            names = matchup.player.name, matchup.opponent.name
            yield Transcript(names[::-1] if fixture.swapped else names, states, moves, side)

    def record(self, matchups: Sequence[Matchup], conditions: BoardConditions, suffix: str) -> str:
        games = (game for matchup in matchups for game in self.transcripts(matchup, conditions))
        return self.write(games, suffix)

    def write(self, games: Iterable[Transcript], suffix: str) -> str:
        """The games in the domain's notation or, if the suffix asks, the first as a picture."""
        if suffix not in (".svg", ".html", ".htm"):
            return "\n".join(map(self.domain.write_game, games, itertools.count(1)))
        animation = self.domain.animate(next(iter(games)))
        if animation is None:
            raise InputError(f"{self.domain.name} has no picture, so record it as text")
        return ("" if suffix == ".svg" else _PAGE) + animation.svg()

    def animate(self, matchup: Matchup, conditions: BoardConditions) -> Animation | None:
        return self.domain.animate(next(self.transcripts(matchup, conditions)))

    def sample_features(self, seed: int, count: int) -> Array:
        return sampling.sample_features(self.domain, seed, count)

    def try_rules(self, seed: int) -> None:
        trial.try_rules(self.domain, seed)

    def verify_rules(self, seed: int) -> None:
        sampling.verify_rules(self.domain, seed)

    def record_positions(
        self, player: Player, scoring: BoardConditions, recorder: Recorder
    ) -> Recording:
        ready, game = compile_player(player), self.domain
        if ready.options.search != "alphabeta" or not ready.options.is_compiled:
            raise InputError("positions are recorded with alphabeta at a fixed depth only")
        # Without dice or random moves, self-play would see too few kinds of position.
        epsilon = scoring.epsilon or (0 if self._has_chance else _EXPLORATION)
        memory = self._memory(scoring.model_copy(update={"epsilon": epsilon}), ready, ready)
        agents = tuple(ready.options.agent(game, ready.code) for _ in range(2))
        tape, games = recording.new_tape(game, recorder), recording.new_games(recorder)
        for group in games[:, None] if self._is_dealt(scoring) else [games]:
            memory.start[:] = _start(game, self._position(scoring), int(group[0]["seed"]))
            if recording.record_games(game.rules, memory, agents, group, tape):
                break
        return recording.recording_of(game, tape)

    @functools.cached_property
    def _has_chance(self) -> bool:
        states = next(sampling.random_games(self.domain, seed=1))
        return any(is_chance(self.domain.rules, state) for state in states[:-1])

    def bot(self, ready: CompiledPlayer) -> Bot:
        found: Bot = ready.options.bot(self.domain, ready.player, ready.code)
        return found

    def _played(
        self,
        player: CompiledPlayer,
        opponent: CompiledPlayer,
        fixtures: Sequence[GameSeed],
        conditions: BoardConditions,
    ) -> tuple[Array, GameMemory]:
        games, both = np.zeros(len(fixtures), GAME), (player, opponent)
        games["seed"] = [fixture.seed for fixture in fixtures]
        games["swapped"] = [fixture.swapped for fixture in fixtures]
        memory = self._memory(conditions, *both)
        play: Callable[[Array], None]
        if all(each.options.is_compiled for each in both):
            agents = tuple(each.options.agent(self.domain, each.code) for each in both)
            play = functools.partial(play_games, self.domain.rules, memory, agents)
        else:
            luck = format_1_luck if conditions._run_format == 1 else shared_luck
            bots = list(map(self.bot, both))
            play = functools.partial(play_bot_games, self.domain, memory, bots, luck=luck)
        position = self._position(conditions)
        for group in games[:, None] if self._is_dealt(conditions) else [games]:
            memory.start[:] = _start(self.domain, position, int(group[0]["seed"]))
            play(group)
        return games, memory

    def _position(self, conditions: BoardConditions) -> str:
        return conditions.position or self.domain.match_start or self.domain.start

    def _is_dealt(self, conditions: BoardConditions) -> bool:
        return _dealer(self.domain, self._position(conditions)) is not None

    def _opening_plies(self, conditions: BoardConditions, players: Sequence[Player]) -> int:
        """Unless they are given, there are none where every pairing varies without them."""
        if conditions.opening_plies is not None:
            return conditions.opening_plies
        fixed = sum(
            any(each.genomes) or search_of(self.domain, each).search != "wpc" for each in players
        )
        is_varied = conditions.epsilon or fixed < 2 or self._is_dealt(conditions)
        return 0 if is_varied else self.domain.opening_plies

    def _memory(self, conditions: BoardConditions, *players: CompiledPlayer) -> GameMemory:
        """Its `start` is for the caller to fill."""
        start = np.empty_like(self.domain.first_state)
        return GameMemory(
            start,
            self._opening_plies(conditions, [each.player for each in players]),
            float(conditions.epsilon),
            np.zeros((2, 1), np.uint64),
            np.array([start, start]),
            np.empty(self.domain.max_moves, np.int64),
            np.empty(MAX_PLIES, np.int64),
            stop_flag(),
        )

    def _teams(self, players: Sequence[CompiledPlayer]) -> Iterator[tuple[list[int], Any]]:
        """As few agents as can stand for these players, each with its members' places."""
        counters = []
        for place, each in enumerate(players):
            if each.options.search == "wpc" and each.player.genome:
                counters.append(place)
            else:
                yield [place], each.options.agent(self.domain, each.code)
        if counters:
            genomes = [players[place].player.genome for place in counters]
            yield counters, make_team(self.domain, genomes)


def board_arena(domain: Domain) -> BoardArena:
    return require_arena(BoardArena, domain, "is not a board game")


def _start(game: BoardGame, text: str, seed: int) -> Array:
    """Shared between callers, who must not change it."""
    return _dealt(game, text, seed if _dealer(game, text) else 0)


@functools.lru_cache(_STARTS_KEPT)
def _dealer(game: BoardGame, text: str) -> Dealer | None:
    return game.dealer(text)


@functools.lru_cache(_STARTS_KEPT)
def _dealt(game: BoardGame, text: str, seed: int) -> Array:
    dealer = _dealer(game, text)
    return dealer(derive_rng(seed, "deal")) if dealer else read_argument(game, text)
