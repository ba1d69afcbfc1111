"""From what a user calls a player to one that plays, wherever it is sent."""

import pickle
import shutil
from pathlib import Path

import pytest

from gpgames import api
from gpgames.arena.board.ensembles import members_of
from gpgames.arena.board.portfolio.model import SHIPPED
from gpgames.arena.kinds import arena_of
from gpgames.arena.two_player import TwoPlayerArena, compile_player
from gpgames.game.registry import load_domain

TWO_PLAYER = [
    name for name in api.domains() if isinstance(arena_of(load_domain(name)), TwoPlayerArena)
]
NAMING_FILES = [
    "ensemble:members=mine.sexp+random,nodes=20",
    "ensemble:members=ntuple(file=league.player;white=invert)+random,nodes=20",
    "portfolio:model=model.json,nodes=20",
]


@pytest.fixture
def files(tmp_path, monkeypatch):
    folder = tmp_path / "files"
    folder.mkdir()
    (folder / "mine.sexp").write_text("(neg Mobility)")
    (folder / "league.player").write_text("1 1 1 0 -1 0 1")
    shutil.copy(SHIPPED, folder / "model.json")
    monkeypatch.chdir(folder)
    return folder


def members(player):
    return [
        each.player for each in members_of(player.domain, compile_player(player).options, player)
    ]


@pytest.mark.parametrize("domain", TWO_PLAYER)
def test_every_game_for_two_has_a_random_player(domain):
    (pairing,) = api.match(domain, "random", "random", games=2)
    assert pairing.games == 2


def test_the_random_player_of_the_dilemma_tosses_a_coin():
    (pairing,) = api.match("ipd", "random", "allc", games=200)
    assert pairing.measures["payoffs"] == pytest.approx((4, 1.5), abs=0.05)


def test_the_random_tank_moves_and_fires_by_its_seed():
    once, again, other = (api.match("tanks", "random", "camper", seed=n)[0] for n in (1, 1, 2))
    assert once == again != other and once.measures["points"][0] > 0


def test_a_lone_terminal_is_a_player(cli):
    (record,) = cli("match", "othello", "Mobility", "random", "--games=20", "--json").records
    assert record["players"] == ["Mobility", "random"] and record["score"] > 0.5
    assert api.load_player("mobility:depth=1", "backgammon").genome.keys() == {"contact", "race"}
    assert api.solve("freecell", 1, player="CardsOut", max_nodes=5)[0].expanded == 5


@pytest.mark.parametrize("spec", NAMING_FILES)
def test_a_player_takes_the_files_that_it_names_along(spec, files):
    player = api.load_player(spec, "othello")
    (here,) = api.match("othello", player, "random", games=2)
    for path in files.iterdir():
        path.unlink()
    for copy in (pickle.loads(pickle.dumps(player)), api.load_player(str(player))):
        assert api.match("othello", copy, "random", games=2)[0].measures == here.measures


def test_a_run_folder_holds_the_files_of_its_players(files, tmp_path, monkeypatch, no_reports):
    (files / "run.yaml").write_text(
        "domain: othello\ngenerations: 1\npopulation: 2\nprimitives: othello\nplayer: {depth: 1}\n"
        "fitness: {cases: 3}\nvalidation: {cases: 3}\ntest: {cases: 3}\n"
        f"scoring: {{opponents: {NAMING_FILES}}}"
    )
    monkeypatch.chdir(tmp_path)
    first = api.evolve("files/run.yaml", out="first")
    shutil.rmtree(files)
    assert api.evolve("first/run.yaml", out="second").test == first.test


def test_an_edited_member_is_read_again(files):
    before = members(api.load_player(NAMING_FILES[0], "othello"))
    Path("mine.sexp").write_text("Mobility")
    after = members(api.load_player(NAMING_FILES[0], "othello"))
    assert [str(each[0].genome["evaluate"]) for each in (before, after)] == [
        "(neg Mobility)",
        "Mobility",
    ]


def test_an_ensemble_that_is_its_own_member_is_refused(files):
    Path("own.sexp").write_text("(player (settings (search ensemble) (members own.sexp)))")
    with pytest.raises(api.InputError, match="among its own members"):
        api.load_player("own.sexp", "othello")


def test_a_failure_to_compile_is_an_error(monkeypatch):
    def fail(part):
        raise KeyError("no such instruction")

    monkeypatch.setattr("gpgames.program.compiler._program_of", fail)
    with pytest.raises(KeyError, match="no such instruction"):
        api.match("othello", "Mobility", "random", games=2)
