"""Gymnasium's environments, as `gym:CartPole-v1`."""

from gpgames.errors import InputError
from gpgames.game.domain import Domain


def load(name: str) -> Domain:
    try:
        import gymnasium  # noqa: F401
    except ImportError:
        raise InputError(f"gym:{name} needs Gymnasium: pip install 'gpgames[gym]'") from None
    from .environment import GymEnvironment, find_spec

    return GymEnvironment(find_spec(name))
