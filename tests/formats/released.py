"""What the first release computed, through its public API alone.

`1/results.json` holds these functions' values at commit 3a4247c. They must never change.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from gpgames import api

FIRST = Path(__file__).parent / "1"


def run_result(name, settings, out):
    return _figures(api.evolve(name, settings=settings, out=out))


def resumed_result(name, out):
    return _figures(api.resume(shutil.copytree(FIRST / "runs" / name, out))[0])


def match_result(domain, player, opponent):
    (pairing,) = api.match(domain, _found(player), _found(opponent), games=6)
    return [pairing.score.mean, {name: list(pair) for name, pair in pairing.measures.items()}]


def solved_result(domain, player, instance):
    (solution,) = api.solve(domain, instance, player=_found(player), max_nodes=5000)
    return [solution.status, len(solution.moves), solution.expanded]


def plug_in_results(folder):
    """The package lies on the path with its metadata, as if it were installed."""
    variables = os.environ | {"PYTHONPATH": str(FIRST / "plugin"), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, FIRST / "plugin/use.py"]
    done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def _found(player):
    return FIRST / player if player.startswith("players/") else player


def _figures(result):
    champion = hashlib.sha256(result.champion.encode()).hexdigest()[:16]
    return [champion, result.validation, result.score]
