"""Running a command and reading its cost from the system, and finding its data."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

GPGAMES = [sys.executable, "-m", "gpgames"]
# A user's installation has its bytecode and buffers its output, whatever this shell asks for.
_UNUSUAL = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.cpu:.1f} s CPU, {self.wall:.1f} s wall, {self.megabytes:.0f} MB"


def measured(command: list[str], variables: dict[str, str] | None = None) -> Cost:
    usual = {name: value for name, value in os.environ.items() if name not in _UNUSUAL}
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=output, stderr=subprocess.DEVNULL, env=usual | (variables or {})
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if status:
            raise SystemExit(f"{' '.join(command)} failed")
        output.seek(0)
        return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.read())


def find(data: Path, name: str) -> str:
    return str(min(data.rglob(name), default=None) or sys.exit(f"there is no {name} in {data}"))
