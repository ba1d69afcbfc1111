"""Each champion against strong opponents: python benchmarks/ladder.py DATA [GAME...]

Beside it stand the first release's champion, the best of its own run's generation 0, and the best
hand-written player that we ship. DATA is the folder of published data. It needs the `test` extra,
and Debian's stockfish and grhino. With --rivals, the champion plays those others themselves.
"""

import argparse
import functools
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import engines
from timing import find

from gpgames import api, cli
from gpgames.arena.match import score_estimate
from gpgames.arena.players import player_names
from gpgames.evolution.loop import generations
from gpgames.experiment.runfile import load_run
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from gpgames.inputs.shipped import RUNS, shipped
from gpgames.reproductions.sipper2011 import mates, racing
from gpgames.stats import mean_estimate, share_estimate
from gpgames.workers import Inline

SEED, FIRST_CASE = 7001, 25_000  # no design has seen these games
SECONDS = 0.002  # of CPU time for a move, where the time is equal
COLUMNS = ("champion", "first release", "generation 0", "hand-written")


class Rung(NamedTuple):
    opponent: str
    measure: Callable  # of the game's name, a player and the data's folder


def against(spec, games, name=None, **conditions):
    def measure(game, player, data):
        opponent = spec if name is None else spec.replace("FILE", find(data, name))
        return match_with(game, player, opponent, games, **conditions).score

    return measure


def outside(engine_of, games, **settings):
    def measure(game, player, data):
        domain = load_domain(game)
        ours = engines.Ours(domain, player.with_settings(settings))
        return score_estimate(engines.play(domain, [ours, engine_of(domain)], games, SEED))

    return measure


def share_lost(scores):
    return share_estimate(scores.count(0), len(scores))


def at_equal_time(engine_with, games, summary=score_estimate, opening_plies=None):
    """Ours deepens its search. Each side's budget is set so that a move takes `SECONDS`."""

    @functools.cache
    def opponent(domain):
        with_budget = functools.partial(engine_with, domain)
        return engines.within(SECONDS, domain, with_budget, opening_plies)

    def measure(game, player, data):
        domain = load_domain(game)

        def deepening(nodes):
            return engines.Ours(domain, player.with_settings({"nodes": nodes, "depth": 30}))

        ours = engines.within(SECONDS, domain, deepening, opening_plies)
        scores = engines.play(domain, both := [ours, opponent(domain)], games, SEED, opening_plies)
        times = (f"{1000 * each.seconds / each.moves:.1f}" for each in both)
        print(f"{game}, {player.name}: {' and '.join(times)} ms a move", file=sys.stderr)
        return summary(scores)

    return measure


def on_test_cases(run, key, count, **scoring):
    def measure(game, player, data):
        toolbox = load_run(run, {f"test.scoring.{name}": value for name, value in scoring.items()})
        cases, evaluator = range(FIRST_CASE, FIRST_CASE + count), toolbox.evaluators[Split.TEST]
        (outcomes,) = evaluator.play([player], Split.TEST, cases, Inline())
        return mean_estimate([each[key] for each in outcomes])

    return measure


def share_of_records(game, player, data):
    tracks = [find(data, f"{name}.trk") for name in racing.RECORDS]
    laps = api.race(*tracks, players=[player], workers=1)
    return mean_estimate([(x.best_lap_mph or 0) / racing.RECORDS[x.track.lower()] for x in laps])


def nodes_for_mates(game, player, data):
    solved = api.solve(game, mates.FRESH_PROBLEMS, player=player, max_nodes=10**6, workers=1)
    return mean_estimate([each.expanded for each in solved])


def uct(domain, nodes):
    return engines.Ours(domain, f"uct:nodes={nodes}")


