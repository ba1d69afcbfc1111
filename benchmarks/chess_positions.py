"""Makes the shipped positions: python benchmarks/chess_positions.py mates|balanced FOLDER"""

import dataclasses
import itertools
import sys
from pathlib import Path

from gpgames import api
from gpgames.arena.match import Match
from gpgames.arena.puzzle import attempts
from gpgames.domains.chess import MATES, endings, fen
from gpgames.game.board import DRAW
from gpgames.search.board import uci
from gpgames.seeds import derive_rng

MATES_BY_SPLIT = {"train": 800, "validation": 200, "test": 200}
DEPTHS = (2, 3, 4, 5, 4, 5)  # in turn, since the deep ones are where searches differ
PROOF_NODES = 300_000
BALANCED, FOR_TRAINING, JUDGE_NODES, LEVEL = 400, 150, 200_000, 25


def decided_games(split: str):
    """Whole games between fallible players, from the winner's last move backwards."""
    players = [api.load_player("master", "chess")] * 2
    conditions = {"position": "start", "opening_plies": 6, "epsilon": 0.05}
    for number in itertools.count():
        match = Match(players, 1, derive_rng("mates", split, number).getrandbits(60), conditions)
        game = next(match.arena.transcripts(match.bouts[0], match.conditions))
        if game.winner != DRAW:
            yield game.states[-2::-2]


def mate_in(depth: int, states, prover) -> str | None:
    """The earliest position of a game's last few whose shortest mate has this depth."""
    for state in reversed(states[1:7]):
        (problem,) = MATES.read(fen.write_fen(state), None)
        problem = dataclasses.replace(problem, within=depth)
        if attempts(prover, [problem])[0][0].length == 2 * depth - 1:
            return MATES.write(problem)
    return None


def mates(folder: Path) -> None:
    prover = api.load_player(f"forcing:shortest=true,max_nodes={PROOF_NODES}", "chess-mate")
    for split, count in MATES_BY_SPLIT.items():
        games, lines = decided_games(split), []
        for number, depth in zip(range(1, count + 1), itertools.cycle(DEPTHS)):
            found = next(filter(None, (mate_in(depth, states, prover) for states in games)))
            lines.append(f'{found} id "{split}-{number}";')
        title = "# One from each game of master against itself, by benchmarks/chess_positions.py"
        (folder / f"mates-{split}.epd").write_text("\n".join([title, *lines, ""]))


def balanced(folder: Path) -> None:
    engine, rng = uci.engine_for(uci.Options(search="uci")), derive_rng("balanced endings")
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
    {"mates": mates, "balanced": balanced}[sys.argv[1]](Path(sys.argv[2]))
