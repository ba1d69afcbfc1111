import json
import re
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
import yaml

from gpgames import api
from gpgames.arena.kinds import arena_of
from gpgames.experiment.importance import importances
from gpgames.experiment.lineage import trace_lineage
from gpgames.experiment.round_robin import RoundRobin
from gpgames.experiment.significance import differences, holm
from gpgames.inputs.settings import Origin
from gpgames.stats import score_mean, share_estimate
from tests.experiment.runs import SMALL

MARKUP = '<img src=x onerror="a">$\\frac{{7*7}}$ [red]&amp;'
SHORT = SMALL | {"generations": 4, "description": MARKUP}
SPRITE_PLACES = """async () => {
  await new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)));
  return [...document.querySelectorAll(".replay svg > g")]
    .filter((each) => getComputedStyle(each).visibility === "visible")
    .map((each) => [each.getCTM().e, each.getCTM().f]);
}"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("href", "src"))]

    def handle_data(self, data):
        self.text += data

    @property
    def stands_alone(self):
        is_inert = not {"img", "link", "iframe"} & set(self.tags) and self.tags.count("script") <= 1
        return is_inert and all(link.startswith("#") for link in self.links)


@pytest.fixture(scope="module")
def repeats(tmp_path_factory):
    out = tmp_path_factory.mktemp("runs") / MARKUP
    api.repeat(SHORT, 2, out=out)
    return out


def test_a_runs_report_has_every_part_and_keeps_markup_as_text(repeats):
    page = Page(repeats / "seed-1" / "report.html")
    for heading in (
        "Training fitness",
        "Validation score",
        "Size",
        "Replay",
        "Lineage",
    ):
        assert heading in page.text
    assert "Diversity" not in page.text  # all genomes differ throughout, so the line is flat
    assert "What each terminal is worth" in page.text
    assert api.show(repeats / "seed-1", simplify=True) in page.text
    assert "animatetransform" in page.tags
    assert MARKUP in page.text
    assert page.stands_alone


def test_a_replay_can_be_paused_and_stepped_and_nothing_is_clipped(repeats, page, tmp_path):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto((repeats / "seed-1" / "report.html").as_uri())
    page.click("text=Pause")
    page.press(".controls input", "Home")

    def places():
        return page.evaluate(SPRITE_PLACES)

    start = places()
    for button in ("Next", "Next", "Next", "Back"):
        page.click(f".controls >> text={button}")
    assert page.text_content(".controls span").startswith("2 of ")
    assert places() != start
    page.press(".controls input", "Home")
    assert places() == start
    page.click(".controls >> text=Play")
    page.wait_for_selector(".controls span:text-matches('^[1-9]')")
    clipped = (
        "all => all.some(e => e.scrollWidth > e.clientWidth || e.scrollHeight > e.clientHeight)"
    )
    assert not page.locator("pre").evaluate_all(clipped)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.locator(".bar line").count() and page.text_content(".meaning")


def test_scores_name_their_opponent_and_the_baseline_is_met(cli, tmp_path):
    small = ["generations=1", "population=4", "validation.cases=4", "test.cases=30"]
    small += ["test.baseline=swh", "test.profile=null"]
    out = cli("evolve", "othello", "--out=run", *(f"--set={each}" for each in small)).out
    (result,) = api.resume(tmp_path / "run")
    conditions = yaml.safe_load((tmp_path / "run/run.yaml").read_text())
    conditions = conditions["scoring"] | conditions["test"]["scoring"]
    opponent = conditions.pop("opponents")[0]
    (direct,) = api.match("othello", result.out, "swh", games=60, conditions=conditions)
    assert result.match == direct.score
    text = Page(result.out / "report.html").text
    for shown in (out, text):
        assert f"a draw counting half, against {opponent}" in shown
        assert "In a direct match with swh" in shown and direct.score.text(".3f") in shown
    assert "Diversity" not in text and "Lineage" not in text  # one generation has no curves


def test_no_interval_of_a_share_passes_one():
    assert score_mean([1, 1, 1, 0.5]).high == 1 and score_mean([0, 0, 0.25]).low == 0
    assert score_mean([1, 1, 1.5]).high > 1.5


def test_experiments_are_compared_under_one_test(repeats, cli, tmp_path):
    api.repeat(SHORT | {"scoring": {"max_nodes": 100}, "seed": 5}, 2, out=tmp_path / "other")
    (record,) = cli("report", repeats, "other", "--json").records
    (difference,) = record["differences"]
    assert (difference["first"], difference["second"]) == (MARKUP, "other")
    assert 0 < difference["p"] <= 1 and 0 <= difference["effect"] <= 1
    page = Page(tmp_path / record["out"])
    assert f"every champion has taken the test of {MARKUP}" in page.text
    assert "Who beats whom" in page.text and "other/seed-6" in page.text
    assert page.stands_alone


def test_an_unfinished_run_with_torn_files_still_has_a_report(repeats, cli, tmp_path):
    run = shutil.copytree(repeats / "seed-1", tmp_path / "run")
    (run / "result.json").unlink()
    for name in ("log.jsonl", "lineage.jsonl", "checkpoint.json"):
        (run / name).write_text((run / name).read_text()[:-20])
    assert cli("report", "run", "--out", "page.html").out == "page.html\n"
    assert "The run is not finished" in Page(tmp_path / "page.html").text
    assert "there is no such folder" in cli("report", "run", "lost").refusal


def test_a_terminal_that_cannot_matter_is_worth_nothing(workers):
    player = api.load_player(
        "(+ Breaks CardsOut AboveLower (min 0 g) (intron 0 Covering))", "freecell"
    )
    evaluator = arena_of(player.domain).evaluator({"max_nodes": 2000}, Origin())
    found = {
        each.terminal: each.loss for each in importances(player, evaluator, range(40), workers)
    }
    assert found.keys() == {"Breaks", "CardsOut", "AboveLower", "g"}
    assert found["g"][:3] == (0, 0, 0)
    assert next(iter(found.values())).low > 0


def test_the_lineage_follows_parents_back(tmp_path):
    generations = [
        [["random", [], 1], ["random", [], 2], ["random", [], 3]],
        [["survivor", [2], 3], ["subtree crossover", [1, 2], 4], ["copy", [0], 1]],
        [["subtree crossover, point mutation", [1, 0], 5], ["copy", [2], 1], ["copy", [2], 1]],
    ]
    lines = [json.dumps({"generation": n, "members": each}) for n, each in enumerate(generations)]
    (tmp_path / "log").write_text("\n".join(lines))
    lineage = trace_lineage(tmp_path / "log", 2, 0)
    assert [(each.generation, each.place) for each in lineage.line] == [(0, 1), (1, 1), (2, 0)]
    assert {each[:2] for each in lineage.recent} == {(0, 1), (0, 2), (1, 0), (1, 1), (2, 0)}
    assert lineage.operators == [("subtree crossover", 2), ("point mutation", 1)]


def test_significance_matches_the_tables():
    (apart,) = differences([("a", [6, 7, 8, 9, 10]), ("b", [1, 2, 3, 4, 5]), ("lone", [3])])
    assert (apart.p, apart.effect, apart.size) == (pytest.approx(2 / 252), 1, "large")
    (tied,) = differences([("a", [1, 1]), ("b", [1, 1])])
    assert (tied.p, tied.effect, tied.size) == (1, 0.5, "negligible")
    assert holm([0.01, 0.04, 0.03]) == pytest.approx([0.03, 0.06, 0.06])


def test_a_cycle_is_found_and_is_clear_only_if_all_its_wins_are():
    def rock_paper_scissors(narrowest):
        wins = {(0, 1): 10, (0, 2): 90, (1, 2): 100 - narrowest, (0, 3): 90, (1, 3): 90, (2, 3): 90}
        scores = {pair: share_estimate(count, 100) for pair, count in wins.items()}
        return [
            (sorted(cycle), clear) for cycle, clear in RoundRobin(list("rpsx"), scores, "").cycles()
        ]

    assert rock_paper_scissors(90) == [([0, 1, 2], True)]
    assert rock_paper_scissors(52) == [([0, 1, 2], False)]
    assert rock_paper_scissors(40) == []


def test_every_form_of_show_holds_the_program(cli, tmp_path):
    name = MARKUP.replace("\\", "") + ".sexp"
    (tmp_path / name).write_text(
        "(player (domain freecell) (policy heuristic (rule (< g 5) (* 1 Breaks)) (default g)))"
    )
    assert ";   rule 1: IF g < 5" in cli("show", name).out
    assert api.load_player(cli("show", name).out) == api.load_player(name)
    assert "THEN Breaks" in cli("show", name, "--as", "infix", "--simplify").out
    assert len(re.findall(r" -> ", cli("show", name, "--as", "dot").out)) == 11
    picture = ElementTree.fromstring(cli("show", name, "--as", "svg").out)
    assert {name, "<", "Breaks"} <= {each.text for each in picture.iter()}
    assert "def heuristic(features):" in cli("show", name, "--as", "python").out
    assert "did you mean 'python'" in cli("show", name, "--as", "pyton").refusal
    assert "did you mean 'freecell/champion'" in cli("show", "frecell/champion").refusal
