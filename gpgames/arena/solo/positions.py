"""Solo games whose player judges the position after each move."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from types import MappingProxyType
from typing import Literal

import numpy as np
from pydantic import Field

from gpgames.arena.base import verify_features
from gpgames.arena.examples import Recorder, Recording
from gpgames.arena.solo import recording, trial
from gpgames.arena.solo.arena import EpisodeResult, SoloArena
from gpgames.arena.solo.game_loop import NO_RECORD, play_game
from gpgames.errors import InputError
from gpgames.game.drawing import Animation
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.python.notation import text_animation
from gpgames.game.solo import REWARD, Playthrough, SoloGame, apply_move, is_chance, measure
from gpgames.inputs.settings import Settings, check
from gpgames.kernel import Array
from gpgames.program.compiler import ABSENT, Code
from gpgames.program.player import Player
from gpgames.search.expectimax import MAX_DEPTH, describe, new_lookahead
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import stop_flag

_REPLAYED_STEPS = 120
_VERIFIED_PLIES = 400
_LONGEST_WALK = 2000
_LONGEST_CHANCE = 1000  # moves of chance in a row


class LookaheadOptions(Settings):
    search: Literal["expectimax", "random"] = "expectimax"
    depth: int = Field(1, ge=1, le=MAX_DEPTH)  # in the player's own moves


class PositionsArena(SoloArena):
    domain: SoloGame
    built_in = MappingProxyType({"random": {"search": "random"}})
    default_method = "solo"
    records_positions = True

    def options(self, player: Player) -> LookaheadOptions:
        options = check(LookaheadOptions, player.settings)
        if options.search != "random" and not player.genome:
            raise InputError(f"the player has no (tree {self.domain.outputs[0].name} ...)")
        return options

    def play_episodes(
        self,
        player: Player,
        seeds: Sequence[int],
        max_steps: int,
        keep_last: bool = False,
        record: Array = NO_RECORD,
    ) -> list[EpisodeResult]:
        game, options, code = self.domain, self.options(player), Code(player.genome)
        program = ABSENT if options.search == "random" else code.natives[game.outputs[0].name]
        search, moves = new_lookahead(game, program, options.depth), self._room_for_moves()
        episodes = []
        for seed in seeds:
            rngs = np.array([derive_seed(each, seed) for each in ("chance", "player")], np.uint64)
            state = np.array(game.first_state, np.int64)
            score, steps, is_over = play_game(
                game.rules, search, state, moves, rngs, max_steps, record, stop_flag()
            )
            episodes.append(EpisodeResult(score, steps, not is_over))
        return episodes

    def record_positions(self, player: Player, scoring: Settings, recorder: Recorder) -> Recording:
        game, code = self.staged(player, scoring)[0].domain, Code(player.genome)
        names, bench = [game.outputs[0].name], recording.new_bench(game, recorder)
        search = new_lookahead(game, code.natives[names[0]])
        recording.record_games(game.rules, search, bench, stop_flag())
        return Recording(bench.sheet.examples(names, grouped=True), {})

    def playthrough(self, player: Player, seed: int, max_steps: int) -> Playthrough:
        unused = np.iinfo(np.int64).min
        record = np.full(_LONGEST_CHANCE + 8 * max_steps, unused)
        self.play_episodes(player, [seed], max_steps, record=record)
        states, moves, rewards = [self.domain.first_state], record[record != unused].tolist(), []
        for move in moves:
            state, reward = self.domain.after(states[-1], move)
            states.append(state)
            rewards.append(reward)
        return Playthrough(player.name, states, moves, rewards)

    def animate(self, player: Player, seed: int, max_steps: int) -> Animation | None:
        game = self.playthrough(player, seed, min(max_steps, _REPLAYED_STEPS))
        scores = itertools.accumulate(game.rewards, initial=0.0)
        return self.domain.animate(game) or text_animation(
            f"{player.name} plays {self.domain.name}",
            [
                f"{self.domain.draw(state)}\n\nscore {score:g}"
                for state, score in zip(game.states, scores, strict=True)
            ],
        )

    def sample_features(self, seed: int, count: int) -> Array:
        game, rows = self.domain, np.zeros((count, self.domain.features.size))
        own = (each for each in self._walk(seed) if not is_chance(game.rules, each[0]))
        for row, (state, move) in zip(rows, own, strict=False):
            describe(game.rules, *game.after(state, move), EVERY_FEATURE, row)
        return rows

    def try_rules(self, seed: int) -> None:
        trial.try_rules(self.domain, seed)

    def verify_rules(self, seed: int) -> None:
        game = self.domain
        self.try_rules(seed)
        for state, move in itertools.islice(self._walk(seed), _VERIFIED_PLIES):
            moves, before = game.moves(state), state.copy()
            names = {game.write_move(state, each) for each in moves}
            assert len(names) == len(moves), "two legal moves have one name"
            child, again = np.zeros_like(state), np.full_like(state, -1)
            for each in (child, again):
                apply_move(game.rules, state, move, each)
            assert np.array_equal(child, again), "apply_move must write the whole child"
            assert np.array_equal(state, before), "apply_move must leave the state as it was"
            if not is_chance(game.rules, state):
                measured = functools.partial(measure, game.rules, child)
                verify_features(game.features, measured, REWARD.at + 1)

    def _walk(self, seed: int) -> Iterator[tuple[Array, int]]:
        """Each state and its move, in endless random games."""
        game, rng = self.domain, derive_rng(seed, "walks")
        assert game.moves(game.first_state), "the game is over before it begins"
        while True:
            state = game.first_state
            for _ in range(_LONGEST_WALK):
                if not game.moves(state):
                    break
                move = game.random_move(state, rng)
                yield state, move
                state, _ = game.after(state, move)

    def _room_for_moves(self) -> Array:
        return np.zeros(self.domain.max_moves + 1, np.int64)
