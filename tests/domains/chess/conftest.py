import shutil

import pytest


@pytest.fixture
def engine():
    if not shutil.which("stockfish") and not shutil.which("/usr/games/stockfish"):
        pytest.skip("install Debian's stockfish")
