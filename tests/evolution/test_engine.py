"""Optimisers and selections behind the one loop, and what users add to them."""

import functools
import itertools
import json
import random
import shutil
from collections import Counter

import pytest
from deap import gp, tools

from gpgames import api
from gpgames.evolution.loop import generations
from gpgames.evolution.selection import check_selection, select
from gpgames.experiment.checkpoint import Checkpoint, read_checkpoint, write_checkpoint
from gpgames.experiment.runfile import load_run
from gpgames.inputs import Origin
from gpgames.program.genome import numbers_of
from tests.experiment.runs import SMALL
from tests.formats.released import FIRST

TREES = SMALL | {"generations": 5, "fitness": {"cases": 4}, "start_from": []}
WEIGHTS = TREES | {"genome": {"kind": "weights"}, "variation": {}}

api.crossover(gp.cxOnePoint)
api.mutation(gp.mutUniform)
api.mutation(gp.mutNodeReplacement)
api.mutation(gp.mutInsert)
api.mutation(gp.mutShrink)
api.mutation(functools.partial(gp.mutEphemeral, mode="all"))
api.mutation(functools.partial(tools.mutGaussian, mu=0, indpb=0.5), on="weights")
api.crossover(tools.cxTwoPoint, on="weights")
api.selection(tools.selDoubleTournament)
api.selection(tools.selLexicase)


@api.mutation
def behead(rng, tree):
    return tree[1:]


@api.selection
def nobody(rng, fitness):
    return len(fitness)


@api.fitness
def worst_case(rng, players, play, deals=3):
    return [min(each["score"] for each in outcomes) for outcomes in play(players, deals)]


@api.optimiser
class Climber(api.Optimiser):
    def __init__(self, toolbox, children=3):
        super().__init__(toolbox)
        self.children, self.best = children, None

    def ask(self, rng):
        best = self.best or self.toolbox.populate(rng)[0].genome
        return [best] + [self.toolbox.vary(rng, best) for _ in range(self.children)]

    def tell(self, genomes, fitness):
        self.best = genomes[fitness.index(max(fitness))]


DEAP_MUTATIONS = ["mutUniform", "mutNodeReplacement", "mutInsert", "mutShrink", "mutEphemeral"]
DOUBLE = {"fitness_size": 3, "parsimony_size": 1.4, "fitness_first": True}
RUNS = {
    "cma-es": WEIGHTS | {"optimiser": {"method": "cma-es"}},
    "cma-es on constants": TREES
    | {"optimiser": {"method": "CMA_ES"}, "start_from": ["(+ (scale 2 Breaks) (* 3 CardsOut))"]},
    "lexicase": TREES | {"selection": {"method": "lexicase", "downsample": 0.5}},
    "nsga2": TREES | {"selection": {"method": "nsga2", "objectives": ["solved", "-size"]}},
    "deap on trees": TREES
    | {
        "selection": {"method": "selDoubleTournament", **DOUBLE},
        "variation": {
            "crossover": {"cxOnePoint": 0.8},
            "mutation": dict.fromkeys(DEAP_MUTATIONS, 0.5),
        },
    },
    "deap on weights": WEIGHTS
    | {
        "selection": {"method": "selLexicase", "objectives": ["cases"]},
        "variation": {"crossover": {"cxTwoPoint": 0.8}, "mutation": {"mutGaussian": 1}},
    },
    "a user's own": TREES
    | {
        "optimiser": {"method": "climber", "children": 5},
        "fitness": {"scheme": "worst-case", "deals": 2},
    },
}


def parents(fitness, draws=600, **settings):
    survivors, draw = select(random.Random(1), fitness, check_selection(settings, Origin()))
    return survivors, Counter(draw() for _ in range(draws))


@pytest.mark.parametrize("name", RUNS)
def test_a_run_goes_on_from_any_checkpoint_to_the_same_end(name, workers):
    def texts(toolbox, last=None):
        for each in generations(toolbox, workers, last):
            random.random()  # which DEAP's operators must not notice
            yield write_checkpoint(toolbox, Checkpoint(each, 0), {"generations": 5})

    saved = list(texts(load_run(RUNS[name])))
    assert len({json.dumps(json.loads(each)["state"]["population"]) for each in saved}) == 5
    for done in (1, 3):
        toolbox = load_run(load_run(RUNS[name]).run.model_dump(mode="json"))
        last = read_checkpoint(toolbox, saved[done - 1].encode(), {"generations": 5}).generation
        assert list(texts(toolbox, last)) == saved[done:]


