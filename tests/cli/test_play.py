import io
import os
import select
import signal
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest


@pytest.fixture
def play(cli, monkeypatch):
    def typed(lines, *arguments):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(lines.encode())))
        reply = cli("play", *arguments, "--seed=1")
        assert reply.status == 0, reply.err
        return reply.out

    return typed


def test_legal_moves_are_marked(play):
    assert " 3 . . . * . . . .\n 4 . . * O X . . .\n" in play("", "othello")


def test_a_forced_move_is_made_and_undo_goes_back_past_it(play):
    shown = play("", "checkers", "--position=B:W18,32:B1,14")
    assert "Black must play 14x23." in shown
    position = "B:W18,32:B1,5,10"  # White must take on 14, and Black must take back
    shown = play("10-14\nundo\nposition\n", "checkers", f"--position={position}")
    assert "Black must play 5x14." in shown and f"{position}\n" in shown


def test_backgammons_plays_are_numbered_and_in_the_persons_points(play):
    position = "--position=White 24 6; Black 13; Black to play 21"
    shown = play("2\n", "backgammon", position, "--side=white", "--record=game.txt")
    assert "Black plays 12/14 14/15." in shown or "Black plays 12/13 13/15." in shown
    second = shown.partition("  2. ")[2].splitlines()[0].partition("  ")[0]
    assert f": {second}\n" in Path("game.txt").read_text()


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_line_can_be_edited_and_ctrl_c_restores_the_terminal():
    import pty
    import termios

    near, far = pty.openpty()
    command = [sys.executable, "-m", "gpgames", "play", "othello"]
    with subprocess.Popen(command, stdin=far, stdout=far, stderr=far) as process:

        def read_until(text):
            seen = b""
            while text not in seen:
                assert select.select([near], [], [], 120)[0] or process.kill(), seen
                seen += os.read(near, 1)

        read_until(b"> ")
        os.write(near, b"5\x01f\n")  # Ctrl-A goes to the start of the line
        read_until(b"White plays")
        read_until(b"> ")
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert termios.tcgetattr(far)[3] & termios.ECHO


def test_the_web_page_is_at_the_printed_address():
    command = [sys.executable, "-m", "gpgames", "play", "othello", "--web"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"page.js" in direct.open(process.stdout.readline().strip()).read()
        finally:
            process.terminate()
