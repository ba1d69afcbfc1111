"""How long the page of `play --web` waits for a move, once the kernels are compiled.

    python benchmarks/web.py [GAMES]

A person moves at random against each champion. A turn is all that the page asks for after a click:
the move, the champion's reply, and the explanation of the new position. The time is the CPU time of
the server and this client together.
"""

import http.client
import json
import random
import sys
import time
from typing import Any
from urllib.parse import urlsplit

import numpy as np

from gpgames import api
from gpgames.stats import mean_estimate

GAMES = ("othello", "checkers", "backgammon", "connect-four", "chess")


def ask(url: str, action: str, **request: object) -> Any:
    address = urlsplit(url)
    connection = http.client.HTTPConnection(address.netloc)
    connection.request("POST", address.path + action, json.dumps(request))
    answer = json.load(connection.getresponse())
    assert "error" not in answer, answer
    return answer


def turns(name: str, seed: int) -> list[float]:
    rng, seconds = random.Random(seed), []
    with api.serve(name, seed=seed) as server:
        view = ask(server.url, "reply")
        while not view["over"]:
            start = time.process_time()
            ask(server.url, "move", move=rng.choice(view["moves"])["name"])
            view = ask(server.url, "reply")
            ask(server.url, "explain")
            seconds.append(time.process_time() - start)
    return seconds


if __name__ == "__main__":
    for name in GAMES:
        games = range(int(sys.argv[1]) if sys.argv[1:] else 10)
        times = [1000 * each for seed in games for each in turns(name, seed)]
        tail = f"99% within {np.quantile(times, 0.99):.0f}, slowest {max(times):.0f}"
        print(f"{name}: {len(times)} turns, {mean_estimate(times).text('.1f')} ms, {tail}")
