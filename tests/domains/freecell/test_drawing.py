from gpgames.arena.players import load_player
from gpgames.arena.puzzle.arena import attempts
from gpgames.domains.freecell import DOMAIN
from gpgames.program.player import read_player

SOLVER = "(player (settings (search best-first)) (tree heuristic (+ CardsOut Covering AboveLower)))"


def test_the_terminal_shows_a_deal_as_it_is_dealt(cli):
    options = "--player", SOLVER, "--max-nodes", 1, "--steps"
    lines = cli("solve", "freecell", 1, *options).out.splitlines()
    assert lines[5].split() == ["JD", "2D", "9H", "JC", "5D", "7H", "7C", "5H"]
    assert lines[11].split() == ["6S", "9C", "2H", "6H"]


def test_an_animation_brings_every_card_home_with_the_kings_on_top():
    (deal,) = DOMAIN.read("1", None)
    ((attempt, _),) = attempts(load_player(SOLVER, DOMAIN), [deal])
    frames = DOMAIN.animate(deal, attempt.moves).frames
    assert len(frames) == 2 * attempt.length + 1
    assert {len(frame) for frame in frames} == {52}
    drawn = list(dict.fromkeys(sprite.key for frame in frames for sprite in frame))
    on_top = {
        (sprite.x, sprite.y): sprite.markup
        for sprite in sorted(frames[-1], key=lambda sprite: drawn.index(sprite.key))
    }
    assert len(on_top) == 4
    assert all(">K" in markup for markup in on_top.values())


def test_policies_evolve_by_run_file_alone(cli):
    sizes = "generations=2", "population=6", "validation.cases=2", "test={cases: 2}"
    reply = cli("evolve", "freecell-policy", *(f"--set={each}" for each in sizes), "--json")
    assert len(read_player(reply.records[0]["champion"]).genome["heuristic"].rules) == 5
