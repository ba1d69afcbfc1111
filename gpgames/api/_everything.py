"""All the names of `gpgames.api`."""

from gpgames.api._catalogue import describe, domains, kind_of
from gpgames.api._equilibria import equilibrium
from gpgames.api._explaining import best_move, explain, features
from gpgames.api._games import board_game, puzzle, solo_game
from gpgames.api._matches import ecology, match, perft, play, race
from gpgames.api._players import load_player, show
from gpgames.api._portfolios import spread, tabulate, train
from gpgames.api._primitives import function, terminal
from gpgames.api._reproducing import reproduce, reproductions
from gpgames.api._runs import compare, evolve, repeat, report, resume, sweep
from gpgames.api._scores import score
from gpgames.api._serving import serve
from gpgames.api._solving import iter_solve, solve
from gpgames.api._studies import problem, to_frame
from gpgames.api._templates import new
from gpgames.arena.board.interactive import InteractiveGame
from gpgames.arena.ecology import Fate
from gpgames.arena.explanation import Explanation, RankedMove
from gpgames.arena.extensive.interactive import InteractiveHands
from gpgames.arena.match import Pairing
from gpgames.arena.puzzle.solution import Solution
from gpgames.arena.solo.arena import Score
from gpgames.conformance import check_domain
from gpgames.equilibrium.solve import Equilibrium
from gpgames.errors import GpgamesError, InputError
from gpgames.evolution.fitness.scheme import fitness_scheme as fitness
from gpgames.evolution.individual import Fitness
from gpgames.evolution.operators import crossover, mutation
from gpgames.evolution.optimisers.base import Optimiser, optimiser
from gpgames.evolution.selection import selection
from gpgames.experiment.claims import Claim, Findings
from gpgames.experiment.result import Result
from gpgames.game.race import Standing
from gpgames.observer import Observer
from gpgames.plugin_files import load_plugin
from gpgames.program.player import Player
from gpgames.report.summary import Report
from gpgames.stats import Estimate
from gpgames.web.server import WebServer

__all__ = [
    "Claim",
    "Equilibrium",
    "Estimate",
    "Explanation",
    "Fate",
    "Findings",
    "Fitness",
    "GpgamesError",
    "InputError",
    "InteractiveGame",
    "InteractiveHands",
    "Observer",
    "Optimiser",
    "Pairing",
    "Player",
    "RankedMove",
    "Report",
    "Result",
    "Score",
    "Solution",
    "Standing",
    "WebServer",
    "best_move",
    "board_game",
    "check_domain",
    "compare",
    "crossover",
    "describe",
    "domains",
    "ecology",
    "equilibrium",
    "evolve",
    "explain",
    "features",
    "fitness",
    "function",
    "iter_solve",
    "kind_of",
    "load_player",
    "load_plugin",
    "match",
    "mutation",
    "new",
    "optimiser",
    "perft",
    "play",
    "problem",
    "puzzle",
    "race",
    "repeat",
    "report",
    "reproduce",
    "reproductions",
    "resume",
    "score",
    "selection",
    "serve",
    "show",
    "solo_game",
    "solve",
    "spread",
    "sweep",
    "tabulate",
    "terminal",
    "to_frame",
    "train",
]
