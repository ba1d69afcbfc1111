"""Our rules and our exporter, against the real Robocode."""

import math
import random
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import pytest

from gpgames.arena.players import load_player
from gpgames.arena.simulation.episode import NO_TRACE, controllers_of, run_episode
from gpgames.domains.tanks import DOMAIN, rules
from gpgames.domains.tanks.controller import DISTANCE_LEFT, ENERGY, OUTPUTS, X
from gpgames.domains.tanks.java import MAX_EXPORTED_NODES, write_java
from gpgames.domains.tanks.robocode import (
    INSTALLING,
    entry_list,
    temporary_robocode,
    what_is_missing,
)
from gpgames.evolution.trees import TreeGenerator
from gpgames.game.features import Type
from gpgames.inputs.settings import Origin
from gpgames.program.compiler import compiled
from gpgames.program.functions import FUNCTIONS
from gpgames.program.genome import size_of
from gpgames.program.player import Player, read_player
from gpgames.program.primitives import PrimitiveSet
from gpgames.reproductions.sipper2011 import tanks as claims
from gpgames.workers import stop_flag
from tests.domains.tanks.records import follow, give_printed_orders, read_rounds
from tests.program.strategies import run_native

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(bool(what_is_missing()), reason=f"{what_is_missing()}: {INSTALLING}"),
]

HERE = Path(__file__).parent
SPECIAL = [0.0, -0.0, 1.0, -2.5, 0.3, 1e308, -1e-320, 710.0, math.inf, -math.inf, math.nan]
# Java's library and C's may differ in the last digit of these.
INEXACT = {"sin", "cos", "asin", "atan", "atan2", "exp", "log", "tanh"}


def player_of(move, turn, gun, shot, definitions=""):
    trees = f"(tree move {move}) (tree turn {turn}) (tree gun {gun}) (tree shot {shot})"
    return read_player(f"(player (format 1) (domain tanks) {definitions} {trees})")


def odd(period, usual):
    """By turns infinity, minus infinity, NaN, a quotient by zero, zero, and the usual order."""
    phase = f"(sin (/ Time {period}))"
    for limit, value in [
        (0.5, "0"),
        (0.6, "(/ X 0)"),
        (0.7, "Nan"),
        (0.8, "(- Inf)"),
        (0.9, "Inf"),
    ]:
        usual = f"(if (> {phase} {limit}) {value} {usual})"
    return usual


EVERY_FEATURE = " ".join(f"(sin (scale 0.1 {feature.name}))" for feature in DOMAIN.features)
ODD = player_of(
    odd(3, "(* 30 Mix)"),
    odd(5, "(+ (scale 0.1 Mix) EnemyBearing)"),
    odd(7, "(+ (scale 0.01 Mix) (scale 1.3 GunBearing))"),
    odd(2, "(scale 0.3 Mix)"),
    "(define Inf (* 1e308 X)) (define Nan (- Inf Inf))"
    f"(define Mix (+ {EVERY_FEATURE.replace('DistanceLeft', '(min (abs DistanceLeft) 99)')}))"
    "(tree memory1 (if (< Memory1 3) (+ Memory1 1) Nan)) (tree memory4 (- Memory1 Memory4))",
)