def test_cma_es_finds_the_top_of_a_hill(workers):
    toolbox = load_run(
        RUNS["cma-es on constants"] | {"generations": 40, "validation": {"cases": 1}}
    )
    toolbox.fitness = lambda genomes, *_: [
        api.Fitness(-((a + 1) ** 2) - (a + b - 7) ** 2) for a, b in map(numbers_of, genomes)
    ]
    *_, last = generations(toolbox, workers)
    assert numbers_of(last.members[0].genome) == pytest.approx([-1, 8], abs=0.01)


def test_lexicase_favours_specialists_and_forgives_what_lies_within_epsilon():
    cases = [(9, 0), (0, 9), (6, 6), (8.9, 1)]
    fitness = [api.Fitness(sum(each) / 2, each) for each in cases]
    assert set(parents(fitness, method="lexicase", epsilon=0)[1]) == {0, 1}
    assert set(parents(fitness, method="lexicase", epsilon=0.5)[1]) == {3, 1}
    assert len(parents(fitness, method="lexicase", epsilon=0, downsample=0.5)[1]) == 1


def test_nsga2_keeps_the_front_and_its_ends_first():
    points = [(1, 1), (2, 9), (5, 3), (4, 5), (9, 20), (6, 4), (0, 2), (float("nan"), 30)]
    fitness = [api.Fitness(score, measures={"size": size}) for score, size in points]
    survivors, drawn = parents(fitness, method="nsga2")
    assert survivors[:2] == [0, 4] and set(survivors) == set(drawn) == {0, 2, 4, 5}


def test_a_run_writes_its_front_and_tests_generation_0(cli, tmp_path):
    result = api.evolve(TREES | {"selection": {"method": "nsga2"}, "population": 30}, out="run")
    front = result.front()
    assert len(front) > 1 and front[-1]["validation"] >= result.validation
    for smaller, larger in itertools.pairwise(front):
        assert smaller["size"] < larger["size"] and smaller["validation"] < larger["validation"]
    assert str(api.load_player(f"run:size={front[1]['size'] - 1}")) == front[0]["player"]
    assert result.gain.mean == pytest.approx(result.score - result.first["score"].mean)
    page = (tmp_path / "run/report.html").read_text()
    assert "Size against score" in page and "best of generation 0" in page
    assert ("has not clearly improved" in page) == (result.gain.low <= 0)


def test_a_finished_run_goes_on_for_more_generations(cli, tmp_path, no_reports):
    api.evolve(TREES, out="run")
    before = (tmp_path / "run/log.jsonl").read_text()
    assert "at least 5" in cli("resume", "run", "--generations=4").refusal
    assert cli("resume", "run", "--generations=7", "--json").records
    after = (tmp_path / "run/log.jsonl").read_text()
    assert after.startswith(before) and after.count("\n") == 7


def test_a_released_run_goes_on_once_its_generations_are_raised(cli, tmp_path, no_reports):
    run_file = shutil.copytree(FIRST / "runs/finished", tmp_path / "run") / "run.yaml"
    text = run_file.read_text()
    run_file.write_text(text.replace("seed: 1", "seed: 2"))
    assert "other settings" in cli("resume", "run").refusal
    run_file.write_text(text.replace("generations: 3", "generations: 5"))
    assert cli("resume", "run", "--json").records
    assert (tmp_path / "run/log.jsonl").read_text().count("\n") == 5


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"optimiser": {"method": "cmaes"}}, "did you mean 'cma-es'"),
        ({"optimiser": {"method": "cma-es"}}, "name a player in start_from"),
        ({"optimiser": {"method": "climber", "childs": 1}}, "did you mean 'children'"),
        ({"selection": {"method": "selDoubleTournament"}}, "fitness_size: this key is required"),
        ({"selection": {"method": "nsga2", "objectives": ["score", "-sise"]}}, "mean 'size'"),
        ({"selection": {"method": "nobody"}}, r"test_engine.py, line .*no member's place"),
        ({"variation": {"mutation": {"behead": 1}}}, r"test_engine.py, line .*a whole tree"),
    ],
)
def test_mistakes_are_named(changes, cause, workers):
    with pytest.raises(api.InputError, match=cause):
        list(generations(load_run(TREES | changes), workers))
