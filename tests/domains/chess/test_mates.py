import random

import chess
import pytest

from gpgames import api
from gpgames.arena.puzzle.arena import attempts
from gpgames.domains.chess import MATES
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from tests.fuzz import accepted_share, damaged

MORPHY = "kbK5/pp6/1P6/8/8/8/8/R7 w - -"  # a quiet key move, Ra6


def mates_within(board, moves):
    """By python-chess alone. The attacker is to move."""
    for move in sorted(board.legal_moves, key=board.gives_check, reverse=True):
        if moves == 1 and not board.gives_check(move):
            break
        board.push(move)
        wins = is_lost(board, moves - 1)
        board.pop()
        if wins:
            return True
    return False


def is_lost(board, moves):
    if not moves or not any(board.legal_moves):
        return board.is_checkmate()
    for move in board.legal_moves:
        board.push(move)
        holds = not mates_within(board, moves)
        board.pop()
        if holds:
            return False
    return True


def check_line(epd, moves, proved_up_to):
    board, operations = chess.Board.from_epd(epd)
    assert len(moves) <= 2 * operations["dm"] - 1
    board.push_uci(moves[0])
    assert operations["dm"] > proved_up_to or is_lost(board, operations["dm"] - 1), epd
    for move in moves[1:]:
        board.push_uci(move)
    assert board.is_checkmate() and len(moves) % 2


def test_all_the_shared_mates_are_solved(cli, data):
    path = data / "chess/mate_in_1_to_5.epd"
    records = cli("solve", "chess", path, "--json").records
    for epd, record in zip(path.read_text().splitlines(), records, strict=True):
        assert record["status"] == "solved" and record["instance"] in epd
        check_line(epd, record["moves"], proved_up_to=3)


@pytest.mark.bounds
def test_whatever_the_trees_say_the_verdict_is_right():
    shallow = [MATES.instance(Split.TEST, number) for number in range(0, 60, 6)]
    epds = [MATES.write(each) for each in shallow]
    epds += [epd.replace("dm 2", "dm 1") for epd in epds]
    epds += [MATES.write(MATES.instance(Split.TEST, n)).replace("dm 3", "dm 2") for n in (1, 7, 13)]
    expected = [mates_within(board, ops["dm"]) for board, ops in map(chess.Board.from_epd, epds)]
    assert sum(expected) == len(shallow)
    breed, rng = load_run("chess-mate").species, random.Random(1)
    odd = api.load_player(
        "(player (format 1) (domain chess-mate) (tree attack (- (exp 1e9) (* 9e9 (exp 1e9))))"
        " (tree defend (sin (* 1e300 1e300))) (tree explore (* 1e300 1e300 Mover)))"
    )
    for player in (odd, *(breed.random_player(rng) for _ in range(15))):
        problems = MATES.read("\n".join(epds), "problems")
        found = attempts(player.with_settings({"memory_mb": 1}), problems)
        assert [each.status for each, _ in found] == [
            "solved" if wins else "unsolvable" for wins in expected
        ]
        for epd, problem, (attempt, _) in list(zip(epds, problems, found, strict=True))[:4]:
            check_line(epd, MATES.write_moves(problem, attempt.moves), proved_up_to=2)


def test_the_depth_limits_and_statuses(cli):
    def solved(*arguments):
        (record,) = cli("solve", "chess", *arguments, "--json").records
        return record["status"], record["moves"][:1], len(record["moves"])

    assert solved(f"{MORPHY} dm 2;") == ("solved", ["a1a6"], 3)
    assert solved(f"{MORPHY} 0 1") == ("solved", ["a1a6"], 3)
    assert solved(f"{MORPHY} dm 5;", "--optimal") == ("solved", ["a1a6"], 3)
    assert solved(f"{MORPHY} dm 1;")[0] == "unsolvable"
    assert solved(f"{MORPHY} dm 2;", "--max-nodes", 3)[0] == "gave-up"
    assert solved(chess.STARTING_FEN, "--player", "champion:within=2")[0] == "gave-up"
    assert solved(f"{MORPHY} 0 1", "--player", "champion:within=1")[0] == "gave-up"
    assert solved(chess.STARTING_FEN, "--player", "champion:within=1")[0] == "gave-up"
    assert solved("7k/5Q2/6K1/8/8/8/8/8 b - - 0 1")[0] == "unsolvable"
    assert "Ra6" in cli("solve", "chess", MORPHY, "--steps", "--svg", "line.svg").out
    assert "dm should be from 1" in cli("solve", "chess", f"{MORPHY} dm 0;").refusal


def test_a_file_as_people_save_it(cli, tmp_path):
    lines = ["My problems", "", f'  {MORPHY}\tbm Ra6; id "dm 1"; DM 2;', f"Morphy,{MORPHY} 0 1,"]
    (tmp_path / "mine.epd").write_text("\r\n".join(lines), encoding="utf-16", newline="")
    records = cli("solve", "chess", "mine.epd", "--json").records
    assert [each["moves"][0] for each in records] == ["a1a6"] * 2
    (tmp_path / "bad.epd").write_text(f"{MORPHY}\n{MORPHY.replace('K', '1')}\n")
    assert "bad.epd, line 2: White has 0 kings" in cli("solve", "chess", "bad.epd").refusal
    texts = damaged(f'{MORPHY} dm 2; id "one";\n{MORPHY} 3 9\n', 500)
    assert 0.02 < accepted_share(lambda text: MATES.read(text, "file"), texts) < 0.9


def test_no_problem_is_in_two_splits():
    splits = [{MATES.write(each).split(" dm")[0] for each in MATES.shipped(part)} for part in Split]
    assert len(set.union(*splits)) == sum(map(len, splits)) > 700


def test_the_search_for_mate_is_reproduced_beside_the_engine(cli, engine):
    claims = cli("reproduce", "chess", "--sample", 2, "--json").records
    assert len(claims) == 10 and all(each["sample"] >= 2 for each in claims)
