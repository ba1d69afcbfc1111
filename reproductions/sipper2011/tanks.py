"""`reproduce tanks`: the champion against our scripts, and in the real Robocode.

The survey's result is first place in an online league of 2005, whose other robots we do not have.
The claims are therefore our own target, against the robots that come with Robocode. Our training
scripts imitate those robots' styles, so they are no test of play against unknown robots.
"""

from collections.abc import Iterator, Sequence

from gpgames.arena.match import Match
from gpgames.arena.players import load_player
from gpgames.domains.tanks import DOMAIN
from gpgames.domains.tanks.java import ROBOT, write_java
from gpgames.domains.tanks.robocode import (
    INSTALLING,
    MATCHED_VERSION,
    RealRound,
    installed_version,
    temporary_robocode,
    what_is_missing,
)
from gpgames.experiment.claims import Claim, Request, Table
from gpgames.program.player import Player
from gpgames.stats import Estimate, ratio_estimate

SAMPLES = (
    "Walls",
    "SpinBot",
    "Tracker",
    "RamFire",
    "Crazy",
    "Corners",
    "Fire",
    "TrackFire",
    "VelociRobot",
)
TARGET_SHARE = 0.6
_ROUNDS, _FULL_ROUNDS, _SIMULATED_ROUNDS = 40, 500, 1000


def reproduce(request: Request) -> Iterator[Claim | Table]:
    player = load_player(request.player or "champion", DOMAIN)
    source = write_java(player)
    request.save("Evolved.java", source)
    yield _against_scripts(player, request)
    if missing := what_is_missing():
        request.note(f"No battles in the real Robocode, since {missing}. To get it: {INSTALLING}.")
        return
    if (version := installed_version()) not in (None, MATCHED_VERSION):
        request.note(f"This is Robocode {version}. Our simulator follows {MATCHED_VERSION}.")
    rounds = request.sample or (_FULL_ROUNDS if request.full else _ROUNDS)
    request.note(f"Fighting {rounds} rounds against each of {len(SAMPLES)} robots in Robocode.")
    battles = ((source, sample, rounds, request.seed) for sample in SAMPLES)
    for sample, played in zip(SAMPLES, request.workers.map(fight_sample, battles), strict=True):
        share = share_of(played)
        request.note(f"{sample}: {share.mean:.1%} of the score")
        yield Claim(f"share of the score against {sample} (our target)", TARGET_SHARE, share)


def fight_sample(source: str, sample: str, rounds: int, seed: int) -> list[RealRound]:
    with temporary_robocode() as robocode:
        robocode.compile({ROBOT: source})
        return robocode.fight(ROBOT, f"sample.{sample}", rounds, seed)


def share_of(rounds: Sequence[RealRound]) -> Estimate:
    """The share of all the points in a battle, as Robocode's table gives it."""
    own, other = [each.points for each in rounds], [each.enemy_points for each in rounds]
    share = ratio_estimate(own, [a + b for a, b in zip(own, other, strict=True)])
    return share._replace(low=max(share.low, 0.0), high=min(share.high, 1.0))


def _against_scripts(player: Player, request: Request) -> Table:
    rows = []
    for script in DOMAIN.scripts:
        match = Match([player, load_player(script, DOMAIN)], _SIMULATED_ROUNDS, request.seed)
        (pairing,) = match.play(request.workers)
        rows.append([script, f"{pairing.wins:,}", pairing.score.text(".3f")])
    title = f"{player.name} in our simulator, {_SIMULATED_ROUNDS:,} rounds against each script"
    return Table(title, ["script", "wins", "mean share of a round [95%]"], rows)
