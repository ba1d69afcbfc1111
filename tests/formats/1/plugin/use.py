"""A user's program for the first release. It prints all that it finds, as JSON."""

import json
from pathlib import Path

from gpgames import api

SMALL = {
    "generations": 3,
    "population": 8,
    "primitives": {"functions": ["+", "-", "*", "min"], "constants": [0.5, 1, 2]},
    "validation": {"cases": 4},
    "test": {"cases": 4},
}
RUNS = {
    "countdown": {},
    "nim": {"scoring": {"opponents": ["uct:iterations=20", "random"], "epsilon": 0.1}},
    "pennies": {"scoring": {"opponents": ["toss"], "turns": 5, "mascot": "copy"}},
    "tug": {"fitness": {"scheme": "opponents", "guides": 4, "peers": 2}},
    "drag": {},
}

found = {}
for domain, own in RUNS.items():
    result = api.evolve({"domain": domain, **SMALL, **own}, out=domain)
    found[domain] = [result.champion, result.validation, result.score]
hard = {"domain": "countdown", "evolve": "instances", "generations": 3, "population": 6}
found["instance"] = api.evolve(hard | {"instances": {"most": 250}}, out="hard").champion
found["solution"] = api.solve("countdown", 99, optimal=True)[0].moves
Path("spare.txt").write_text("(min Spare 1)")
found["match"] = api.match("nim", "formula:file=spare.txt", "alphabeta:depth=3")[0].record()
found["payoffs"] = api.match("pennies", "beliefs:luck=1", "toss", games=6)[0].record()
found["export"] = api.show("./nim", "parts")
found["claims"] = [each.record() for each in api.reproduce("bouton")]
found["race"] = [
    each.record() for each in api.race(2, players=["./drag", "(+ 1 0)"], domain="drag")
]
print(json.dumps(found))
