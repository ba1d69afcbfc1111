"""The tutorials, run as a reader would run them."""

import re
import shlex

import pytest
import yaml

from gpgames import api
from gpgames.experiment.runfile import load_run
from gpgames.program.functions import FUNCTIONS
from tests.environments import CHECKOUT, Environment

BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def blocks(page):
    return BLOCK.findall((CHECKOUT / "docs" / page).read_text())


def follow(page, folder):
    """Save each block that has a title under that name, and run each shell block."""
    environment, printed = Environment(folder, with_gpgames=True), ""
    for language, title, text in blocks(page):
        if title:
            (folder / title).parent.mkdir(parents=True, exist_ok=True)
            (folder / title).write_text(text)
        elif language == "sh":
            printed += environment.shell(text)
    return printed


@pytest.mark.slow
def test_a_game_is_added_from_another_package(tmp_path):
    printed = follow("new-game.md", tmp_path)
    assert "Gaps" in (tmp_path / "first-run/best.sexp").read_text()
    assert "3 1 4 2: solved in 4 moves" in printed
    assert "1 passed" in printed
    stack = [12, 3, 7, 1, 9, 5, 11, 2, 8, 4, 10, 6]
    for count in map(int, re.search(r"10 6: solved.*\n(.*)", printed)[1].split()):
        stack[:count] = reversed(stack[:count])
    assert stack == sorted(stack)


@pytest.mark.slow
def test_a_game_written_both_ways_plays_the_same_moves(cli, plugin, no_reports, tmp_path):
    for language, title, text in blocks("two-player-game.md"):
        if title:
            plugin(text, title)
        for line in text.splitlines() if language == "sh" else ():
            reply = cli(*shlex.split(line)[1:])
            assert reply.status == 0 and "flaw" not in reply.err, reply.err
    assert len((tmp_path / "kayles.py").read_text().splitlines()) <= 30
    assert (tmp_path / "first-run/best.sexp").exists()
    slow, fast = ((tmp_path / name).read_text().splitlines() for name in ("slow.txt", "fast.txt"))
    assert slow[2::5] == fast[2::5]
    assert len(set(slow[2::5])) == 10
    players = "(if Paired -1 1)", "alphabeta:depth=3"
    assert api.match("kayles", *players, games=4) == api.match("fast-kayles", *players, games=4)


@pytest.mark.slow
def test_the_first_steps(cli, no_reports, tmp_path):
    small = ["--set=generations=3", "--set=optimiser.candidates=20", "--set=optimiser.recordings=1"]
    small += ["--set=validation.cases=10", "--set=test.cases=10"]
    for language, title, text in blocks("tutorial.md"):
        if title:
            (tmp_path / title).write_text(text)
        for line in text.splitlines() if language == "sh" else ():
            command, *words = shlex.split(line.replace("--repeat 4", "--repeat 2"))[1:]
            reply = cli(command, *small * (command == "evolve"), *words)
            assert reply.status == 0 and reply.out, reply.err
    assert "optimiser.candidates" in (tmp_path / "comparison.html").read_text()


@pytest.mark.slow
def test_a_terminal_is_added_in_yaml_alone(tmp_path):
    printed = follow("new-terminal.md", tmp_path)
    assert "Buried = LeastCovering > Reach" in printed
    assert "617: solved" in printed


@pytest.mark.slow
def test_the_python_api(tmp_path):
    printed = follow("api.md", tmp_path)
    assert "617 solved" in printed and "\n7361\n" in printed
    assert all(f"`{name}" in (CHECKOUT / "docs/api.md").read_text() for name in api.__all__)


def test_the_reference_examples_load(tmp_path):
    assert api.load_player(blocks("programs.md")[0][2]).settings["max_nodes"] == "50000"
    (tmp_path / "run.yaml").write_text(blocks("runs.md")[0][2])
    assert load_run(tmp_path / "run.yaml").run.fitness["scheme"] == "hillis"
    assert load_run(yaml.safe_load(blocks("deap.md")[0][2])).run.population == 300
    reference = (CHECKOUT / "docs/programs.md").read_text()
    assert all(re.search(rf"`\(?{re.escape(f.name)}[` ]", reference) for f in FUNCTIONS.values())


def test_the_readme_shows_a_real_player():
    assert api.show("othello/small") in PAGES[0].read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = BLOCK.sub("", page.read_text())
    assert text.startswith("# ")
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
