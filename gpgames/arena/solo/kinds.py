"""The arena for each form that a one-player game may take."""

from gpgames.arena.solo.arena import SoloArena
from gpgames.arena.solo.environments import EnvironmentArena
from gpgames.arena.solo.positions import PositionsArena
from gpgames.arena.solo.simulations import SoloSimulationArena
from gpgames.errors import GpgamesError
from gpgames.game.domain import Domain
from gpgames.game.environment import Environment
from gpgames.game.simulation import Simulation
from gpgames.game.solo import SoloGame


def new_arena(domain: Domain) -> SoloArena:
    if isinstance(domain, SoloGame):
        return PositionsArena(domain)
    if isinstance(domain, Environment):
        return EnvironmentArena(domain)
    if isinstance(domain, Simulation):
        return SoloSimulationArena(domain)
    raise GpgamesError(f"{domain.name} is of the solo kind, so make it a SoloGame or a Simulation")
