"""The speed of the tutorial's game in plain Python and compiled, and of a game of OpenSpiel's.

Each sample is a match of alpha-beta against itself on one core. The sides are sampled in turn.
"""

import re
import tempfile
import time
from pathlib import Path

from gpgames import api
from gpgames.stats import mean_estimate

TUTORIAL = Path(__file__).parents[1] / "docs" / "two-player-game.md"
SAMPLES = 10
MATCHES = {  # the player and the games of a sample
    "kayles": ("Rows", 4),
    "fast-kayles": ("Rows", 200),
    "openspiel:mancala": ("(- (Obs 7) (Obs 0))", 10),
}


def nodes_per_second(domain: str, seed: int) -> float:
    spec, games = MATCHES[domain]
    player = api.load_player(spec, domain).with_settings({"depth": 4})
    start = time.process_time()
    (pairing,) = api.match(domain, player, player, games=games, seed=seed, workers=1)
    seconds = time.process_time() - start
    each = zip(pairing.measures["moves"], pairing.measures["nodes_per_move"], strict=True)
    return games * sum(moves * nodes for moves, nodes in each) / seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, code in re.findall(
            r'```python title="(.+?)"\n(.*?)```', TUTORIAL.read_text(), re.S
        ):
            Path(folder, name).write_text(code)
            api.load_plugin(Path(folder, name))
        rounds = [[nodes_per_second(each, seed) for each in MATCHES] for seed in range(SAMPLES + 1)]
    # The first round loads the kernels.
    for domain, speeds in zip(MATCHES, zip(*rounds[1:], strict=True), strict=True):
        print(f"{domain}: {mean_estimate(speeds).text(',.0f')} nodes a second of CPU time")


if __name__ == "__main__":
    main()
