import re
from xml.etree import ElementTree

import pytest
import yaml

from gpgames.arena.kinds import arena_of
from gpgames.arena.players import load_player
from gpgames.domains.racing import DOMAIN
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from gpgames.reproductions.sipper2011.racing import RECORDS, has_time_to_crash
from tests.domains.racing.bench import driver, oval

TINY = ("generations=2", "population=6", "validation.cases=2", "test.cases=2", "fitness.cases=2")


def evaluator(**scoring):
    return arena_of(DOMAIN).evaluator(scoring, Origin())


def test_race_prints_a_line_for_each_track_in_order(cli, tmp_path):
    (tmp_path / "mine.trk").write_text(oval().text, encoding="utf-16")
    command = "race", "Labyrinth", 17, "mine.trk", "harbour", "--laps", 2, "--json"
    records = cli(*command, "--workers", 2).records
    assert [record["track"] for record in records] == ["labyrinth", "17", "mine", "harbour"]
    assert all(each["finished"] and each["laps"] == 2 for each in records)
    assert all(40 < each["mean_mph"] < each["best_lap_mph"] < 170 for each in records)
    assert cli(*command, "--workers", 1).records == records


def test_several_players_race_together(cli):
    players = "--player", "centre-line", "--player", "cornering", "--player", str(driver(0, 0))
    records = cli("race", "paperclip", *players, "--json").records
    assert [record["position"] for record in records] == [2, 1, 3]
    parked = records[2]
    assert (parked["finished"], parked["mean_mph"], parked["best_lap_mph"]) == (False, 0, None)
    assert re.search(
        r"paperclip +player +3 +stalled +0 +- +-", cli("race", "paperclip", *players).out
    )


def test_pictures_are_svg_in_which_a_name_stays_text(cli, tmp_path):
    (tmp_path / "<b>&.trk").write_text(oval().text)
    assert cli("race", "<b>&.trk", 3, 3, "--laps", 1, "--out", "pictures").status == 0
    files = {path.name: path for path in (tmp_path / "pictures").iterdir()}
    assert len(files) == 9
    line, replay = (ElementTree.parse(files[f"-b--{kind}.svg"]) for kind in ("line", "replay"))
    assert "<b>&" in [text.text for text in line.iterfind(".//{*}text")]
    assert len({path.get("stroke") for path in line.iterfind(".//{*}g/{*}path")}) > 10
    assert len(replay.find(".//{*}animateTransform").get("values").split(";")) > 100


def test_a_saved_generated_track_gives_the_same_race(cli):
    (first,) = cli("race", 5, "--out", ".", "--json").records
    assert cli("race", "5-track.trk", "--json").records == [first | {"track": "5-track"}]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["labyrint"], "did you mean 'labyrinth'?"),
        (["gone.trk"], "gone.trk: cannot read it"),
        (["cut.trk"], "cut.trk, line 14: the file is truncated"),
        ([0], "numbered from 1"),
        ([1, "--laps", 1001], "laps should be from 1 to 1,000"),
        ([1, *["--player", "champion"] * 33], "1 to 32 cars"),
        ([1, "--player", "champion:depth=2"], "unknown key 'depth'"),
        ([1, "--player", "freecell/heineman"], "not one for racing"),
        ([1, "--domain", "freecell"], "no racing game"),
    ],
)
def test_bad_input_is_refused(cli, tmp_path, arguments, message):
    (tmp_path / "cut.trk").write_text("\n".join(oval().text.split("\n")[:14]))
    assert message in cli("race", *arguments).refusal


def test_scores_rise_with_speed_and_any_finisher_beats_a_wreck(workers):
    players = [
        driver(0, 0),
        driver(200, 0),
        driver(50, "(Aim 0)"),
        load_player("cornering", DOMAIN),
    ]
    played = evaluator(tracks=["paperclip"]).play(players, Split.TRAIN, [4], workers)
    scores = [outcome["score"] for (outcome,) in played]
    assert scores == sorted(set(scores))
    assert [outcome["finished"] for (outcome,) in played] == [0, 0, 1, 1]


def test_outcomes_do_not_depend_on_company_or_batches(workers):
    players = [driver(40 + 2 * n, "(Aim 0)") for n in range(10)]
    scoring = evaluator(tracks=["paperclip", "eight"], rivals=["centre-line"])
    together = scoring.play(players, Split.TEST, range(34), workers)
    assert scoring.play(players[9:], Split.TEST, [33, 1], workers) == [together[9][33::-32]]
    assert scoring.play(players[9:], Split.TRAIN, [1], workers) != [together[9][1:2]]


def test_time_off_the_track_can_be_made_to_cost(workers):
    wide = [driver(60, "(+ (Aim 0) (if (< (abs (- ToEnd 1000)) 100) 1.1 0))")]
    free, charged = (
        evaluator(tracks=["paperclip"], off_track_cost=cost).play(wide, Split.TRAIN, [0], workers)[
            0
        ][0]
        for cost in (0, 0.25)
    )
    par = DOMAIN.named_track("paperclip").par_seconds
    assert free["finished"] and free["off_track_seconds"] > 0
    added = par / charged["score"] - par / free["score"]
    assert added == pytest.approx(0.25 * free["off_track_seconds"])


def test_a_run_holds_the_track_files_that_it_names(cli, tmp_path):
    (tmp_path / "mine.csv").write_text("2024 season\n" + DOMAIN.named_track("harbour").text)
    changes = [word for each in (*TINY, "scoring.tracks=[mine.csv, 7]") for word in ("--set", each)]
    assert cli("evolve", "racing-paper", "--out", "run", *changes).status == 0
    own, number = yaml.safe_load((tmp_path / "run/run.yaml").read_text())["scoring"]["tracks"]
    assert own.startswith("# mine.csv\n2024 season") and number == "7"
    assert (
        "did you mean 'eight'" in cli("evolve", "racing", "--set", "scoring.tracks=[eigt]").refusal
    )


def test_reproduce_needs_no_outside_data(cli):
    reply = cli("reproduce", "racing", "--sample", 20, "--json")
    assert [record["measured"] > 1 for record in reply.records] == [True, True]
    assert re.search(r"labyrinth +3\.\d\d( +[\d.]+ / [\d.]+){3}", reply.err)
    assert "Subtrees that recur among the winners of 8 runs" in reply.err
    assert "no .trk or .csv" in cli("reproduce", "racing", "--data", ".").refusal


def test_the_champion_finishes_the_published_tracks_below_their_records(cli, data):
    files = [path for path in (data / "tracks").iterdir() if path.suffix in (".trk", ".csv")]
    records = {each["track"]: each for each in cli("race", *files, "--json").records}
    assert all(record["finished"] for record in records.values())
    # The records were driven in RARS itself, so a much faster lap would mean wrong physics.
    assert all(0.8 < records[name]["best_lap_mph"] / mph < 1.02 for name, mph in RECORDS.items())
    claims = cli("reproduce", "racing", "--data", data, "--sample", 2, "--json").records
    assert [claim["sample"] for claim in claims] == [2, 2, 11, 11, 8]


@pytest.mark.parametrize(
    ("tree", "holds"),
    [
        ("(tanh (/ (- ToLeft 3) (scale 2 Vn)))", True),
        ("(/ V WallAhead)", True),
        ("(/ ToLeft 2)", False),
        ("(/ (+ ToLeft V) Vn)", False),
        ("(if false (/ WallAhead V) 0)", False),
    ],
)
def test_a_time_to_crash_is_recognised(tree, holds):
    assert has_time_to_crash(driver(1, tree).genome) == holds
