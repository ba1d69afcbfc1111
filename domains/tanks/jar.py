"""A player as a packaged robot, in the form that RoboRumble takes."""

import io
import re
import zipfile
from pathlib import Path

from gpgames.errors import GpgamesError, InputError, quoted
from gpgames.program import Player

from .java import ROBOT, write_java
from .robocode import MATCHED_VERSION, temporary_robocode

_VERSION = re.compile(r"[A-Za-z0-9][A-Za-z0-9.]{0,9}")
_DATE = (1980, 1, 1, 0, 0, 0)  # so that one player always gives the same bytes


def write_jar(
    player: Player, name: str = ROBOT, version: str = "1.0", author: str = "", out: str = "."
) -> str:
    """Write `NAME_VERSION.jar` into the folder `out`, and return its path."""
    if not _VERSION.fullmatch(version):
        raise InputError(f"a version is up to 10 letters, digits and dots, not {quoted(version)}")
    source, stem = write_java(player, name), name.replace(".", "/")
    with temporary_robocode() as robocode:
        robocode.compile({name: source})
        compiled = (robocode.home / "robots" / f"{stem}.class").read_bytes()
    properties = {
        "robot.classname": name,
        "robot.version": version,
        "robot.author.name": author,
        "robot.description": "Evolved by genetic programming, with gpgames",
        "robot.java.source.included": "true",
        "robocode.version": MATCHED_VERSION,
    }
    members: dict[str, str | bytes] = {
        "META-INF/MANIFEST.MF": f"Manifest-Version: 1.0\r\nrobots: {name}\r\n\r\n",
        f"{stem}.properties": "".join(f"{k}={_escaped(v)}\n" for k, v in properties.items()),
        f"{stem}.java": source,
        f"{stem}.class": compiled,
    }
    packed, path = io.BytesIO(), Path(out).expanduser() / f"{name}_{version}.jar"
    with zipfile.ZipFile(packed, "w") as jar:
        for member, content in members.items():
            jar.writestr(zipfile.ZipInfo(member, _DATE), content, zipfile.ZIP_DEFLATED)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(packed.getvalue())
    except OSError as error:
        raise GpgamesError(f"cannot write {path}: {error.strerror}") from error
    return str(path)


def _escaped(value: str) -> str:
    """Java reads a properties file as Latin-1, with escapes for UTF-16's units."""

    def units(run: re.Match[str]) -> str:
        return re.sub("(....)", r"\\u\1", run[0].encode("utf-16-be", "replace").hex())

    return re.sub(r"[^ -\[\]-~]+", units, value)
