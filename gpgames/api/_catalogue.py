"""What is installed: the games, and what each comes with."""

import logging
from typing import Any

from gpgames.arena.players import player_names
from gpgames.errors import GpgamesError
from gpgames.experiment.claims import reproductions_of
from gpgames.game.domain import Domain
from gpgames.game.registry import domain_names, load_domain, working_domains
from gpgames.inputs.shipped import PRIMITIVES, RUNS, load_yaml, shipped
from gpgames.mistakes import users_code


def domains() -> list[str]:
    return domain_names()


def kind_of(domain: str) -> str:
    """`puzzle`, `board`, `extensive` and so on."""
    return load_domain(domain).kind


def describe(*domains: str) -> list[dict[str, Any]]:
    """The players, runs, outputs and features of these games, or of every game that loads."""
    runs, sets = (
        {key: load_yaml(package, key, path, "file")[0] for key, path in shipped(package).items()}
        for package in (RUNS, PRIMITIVES)
    )
    if domains:
        return [_record(load_domain(name), runs, sets) for name in domains]
    records = []
    for domain in working_domains():
        try:
            with users_code():
                records.append(_record(domain, runs, sets))
        except GpgamesError as error:
            logging.getLogger("gpgames").warning(f"{domain.name} is left out: {error}")
    return records


def _record(domain: Domain, runs: dict[str, Any], sets: dict[str, Any]) -> dict[str, Any]:
    own = {key: run for key, run in runs.items() if run["domain"] == domain.name}
    return {
        "domain": domain.name,
        "summary": domain.summary,
        "kind": domain.kind,
        "players": [*player_names(domain), *(f"{k}:file=PATH" for k in domain.importers)],
        "primitives": [
            key
            for key in sets
            if sets[key].get("domain") == domain.name or key == domain.folder.name
        ],
        "reproduce": reproductions_of(domain),
        "runs": list(own),
        "descriptions": {key: run.get("description", "") for key, run in own.items()},
        "variants": list(domain.listed_variants),
        "features": [feature.name for feature in domain.features],
        "raw": [_meaning(each) | {"shape": each.shape} for each in domain.features.raw],
        "outputs": [_meaning(each) for each in domain.outputs],
        "meanings": [_meaning(each) | {"shape": each.shape} for each in domain.features],
    }


def _meaning(declared: Any) -> dict[str, Any]:
    return {"name": declared.name, "type": declared.type.value, "meaning": declared.meaning}
