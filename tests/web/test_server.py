import http.client
import json
from urllib.parse import urlsplit

import pytest

from gpgames import api
from gpgames.web import server as serving


def request(server, path="", body=None, token=None, **headers):
    address = urlsplit(server.url)
    connection = http.client.HTTPConnection(address.hostname, address.port, timeout=120)
    method, body = (
        "GET" if body is None else "POST",
        json.dumps(body) if type(body) is dict else body,
    )
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    connection.request(method, (address.path if token is None else token) + path, body, named)
    reply = connection.getresponse()
    text = reply.read().decode()
    connection.close()
    return reply.status, json.loads(text) if text.startswith("{") else text


@pytest.fixture
def server():
    with api.serve("othello", seed=1) as running:
        yield running


def test_only_the_page_itself_is_answered(server):
    address = urlsplit(server.url)
    assert server._listener.socket.getsockname()[0] == address.hostname == "127.0.0.1"
    assert (
        request(server)[0]
        == request(server, "open", {}, Origin=f"http://{address.netloc}")[0]
        == 200
    )
    for body in (None, {"move": "f5"}):
        for wrong in (
            {"token": "/"},
            {"token": "/wrong/"},
            {"Host": f"example.org:{address.port}"},
            {"Origin": "http://example.org"},
            {"Origin": "null"},
        ):
            assert request(server, "move" if body else "", body, **wrong)[0] == 403
    assert request(server, "open", {})[1]["ply"] == 0


def test_bad_requests_get_one_message(server):
    assert request(server, "../server.py")[0] == request(server, "index.html")[0] == 404
    assert request(server, "edit", "", Content_Length=serving.MAX_REQUEST_BYTES + 1)[0] == 413
    for action, body in [
        ("open", "["),
        ("open", "[]"),
        ("view", {}),
        ("move", {"move": 5}),
        ("move", {"move": "a1"}),
        ("move", {"move": "f5", "ply": 7}),
        ("undo", {}),
        ("choose", {"place": 3}),
        ("restart", {"side": "Green"}),
    ]:
        status, answer = request(server, action, body)
        assert status == 400 and answer["error"], (action, body)


def test_no_request_names_a_file_or_a_large_search(server, tmp_path):
    (tmp_path / "mine.sexp").write_text("Mobility")
    for text, cause in [
        (str(tmp_path / "mine.sexp"), "unknown"),
        (f'(player (settings (search ensemble) (members "{tmp_path}/mine.sexp")))', "but depth"),
        ("(player (settings (seconds 9999)) (tree evaluate 1))", "but depth"),
        ("(player (settings (depth 30)) (tree evaluate 1))", "from 1 to 8"),
        ("(player (weights evaluate" + " (Mobility 1)" * 5001 + "))", "5,000 nodes"),
    ]:
        assert cause in request(server, "edit", {"text": text})[1]["error"]
    (tmp_path / "deal").write_text("617")
    with api.serve("freecell") as puzzle:
        assert request(puzzle, "solve", {"text": str(tmp_path / "deal")})[0] == 400
        assert "one instance" in request(puzzle, "solve", {"text": "1-32000"})[1]["error"]


def test_a_long_search_is_stopped_and_the_game_goes_on(server, monkeypatch):
    slow = "(player (settings (depth 8)) (tree evaluate Mobility) (tree extend 1))"
    assert request(server, "edit", {"text": slow})[0] == 200
    with monkeypatch.context() as patch:
        patch.setattr(serving, "SEARCH_SECONDS", 0.02)
        assert "too long" in request(server, "explain", {})[1]["error"]
    assert request(server, "choose", {})[0] == 200
    assert len(request(server, "explain", {})[1]["moves"]) == 4


def test_the_command_refuses_what_has_no_page(cli, server):
    assert "neither" in cli("play", "poker", "--web").refusal
    assert "only with --web" in cli("play", "othello", "--port=1").refusal
    assert (
        "cannot be used"
        in cli("play", "othello", "--web", "--port", urlsplit(server.url).port).refusal
    )
