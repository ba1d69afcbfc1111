"""Board games between compiled searches."""

import functools
import itertools
from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean
from typing import Any

import numpy as np
import pydantic
from pydantic import Field

from gpgames.arena import agents, arena_of
from gpgames.arena.base import Outcome, verify_features
from gpgames.arena.contest import Bout, Conditions, ContestArena, Entrant, Fixture, Game, entrant_of
from gpgames.errors import InputError
from gpgames.game import board
from gpgames.game.board import DRAW, TURN, BoardGame, Dealer, Transcript, measure, winner
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.features import EVERY_FEATURE, Type
from gpgames.inputs.text import blaming, names_file, normalise, read_text
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.program.vocabulary import Vocabulary
from gpgames.search.board._agent import GAME, MAX_PLIES, SearchOptions, Table, play_games
from gpgames.search.board._thinker import think_games
from gpgames.seeds import derive_rng
from gpgames.workers import stop_flag

_VERIFIED_GAMES = 10
_STARTS_KEPT = 2000
_PAGE = '<!doctype html>\n<meta charset="utf-8">\n<title>A game</title>\n'


class BoardConditions(Conditions):
    position: str | None = None  # where games begin, or a kind of position to draw from
    opening_plies: int | None = Field(None, ge=0, le=1000)  # the game's own number unless given
    epsilon: float = Field(0, ge=0, le=1)  # the chance that any move is a random one
    node_cost: float = Field(0, ge=0)  # score lost for each node a move beyond `free_nodes`
    free_nodes: float = Field(0, ge=0)
    move_cost: float = Field(0, ge=0)  # score that goes to the loser for each move of a game

    @pydantic.field_validator("position")
    @classmethod
    def _is_readable(cls, position: str | None, info: pydantic.ValidationInfo) -> str | None:
        if position is not None and info.context:
            _start(info.context["domain"], normalise(position), 0)
        return position and normalise(position)


