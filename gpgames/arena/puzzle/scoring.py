"""Scoring a solver by the search that it needed."""

import math
from collections.abc import Callable, Sequence
from typing import Literal

from pydantic import Field

from gpgames.arena.base import Evaluator, Outcome
from gpgames.arena.players import PlayerSpec, load_player
from gpgames.game.puzzle import Puzzle
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings
from gpgames.program.player import Player
from gpgames.workers import Workers, batches

_CASES_PER_TASK = 250
_PARTIAL_SCORE = 1 / 1000  # the survey's 1 / C
_REFERENCES_KEPT = 100_000

# A task for workers: the outcomes of a player on some cases of a split and a collection.
PlayCases = Callable[[Player, Split, Sequence[int], str | None], list[Outcome]]


class PuzzleScoring(Settings):
    measure: Literal["effort", "log-effort", "nodes-saved"] = "log-effort"
    max_nodes: int = Field(10_000, ge=1, le=10**15)
    memory_mb: int | None = Field(None, ge=1, le=1_000_000)  # in place of the player's own
    beam_width: int | None = Field(None, ge=1, le=10**7)  # likewise
    move_cost: float = Field(0, ge=0)  # in expansions, for each move of the solution
    child_cost: float = Field(0, ge=0)  # in expansions, for each state that is generated
    reference: PlayerSpec | None = None  # whose nodes `nodes-saved` compares with
    detour_cost: float = Field(0, ge=0)  # score lost for a solution twice the reference's length
    collection: str | None = None

    def limits(self) -> dict[str, int]:
        return self.model_dump(include={"max_nodes", "memory_mb", "beam_width"}, exclude_none=True)


class PuzzleEvaluator(Evaluator):
    scoring: PuzzleScoring

    def __init__(self, domain: Puzzle, scoring: PuzzleScoring, play_cases: PlayCases) -> None:
        self.scoring = scoring
        self._domain, self._play_cases = domain, play_cases
        self._reference_outcomes: dict[tuple[Split, int], Outcome] = {}

    def size(self, split: Split) -> int:
        return self._domain.split_size(split, self.scoring.collection)

    def play(
        self, players: Sequence[Player], split: Split, cases: Sequence[int], workers: Workers
    ) -> list[list[Outcome]]:
        limited = [each.with_settings(self.scoring.limits()) for each in players]
        played = self._search(limited, split, cases, workers)
        references = self._references(split, cases, workers)
        return [list(map(self._scored, outcomes, references)) for outcomes in played]

    def _search(
        self, players: Sequence[Player], split: Split, cases: Sequence[int], workers: Workers
    ) -> list[list[Outcome]]:
        # A lone player's cases are cut finer, so that every worker has some.
        groups = batches(cases, min(_CASES_PER_TASK, len(players) * len(cases) // 16 + 1))
        tasks = (
            (each, split, group, self.scoring.collection) for each in players for group in groups
        )
        results = workers.map(self._play_cases, tasks)
        return [[outcome for _ in groups for outcome in next(results)] for _ in players]

    def _references(self, split: Split, cases: Sequence[int], workers: Workers) -> list[Outcome]:
        """The reference plays within its own limits: cut short, it would hide what is saved."""
        if self.scoring.reference is None:
            return [{} for _ in cases]
        known = self._reference_outcomes
        if len(known) > _REFERENCES_KEPT:
            known.clear()
        new = [case for case in cases if (split, case) not in known]
        reference = load_player(self.scoring.reference, self._domain)
        (outcomes,) = self._search([reference], split, new, workers)
        known |= {(split, case): outcome for case, outcome in zip(new, outcomes, strict=True)}
        return [known[split, case] for case in cases]

    def _scored(self, outcome: Outcome, reference: Outcome) -> Outcome:
        solved, scoring = outcome["solved"], self.scoring
        # Giving up costs twice the budget, so that any solution in time is better.
        children = scoring.child_cost * outcome["generated"]
        effort = 2.0 * (scoring.max_nodes + children)
        if solved:
            effort = outcome["expanded"] + children + scoring.move_cost * outcome["moves"]
        if scoring.measure == "nodes-saved":
            score = nodes_saved(effort, reference["expanded"]) if solved else 0.0
        else:
            score = -effort if scoring.measure == "effort" else -math.log10(max(effort, 1))
        if not solved or not reference.get("moves"):
            return {"score": score, **outcome}
        ratio = outcome["moves"] / reference["moves"]
        return {
            "score": score - scoring.detour_cost * (ratio - 1),
            **outcome,
            "length_ratio": ratio,
        }


def nodes_saved(nodes: float, reference: float) -> float:
    """The survey's fitness: the share of nodes saved, or a small score for merely solving."""
    saved = 1 - nodes / max(reference, 1)
    return saved if saved > 0 else max(0.0, 1 + saved) * _PARTIAL_SCORE
