"""Dynamic games by the names of their players."""

from gpgames.arena.players import load_player
from gpgames.arena.repeated.environment import RepeatedEnvironment
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import check


def meeting(name, *players, **conditions):
    domain = load_domain(name)
    checked = check(domain.conditions, conditions, domain=domain)
    return RepeatedEnvironment([load_player(spec, domain) for spec in players], checked)


def episode(name, *players, seed=1, **conditions):
    environment = meeting(name, *players, **conditions)
    return environment.episode(seed)


def mean_payoffs(name, *players, games, **conditions):
    environment = meeting(name, *players, **conditions)
    return environment.play([(game // 2, game % 2) for game in range(games)]).mean(0)