def examinees():
    """Each function alone, random trees over the exact ones, and the largest that we export."""
    names = ["Energy", "X", "DistanceLeft"]
    for function in {each.op: each for each in FUNCTIONS.values()}.values():
        arguments = [
            name if type is Type.REAL else f"(< {name} 1)"
            for name, type in zip(names, function.args, strict=False)
        ]
        text = f"({function.name} {'-1.5 ' * function.parameter}{' '.join(arguments)})"
        text = text if function.ret is Type.REAL else f"(if {text} 1 2)"
        yield player_of(text, 0, 0, text), function.op in INEXACT
    exact = [each.name for each in FUNCTIONS.values() if each.op not in INEXACT]
    choices = {"functions": exact, "terminals": names, "constants": [0, -0.0, -1, 1e300]}
    generator, rng = TreeGenerator(PrimitiveSet(DOMAIN, choices, Origin()).of()), random.Random(1)
    for _ in range(15):
        trees = {each.name: generator.grow(rng, Type.REAL, 5) for each in OUTPUTS}
        yield Player(DOMAIN, trees), False
    # Of all functions, `sign` takes the most bytecode for a node.
    chains = [f"{'(sign ' * 162}(+ X {n}){')' * 162}" for n in range(MAX_EXPORTED_NODES // 166)]
    largest = player_of(f"(+ {' '.join(chains)})", 0, 0, 0)
    assert size_of(largest.genome) > 0.95 * MAX_EXPORTED_NODES
    yield largest, False


EXAMINEES = list(examinees())


@pytest.fixture(scope="module")
def robocode():
    sources = {f"check.{path.stem}": path.read_text() for path in HERE.glob("*.java")}
    sources["check.Twin"] = "package check; public class Twin extends Puppet {}"
    sources["gp.Evolved"] = write_java(load_player("champion", DOMAIN))
    sources["gp.Odd"] = write_java(ODD).replace("class Evolved", "class Odd")
    for number, (player, _) in enumerate(EXAMINEES):
        source = write_java(player).replace("package gp", "package exams")
        sources[f"exams.Exam{number}"] = source.replace(
            "Evolved extends AdvancedRobot", f"Exam{number} extends check.Examiner"
        )
    with temporary_robocode() as home:
        home.compile(sources)
        (home.home / "robots" / "exams").rename(home.home / "exams")  # Robocode would load each
        yield home


def recorded(robocode, robots, rounds, seed=1):
    battle, record = robocode.home / "one.battle", robocode.home / "record.xml"
    battle.write_text(
        "robocode.battleField.width=800\nrobocode.battleField.height=600\n"
        f"robocode.battle.numRounds={rounds}\nrobocode.battle.selectedRobots={entry_list(*robots)}\n"
    )
    options = "-nodisplay", "-nosound", "-battle", battle, "-recordXML", record
    robocode.java(seed, "robocode.Robocode", *options)
    played = read_rounds(record)
    assert len(played) == rounds
    return played


def test_the_same_orders_give_the_same_battle(robocode):
    rounds = recorded(robocode, ["check.Puppet", "check.Twin"], 8)
    events = follow(rounds, give_printed_orders)
    for event in ("tank HIT_WALL", "tank HIT_ROBOT", "bullet HIT_VICTIM", "bullet HIT_BULLET"):
        assert events[event] >= 3, event
    assert events["drain"] > 500
    assert events["tank DEAD"] >= 8
    rounds[1].turns[100].tanks[0]["x"] += 1e-6
    with pytest.raises(AssertionError, match="round 0, turn 100: x is"):
        follow(rounds[1:], give_printed_orders)


def test_a_plain_robot_has_its_aim_assisted_and_takes_no_harm_from_walls(robocode):
    rounds = recorded(robocode, ["check.Plain", "check.Puppet"], 3)
    follow(rounds, give_printed_orders, plain=(True, False))
    with pytest.raises(AssertionError):
        follow(rounds, give_printed_orders)


def test_exported_players_fight_as_they_do_in_our_simulator(robocode):
    events = follow_players(
        recorded(robocode, ["gp.Evolved", "gp.Odd"], 10), [load_player("champion", DOMAIN), ODD]
    )
    assert events["turn"] > 1000
    assert events["bullet HIT_VICTIM"] > 30


def follow_players(rounds, players):
    before, memories = [None, None], {0: 0.0}

    def drop_rounding_errors(battle, turn):
        # Feedback would grow a last digit's difference between the two maths libraries.
        for tank, real in zip(battle.tanks, turn.tanks, strict=True):
            for field, value in real.items():
                tank[field] = value
        # A tank scans only if it has stirred. After a ram is undone, a last digit decides that.
        for agent, real in enumerate(turn.tanks):
            pose = [real.get(field) for field in ("heading", "gun", "radar", "x", "y")]
            tank, other = (battle.tanks.view(np.recarray)[each] for each in (agent, 1 - agent))
            if tank["rammed"] and before[agent] and pose[:3] == before[agent][:3]:
                tank["sees"] = pose != before[agent] and rules._scan(tank, other)
            before[agent] = pose

    with controllers_of(players) as controllers:

        def step(battle, round):
            turn = int(battle.rounds[0]["turn"])  # a turn may be tried several times
            controllers.values[:] = memories[turn]
            run_episode(battle, controllers, 1, NO_TRACE, stop_flag())
            memories[turn + 1] = controllers.values.copy()
            return battle.tanks["alive"].all()

        return follow(rounds, step, after_turn=drop_rounding_errors)


def test_exported_programs_agree_on_zero_nan_and_infinity(robocode):
    rng = random.Random(2)
    situations = [(a, b, rng.choice(SPECIAL)) for a in SPECIAL for b in SPECIAL]
    lines = "\n".join(" ".join(map(repr, each)) for each in situations)
    classes = f"{robocode.jar}:{robocode.home}:{robocode.home / 'robots'}"
    names = [f"exams.Exam{number}" for number in range(len(EXAMINEES))]
    printed = subprocess.check_output(
        ["java", "-Xint", "-cp", classes, "check.Examiner", *names],
        input=lines.replace("inf", "Infinity").replace("nan", "NaN"),
        text=True,
    )
    answers = iter(printed.splitlines())
    values = np.zeros(DOMAIN.features.size)
    with compiled([player.genome for player, _ in EXAMINEES]) as programs:
        for situation in situations:
            values[[ENERGY.at, X.at, DISTANCE_LEFT.at]] = situation
            for (player, inexact), natives in zip(EXAMINEES, programs, strict=True):
                ours = [run_native(natives[each.name], values) for each in OUTPUTS]
                ours[-1] = ours[-1] if ours[-1] > 0 else 0.0
                theirs = [float(word) for word in next(answers).split()]
                if inexact:
                    assert theirs == pytest.approx(ours, rel=1e-15, abs=0, nan_ok=True), str(player)
                else:
                    assert repr(theirs) == repr(ours), f"{player} on {situation}"


def test_reproduce_reports_the_real_battle(cli, monkeypatch):
    monkeypatch.setattr(claims, "SAMPLES", ("Fire",))
    monkeypatch.setattr(claims, "_SIMULATED_ROUNDS", 2)
    (claim,) = cli("reproduce", "tanks", "--sample", 5, "--json", "--out", "java").records
    assert "Fire" in claim["claim"]
    assert claim["sample"] == 5
    assert 0.5 < claim["measured"] <= 1
    assert Path("java/Evolved.java").read_text() == write_java(load_player("tanks/champion"))


def test_a_named_jar_fights_in_robocode_as_the_rumble_would_enter_it(cli):
    name = f"{'a' * 30}.b.S{'x' * 31}"  # as long as a name may be
    options = [f"name={name}", "version=1.10", "author=Zoë \\ A\nB", "out=jars"]
    reply = cli("show", "tanks/champion", "--as", "jar", *(f"--set={each}" for each in options))
    path, stem = Path(reply.out.strip()), name.replace(".", "/")
    assert path == Path(f"jars/{name}_1.10.jar")
    with zipfile.ZipFile(path) as jar:
        assert jar.read(f"{stem}.class")[7] == 52  # Java 8
        assert b"name=Zo\\u00eb \\u005c A\\u000aB\n" in jar.read(f"{stem}.properties")
    with temporary_robocode() as robocode:
        robocode.compile({})
        shutil.copy(path, robocode.home / "robots")
        output = robocode.java(1, "Referee", "1", f"{name} 1.10,sample.SittingDuck")
    assert float(re.search(r"round \d+ (\S+)", output)[1]) > 100
