"""The champion against `simple`. A short battle is taken off a long one, so Java is warm."""

import os
import shutil

from peers import REPEATS, Comparison, rates

PLAYERS = ("tanks/champion", "tanks/simple")
SIMULATED_ROUNDS, WARM_UP_ROUNDS, TIMED_ROUNDS = 4000, 30, 120


def ours():
    from gpgames import api
    from gpgames.arena.simulation.episode import NO_TRACE, controllers_of, run_episode
    from gpgames.domains.tanks import DOMAIN, rules
    from gpgames.workers import stop_flag

    battle, stop = DOMAIN.new_world(), stop_flag()
    with controllers_of(list(map(api.load_player, PLAYERS))) as controllers:

        def turns_of(seed: int) -> int:
            rules.begin(battle, seed)
            return run_episode(battle, controllers, DOMAIN.max_steps, NO_TRACE, stop)

        yield from rates(lambda _: sum(map(turns_of, range(SIMULATED_ROUNDS))))


def theirs():
    from gpgames import api
    from gpgames.domains.tanks.java import ROBOT
    from gpgames.domains.tanks.robocode import temporary_robocode

    own, rival = (api.show(name, "robocode") for name in PLAYERS)
    with temporary_robocode() as robocode:
        robocode.compile({ROBOT: own, "gp.Rival": rival.replace("class Evolved", "class Rival")})

        def fight(rounds: int, seed: int) -> tuple[int, float]:
            before = sum(os.times()[2:4])
            turns = sum(each.turns for each in robocode.fight(ROBOT, "gp.Rival", rounds, seed))
            return turns, sum(os.times()[2:4]) - before

        for seed in range(REPEATS):
            short, long = fight(WARM_UP_ROUNDS, seed), fight(WARM_UP_ROUNDS + TIMED_ROUNDS, seed)
            yield (long[0] - short[0]) / (long[1] - short[1])


def missing():
    return None if shutil.which("javac") else "install Debian's robocode and default-jdk-headless"


COMPARISONS = [Comparison("turns", "Robocode", ours, theirs, missing)]
