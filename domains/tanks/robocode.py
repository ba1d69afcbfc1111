"""Battles in the real Robocode, in a folder of their own."""

import contextlib
import functools
import itertools
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from gpgames.errors import GpgamesError

HOME_VARIABLE = "ROBOCODE_HOME"
MATCHED_VERSION = "1.9.3.9"  # the one whose rules our simulator follows
INSTALLING = (
    "on Debian or Ubuntu, run `sudo apt-get install robocode default-jdk-headless`; elsewhere "
    f"install a JDK and Robocode (https://robocode.sourceforge.io) and set {HOME_VARIABLE}"
)
_DEBIAN = Path("/usr/share/java/robocode.jar"), Path("/usr/share/games/robocode/robots/sample")
# Robocode skips the turn of a robot that thinks for longer than this many nanoseconds. Its own
# measurement takes seconds, and would make results depend on how busy the machine is.
_PROPERTIES = "robocode.cpu.constant=2000000000\n"
_TIME_LIMIT = 3600
_REFEREE = Path(__file__).parent / "data" / "Referee.java"
_ROUND = re.compile(r"round (\d+) (\S+) (\S+)$", re.MULTILINE)
_QUOTED_OUTPUT = 2000
# Robocode before 1.10 installs a security manager. Java 18 to 23 must be told to allow one, and
# later ones have none, and stop if they are told so (JEP 486).
_JAVA_THAT_ASKS = range(18, 24)
_FIRST_WITHOUT_MANAGER = (1, 10)


class RealRound(NamedTuple):
    turns: int
    points: float
    enemy_points: float


@dataclass(frozen=True)
class Robocode:
    """A temporary home for robots, battles and records."""

    jar: Path
    home: Path

    def compile(self, sources: Mapping[str, str]) -> None:
        """Add robots, given each one's source by its full class name."""
        paths = [self.home / _REFEREE.name]
        for name, source in sources.items():
            paths.append(self.home.joinpath("robots", *name.split(".")).with_suffix(".java"))
            paths[-1].parent.mkdir(parents=True, exist_ok=True)
            paths[-1].write_text(source, encoding="utf-8")
        # RoboRumble asks for robots that run on Java 8.
        target = ["--release", "8"] if _java_version("javac") > 8 else []
        _run(["javac", "-J-XX:TieredStopAtLevel=1", *target, "-cp", self.jar, *paths], self.home)

    def java(self, seed: int, main: str, *arguments: str | Path) -> str:
        """Run a class with Robocode at hand, and return what it printed."""
        _require(what_is_missing())
        settings = f"-DRANDOMSEED={seed % 2**63}", f"-DWORKINGDIRECTORY={self.home}"
        classes = os.pathsep.join(map(str, (self.jar, self.home)))
        command = ["java", *_java_options(), *settings, "-cp", classes, main]
        return _run([*command, *arguments], self.home)

    def fight(self, robot: str, enemy: str, rounds: int, seed: int) -> list[RealRound]:
        output = self.java(seed, "Referee", str(rounds), entry_list(robot, enemy))
        totals = [(int(n), float(a), float(b)) for n, a, b in _ROUND.findall(output)]
        if len(totals) != rounds:
            raise GpgamesError(f"Robocode's battle went wrong:\n{output[-_QUOTED_OUTPUT:]}")
        return [
            RealRound(turns, own - own_before, other - other_before)
            for (_, own_before, other_before), (turns, own, other) in itertools.pairwise(
                [(0, 0.0, 0.0), *totals]
            )
        ]


def entry_list(*robots: str) -> str:
    """Robocode marks with a star each robot that was compiled in its home."""
    return ",".join(name if name.startswith("sample.") else f"{name}*" for name in robots)


def what_is_missing() -> str | None:
    """What keeps Robocode from running here, if anything."""
    if missing := _what_is_absent():
        return missing
    java, version = _java_version("java"), installed_version()
    numbers = tuple(map(int, re.findall("[0-9]+", version or "")))
    if java >= _JAVA_THAT_ASKS.stop and version and numbers < _FIRST_WITHOUT_MANAGER:
        return (
            f"Robocode {version} cannot run on Java {java} (it needs Java 23 or earlier first on "
            "the PATH, and Java 24 or later needs Robocode 1.10)"
        )
    return None


def installed_version() -> str | None:
    """As the name of a jar beside the main one gives it."""
    names = (path.stem for path in _installation()[0].parent.glob("robocode.core-*.jar"))
    return max((name.removeprefix("robocode.core-") for name in names), default=None)


@contextlib.contextmanager
def temporary_robocode() -> Iterator[Robocode]:
    """A home that holds the sample robots."""
    _require(_what_is_absent())
    jar, samples = _installation()
    with tempfile.TemporaryDirectory(prefix="gpgames-robocode-") as folder:
        home = Path(folder)
        shutil.copytree(samples, home / "robots" / "sample")
        shutil.copy(_REFEREE, home)
        (home / "config").mkdir()
        (home / "config" / "robocode.properties").write_text(_PROPERTIES)
        yield Robocode(jar, home)


def _what_is_absent() -> str | None:
    for program in ("java", "javac"):
        if not shutil.which(program):
            return f"there is no `{program}` on the PATH"
    return next((f"there is no {path}" for path in _installation() if not path.exists()), None)


def _require(missing: str | None) -> None:
    if missing:
        raise GpgamesError(f"this needs the real Robocode, but {missing}: {INSTALLING}")


def _installation() -> tuple[Path, Path]:
    """Robocode's main jar, and its folder of sample robots."""
    if not os.environ.get(HOME_VARIABLE):
        return _DEBIAN
    home = Path(os.environ[HOME_VARIABLE]).expanduser().resolve()
    return home / "libs" / "robocode.jar", home / "robots" / "sample"


def _java_options() -> list[str]:
    options, version = (
        ["-Xmx1g", "-XX:+UseSerialGC", "-Djava.awt.headless=true"],
        _java_version("java"),
    )
    if version > 8:
        options.append("--add-opens=java.base/sun.net.www.protocol.jar=ALL-UNNAMED")
    if version in _JAVA_THAT_ASKS:
        options.append("-Djava.security.manager=allow")
    return options


def _java_version(program: str) -> int:
    """`java` and `javac` may come from different JDKs. Java 8 calls itself 1.8."""
    text = _version_text(shutil.which(program) or program)
    found = re.search(r'(?:version "|javac )(?:1\.)?([0-9]+)', text)
    return int(found[1]) if found else 0


@functools.cache
def _version_text(path: str) -> str:
    return _run([path, "-version"], None)


def _run(command: Sequence[str | Path], folder: Path | None) -> str:
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=_TIME_LIMIT,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise GpgamesError(f"{command[0]} failed: {error}") from error
    if done.returncode:
        raise GpgamesError(f"{command[0]} failed:\n{done.stdout[-_QUOTED_OUTPUT:]}")
    return done.stdout
