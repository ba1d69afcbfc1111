import numpy as np
import pytest

from gpgames import api
from gpgames.domains.ctsp.tsplib import read_tsplib
from gpgames.errors import InputError
from gpgames.inputs.text import read_text
from tests.fuzz import accepted_share, damaged

KITE = """NAME : kite
COMMENT : Four cities
TYPE : TSP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3.0 4
3 6 0.4
4 3 -1.2e1
EOF
"""
DISTANCES = [[0, 5, 6, 12], [5, 0, 5, 16], [6, 5, 0, 13], [12, 16, 13, 0]]
LAYOUTS = {
    "FULL_MATRIX": "0 5 6 12\n5 0 5 16\n6 5 0 13\n12 16 13 0",
    "UPPER_ROW": "5 6 12\n5 16\n13",
    "LOWER_COL": "5 6 12 5 16 13",
    "LOWER_ROW": "5\n6 5\n12 16 13",
    "UPPER_COL": "5 6 5 12 16 13",
    "UPPER_DIAG_ROW": "0 5 6 12 0 5 16 0 13 0",
    "LOWER_DIAG_COL": "0 5 6 12 0 5 16 0 13 0",
    "LOWER_DIAG_ROW": "0 5 0 6 5 0 12 16 13 0",
    "UPPER_DIAG_COL": "0 5 0 6 5 0 12 16 13 0",
}


def explicit(layout, weights):
    head = f"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    return f"{head}EDGE_WEIGHT_SECTION\n{weights}\n"


def length(cities, tour):
    return cities.distances[tour, np.roll(tour, 1)].sum()


@pytest.mark.parametrize(
    ("name", "published"), [("pcb442", 221_440), ("gr666", 423_710), ("att532", 309_636)]
)
def test_the_tour_in_order_has_the_length_that_tsplib_gives(data, name, published):
    if not (path := data / f"tsplib/{name}.tsp").exists():
        pytest.skip(f"the outside data has no tsplib/{name}.tsp")
    cities = read_tsplib(read_text(path))
    assert length(cities, np.arange(len(cities.places))) == published


@pytest.mark.parametrize(
    ("metric", "expected"),
    [("CEIL_2D", [5, 7, 13]), ("MAN_2D", [7, 6, 15]), ("MAX_2D", [4, 6, 12])],
)
def test_other_metrics(metric, expected):
    assert read_tsplib(KITE.replace("EUC_2D", metric)).distances[0, 1:].tolist() == expected


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_matrix_reads_the_same_in_every_layout_and_gets_places(layout):
    cities = read_tsplib(explicit(layout, LAYOUTS[layout]))
    assert cities.distances.tolist() == DISTANCES
    drawn = np.linalg.norm(cities.places[:, None] - cities.places, axis=2)
    assert drawn == pytest.approx(cities.distances, abs=0.6)


@pytest.mark.parametrize(
    "text",
    [
        KITE,
        KITE.lower(),
        KITE.replace(" : ", ":").replace("EOF", ""),
        KITE.replace(" ", "\t").replace("\n", " \n\n"),
        KITE.replace(" : ", ":").replace(" ", ","),
        KITE.replace(" : ", ":").replace(" ", ";").replace(".", ","),
        f"My cities, 2024\n{KITE}\nThe end",
        KITE.replace("1 0 0\n", "").replace("EOF", "1 0 0"),
    ],
)
def test_a_file_reads_however_it_was_saved(text):
    assert read_tsplib(text).distances.tolist() == DISTANCES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (KITE.replace(": TSP", ": ATSP"), "line 3: TYPE should be TSP"),
        (KITE.replace("EUC_2D", "EUC2D"), "line 5: unknown EDGE_WEIGHT_TYPE 'EUC2D'; did you mean"),
        (KITE.replace(": 4", ": 4000"), "line 4: DIMENSION should be from 3 to 2,000"),
        (KITE.replace(": 4", ": 5"), "is the file truncated"),
        (KITE.replace("3 6 0.4", "3 6"), "line 9: a row should hold"),
        (KITE.replace("3 6 0.4", "2 6 0"), "line 9: city 2 is given twice"),
        (KITE.replace("0.4", "nan"), "line 9: 'nan' is not a number"),
        (explicit("UPPER_ROW", "1 2 3"), "takes 6 weights, not 3"),
        (explicit("UPPER_ROW", "1 2 3 4 -5 6"), "city 2 to 4 is negative"),
        (explicit("FULL_MATRIX", " ".join(map(str, range(16)))), "unlike the way back"),
        ("1,2\n3,4\n", "it is no TSPLIB problem"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read_tsplib(text, "kite.tsp")


def test_damaged_files_are_read_or_refused():
    for text in (KITE, explicit("UPPER_ROW", LAYOUTS["UPPER_ROW"])):
        assert 0.02 < accepted_share(read_tsplib, damaged(text, 600)) < 0.9


def test_cities_in_one_place_are_all_visited(cli, tmp_path):
    rows = "".join(f"{number} 5 5\n" for number in range(1, 7))
    (tmp_path / "dot.tsp").write_text(KITE.replace(": 4", ": 6").split("1 0 0")[0] + rows)
    arguments = ["--set", "cities=dot.tsp", "--record", "dot.svg", "--json"]
    (pairing,) = cli("match", "ctsp", "hyper", "ah", *arguments).records
    assert sum(pairing["payoffs"]) == pytest.approx(4 * 150)


def test_a_run_keeps_its_cities(tmp_path):
    (tmp_path / "kite.tsp").write_text(KITE, "utf-16")
    small = {"generations": 1, "population": 2, "validation.cases": 1, "test.cases": 1}
    settings = small | {"scoring.cities": str(tmp_path / "kite.tsp")}
    first = api.evolve("ctsp", out=tmp_path / "first", settings=settings)
    (tmp_path / "kite.tsp").unlink()
    again = api.evolve(tmp_path / "first/run.yaml", out=tmp_path / "again")
    assert again.score == first.score < 2 * 20
