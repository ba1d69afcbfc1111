"""What a finished run found, and its form in `result.json`."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gpgames.arena.base import Outcome
from gpgames.display import Displayed
from gpgames.errors import InputError
from gpgames.experiment.folder import RunFolder, read_lines
from gpgames.stats import Estimate, score_mean, share_estimate

RESULT_FORMAT = 1

Summary = dict[str, Estimate]  # the score and each other measure, over the test cases


@dataclass(frozen=True)
class Result(Displayed):
    out: Path
    champion: str  # the text of best.sexp
    generation: int  # where the champion was found, and its place there
    place: int
    validation: float
    test: Summary
    baseline_name: str | None
    baseline: Summary
    seconds: float
    first: Summary = field(default_factory=dict)  # of generation 0's best, on the same cases
    gain: Estimate | None = None  # the champion's score less that one's, case by case
    measure: str = ""  # what the test score is, and against whom
    match: Estimate | None = None  # the champion's score against the baseline itself
    settings: dict[str, Any] = field(default_factory=dict)  # what a sweep chose for this run

    @property
    def score(self) -> float:
        """The champion's mean score on the test cases."""
        return self.test["score"].mean

    @property
    def has_improved(self) -> bool | None:
        """Whether the champion clearly beats generation 0's best, if that was tested."""
        return self.gain and (self.gain.low if self.gain.size > 1 else self.gain.mean) > 0

    def notes(self) -> list[str]:
        """Sentences to go with the table of test scores."""
        notes = [f"Each score is {self.measure}. Higher is better."] * bool(self.measure)
        if self.match:
            notes.append(match_text(self.match, self.baseline_name))
        return notes

    def front(self) -> list[dict[str, Any]]:
        """From the smallest up, each `player` with its `size` and `validation` score."""
        return list(read_lines(RunFolder(self.out).front))

    def record(self) -> dict[str, Any]:
        return {
            "format": RESULT_FORMAT,
            "out": str(self.out),
            "score": self.score,
            "ci95": self.test["score"].ci95,
            "validation": self.validation,
            "test": {name: each._asdict() for name, each in self.test.items()},
            "baseline_name": self.baseline_name,
            "baseline": {name: each._asdict() for name, each in self.baseline.items()},
            "first": {name: each._asdict() for name, each in self.first.items()},
            "gain": self.gain and self.gain._asdict(),
            "measure": self.measure,
            "match": self.match and self.match._asdict(),
            "generation": self.generation,
            "place": self.place,
            "seconds": self.seconds,
            "champion": self.champion,
        } | ({"settings": self.settings} if self.settings else {})

    def __fspath__(self) -> str:
        return str(self.out)

    def __repr__(self) -> str:
        return f"<Result in {self.out}: test score {self.test['score'].text()}>"


def match_text(score: Estimate, baseline: str | None) -> str:
    is_exact = not math.isfinite(score.high - score.low)
    low, high = (score.mean, score.mean) if is_exact else score.ci95
    verdict = "wins" if low > 0.5 else "loses" if high < 0.5 else "neither clearly wins nor loses"
    games = "in expectation" if is_exact else f"over {score.size:,} games"
    figures = f"it scores {score.text('.3f')} {games}, where 0.5 is even"
    return f"In a direct match with {baseline}, the evolved player {verdict}: {figures}."


def summarise(outcomes: Sequence[Outcome]) -> Summary:
    summary = {}
    for name in dict.fromkeys(name for outcome in outcomes for name in outcome):
        values = [outcome[name] for outcome in outcomes if name in outcome]
        is_share = len(values) > 1 and set(values) <= {0, 1}
        summary[name] = share_estimate(sum(values), len(values)) if is_share else score_mean(values)
    return summary


def read_result(path: Path) -> Result:
    try:
        record = json.loads(path.read_bytes())
        if record["format"] != RESULT_FORMAT:
            raise InputError(f"format {record['format']!r} needs a newer gpgames", str(path))
        test = _summary(record["test"])
        return Result(
            path.parent,
            str(record["champion"]),
            int(record["generation"]),
            int(record["place"]),
            _number(record["validation"]),
            {"score": test["score"], **test},
            record["baseline_name"] and str(record["baseline_name"]),
            _summary(record["baseline"]),
            float(record["seconds"]),
            _summary(record.get("first", {})),
            _estimate(record.get("gain")),
            str(record.get("measure", "")),
            _estimate(record.get("match")),
        )
    except InputError:
        raise
    except (
        OSError,
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        ArithmeticError,
        RecursionError,
    ):
        cause = "it is damaged; remove it, and `gpgames resume` writes it again"
        raise InputError(cause, str(path)) from None


def _summary(record: dict[str, Any]) -> Summary:
    return {
        name: Estimate(
            _number(each["mean"]), _number(each["low"]), _number(each["high"]), int(each["size"])
        )
        for name, each in record.items()
    }


def _estimate(record: dict[str, Any] | None) -> Estimate | None:
    return _summary({"": record})[""] if record else None


def _number(value: float | None) -> float:
    return math.nan if value is None else float(value)
