"""Robocode tanks, one on one: section 2 of Sipper's survey."""

from types import MappingProxyType

from gpgames.game.drawing import Animation
from gpgames.game.duel import Duel
from gpgames.kernel import Array

from . import drawing, rules
from .controller import FEATURES, MEMORY, OUTPUTS
from .scripts import SCRIPTS
from .state import Battle, new_battle


class Tanks(Duel):
    name = "tanks"
    summary = "Robocode tanks, one on one; players export as Java for the real game"
    features = FEATURES
    outputs = (*OUTPUTS, *MEMORY)
    scripts = SCRIPTS
    max_steps = rules.MAX_TURNS
    snapshot_size = drawing.SNAPSHOT_SIZE
    exporters = MappingProxyType({"robocode": "java:write_java", "jar": "jar:write_jar"})

    def new_world(self) -> Battle:
        return new_battle()

    def animate(self, trace: Array, names: tuple[str, str]) -> Animation:
        return drawing.animate(trace, names)


DOMAIN = Tanks()