class BoardArena(ContestArena):
    domain: BoardGame
    conditions = BoardConditions
    default_opponents = ("alphabeta:depth=2",)
    games_per_task = 2000

    def __init__(self, domain: BoardGame) -> None:
        super().__init__(domain)
        self.built_in = agents.BUILT_IN | ({"uci": {"search": "uci"}} if domain.speaks_uci else {})

    def options(self, player: Player) -> SearchOptions:
        return agents.options_of(player)

    def resolved(self, player: Player) -> Player:
        return agents.resolved(player)

    def read(self, argument: str | None, seed: int = 1) -> Array:
        """The position in a file, on standard input or in the argument itself, or the start."""
        if argument is None:
            return self.domain.first_state
        if not names_file(argument):
            return _start(self.domain, normalise(argument), seed)
        with blaming(argument):
            return self.domain.read_position(read_text(argument))

    def play_games(
        self,
        player: Entrant,
        opponent: Entrant,
        fixtures: Sequence[Fixture],
        conditions: BoardConditions,
    ) -> list[Game]:
        games = self._played(player, opponent, fixtures, conditions)[0]
        figures = zip(*(games[key].tolist() for key in ("result", "nodes", "moves")), strict=True)
        return [
            Game((result + 1) / 2, result, ({"nodes": a, "moves": m}, {"nodes": b, "moves": n}))
            for result, (a, b), (m, n) in figures
        ]

    def play_table(
        self,
        players: Sequence[Entrant],
        opponents: Sequence[Entrant],
        seeds: Sequence[int],
        conditions: BoardConditions,
    ) -> Array:
        if self._is_dealt(conditions) or any(map(agents.is_thinker, (*players, *opponents))):
            return super().play_table(players, opponents, seeds, conditions)
        scores = np.empty((len(players), len(opponents), 2))
        rivals = list(self._teams(opponents))
        for rows, agent in self._teams(players):
            for columns, rival in rivals:
                games = np.zeros((len(rows), len(columns), 2), GAME)
                games["seed"] = np.array(seeds)[columns, None]
                games["swapped"][..., 1] = 1
                games["members"] = np.moveaxis(np.indices(games.shape)[:2], 0, -1)
                table = self._table(conditions, players[rows[0]], opponents[columns[0]])
                table.start[:] = _start(self.domain, self._position(conditions), 0)
                play_games(self.domain.rules, table, (agent, rival), games.reshape(-1))
                scores[np.ix_(rows, columns)] = (games["result"] + 1) / 2
        return scores

    def outcome(self, games: Sequence[Game], conditions: BoardConditions) -> Outcome:
        outcome = super().outcome(games, conditions)
        excess = max(0.0, outcome["nodes_per_move"] - conditions.free_nodes)
        delay = fmean(game.result * game.measures[0]["moves"] for game in games)
        costs = conditions.node_cost * excess + conditions.move_cost * delay
        return outcome | {"score": outcome["score"] - costs}

    def transcripts(self, bout: Bout, conditions: BoardConditions) -> Iterator[Transcript]:
        player, opponent = entrant_of(bout.player), entrant_of(bout.opponent)
        for fixture in bout.fixtures:
            (game,), table = self._played(player, opponent, [fixture], conditions)
            moves = table.played[: game["plies"]].tolist()
            states = list(itertools.accumulate(moves, self.domain.after, initial=table.start))
            side = int(fixture.swapped ^ (game["result"] < 0)) if game["result"] else DRAW
            names = bout.player.name, bout.opponent.name
            yield Transcript(names[::-1] if fixture.swapped else names, states, moves, side)

    def record(self, bouts: Sequence[Bout], conditions: BoardConditions, suffix: str) -> str:
        games = (game for bout in bouts for game in self.transcripts(bout, conditions))
        return self.write(games, suffix)

    def write(self, games: Iterable[Transcript], suffix: str) -> str:
        """The games in the domain's notation or, if the suffix asks, the first as a picture."""
        if suffix not in (".svg", ".html", ".htm"):
            return "\n".join(map(self.domain.write_game, games, itertools.count(1)))
        animation = self.domain.animate(next(iter(games)))
        if animation is None:
            raise InputError(f"{self.domain.name} has no picture, so record it as text")
        return ("" if suffix == ".svg" else _PAGE) + animation.svg()

    def animate(self, bout: Bout, conditions: BoardConditions) -> Animation | None:
        return self.domain.animate(next(self.transcripts(bout, conditions)))

    def sample_features(self, seed: int, count: int) -> Array:
        rows = np.zeros((count, self.domain.features.size))
        arrivals = (
            (ply, parent, state)
            for states in self._random_games(seed)
            for ply, (parent, state) in enumerate(itertools.pairwise(states[:-1]))
        )
        for row, (ply, parent, state) in zip(rows, arrivals, strict=False):
            measure(self.domain.rules, state, EVERY_FEATURE, row)
            row[board.MOBILITY.at] = len(self.domain.moves(state))
            row[board.CHOICES.at] = choices = len(self.domain.moves(parent))
            # As in some search four plies deep.
            row[board.TRIED.at], row[board.PLY.at] = ply % choices, ply % 4 + 1
            row[board.DEPTH_LEFT.at] = 4 - row[board.PLY.at]
        return rows

    def verify_rules(self, seed: int) -> None:
        game = self.domain
        assert game.first_state.dtype == np.int64, "a state must be a row of int64"
        assert len(game.moves(game.first_state)), "the start must have a legal move"
        for shared in board.board_features():
            assert game.features.get(shared.name) == shared, "begin with board_features()"
        for text in game.heuristics.values():
            Vocabulary(game.features).parse(text, Type.REAL)
        for states in itertools.islice(self._random_games(seed), _VERIFIED_GAMES):
            assert winner(game.rules, states[-1]) in (0, 1, DRAW), "a winner is 0, 1 or DRAW"
            for state in states:
                _verify_notation(game, state)
            for state in states[:-1]:
                _verify_features(game, state)

    def _played(
        self,
        player: Entrant,
        opponent: Entrant,
        fixtures: Sequence[Fixture],
        conditions: BoardConditions,
    ) -> tuple[Array, Table]:
        games = np.zeros(len(fixtures), GAME)
        games["seed"] = [fixture.seed for fixture in fixtures]
        games["swapped"] = [fixture.swapped for fixture in fixtures]
        table = self._table(conditions, player, opponent)
        is_driven = agents.is_thinker(player) or agents.is_thinker(opponent)
        seated: Any = tuple(
            map(agents.thinker if is_driven else agents.compiled_agent, (player, opponent))
        )
        position = self._position(conditions)
        for group in games[:, None] if self._is_dealt(conditions) else [games]:
            table.start[:] = _start(self.domain, position, int(group[0]["seed"]))
            if is_driven:
                think_games(self.domain, table, seated, group)
            else:
                play_games(self.domain.rules, table, seated, group)
        return games, table

    def _position(self, conditions: BoardConditions) -> str:
        return conditions.position or self.domain.match_start or self.domain.start

    def _is_dealt(self, conditions: BoardConditions) -> bool:
        return _dealer(self.domain, self._position(conditions)) is not None

    def _table(self, conditions: BoardConditions, *entrants: Entrant) -> Table:
        """Its `start` is for the caller to fill."""
        game, plies = self.domain, conditions.opening_plies
        if plies is None:
            is_varied = conditions.epsilon or any(map(_is_new_in_each_game, entrants))
            plies = 0 if is_varied or self._is_dealt(conditions) else game.opening_plies
        start = np.empty_like(game.first_state)
        return Table(
            start,
            plies,
            float(conditions.epsilon),
            np.zeros((2, 1), np.uint64),
            np.array([start, start]),
            np.empty(game.max_moves, np.int64),
            np.empty(MAX_PLIES, np.int64),
            stop_flag(),
        )

    def _teams(self, entrants: Sequence[Entrant]) -> Iterator[tuple[list[int], Any]]:
        """As few agents as can stand for these players, each with its members' places."""
        counters = []
        for place, each in enumerate(entrants):
            if each.options.search == "wpc" and each.player.genome:
                counters.append(place)
            else:
                yield [place], agents.compiled_agent(each)
        if counters:
            yield counters, agents.compiled_agent(*(entrants[place] for place in counters))

    def _random_games(self, seed: int) -> Iterator[list[Array]]:
        rng = derive_rng(seed, "random games")
        while True:
            states = [self.domain.first_state]
            while moves := self.domain.moves(states[-1]):
                assert len(moves) <= self.domain.max_moves, "there are more moves than max_moves"
                assert len(states) <= MAX_PLIES, "legal play must end"
                states.append(
                    self.domain.after(states[-1], self.domain.random_move(states[-1], rng))
                )
            yield states


