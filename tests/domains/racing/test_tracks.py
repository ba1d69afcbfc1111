import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gpgames.arena.players import load_player
from gpgames.arena.simulation.tracks import load_track, run_race
from gpgames.domains.racing import DOMAIN
from gpgames.errors import InputError
from gpgames.game.split import Split
from tests.domains.racing.bench import driver, trk

OVAL = [(0, 1000), (300, 3.141593), (0, 1000), (300, 3.141593)]
ANGLES = np.linspace(0, math.tau, 60, endpoint=False)
POINTS = [f"{100 * math.cos(a):.3f},{100 * math.sin(a):.3f},4.000,6.000" for a in ANGLES]
CIRCLE = "\n".join(["# x_m,y_m,w_tr_right_m,w_tr_left_m", *POINTS, ""])
# Official lengths, and the one that the RARS file states. A centre line differs a little.
KILOMETRES = {"BrandsHatch": 3.908, "Norisring": 2.3, "Oschersleben": 3.696, "monza-76": 5.8}


def refusal(text, name):
    with pytest.raises(InputError) as raised:
        DOMAIN.read_track(text, name)
    return str(raised.value)


def steps_of(track):
    lap = track.road.stations[: track.road.lap_stations + 1]
    return np.abs(np.diff(lap["x"] + 1j * lap["y"]))


def test_all_the_published_tracks_load_and_close(data):
    files = [path for path in (data / "tracks").iterdir() if path.suffix in (".trk", ".csv")]
    tracks = {path.stem: load_track(DOMAIN, str(path)) for path in files}
    assert len(tracks) == 11
    for track in tracks.values():
        assert steps_of(track) == pytest.approx(track.road.spacing, rel=0.01)
    for name, length in KILOMETRES.items():
        assert tracks[name].miles * 1.609344 == pytest.approx(length, rel=0.02)


@pytest.mark.parametrize(
    "text",
    [
        trk((0, 1000), (300, 180), (0, 1000), (300, 180)),
        "My oval\n\n" + trk(*OVAL).replace("\n", "  a remark 7\n\n") + "Made in\n1995",
        trk(*OVAL).replace(".", ",").replace(" ", "\t"),
        trk(*OVAL).replace(" ", ", ").replace("60\n", "60\n# segments\n"),
        trk(*OVAL).replace(" ", ";"),
        trk((0, 1000), (-200, 3.141593), (0, 1000), (-200, 3.141593)),
    ],
    ids=["degrees", "comments", "decimal commas", "commas", "semicolons", "clockwise"],
)
@pytest.mark.parametrize("name", ["a.TRK", "standard input"])
def test_ways_to_write_one_trk_file(text, name):
    assert DOMAIN.read_track(text, name).miles * 5280 == pytest.approx(2000 + math.tau * 250)


def test_a_small_gap_is_closed():
    track = DOMAIN.read_track(trk((0, 1012), (300, 3.15), (0, 1000), (300, 3.2)), "a.trk")
    assert steps_of(track) == pytest.approx(track.road.spacing, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (trk(*OVAL)[:22], "line 4: the file is truncated: it ends after 4 of 13 header lines"),
        (trk(*OVAL)[:-13], "line 16: the file is truncated: it ends after 3 of its 4 segments"),
        (trk(*OVAL)[:-9], "line 17: segment 4 of 4 needs a radius and a length"),
        (trk(*OVAL).replace("0 1000", "O 1000", 1), "line 14: segment 1 of 4"),
        (trk((0, 1300), *OVAL[1:]), "does not close: it ends 300 ft from its start"),
        (trk(*OVAL[:3], (300, 2.9)), "14 degrees off"),
        (trk(*OVAL, width=400), "line 15: a left turn's radius is its outer wall's"),
        (trk(*OVAL, width=0), "line 3: the width should be from 10"),
        (trk(*OVAL, finish=2), "line 9: the finish line"),
        (trk((0, -5), *OVAL), "line 14: a segment should be"),
        (trk(*[(0, 1e6)] * 4), "200 miles"),
        ("1e9" + trk(*OVAL)[1:], "line 1: the number of segments"),
        ("a poem", "no track"),
    ],
    ids=lambda value: value[-24:].replace("\n", " "),
)
def test_a_bad_trk_file_is_told_why(text, message):
    assert message in refusal(text, "a.trk")


