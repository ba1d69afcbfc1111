import importlib
import sys

import pytest

from gpgames.game.fingerprint import game_digest
from gpgames.kernel import cache

FILES = {
    "parcel/__init__.py": "",
    "parcel/game/__init__.py": "from gpgames.game.domain import Domain\nimport parcel.common\n"
    "import beside\nclass Game(Domain): pass\n",
    "parcel/game/inner/lazy.py": "",
    "parcel/game/data/deep/table.txt": "",
    "parcel/common.py": "",
    "beside.py": "",
}


@pytest.mark.parametrize("edited", list(FILES)[2:])
def test_an_edit_anywhere_in_a_game_changes_its_digest(tmp_path, monkeypatch, edited):
    def digest(folder, files):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        with monkeypatch.context() as patch:
            patch.syspath_prepend(folder)
            found = game_digest(importlib.import_module("parcel.game").Game())
        for name in ("parcel", "parcel.game", "parcel.common", "beside"):
            del sys.modules[name]
        cache.source_of.cache_clear()
        return found

    here, there = (digest(tmp_path / name, FILES) for name in ("here", "there"))
    assert here == there != digest(tmp_path / "edited", FILES | {edited: "# changed"})
