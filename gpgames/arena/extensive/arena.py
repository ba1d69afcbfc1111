"""Games in extensive form, played out hand by hand or scored by their exact expectation."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from statistics import fmean
from types import MappingProxyType
from typing import Literal

import numpy as np
import pydantic

from gpgames.arena.base import Outcome
from gpgames.arena.conditions import Conditions
from gpgames.arena.extensive.games import load_game
from gpgames.arena.extensive.playout import following, play_hand, story
from gpgames.arena.extensive.policies import plans_of, situations
from gpgames.arena.two_player import CompiledPlayer, GameResult, GameSeed, Matchup, TwoPlayerArena
from gpgames.equilibrium.sequence_form import Plans, sequence_form
from gpgames.equilibrium.solve import equilibrium_plans
from gpgames.equilibrium.tables import strategy_of, strategy_text
from gpgames.errors import InputError
from gpgames.game.extensive import ExtensiveGame
from gpgames.game.tree import GameTree
from gpgames.inputs.settings import Settings, check
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.seeds import derive_rng

_BUILT_IN = ("exploiter", "nash", "random")
_ROUNDING = 1e-9


class ExtensiveOptions(Settings):
    strategy: Literal["programs", "exploiter", "nash", "random"] = "programs"
    game: str | None = None


class ExtensiveConditions(Conditions):
    game: str | None = None  # the players' own unless given
    exact: bool = False  # whether a game is the expectation over all hands, and not one hand

    @pydantic.field_validator("game")
    @classmethod
    def _exists(cls, game: str | None, info: pydantic.ValidationInfo) -> str | None:
        if game is not None and info.context:
            load_game(info.context["domain"], game)
        return game


class ExtensiveArena(TwoPlayerArena):
    domain: ExtensiveGame
    score_unit = "1/2 plus the payoff over twice the largest possible,"
    conditions = ExtensiveConditions
    default_opponents = ("exploiter",)
    built_in = MappingProxyType({name: {"strategy": name} for name in _BUILT_IN})
    games_per_task = 5000
    game_settings = ("game",)

    @property
    def forms(self) -> Mapping[str, Callable[[Player], str]]:
        return {"table": self.table}

    def options(self, player: Player) -> ExtensiveOptions:
        options = check(ExtensiveOptions, player.settings)
        if (options.strategy == "programs") != bool(player.genome or player.mixture):
            raise InputError(f"a player has either programs or one of {', '.join(_BUILT_IN)}")
        if options.game is not None:
            load_game(self.domain, options.game)
        return options

    def game_of(self, *players: Player, chosen: str | None = None) -> GameTree:
        names = {each.settings["game"] for each in players if "game" in each.settings}
        trees = {load_game(self.domain, name) for name in ([chosen] if chosen else names)}
        if len(trees) > 1:
            games = " and ".join(sorted(names))
            raise InputError(f"the players are for {games}; choose one with --set game=NAME")
        return trees.pop() if trees else load_game(self.domain, self.domain.games[0])

    def plans(self, player: Player, tree: GameTree, opponent: Player | None = None) -> Plans:
        form, strategy = sequence_form(tree), player.settings.get("strategy", "").lower()
        if strategy == "random":
            return form.uniform(0), form.uniform(1)
        if strategy == "nash":
            return equilibrium_plans(tree)
        if strategy != "exploiter":
            return plans_of(player, tree)
        if opponent is None:
            raise InputError("the exploiter needs an opponent whose strategy it can read")
        first, second = self.plans(opponent, tree)
        return form.best_response(0, second)[1], form.best_response(1, first)[1]

    def table(self, player: Player) -> str:
        tree = self.game_of(player)
        form, plans = sequence_form(tree), self.plans(player, tree)
        title = f"{player.name} at {tree.name}; exploitability {form.exploitability(plans):.3g}"
        return f"{title}\n{strategy_text(strategy_of(form, plans))}"

    def unmixed(self, matchup: Matchup) -> list[Matchup]:
        return [matchup]

    def play_games(
        self,
        player: CompiledPlayer,
        opponent: CompiledPlayer,
        fixtures: Sequence[GameSeed],
        conditions: ExtensiveConditions,
    ) -> list[GameResult]:
        matchup = Matchup(player.player, opponent.player, fixtures)
        tree, by_side = self._seated(matchup, conditions)
        form = sequence_form(tree)
        if conditions.exact:
            expected = [form.payoffs(plans) for plans in by_side]
            payoffs = [expected[fixture.swapped] for fixture in fixtures]
        else:
            ends = (path[-1] if path else 0 for path in self._hands(matchup, conditions))
            payoffs = [tree.payoffs[node].tolist() for node in ends]
        games = []
        for fixture, (first, second) in zip(fixtures, payoffs, strict=True):
            lead = (first - second) / form.scale
            result = (lead > _ROUNDING) - (lead < -_ROUNDING)
            game = GameResult(0.5 + lead / 4, result, ({"payoffs": first}, {"payoffs": second}))
            games.append(game.reversed() if fixture.swapped else game)
        return games

    def outcome(self, games: Sequence[GameResult], conditions: ExtensiveConditions) -> Outcome:
        return {
            "score": fmean(game.score for game in games),
            "payoff": fmean(game.measures[0]["payoffs"] for game in games),
        }

    def record(
        self, matchups: Sequence[Matchup], conditions: ExtensiveConditions, suffix: str
    ) -> str:
        if conditions.exact or suffix in (".svg", ".html", ".htm"):
            raise InputError("hands are recorded as text, and only if they are not `exact`")
        lines = []
        for matchup in matchups:
            tree = self.game_of(matchup.player, matchup.opponent, chosen=conditions.game)
            for fixture, path in zip(
                matchup.fixtures, self._hands(matchup, conditions), strict=True
            ):
                names = (matchup.player.name, matchup.opponent.name)[
                    :: -1 if fixture.swapped else 1
                ]
                paid = " ".join(f"{each + 0:+g}" for each in tree.payoffs[path[-1] if path else 0])
                lines.append(f"{' against '.join(names)}: {story(tree, path)}: {paid}\n")
        return "".join(lines)

    def sample_features(self, seed: int, count: int) -> Array:
        rows = situations(self.domain, self.game_of()).features
        return rows[derive_rng(seed, "situations").choices(range(len(rows)), k=count)]

    def verify_rules(self, seed: int) -> None:
        for name in self.domain.games:
            tree = self.domain.tree(name)
            assert tree is not None and self.domain.tree(name) is tree, f"{name} must be one tree"
            assert self.domain.tree(tree.name) is tree, f"{tree.name} must name its own tree"
            features, sequences = situations(self.domain, tree)
            assert np.isfinite(features).all(), f"a feature of {name} is not finite"
            decided = sum(int((each >= 0).sum()) for each in sequences.values())
            is_whole = decided == sum(sequence_form(tree).sizes) - 2
            assert is_whole and min(sequences[None]) >= 0, "one action must have no output"

    def _seated(
        self, matchup: Matchup, conditions: ExtensiveConditions
    ) -> tuple[GameTree, list[Plans]]:
        """The game, and the plans that meet when the player is first and when it is second."""
        tree = self.game_of(matchup.player, matchup.opponent, chosen=conditions.game)
        own = self.plans(matchup.player, tree, matchup.opponent)
        other = self.plans(matchup.opponent, tree, matchup.player)
        return tree, [(own[0], other[1]), (other[0], own[1])]

    def _hands(self, matchup: Matchup, conditions: ExtensiveConditions) -> Iterator[list[int]]:
        tree, by_side = self._seated(matchup, conditions)
        for fixture in matchup.fixtures:
            rng = derive_rng(*fixture)
            choosers = [following(plan, rng) for plan in by_side[fixture.swapped]]
            yield play_hand(tree, choosers, fixture.seed)
