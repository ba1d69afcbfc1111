"""Chess perft to depth 6. Both count the last ply's moves without making them."""

import resource
import shutil
import subprocess

from peers import REPEATS, Comparison, rates

DEPTH, LEAVES = 6, 119_060_324
STOCKFISH = shutil.which("stockfish") or shutil.which("/usr/games/stockfish")


def ours():
    from gpgames import api

    return rates(lambda _: api.perft("chess", DEPTH, workers=1))


def theirs():
    def run(depth: int) -> tuple[float, str]:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        output = subprocess.check_output([STOCKFISH, "go", "perft", str(depth)], text=True)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, output

    for _ in range(REPEATS):
        (start_up, _), (seconds, output) = run(1), run(DEPTH)
        assert str(LEAVES) in output
        yield LEAVES / (seconds - start_up)


def missing():
    return None if STOCKFISH else "install Debian's stockfish"


COMPARISONS = [Comparison("leaves of chess", "Stockfish", ours, theirs, missing)]
