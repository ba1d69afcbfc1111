"""The rules, in figures that Robocode publishes. These need no Java."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gpgames.domains.tanks import rules
from gpgames.domains.tanks.geometry import unit
from gpgames.domains.tanks.state import MAX_BULLETS, new_battle

pytestmark = pytest.mark.bounds
NORTH, EAST, SOUTH, WEST = (quarter * math.pi / 2 for quarter in range(4))


def battle_with(first=(100, 300, EAST), second=(700, 100, NORTH)):
    battle = new_battle()
    rules.begin(battle, 1)
    for agent, start in enumerate((first, second)):
        rules.put(battle.tanks, agent, *map(float, start))
    battle.tanks["heat"] = 0
    return battle, *battle.tanks


def history(battle, tank, field, turns):
    return [(rules.advance(battle), float(tank[field]))[1] for _ in range(turns)]


def test_a_tank_speeds_up_by_1_and_brakes_by_2_to_stop_at_the_ordered_distance():
    battle, tank, _ = battle_with()
    tank["distance_left"] = 56
    assert history(battle, tank, "velocity", 13) == [1, 2, 3, 4, 5, 6, 7, 8, 8, 6, 4, 2, 0]
    assert (tank["x"], tank["y"]) == (156, 300)


def test_a_reversal_splits_the_turn():
    battle, tank, _ = battle_with()
    tank["velocity"], tank["distance_left"] = 3, -100
    assert history(battle, tank, "velocity", 3) == [1, -0.5, -1.5]


def test_the_body_carries_the_gun_and_the_gun_the_radar():
    battle, tank, _ = battle_with((100, 300, NORTH))
    tank["velocity"] = 8
    tank["turn_left"] = tank["gun_left"] = tank["radar_left"] = math.inf
    rules.advance(battle)
    assert np.degrees(tank[["heading", "gun", "radar"]].tolist()) == pytest.approx([4, 24, 69])


@pytest.mark.parametrize(("plain", "energy"), [(False, 97), (True, 100)])
def test_a_wall_stops_a_tank(plain, energy):
    battle, tank, _ = battle_with((20, 300, WEST))
    tank["velocity"], tank["distance_left"], tank["plain"] = 8, 100, plain
    rules.advance(battle)
    assert tank[["x", "velocity", "energy"]].tolist() == (18, 0, energy)


def test_a_ram_costs_both_and_undoes_the_move():
    battle, tank, other = battle_with(second=(140, 300, NORTH))
    tank["velocity"], tank["distance_left"] = 8, 100
    rules.advance(battle)
    assert tank[["x", "energy", "points"]].tolist() == (100, 99.4, 1.2)
    assert other["energy"] == 99.4


def test_a_killing_shot_scores_damage_bonus_and_survival():
    battle, tank, other = battle_with(second=(300, 300, NORTH))
    tank["shot"], other["energy"] = 3, 15
    turns = next(turn for turn in range(1, 99) if not rules.advance(battle))
    assert turns == math.ceil((200 - 18) / 11)
    assert tank["energy"] == 100 - 3 + 9
    assert (tank["points"], other["points"]) == (15 + 3 + 50 + 10, 0)


def test_bullets_whose_paths_cross_destroy_each_other():
    battle, tank, other = battle_with(second=(200, 200, NORTH))
    tank["shot"] = other["shot"] = 1
    assert history(battle, battle.rounds[0], "bullets", 7) == [2, 2, 2, 2, 2, 0, 0]


@pytest.mark.parametrize(("start", "seen"), [(60, True), (88, True), (30, False), (100, False)])
def test_the_radar_sees_what_it_sweeps(start, seen):
    battle, tank, _ = battle_with((100, 300, math.radians(start)), (500, 300, NORTH))
    tank["radar_left"] = math.inf
    rules.advance(battle)
    assert tank["sees"] == seen


def test_idle_tanks_drain_after_450_turns():
    battle, tank, _ = battle_with()
    assert history(battle, tank, "energy", 452)[-2:] == [100, 99.9]
    assert any(not rules.advance(battle) for _ in range(1010))


@settings(max_examples=40)
@given(st.lists(st.tuples(*[st.floats()] * 5), min_size=2, max_size=8), st.integers(0, 2**62))
def test_no_order_breaks_the_world(orders, seed):
    battle = new_battle()
    rules.begin(battle, seed)
    given = battle.tanks[["distance_left", "turn_left", "gun_left", "radar_left", "shot"]]
    for turn in range(200):
        given[turn % 2] = orders[turn // 9 % len(orders)]
        if not rules.advance(battle):
            break
    for x, y, heading, radar, energy in battle.tanks[["x", "y", "heading", "radar", "energy"]]:
        assert 18 <= x <= 782 and 18 <= y <= 582
        assert 0 <= heading <= math.tau and 0 <= radar <= math.tau
        assert 0 <= energy < 200


@pytest.mark.parametrize("power", [0.1, 0.45, 1.5, 3])
def test_there_is_room_for_every_bullet(power):
    diagonal = math.atan2(764, 564)
    battle, *tanks = battle_with((18, 18, diagonal + 0.06), (782, 582, diagonal + math.pi + 0.06))
    most = 0
    for _ in range(200):
        for tank in tanks:
            tank["shot"] = power
        rules.advance(battle)
        most = max(most, battle.rounds[0]["bullets"])
    assert 8 <= most <= MAX_BULLETS


@given(st.floats(0, math.tau))
def test_our_unit_vector_is_the_library_s(heading):
    assert unit(heading) == pytest.approx((math.sin(heading), math.cos(heading)), rel=0, abs=3e-16)
