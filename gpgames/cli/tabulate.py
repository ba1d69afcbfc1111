from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import Json, Seed, WorkerCount

if TYPE_CHECKING:
    from gpgames.game.board import BoardGame


def command(
    out: Annotated[Path, typer.Option(metavar="DIR", help="For concepts.csv and wins.csv.")],
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[DOMAIN]...", help="[default: the games of the shipped tables]"),
    ] = None,
    players: Annotated[
        list[str] | None,
        typer.Option(
            "--player", metavar="PLAYER", help="Repeat it.  [default: the general agents]"
        ),
    ] = None,
    games: Annotated[int, typer.Option(metavar="N", min=1, help="Games in each cell.")] = 100,
    nodes: Annotated[
        int, typer.Option(metavar="N", min=1, max=10**15, help="For each move.")
    ] = 5000,
    seed: Seed = 1,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Measure board games' concepts, and players' win rates against UCT in them."""
    from gpgames.cli._progress import Progress
    from gpgames.experiment import tabulation
    from gpgames.workers import Threads

    _output.announce_compiling()
    chosen, specs = tabulation.board_games(names or ()), players or tabulation.PLAYERS
    with Threads(workers) as threads, Progress("match", len(chosen) * len(specs)) as progress:

        def play(game: "BoardGame", spec: str) -> list[float]:
            scores = tabulation.scores_against_uct(game, spec, games, nodes, seed, threads)
            progress.advance(game.name)
            return scores

        wins = tabulation.tabulate(out, chosen, specs, play)
    if json:
        for game, row in zip(wins.rows, wins.values.tolist(), strict=True):
            _output.say_json({"game": game, "wins": dict(zip(wins.columns, row, strict=True))})
    else:
        _output.say(f"Wrote {out / 'concepts.csv'} and {out / 'wins.csv'}.")