def reordered(row):
    x, y, right, left = row.split(",")
    return f"tarmac,{left},{y},{x},{right}"


@pytest.mark.parametrize(
    "text",
    [
        CIRCLE,
        "\n".join(POINTS),
        CIRCLE + POINTS[0],
        "2024 season\n\n" + CIRCLE.replace("\n", ",,\n,,,\n").upper(),
        CIRCLE.replace(",", ";").replace(".", ","),
        CIRCLE.replace(",", "\t"),
        CIRCLE.replace(",", "  "),
        "\n".join('"' + line.replace(",", '", "') + '"' for line in CIRCLE.splitlines()),
        "\n".join(["surface,Left (m),Y,X,Right (m)", *map(reordered, POINTS)]),
    ],
    ids=["plain", "bare", "closed", "title", "semicolons", "tabs", "blanks", "quoted", "reordered"],
)
def test_ways_to_write_one_centre_line(text):
    road = DOMAIN.read_track(text, "a.csv").road
    assert road.length * 0.3048 == pytest.approx(math.tau * 100, rel=1e-4)
    assert road.stations["left"] * 0.3048 == pytest.approx(6)
    assert road.stations["right"] * 0.3048 == pytest.approx(4)
    assert road.segments["radius"] * 0.3048 == pytest.approx([94], rel=1e-3)


def test_a_header_may_give_feet_and_one_width():
    text = "x_ft,y_ft,width_ft\n" + "\n".join(POINTS).replace("4.000,6.000", "30")
    road = DOMAIN.read_track(text, "standard input").road
    assert (road.length, road.stations["left"][0]) == pytest.approx((math.tau * 100, 15), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(POINTS[:45]), "line 45: the track does not close: it ends 149 m from its start"),
        (CIRCLE[:-8], "line 61: this row has 3 of 4 values; is the file truncated?"),
        (CIRCLE.replace("4.000", "4.0o0"), "line 2: right should be a number"),
        (CIRCLE.replace("100.000", "#DIV/0!", 1), "line 2: x should be a number"),
        (CIRCLE.replace("4.000", "nan"), "line 2: right should be a number"),
        (CIRCLE.replace("4.000", "-1"), "line 2: a width cannot be negative"),
        (CIRCLE.replace("4.000,6.000", "1,1"), "line 2: the track is 2 m wide here"),
        (CIRCLE.replace(".", ","), "line 2: this row has 8 values"),
        ("\n".join([*POINTS[:9], POINTS[4], *POINTS[10:]]), "the centre line doubles back"),
        ("x,y\n1,2\n", "line 1: the header names no widths"),
        ("1,2\n3,4\n", "line 1: a row should hold x_m, y_m"),
        ("\n".join(POINTS[:3]), "at least 4 different points"),
        ("# x_m,y_m,w_tr_right_m,w_tr_left_m", "no rows"),
    ],
    ids=lambda value: value[-24:].replace("\n", " "),
)
def test_a_bad_centre_line_is_told_why(text, message):
    assert message in refusal(text, "a.csv")


@pytest.mark.bounds
@settings(max_examples=150)
@given(
    st.sampled_from([trk(*OVAL), CIRCLE]),
    st.integers(0, 400),
    st.integers(0, 12),
    st.text('0123456789.,;-e \n#"x', max_size=6) | st.sampled_from(["e999", "e-320", "e300"]),
)
def test_any_damage_gives_a_track_that_can_be_raced_or_a_message(text, at, dropped, added):
    at %= len(text)
    try:
        track = DOMAIN.read_track(text[:at] + added + text[at + dropped :], "file")
    except InputError:
        return
    assert all(np.isfinite(track.road.stations[n]).all() for n in track.road.stations.dtype.names)
    assert run_race([driver(60, "(Aim 0)")], track, 1).drives[0].seconds > 0


def test_generated_tracks_differ_close_and_can_be_driven():
    tracks = [DOMAIN.generated_track(split, index) for split in Split for index in range(8)]
    follower = load_player("centre-line", DOMAIN)
    assert len({track.text for track in tracks}) == len({track.name for track in tracks}) == 24
    for track in tracks:
        assert steps_of(track) == pytest.approx(track.road.spacing, rel=0.01)
        assert DOMAIN.named_track(track.name).text == track.text
        assert run_race([follower], track, 1).drives[0].finished
