"""The racing simulator's speed and the champion's laps: python benchmarks/racing.py [DATA_DIR]

DATA_DIR holds the RARS tracks and real circuits. Without it, only the speed is measured.
"""

import sys
import time
from pathlib import Path

from gpgames.arena.players import load_player
from gpgames.arena.simulation.episode import NO_TRACE, controllers_of, run_episode
from gpgames.cli import run
from gpgames.domains.racing import DOMAIN
from gpgames.game.split import Split
from gpgames.stats import Estimate, mean_estimate
from gpgames.workers import stop_flag

TARGET = 3.0  # million car steps a second
TRACKS, LAPS, REPEATS = 40, 5, 10
MAX_STEPS = 1_000_000


def million_steps_a_second(name: str, cars: int) -> Estimate:
    """Whole steps by CPU time: seeing, both trees, the physics and the rules."""
    tracks = [DOMAIN.generated_track(Split.TEST, index) for index in range(TRACKS // cars)]
    rates = []
    with controllers_of([load_player(name, DOMAIN)] * cars) as controllers:
        for _ in range(REPEATS + 1):
            start, seconds_driven = time.process_time(), 0.0
            for track in tracks:
                world = DOMAIN.start(track, cars, LAPS)
                run_episode(world, controllers, MAX_STEPS, NO_TRACE, stop_flag())
                seconds_driven += sum(drive.seconds for drive in DOMAIN.drives(world))
            rates.append(seconds_driven / DOMAIN.step_seconds / (time.process_time() - start) / 1e6)
    return mean_estimate(rates[1:])  # the first pass loads the kernels


def main(data: Path | None) -> int:
    print(f"Million car steps a second on one core; the target is {TARGET:g} for a car alone.")
    for name, cars in (("champion", 1), ("cornering", 1), ("centre-line", 1), ("champion", 4)):
        print(f"  {name:<12} {cars} on the track  {million_steps_a_second(name, cars).text('.2f')}")
    print(flush=True)
    return run(["reproduce", "racing", "--data", str(data)]) if data else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else None))
