"""What the numbers of Gymnasium's classic tasks mean, from its own pages on them."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple


class TaskNames(NamedTuple):
    """Names with their meanings, in Gymnasium's order."""

    observations: Mapping[str, str] = MappingProxyType({})
    discrete: Mapping[str, str] = MappingProxyType({})
    continuous: Mapping[str, str] = MappingProxyType({})


_CAR = TaskNames(
    {"Position": "from -1.2 to 0.6; the valley is near -0.5", "Velocity": "from -0.07 to 0.07"},
    {"left": "accelerate to the left", "coast": "do nothing", "right": "accelerate to the right"},
    {"force": "the push to the right"},
)
_BY_CLASS = {
    "CartPoleEnv": TaskNames(
        {
            "Position": "the cart's; the episode ends beyond 2.4 to either side",
            "Velocity": "the cart's, to the right",
            "Angle": "the pole's, in radians to the right; the episode ends beyond 0.21",
            "AngularVelocity": "the pole's",
        },
        {"left": "push the cart to the left", "right": "push the cart to the right"},
    ),
    "AcrobotEnv": TaskNames(
        {
            "Cos1": "the cosine of the upper link's angle from hanging down",
            "Sin1": "its sine",
            "Cos2": "the cosine of the lower link's angle to the upper one",
            "Sin2": "its sine",
            "AngularVelocity1": "the upper link's",
            "AngularVelocity2": "the lower link's, against the upper one",
        },
        {"backward": "a torque of -1", "rest": "no torque", "forward": "a torque of 1"},
    ),
    "MountainCarEnv": _CAR,
    "Continuous_MountainCarEnv": _CAR,
    "PendulumEnv": TaskNames(
        {
            "CosAngle": "the cosine of the angle from upright",
            "SinAngle": "its sine",
            "AngularVelocity": "anticlockwise, from -8 to 8",
        },
        continuous={"torque": "the torque, anticlockwise"},
    ),
    "LunarLander": TaskNames(
        {
            "X": "to the right of the pad; 1 is the edge of the picture",
            "Y": "above the pad",
            "VelocityX": "to the right",
            "VelocityY": "upwards",
            "Angle": "in radians, anticlockwise",
            "AngularVelocity": "anticlockwise",
            "LeftLeg": "1 if it touches the ground, or else 0",
            "RightLeg": "likewise",
        },
        {
            "idle": "fire no engine",
            "left": "fire the left orientation engine",
            "main": "fire the main engine",
            "right": "fire the right orientation engine",
        },
        {
            "main": "the main engine, which is off up to 0",
            "side": "the left engine below -0.5, and the right one above 0.5",
        },
    ),
    "BlackjackEnv": TaskNames(
        {
            "Total": "of the player's cards",
            "DealerCard": "the one that shows; 1 is an ace",
            "UsableAce": "1 if the player holds an ace that counts 11, or else 0",
        },
        {"stick": "take no more cards", "hit": "take a card"},
    ),
    "FrozenLakeEnv": TaskNames(discrete={x: f"go {x}" for x in ("left", "down", "right", "up")}),
    "CliffWalkingEnv": TaskNames(discrete={x: f"go {x}" for x in ("up", "right", "down", "left")}),
}


def names_of(spec: Any) -> TaskNames:
    """A wrapper, or somebody else's class of the same name, may mean other things."""
    module, _, name = str(spec.entry_point).partition(":")
    is_original = module.startswith("gymnasium.envs.") and not spec.additional_wrappers
    return _BY_CLASS.get(name, TaskNames()) if is_original else TaskNames()
