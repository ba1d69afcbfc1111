import collections
import itertools
import math

import numpy as np
import pytest

from gpgames.domains.ctsp import DOMAIN
from tests.arena.repeated.games import episode, mean_payoffs, meeting

pytestmark = pytest.mark.bounds


def problem(*places):
    rows = "".join(f"{number} {x} {y}\n" for number, (x, y) in enumerate(places, 1))
    return f"DIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}"


def starting_at(homes, *players, **conditions):
    """The game of the first seed that gives the agents these homes."""
    environment = meeting("ctsp", *players, **conditions)
    for seed in itertools.count():
        environment.start(seed)
        if environment.world.agents["home"].tolist() == homes:
            break
    return environment.episode(seed)


def decisions(*players, games, **conditions):
    """Each moment at which agent 0 decides."""
    environment = meeting("ctsp", *players, **conditions)
    for seed in range(games):
        environment.start(seed)
        going_on = True
        while going_on:
            if environment.selectors.moves[0] >= 0:
                yield environment.world, environment.selectors
            going_on = environment.step()


def unvisited(land):
    return np.flatnonzero(land.visited_at == math.inf)


def test_payoffs_are_those_of_equation_4_for_any_number_and_speed_of_agents():
    players = ["nn-2opt", "rn:speed=1.5", "shadow:speed=0.7", "random:speed=3", "dense"]
    for seed, count in itertools.product(range(6), (2, 3, 5)):
        played = episode("ctsp", *players[:count], seed=seed, benefit=90, cost=0.5)
        places, agents = played.world.places, played.world.agents
        arrivals, expected = collections.defaultdict(list), []
        for number, (home, moves) in enumerate(zip(agents["home"], played.moves.T, strict=True)):
            tour = [home, *moves[moves >= 0], home]
            ways = np.cumsum([math.dist(places[a], places[b]) for a, b in itertools.pairwise(tour)])
            expected.append(-0.5 * ways[-1])
            for city, way in zip(tour[1:-1], ways, strict=False):
                arrivals[city].append((way / agents["speed"][number], number))
        assert sorted([*arrivals, *agents["home"]]) == list(range(30))
        for visits in arrivals.values():
            expected[min(visits)[1]] += 90
        assert played.payoffs[-1] == pytest.approx(expected)


def test_those_who_arrive_together_share_the_benefit():
    line = problem((0, 0), (30, 0), (10, 0))
    even = starting_at([0, 1], "nn", "nn:speed=2", cities=line, benefit=100)
    assert even.payoffs[-1].tolist() == [50 - 20, 50 - 40]
    late = starting_at([0, 1], "nn", "nn:speed=1.9", cities=line, benefit=100)
    assert late.payoffs[-1].tolist() == [100 - 20, -40]  # a trip cannot be called off
    star = problem((-7, 0), (21, 0), (0, 7), (0, 0))
    three = starting_at([0, 1, 2], "nn:speed=0.1", "nn:speed=0.3", "nn:speed=0.1", cities=star)
    assert three.world.agents["earned"] == pytest.approx([35 / 3] * 3)


def test_the_aggressive_heuristic_waits_rather_than_waste_a_trip():
    played = starting_at([0, 1], "ah", "nn", cities=problem((0, 0), (30, 0), (20, 0)), benefit=100)
    assert played.payoffs[-1].tolist() == [0, 80]


def test_the_aggressive_heuristic_follows_its_definition():
    kinds = collections.Counter()
    for land, selectors in decisions("ah:speed=1.2", "rn", games=15):
        own, rival = land.agents
        ways = land.distances[own["city"]]
        lead = rival["ready"] + land.distances[rival["city"]] - own["ready"] - ways / 1.2
        safe = [city for city in unvisited(land) if lead[city] > 0]
        kind = "steal" if rival["city"] in safe else "safe" if safe else "wait"
        nearest = min(safe, key=ways.__getitem__, default=own["city"])
        assert selectors.moves[0] == (rival["city"] if kind == "steal" else nearest)
        kinds[kind] += 1
    assert len(kinds) == 3


def test_neighbours_are_the_nearest_city_and_those_within_120_percent():
    places = []
    for land, selectors in decisions("hyper:horizon=1", "nn", games=40):
        ways, (by_nn, by_rn) = land.distances[land.agents["city"][0]], selectors.candidates[0, :2]
        ranked = sorted(unvisited(land), key=ways.__getitem__)
        near = [city for city in ranked if ways[city] <= 1.2 * ways[ranked[0]]]
        assert by_nn["move"] == ranked[0] and by_rn["move"] in near
        places += [near.index(by_rn["move"])] * (len(near) == 2)
    assert len(places) > 80 and np.mean(places) == pytest.approx(0.5, abs=0.15)


def test_2opt_shortens_a_tour_and_gains_against_the_rival_that_it_assumes():
    alone = {"games": 60, "benefit": 1e-6}  # the rival is too slow to matter
    plain, improved = (
        -mean_payoffs("ctsp", name, "nn:speed=0.001", **alone)[0] for name in ("nn", "nn-2opt")
    )
    assert improved < 0.9 * plain
    for name in ("nn-2opt", "rn-2opt"):
        own, other = mean_payoffs("ctsp", name, "nn", games=200)
        assert own > other + 150


def test_hyper_foresees_its_payoff_once_it_knows_its_rival():
    """It supposes nn from the start and is right, so no later choice can do worse."""
    environment = meeting("ctsp", "hyper:heuristics=nn+ah+dense,memory=100", "nn")
    for seed in range(10):
        environment.start(seed)
        promised = environment.selectors.candidates["outlooks"][0, :, 0].copy()
        alone = [episode("ctsp", name, "nn", seed=seed) for name in ("nn", "ah", "dense")]
        assert promised == pytest.approx([each.payoffs[-1, 0] for each in alone])
        assert environment.episode(seed).payoffs[-1, 0] >= promised.max() - 1e-9


@pytest.mark.parametrize("rival", ["nn", "ah", "nn-2opt"])
def test_a_rivals_true_heuristic_explains_all_its_moves(rival):
    true, doubted = list(DOMAIN.heuristics).index(rival), set()
    for _, selectors in decisions("hyper", rival, games=5):
        evidence = selectors.evidence[
            0, 1, :, : selectors.records["moves"][1] - (selectors.moves[1] >= 0)
        ]
        assert (evidence[true] == 1).all()
        doubted |= set(np.flatnonzero((evidence < 1).any(1)))
    assert len(doubted) == 4


def test_more_salesmen_join_a_match_and_appear_in_its_picture(cli, tmp_path):
    arguments = ["match", "ctsp", "nn:speed=2", "nn", "--games", 20, "--json"]
    (two,) = cli(*arguments).records
    (four,) = cli(
        *arguments, "--set", "others=ah,hyper:speed=2,horizon=5", "--record", "a.svg"
    ).records
    assert two["payoffs"][0] > 1.5 * two["payoffs"][1] and sum(four["payoffs"]) < 2000
    assert "hyper:speed=2,horizon=5: " in (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nn:speed=0"], "speed"),
        (["nn", "--set", "cities=2"], "from 3 to 2,000"),
        (["nn", "--set", "cities=3", "--set", "others=[nn]"], "3 salesmen need more than 3 cities"),
        (["nn", "--set", "cities=none.tsp"], "none.tsp: cannot read it"),
        (["nn", "--set", "others=[nm]"], "unknown ctsp player 'nm'"),
    ],
)
def test_bad_settings_are_refused(cli, arguments, cause):
    assert cause in cli("match", "ctsp", "nn", *arguments).refusal
