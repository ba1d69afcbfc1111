"""The page, in headless Chromium."""

import json
import random

import pytest

from gpgames import api
from gpgames.game.registry import load_domain

PHONE = {"width": 360, "height": 740}
MARKED = "#spots button:not(.picked)"
# The middle of each marked place, once the page is at rest.
PLACES = f"""async () => {{
  while (document.body.ariaBusy === "true") await new Promise((go) => setTimeout(go, 3));
  const boxes = [...document.querySelectorAll("{MARKED}")].map((b) => b.getBoundingClientRect());
  return boxes.map((box) => [box.x + box.width / 2, box.y + box.height / 2]);
}}"""
MARKUP = """
    from gpgames import api

    @api.board_game
    class Marked:
        "<img src=x onerror=alert(1)>"
        sides = "<b>One", "Two"
        def start(self): return 7, 0
        def turn(self, state): return state[1]
        def moves(self, state): return ["<i>1", "<i>2"][: state[0]]
        def play(self, state, move): return state[0] - int(move[-1]), 1 - state[1]
        def winner(self, state): return 1 - state[1]
        def features(self, state): return {"Stones": state[0]}
        def draw(self, state): return "<script>" + "o" * state[0]
"""


def settle(page):
    return page.evaluate(PLACES)


def visit(page, server):
    page.goto(server.url)
    settle(page)


def texts(page, selector):
    settle(page)
    return page.locator(selector).all_text_contents()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize(
    ("name", "side"), [("othello", None), ("checkers", None), ("backgammon", "Black")]
)
def test_a_whole_game_by_clicks(page, tmp_path, name, side):
    rng, record, clicks = random.Random(1), tmp_path / "game.txt", 0
    with api.serve(name, side=side, seed=1, record=record) as server:
        visit(page, server)
        while places := settle(page):
            page.mouse.click(*rng.choice(places))
            clicks += 1
            assert clicks < 1000
        game = load_domain(name)
        status = page.text_content("#status")
        assert status in map(game.verdict, (0, 1, -1)) and clicks > 10
        assert api.play(name, position=str(record)).is_over
        page.click("#undo")
        assert settle(page) and page.text_content("#error") == ""


def test_a_click_on_a_square_makes_that_move_and_can_be_taken_back(page):
    page.set_viewport_size(PHONE)
    with api.serve("othello", seed=1) as server:
        visit(page, server)
        assert len(settle(page)) == 4
        box = page.locator("#picture").bounding_box()
        cell = box["width"] / 8
        page.mouse.click(box["x"] + 5.5 * cell, box["y"] + box["height"] / 2 + cell / 2)
        mine, reply = texts(page, "#log li")
        assert mine == "Black plays f5."
        page.check("[value=last]")
        assert reply == f"White plays {texts(page, '#ranking button')[0]}."
        page.click("#undo")
        assert texts(page, "#log li") == []
        page.check("[value=now]")
        page.select_option("#side", "White")
        page.click("#restart")
        assert len(texts(page, "#log li")) == 1 and fits(page)


def test_play_by_keyboard_on_a_phone(page):
    page.set_viewport_size(PHONE)
    with api.serve("backgammon", seed=2) as server:
        visit(page, server)
        before = len(texts(page, "#log li"))
        for key in ("Tab", "ArrowRight", "Enter", "Escape"):
            page.keyboard.press(key)
        assert page.locator(".picked").count() == 0
        for _ in range(40):
            page.keyboard.press("Enter")
            settle(page)
        assert len(texts(page, "#log li")) > before + 12 and fits(page)


def test_the_ranking_follows_an_edit_and_the_front(page, tmp_path):
    position, players = "f5 d6 c3 d3 c4", ["Mobility", "(neg Mobility)"]
    written = [
        str(api.load_player(each, "othello").with_settings({"depth": 1})) for each in players
    ]
    points = [{"size": n, "validation": n / 4, "player": p} for n, p in enumerate(written, 1)]
    (tmp_path / "front.jsonl").write_text("\n".join(map(json.dumps, points)))
    (tmp_path / "best.sexp").write_text(written[1])
    values = [[f"{m.value:g}" for m in api.explain("othello", p, position)] for p in written]
    with api.serve("othello", tmp_path, position=position, seed=1) as server:
        visit(page, server)
        assert texts(page, "#ranking td.number") == values[1]
        page.press("#size", "ArrowLeft")
        assert texts(page, "#ranking td.number") == values[0]
        assert page.input_value("#text") == written[0] and "0.25" in page.text_content("#point")
        page.fill("#text", "(neg <b>Mobility)")
        page.wait_for_selector("#mistake:has-text('<b>Mobility')")
        page.fill("#text", players[1])
        page.wait_for_selector("#player:has-text('edited')")
        assert texts(page, "#ranking td.number") == values[1]
        third = page.locator("#ranking button").nth(2)
        third.click()
        assert texts(page, "#terms th")[2] == third.text_content()
        assert "legal moves" in page.text_content("#meanings")


@pytest.mark.parametrize(
    ("name", "instance"),
    [("freecell", "617"), ("rush-hour", "ooBoooooBooCAABooCoooooCooDDoooooooo")],
)
def test_stepping_through_a_solution(page, name, instance):
    steps = api.solve(name, instance)[0].steps()
    page.set_viewport_size(PHONE)
    with api.serve(name) as server:
        visit(page, server)
        page.fill("#instance", instance)
        page.click("#solve")
        assert texts(page, "#log li") == steps
        start = page.get_attribute("#picture", "src")
        page.press("#step", "End")
        assert texts(page, "#remarks") == ["This is the end."]
        page.press("#step", "Home")
        settle(page)
        assert page.get_attribute("#picture", "src") == start
        page.click("#forward")
        assert texts(page, "#latest")[0].endswith(steps[1])
        assert page.get_attribute("#picture", "src") != start and fits(page)


def test_a_plug_in_is_played_by_buttons_and_its_words_stay_text(page, plugin):
    api.load_plugin(plugin(MARKUP))
    with api.serve("marked", "Stones", seed=1) as server:
        visit(page, server)
        assert texts(page, "#drawing") == ["<script>ooooooo"]
        while texts(page, "#moves button"):
            page.click("#moves button")
        assert page.text_content("#status").endswith("wins.")
        assert texts(page, "#log li")[0] == "<b>One plays <i>1."
        assert page.locator("b, i, body script, img:not(#picture)").count() == 0
