"""Scripts, matches, replays and the exporter, as a user meets them."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from gpgames.arena.match import Match
from gpgames.arena.players import load_player
from gpgames.arena.simulation.episode import NO_TRACE, controllers_of, run_episode
from gpgames.domains.tanks import DOMAIN, rules
from gpgames.domains.tanks.robocode import HOME_VARIABLE, RealRound
from gpgames.reproductions.sipper2011 import tanks as claims
from gpgames.workers import stop_flag

IDLE = "(player (domain tanks) (tree move 0) (tree turn 0) (tree gun 0) (tree shot 0))"


def against_idle(script, seed, turns=300):
    """The script's tank after each turn, and its distance from an enemy that cannot die."""
    battle, states, gaps = DOMAIN.new_world(), [], []
    rules.begin(battle, seed)
    battle.tanks["energy"] = 1e4
    with controllers_of([load_player(name, DOMAIN) for name in (script, IDLE)]) as controllers:
        for _ in range(turns):
            run_episode(battle, controllers, 1, NO_TRACE, stop_flag())
            states.append(battle.tanks[0].copy())
            gaps.append(np.hypot(*(np.diff(battle.tanks[axis])[0] for axis in "xy")))
    return np.array(states), np.array(gaps)


def to_walls(tank):
    return np.minimum(tank["x"], 800 - tank["x"]), np.minimum(tank["y"], 600 - tank["y"])


STYLES = {
    "hugger": lambda tank, gap: (np.minimum(*to_walls(tank))[150:] < 19).all(),
    "spinner": lambda tank, gap: np.ptp(np.unwrap(tank["heading"])) > 20,
    "chaser": lambda tank, gap: 90 < gap[-1] < 190,
    "rammer": lambda tank, gap: tank["rammed"].sum() > 20,
    "erratic": lambda tank, gap: len(set(np.sign(np.diff(tank["heading"])))) > 1,
    "leader": lambda tank, gap: tank["sees"].mean() > 0.9 and np.abs(tank["velocity"]).mean() > 4,
    "turret": lambda tank, gap: np.ptp(gap) == 0 and tank["points"][-1] > 30,
    "camper": lambda tank, gap: max(each[-1] for each in to_walls(tank)) == 18,
    "shuttle": lambda tank, gap: tank["velocity"].min() < -3 and tank["velocity"].max() > 3,
}


@pytest.mark.bounds
@pytest.mark.parametrize("script", DOMAIN.scripts)
def test_each_script_has_its_style(script):
    assert all(STYLES[script](*against_idle(script, seed)) for seed in (1, 2, 3))


def test_the_champion_takes_most_points_from_the_styles_of_the_sample_robots(workers):
    for script in DOMAIN.scripts.keys() - {"leader"}:
        players = [load_player(name, DOMAIN) for name in ("champion", script)]
        assert Match(players, 100).play(workers)[0].score.low > 0.5, script


@pytest.mark.bounds
def test_a_match_does_not_depend_on_workers_or_on_who_is_named_first(cli):
    def match(*arguments):
        return cli("match", "tanks", *arguments, "--games", 20, "--json").records[0]

    record = match("simple", "erratic", "--workers", 1)
    assert record == match("simple", "erratic", "--workers", 2)
    mirrored = match("erratic", "simple")
    assert mirrored["score"] == pytest.approx(1 - record["score"])
    assert mirrored["points"] == pytest.approx(record["points"][::-1])
    assert match("simple", "erratic", "--seed", 2) != record


@pytest.mark.bounds
def test_a_replay_shows_the_games_of_the_match_and_keeps_names_as_text(cli):
    name = "a<b>&.sexp"
    Path(name).write_text(str(load_player("simple", DOMAIN)))
    arguments = "match", "tanks", name, "rammer", "--games", 2, "--json", "--record"
    (record,) = cli(*arguments, "replay.html").records
    page = Path("replay.html").read_text()
    assert "<b>" not in page
    assert "<script" not in page
    shown = np.array(re.findall(r"(\d+) to (\d+) points", page), float)
    assert shown.mean(axis=0) == pytest.approx(record["points"], abs=0.5)
    assert cli(*arguments, "replay.svg").records == [record]
    assert name in "".join(ElementTree.parse("replay.svg").getroot().itertext())
    assert ".html or .svg" in cli(*arguments, "replay.gif").refusal


@pytest.mark.parametrize(
    ("player", "message"),
    [
        ("huger", "did you mean 'hugger'"),
        ("hugger:script=spiner", "did you mean 'spinner'"),
        ("champion:script=hugger", "not both"),
        ("champion:depth=3", "unknown key"),
        ("(player (domain tanks) (tree move 1))", "no (tree turn"),
    ],
)
def test_a_wrong_player_is_refused(cli, player, message):
    assert message in cli("match", "tanks", player, "rammer").refusal


@pytest.mark.parametrize("name", ["champion", "simple"])
def test_an_export_is_a_haiku_bot(cli, name):
    source = cli("show", f"tanks/{name}", "--as", "robocode").out
    assert source.startswith("package gp;")
    assert "public class Evolved extends AdvancedRobot" in source
    assert re.sub(r"(?m)^(package|import) [\w.*]+;$", "", source).count(";") == 4


def test_what_cannot_be_exported_is_refused(cli):
    assert "no program" in cli("show", "tanks/hugger", "--as", "robocode").refusal
    wide = f"(+ {'X ' * 100})"
    Path("big.sexp").write_text(IDLE.replace("move 0", f"move (+ {wide * 20})"))
    assert "one Java method" in cli("show", "big.sexp", "--as", "robocode").refusal


def test_reproduce_says_how_to_install_robocode(cli, monkeypatch):
    monkeypatch.setenv(HOME_VARIABLE, "nowhere")
    monkeypatch.setattr(claims, "_SIMULATED_ROUNDS", 2)
    reply = cli("reproduce", "tanks")
    assert reply.status == 0
    assert "apt-get install robocode" in reply.err
    assert "hugger" in reply.out
    assert "Walls" not in reply.out


def test_a_battle_s_share_pools_the_points():
    share = claims.share_of([RealRound(1, 180, 20), RealRound(1, 0, 100), RealRound(1, 60, 40)])
    assert share.mean == pytest.approx(0.6)
    assert 0 <= share.low < 0.6 < share.high <= 1
