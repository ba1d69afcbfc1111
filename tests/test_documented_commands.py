"""Every `gpgames` command in the manual, made small. The tutorials run whole in test_docs.py."""

import io
import re
import shlex
from pathlib import Path

import pytest

from gpgames import api
from gpgames.experiment.claims import reproduction_names
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from tests.test_docs import BLOCK, PAGES

TUTORIALS = (
    "tutorial.md",
    "two-player-game.md",
    "new-game.md",
    "new-terminal.md",
    "api.md",
    "recipes.md",
    "solo.md",
    "gymnasium.md",
)
TINY_RUN = ["--set=generations=1", "--set=population=4", "--set=validation={cases: 1}"]
SMALLER = {
    "match": ["--games=2"],
    "ecology": ["--runs=20", "--games=2"],
    "race": ["--laps=1"],
}
PLACEHOLDERS = {"DIR", "DIR...", "DOMAIN", "PLAYER", "RUN", "COMMAND", "FORM"}


def own_files():
    """What the examples suppose that the reader has."""
    freecell = load_domain("freecell")
    cities = "\n".join(f"{n} {n * 7 % 10} {n * n % 11}" for n in range(1, 9))
    return {
        "my.board": freecell.write(freecell.instance(Split.TEST, 0)),
        "boards.txt": "ooooooooooBoAAooBooooooooooooooooooo",
        "league.player": "1 1 1 0 -1 0 1",
        "berlin52.tsp": f"DIMENSION: 8\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{cities}\n",
        "my-game.efg": 'EFG 2 R "" { "a" "b" }\np "" 1 1 "" { "l" "r" } 0\n'
        't "" 1 "" { 1 -1 }\nt "" 2 "" { 0 0 }\n',
        "problems.epd": "kbK5/pp6/1P6/8/8/8/8/R7 w - - dm 2;",
        "pubeval_weights.csv": "\n".join(f"{n % 7}.5" for n in range(244)),
    }


def commands_in(page):
    """Each as its words, and whether it stands in a block, where it must run as it is."""
    text = page.read_text()
    for language, _, block in BLOCK.findall(text):
        for line in block.splitlines() if language == "sh" else ():
            if line.startswith("gpgames "):
                yield shlex.split(line.partition(" > ")[0], comments=True)[1:], True
    for line in re.findall(r"`gpgames ([^`]+)`", BLOCK.sub("", text)):
        yield shlex.split(line), False


def made_small(words):
    words = [re.sub(r"^1-\d+$", "1-3", word) for word in words]
    if words[0] != "evolve":
        return words + SMALLER.get(words[0], [])
    testing = [] if "rush-hour-boards" in words else ["--set=test={cases: 1}"]
    return words + TINY_RUN + testing + ["--repeat=2"] * ("--repeat" in words)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if page.name not in TUTORIALS], ids=lambda page: page.name
)
@pytest.mark.slow
def test_the_commands_work(page, cli, monkeypatch, no_reports, plugin):
    for name, text in own_files().items():
        Path(name).write_text(text)
    for words, is_example in commands_in(page):
        if words[0] == "reproduce" and words[1:] and words[1] not in PLACEHOLDERS:
            assert words[1] in reproduction_names()  # each is run by its game's own tests
        needs_more = "--scheduler" in words or any("uci" in word for word in words)
        if is_example and words[0] not in ("reproduce", "train") and not needs_more:
            monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"quit\n")))
            reply = cli(*made_small(words))
            assert reply.status == 0 and reply.out, (words, reply.err)
        elif words[0] not in PLACEHOLDERS:
            helped = cli(words[0], "--help")
            flags = {word.partition("=")[0] for word in words if word.startswith("--")}
            assert helped.status == 0 and flags <= set(re.findall(r"--[\w-]+", helped.out)), words
            if words[0] == "match" and words[1] not in PLACEHOLDERS:
                assert all(api.load_player(word, words[1]) for word in words[2:4])


def test_the_scripts_that_the_manual_names_exist():
    for page in PAGES:
        for script in re.findall(r"benchmarks/[\w.]+", page.read_text()):
            assert (PAGES[0].parent / script.rstrip(".")).exists(), (page.name, script)
