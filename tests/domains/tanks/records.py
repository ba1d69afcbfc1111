"""Reading Robocode's XML record, and following it turn by turn in our simulator."""

import collections
import math
from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np

from gpgames.domains.tanks import rules
from gpgames.domains.tanks.state import Battle, new_battle

TOLERANCE = 1e-7
# Robocode moves tanks and bullets in a random order that it does not record. We draw such orders
# until one gives the recorded turn; nearly always the first does.
ORDERS_TRIED = 200
ANGLES = {"heading": "bodyHeading", "gun": "gunHeading", "radar": "radarHeading"}
NUMBERS = {"x": "x", "y": "y", "velocity": "velocity", "energy": "energy", "heat": "gunHeat"}


@dataclass
class Turn:
    tanks: list  # a dict for each, with our names for the fields
    bullets: list  # (owner, power, x, y) of those in the air
    events: list


@dataclass
class Round:
    turns: list
    orders: dict  # by turn and tank: the (field, value) pairs that it printed
    totals: tuple = ()  # the score of the battle so far, at the end of the round


def read_rounds(path):
    rounds = collections.defaultdict(lambda: Round([], collections.defaultdict(list)))
    for _, element in ElementTree.iterparse(path):
        if element.tag != "turn":
            continue
        round, robots = rounds[element.get("round")], element.find("robots")
        for agent, robot in enumerate(robots):
            for line in robot.get("out", "").splitlines():
                if line.startswith("order "):
                    _, time, field, value = line.split()
                    round.orders[int(time), agent].append((field, float(value)))
        round.totals = [float(robot.find("score").get("totalScore")) for robot in robots]
        round.turns.append(_turn(robots, element.find("bullets")))
        element.clear()
    return list(rounds.values())


def _turn(robots, bullets):
    tanks = [
        {ours: float(robot.get(theirs)) for ours, theirs in (ANGLES | NUMBERS).items()}
        | {"alive": robot.get("state") != "DEAD"}
        | {"points": float(robot.find("score").get("currentScore"))}
        for robot in robots
    ]
    flying = [
        (int(each.get("id").split("-")[0]), *(float(each.get(key)) for key in ("power", "x", "y")))
        for each in bullets
        if each.get("state") == "MOVING"
    ]
    events = [f"tank {robot.get('state')}" for robot in robots]
    events += [f"bullet {each.get('state')}" for each in bullets if each.get("frame") is None]
    return Turn(tanks, flying, events)


def differences(battle, turn):
    found = []
    for tank, recorded in zip(battle.tanks, turn.tanks, strict=True):
        for field in recorded if recorded["alive"] else ("alive", "points"):
            gap = float(tank[field]) - recorded[field]
            if not abs(math.remainder(gap, math.tau) if field in ANGLES else gap) <= TOLERANCE:
                found.append(f"{field} is {tank[field]}, not {recorded[field]}")
    bullets = battle.bullets[: battle.rounds[0]["bullets"]][["owner", "power", "x", "y"]].tolist()
    if len(bullets) != len(turn.bullets) or not np.allclose(
        bullets, turn.bullets, rtol=0, atol=TOLERANCE
    ):
        found.append(f"the bullets are {bullets}, not {turn.bullets}")
    return found


def follow(rounds, step, plain=(False, False), after_turn=None):
    """Play each round from its recorded start, and count the events of the turns that agreed.

    `step(battle, round)` gives the orders and advances by one turn. It returns whether the round
    goes on.
    """
    events, totals = collections.Counter(), np.zeros(2)
    for number, round in enumerate(rounds):
        battle = new_battle()
        rules.begin(battle, 0)
        for agent, tank in enumerate(round.turns[0].tanks):
            rules.put(battle.tanks, agent, tank["x"], tank["y"], tank["heading"])
        battle.tanks["plain"] = plain
        for time, turn in enumerate(round.turns[1:], 1):
            battle, goes_on = _matching(battle, round, turn, step, f"round {number}, turn {time}")
            events.update(["turn", *turn.events])
            events["drain"] += battle.rounds[0]["quiet_turns"] > 451
            if after_turn:
                after_turn(battle, turn)
            if not goes_on:
                break
        else:
            raise AssertionError(f"round {number} goes on after the record has ended")
        totals += battle.tanks["points"]
        assert np.allclose(totals, round.totals), f"the score after round {number}"
    return events


def _matching(before, round, turn, step, place):
    for seed in range(ORDERS_TRIED):
        battle = Battle(*(array.copy() for array in before))
        battle.rng[0] = seed
        goes_on = step(battle, round)
        if not differences(battle, turn):
            return battle, goes_on
    raise AssertionError(f"{place}: {'; '.join(differences(battle, turn))}")


def give_printed_orders(battle, round):
    """A step in which both tanks order what they printed. They also printed each scan."""
    for agent, tank in enumerate(battle.tanks):
        time = battle.rounds[0]["turn"]
        orders = dict(round.orders[time, agent])
        assert tank["sees"] == orders.pop("sees", 0), f"the radar of tank {agent} in turn {time}"
        for field, value in orders.items():
            if tank["energy"] > 0 or field not in ("distance_left", "turn_left"):
                tank[field] = value
    return rules.advance(battle)
