"""The curves of an ecological simulation."""

from collections.abc import Mapping

from gpgames.arena.ecology import FITNESS, FREQUENCY, EcologyHistory
from gpgames.report.plots import Curve, Plot, plot_curves


def ecology_plots(
    history: EcologyHistory, players: Mapping[str, int], prefix: str = ""
) -> list[Plot]:
    """The fitness and the frequency of some players, given their names and numbers."""

    def curve(measure: int, name: str) -> Curve:
        generations = range(history.sums.shape[2])
        estimates = (history.estimate(measure, players[name], each) for each in generations)
        means, lows, highs, _ = zip(*estimates, strict=True)
        return Curve(name, means, (lows, highs))

    return [
        plot_curves(prefix + title, [curve(measure, name) for name in players])
        for measure, title in ((FITNESS, "Fitness"), (FREQUENCY, "Frequency"))
    ]
