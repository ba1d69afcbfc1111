"""Forced wins in a board game: solved and scored as puzzles are, but by the search for a proof."""

import functools
import itertools
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from gpgames.arena.base import verify_features
from gpgames.arena.examples import Sheet
from gpgames.arena.puzzle.arena import PuzzleArena
from gpgames.arena.puzzle.recording import record_proof
from gpgames.errors import InputError
from gpgames.game import problem
from gpgames.game.board import TURN, winner
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.problem import MAX_WITHIN, Problem, Problems, may_win
from gpgames.game.puzzle import Instance, measure_move
from gpgames.game.split import Split
from gpgames.inputs.settings import check
from gpgames.kernel import Array
from gpgames.program.compiler import Native
from gpgames.program.player import Player
from gpgames.search import proof
from gpgames.search.puzzle.task import Attempt, OneByOne
from gpgames.seeds import derive_rng

_VERIFIED_MOVES = 300


class ProblemArena(PuzzleArena):
    domain: Problems
    built_in = MappingProxyType({})
    optimal_player = "champion"

    def options(self, player: Player) -> proof.ProofOptions:
        if not player.genome:
            raise InputError("the search for a proof needs its three trees, and it has none")
        return check(proof.ProofOptions, player.settings)

    def searcher(self, options: Any, natives: Mapping[str, Native]) -> OneByOne:
        values = np.zeros(self.domain.features.size)
        return OneByOne(proof.solve, natives, values, options)

    def why_given_up(self, instance: Instance, attempt: Attempt, player: Player) -> str | None:
        if not isinstance(instance, Problem):
            return super().why_given_up(instance, attempt, player)
        options = self.options(player)
        depth = proof.depth_of(instance, options)
        goal = f"{self.domain.goal} in {depth}"
        if depth > MAX_WITHIN:
            return f"this is a {goal}, and the search goes no deeper than {MAX_WITHIN}"
        if attempt.expanded >= options.max_nodes:
            return None
        advice = "a depth in the problem, or the player's option `within`, searches deeper"
        return f"the side to move has no {goal} or less; {advice}"

    def optimal(self, player: Player) -> Player:
        return player.with_settings({"shortest": True})

    @property
    def _recorded_outputs(self) -> list[str]:
        return [each.name for each in self.domain.outputs]

    def _record(
        self, player: Player, instance: Instance, path: Any, needs: int, sheet: Sheet
    ) -> None:
        record_proof(instance.rules, path, needs, sheet)

    def sample_features(self, seed: int, count: int) -> Array:
        rows, rng = np.zeros((count, self.domain.features.size)), derive_rng(seed, "search")
        for row, (instance, state, move) in zip(rows, self._moves(seed), strict=False):
            measure_move(instance.rules, state, move, EVERY_FEATURE, row)
            row[problem.CHOICES.at] = len(self.domain.game.moves(state))
            row[problem.MOVES_LEFT.at] = rng.randrange(4)
        return rows

    def verify_rules(self, seed: int) -> None:
        game, features = self.domain.game, self.domain.features
        for instance, state, move in itertools.islice(self._moves(seed), _VERIFIED_MOVES):
            (again,) = self.domain.read(self.domain.write(instance), None)
            assert np.array_equal(again.start, instance.start), "write and read must round-trip"
            child = game.after(state, move)
            assert child[TURN] != state[TURN], "the sides must alternate"
            wins = not game.moves(child) and winner(game.rules, child) == state[TURN]
            assert may_win(instance.rules, state, move) or not wins, "may_win must miss no win"
            measured = functools.partial(measure_move, instance.rules, state, move)
            verify_features(features, measured, problem.problem_features().size)

    def _moves(self, seed: int) -> Iterator[tuple[Instance, Array, int]]:
        """Short random lines from training problems, without end."""
        rng, game = derive_rng(seed, "walks"), self.domain.game
        while True:
            index = rng.randrange(self.domain.split_size(Split.TRAIN))
            instance = self.domain.instance(Split.TRAIN, index)
            state = instance.start
            for _ in range(6):
                if moves := game.moves(state):
                    yield instance, state, (move := rng.choice(moves))
                    state = game.after(state, move)