def board_arena(domain: Domain) -> BoardArena:
    arena = arena_of(domain)
    if not isinstance(arena, BoardArena):
        raise InputError(f"{domain.name} is not a board game")
    return arena


def _start(game: BoardGame, text: str, seed: int) -> Array:
    """Shared between callers, who must not change it."""
    return _dealt(game, text, seed if _dealer(game, text) else 0)


@functools.lru_cache(_STARTS_KEPT)
def _dealer(game: BoardGame, text: str) -> Dealer | None:
    return game.dealer(text)


@functools.lru_cache(_STARTS_KEPT)
def _dealt(game: BoardGame, text: str, seed: int) -> Array:
    dealer = _dealer(game, text)
    return dealer(derive_rng(seed, "deal")) if dealer else game.read_position(text)


def _is_new_in_each_game(entrant: Entrant) -> bool:
    return entrant.options.search == "wpc" and not entrant.player.genome


def _verify_notation(game: BoardGame, state: Array) -> None:
    assert state[TURN] in (0, 1), "state[TURN] must be 0 or 1"
    text = game.write_position(state)
    assert np.array_equal(game.read_position(text), state), f"{text} must round-trip"
    for move in game.moves(state):
        name = game.write_move(state, move)
        assert game.read_move(state, name) == move, f"{name} must name one move in {text}"


def _verify_features(game: BoardGame, state: Array) -> None:
    measured = functools.partial(measure, game.rules, state)
    whole = verify_features(game.features, measured, board.board_features().size)
    if family := game.features.get(game.cells or ""):
        (own, other), values = board.stones(game.rules, state), whole[family.span].tolist()
        cells = [(own >> at & 1) - (other >> at & 1) for at in range(len(values))]
        assert cells == values, f"`stones` must agree with {family.name}"


ARENA = BoardArena
