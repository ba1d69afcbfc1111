"""The test that every domain must pass. A game's author calls it from their own tests."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpgames.arena.kinds import arena_of
from gpgames.arena.players import load_player, player_names
from gpgames.experiment.runfile import load_run
from gpgames.experiment.runner import create_runs, finish_run
from gpgames.game.domain import Domain
from gpgames.game.features import Type
from gpgames.game.registry import load_domain
from gpgames.game.workers import workers_for
from gpgames.observer import Observer
from gpgames.program.player import read_player
from gpgames.program.simplify import FEATURE_LIMIT

_SITUATIONS = 300
_TINY_RUN = {
    "generations": 2,
    "population": 6,
    "validation": {"cases": 2, "candidates": 1},
    "test.cases": 2,
    "test.scoring": {},
}


def check_domain(name: str, run: str | Path | Mapping[str, Any] | None = None) -> None:
    """Raise `AssertionError` unless the registered domain keeps its kind's contract.

    Its notation must round-trip, legal play must end, its features must be finite, any players
    that it has must load, and a small version of `run` must evolve, to the same result on
    one worker and on two. The run is the shipped one of the domain's name unless it is given.
    """
    domain = load_domain(name)
    arena_of(domain).verify_rules(seed=1)
    _check_features(domain)
    _check_players(domain)
    _check_evolution(domain, run or domain.name)


def _check_features(domain: Domain) -> None:
    rows = arena_of(domain).sample_features(seed=1, count=_SITUATIONS)
    for feature in domain.features:
        values = rows[:, feature.span]
        assert (np.abs(values) <= FEATURE_LIMIT).all(), f"{feature.name} is not always finite"
        is_truth = np.isin(values, (0, 1)).all()
        assert feature.type is Type.REAL or is_truth, f"{feature.name} is not always 0 or 1"


def _check_players(domain: Domain) -> None:
    for name in player_names(domain):
        player = load_player(name, domain)
        assert read_player(str(player)) == player, f"the player {name} does not round-trip"


def _check_evolution(domain: Domain, run: str | Path | Mapping[str, Any]) -> None:
    results, changes = [], dict(_TINY_RUN)
    if load_run(run, changes).run.model_dump().get("optimiser", {}).get("method") == "terms":
        changes |= {"optimiser.recordings": 1, "optimiser.candidates": 20}
    for count in (1, 2):
        with tempfile.TemporaryDirectory() as out, workers_for(domain, count) as workers:
            (folder,) = create_runs(load_run(run, changes), Path(out))
            results.append(finish_run(folder, workers, Observer()))
    first, second = results
    assert np.isfinite(first.score), "the test score is not finite"
    same = (first.champion, first.score) == (second.champion, second.score)
    assert same, "one seed gave two results"