UCT = Rung("our UCT, at equal time", at_equal_time(uct, 400))
MCTS = Rung("OpenSpiel's MCTS, at equal time", at_equal_time(engines.OpenSpiel, 50))
COCMAES = "JaskowskiSzubert2015CoCMAES-4.player"
# For each game: its hand-written players, where the game's heuristics are not all, and its rungs.
LADDER = {
    "backgammon": (
        ["teacher"],
        Rung("pubeval", against("pubeval:file=FILE", 6000, "pubeval_weights.csv")),
        Rung("GNU Backgammon, 0 plies", outside(engines.Gnubg, 1500)),
    ),
    "othello": (
        ["swh"],
        Rung(
            "CoCMAES-4, 10% random moves",
            against("ntuple:file=FILE,white=invert", 6000, COCMAES, epsilon=0.1),
        ),
        Rung(
            "grhino, both at depth 3", outside(lambda game: engines.Grhino(game, 3), 100, depth=3)
        ),
    ),
    "checkers": (["material"], UCT),
    "lose-checkers": ([], UCT),
    **dict.fromkeys(engines.SPIEL_GAMES, ([], UCT, MCTS)),
    # Two random plies can lose a drawn game.
    "tic-tac-toe": (
        [],
        Rung("our UCT: games lost from the empty board", at_equal_time(uct, 400, share_lost, 0)),
        MCTS,
    ),
    "chess": (["master"], Rung("Stockfish, 10,000 nodes", against("uci", 60))),
    "tanks": (
        ["leader", "simple"],
        *(Rung(f"`{name}`", against(name, 1000)) for name in ("leader", "simple")),
    ),
    "ipd": (["hyper", "tft"], Rung("Table I: payoff", on_test_cases("ipd-champion", "score", 540))),
    "goofspiel": (["hyper"], Rung("`hyper`", against("hyper", 100))),
    "ctsp": (["hyper", "ah"], Rung("`hyper`", against("hyper", 200))),
    "racing": (["cornering", "centre-line"], Rung("RARS's records: share", share_of_records)),
    "freecell": (
        ["heineman:search=best-first"],
        Rung("expansions", on_test_cases("freecell", "expanded", 1000, max_nodes=20_000)),
    ),
    "chess-mate": (["forcing", "alphabeta"], Rung("nodes for a mate", nodes_for_mates)),
    "tetris": (["bcts"], Rung("lines", on_test_cases("tetris", "score", 400))),
}
RIVAL_GAMES = {
    "backgammon": 6000,
    "othello": 2000,
    "tanks": 1000,
    "chess": 400,
    **dict.fromkeys(("connect-four", "k-in-a-row", "breakthrough", "hex"), 1000),
}


def generation_0(game):
    """The run is the one whose result is the champion."""
    names = (f"{game}-champion-2", f"{game}-champion", game)
    has_changed = "champion-1" in player_names(load_domain(game))
    toolbox = load_run(next(name for name in names[not has_changed :] if name in shipped(RUNS)))
    first = next(generations(toolbox, Inline())).champion.genome
    return replace(toolbox.player(first), name="generation 0")


def contestants(game):
    """The champion, its predecessor if it has one, generation 0, and the hand-written players."""
    domain, champion = load_domain(game), api.load_player("champion", game)
    earlier = "champion-1" in player_names(domain) and api.load_player("champion-1", game)
    depth = champion.settings.get("depth", getattr(domain, "usual_depth", None))
    heuristics = (
        f"alphabeta:depth={depth},heuristic={x}" for x in getattr(domain, "heuristics", ())
    )
    names = LADDER[game][0] or heuristics
    return champion, earlier, generation_0(game), [api.load_player(each, game) for each in names]


def match_with(game, player, opponent, games, **conditions):
    settings = {"games": games, "seed": SEED, "conditions": conditions, "workers": 1}
    return api.match(game, player, opponent, **settings)[0]


def rival_rows(game, data):
    champion, earlier, first, written = contestants(game)
    conditions = {"epsilon": 0.1} if game == "othello" else {}
    for rival in filter(None, (earlier, first, *written)):
        pairing = match_with(game, champion, rival, RIVAL_GAMES.get(game, 200), **conditions)
        nodes = " : ".join(f"{x:,.0f}" for x in pairing.measures.get("nodes_per_move", ()))
        print_row(game, rival.name, f"{pairing.games:,}", pairing.score.text(".3f"), nodes)


def print_row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def ladder_rows(game, data):
    *players, written = contestants(game)
    if not LADDER[game][0] and written[1:]:  # of the game's heuristics, the winner of a round robin
        wins = dict.fromkeys((each.name for each in written), 0.0)
        for pairing in api.match(game, *written, games=20, workers=1):
            for name, score in zip(
                pairing.players, (pairing.score.mean, 1 - pairing.score.mean), strict=True
            ):
                wins[name] += score
        written.sort(key=lambda each: -wins[each.name])
    best = written[0].name.rpartition("heuristic=")[2].partition(":")[0]
    for opponent, measure in LADDER[game][1:]:
        found = [each and measure(game, each, data) for each in (*players, written[0])]
        cells = [x.text(".2f" if x.mean < 10 else ",.0f") if x else "the same" for x in found]
        cells[0] = found[0].text(".3f" if found[0].mean < 10 else ",.0f")
        print_row(game, opponent, f"{found[0].size:,}", *cells[:-1], f"{cells[-1]}, `{best}`")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("games", nargs="*", help=", ".join(LADDER))
    parser.add_argument("--rivals", action="store_true")
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    cli.prepare_process()
    games = options.games or list(LADDER)
    if options.rivals:
        games = [each for each in games if api.kind_of(each) in ("board", "duel", "dynamic")]
        print("| Game | Rival | Games | The champion's score | Nodes a move |")
    else:
        print(f"| Game | Opponent or measure | Sample | {' | '.join(COLUMNS)} |")
    sys.stdout.flush()
    with ProcessPoolExecutor(options.workers) as pool:
        rows = rival_rows if options.rivals else ladder_rows
        list(pool.map(functools.partial(rows, data=options.data), games))
