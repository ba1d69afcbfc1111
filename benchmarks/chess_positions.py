"""Makes the shipped positions: python benchmarks/chess_positions.py mates|fresh|balanced FOLDER"""

import dataclasses
import functools
import itertools
import sys
from pathlib import Path

from gpgames import api
from gpgames.arena.match import Match
from gpgames.arena.puzzle.arena import attempts
from gpgames.domains.chess import MATES, endings, fen
from gpgames.game.board import DRAW
from gpgames.search.board import uci
from gpgames.seeds import derive_rng

MATES_BY_SPLIT = {"train": 240, "validation": 60, "test": 60}  # of each kind
FRESH = {"fresh": 60}  # for the reported figure: no run and no design has seen them
CROWDED, GLANCE_NODES = 16, 1500
DEPTHS = (2, 3, 4, 5, 4, 5)  # in turn, since the deep ones are where searches differ
PROVER = api.load_player("forcing:shortest=true,max_nodes=300000", "chess-mate")
BALANCED, FOR_TRAINING, JUDGE_NODES, LEVEL = 400, 150, 200_000, 25


def games(name: str, split: str, epsilon: float):
    players = [api.load_player("master", "chess")] * 2
    conditions = {"position": "start", "opening_plies": 6, "epsilon": epsilon}
    for number in itertools.count():
        match = Match(players, 1, derive_rng(name, split, number).getrandbits(60), conditions)
        yield next(match.arena.transcripts(match.matchups[0], match.conditions))


def problem_of(state, depth: int):
    return dataclasses.replace(MATES.read(fen.write_fen(state), None)[0], within=depth)


def is_mate_in(problem, prover) -> bool:
    return attempts(prover, [problem])[0][0].length == 2 * problem.within - 1


def ends(split: str):
    """The earliest of a game's last few positions whose shortest mate has the depth."""
    decided = (game for game in games("mates", split, 0.05) if game.winner != DRAW)
    for depth in itertools.cycle(DEPTHS):
        last = (problem_of(s, depth) for game in decided for s in game.states[-2::-2][1:7][::-1])
        yield next(problem for problem in last if is_mate_in(problem, PROVER))


def attacks(split: str):
    """Games mostly end on an empty board, so these are mates that were missed on a crowded one."""
    glance = api.load_player(f"forcing:max_nodes={GLANCE_NODES}", "chess-mate")
    careless = games("attacks", split, 0.5)
    for depth in itertools.cycle(DEPTHS):
        crowded = (
            problem_of(state, depth)
            for game in careless
            for state in game.states[20:-1]
            if sum(map(str.isalpha, fen.write_fen(state).split()[0])) >= CROWDED
        )
        yield next(
            each for each in crowded if is_mate_in(each, glance) and is_mate_in(each, PROVER)
        )


def mates(folder: Path, counts=MATES_BY_SPLIT) -> None:
    for split, count in counts.items():
        problems = [
            each for kind in (ends, attacks) for each in itertools.islice(kind(split), count)
        ]
        lines = [f'{MATES.write(each)} id "{split}-{n}";' for n, each in enumerate(problems, 1)]
        title = "# One from each game of master against itself, by benchmarks/chess_positions.py"
        (folder / f"mates-{split}.epd").write_text("\n".join([title, *lines, ""]))


def balanced(folder: Path) -> None:
    engine, rng = uci.engine_for(uci.UCIOptions(search="uci")), derive_rng("balanced endings")
    lines = [f"# Within {LEVEL} centipawns of level for Stockfish 15.1 at {JUDGE_NODES:,} nodes"]
    tried = 0
    while len(lines) <= BALANCED:
        position, tried = fen.write_fen(endings.quiet_ending("KQRkqr", rng)), tried + 1
        engine.forget()
        score = engine.think(position, f"nodes {JUDGE_NODES}").centipawns
        if score is not None and abs(score) <= LEVEL:
            lines.append(position.rsplit(" ", 2)[0])
    title, *found = lines
    for name, part in (("level", found[:FOR_TRAINING]), ("balanced", found[FOR_TRAINING:])):
        (folder / f"{name}.epd").write_text("\n".join([title, *part, ""]))
    print(f"{BALANCED} of {tried} quiet endings are level")


if __name__ == "__main__":
    {"mates": mates, "fresh": functools.partial(mates, counts=FRESH), "balanced": balanced}[
        sys.argv[1]
    ](Path(sys.argv[2]))
