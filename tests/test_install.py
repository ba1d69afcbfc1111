"""gpgames as users get it: installed, and far from the checkout."""

import shutil

import pytest

from gpgames.game.registry import domain_names
from tests.environments import CHECKOUT, Environment

INSTALLS = {
    "wheel": "pip wheel --wheel-dir dist ./source && pip install --ignore-installed dist/*.whl",
    "git": """
        git -C source init -q && git -C source add .
        git -C source -c user.name=test -c user.email=test@example.invalid commit -qm test
        pip install --ignore-installed "git+file://$PWD/source"
    """,
}
SOURCES = ["gpgames", "domains", "primitives", "reproductions", "runs"]
USE = """
import sys
import gpgames.domains
from gpgames import api

assert gpgames.domains.__file__.startswith(sys.prefix) and api.__file__.startswith(sys.prefix)
tiny = {"generations": 1, "population": 4, "validation": {"cases": 1}}
tiny |= {"test.cases": 1, "test.scoring": {}}
for name in api.domains():
    result = api.evolve(name, settings=tiny)
    assert (result.out / "report.html").exists() and api.show(f"{name}/champion")
    print(name)
"""


def files_under(folder):
    paths = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path for path in paths if "__pycache__" not in path.parts}


@pytest.mark.parametrize("way", INSTALLS)
@pytest.mark.slow
def test_an_installed_copy_is_whole_and_works(way, tmp_path):
    source = tmp_path / "source"
    for name in SOURCES:
        shutil.copytree(
            CHECKOUT / name, source / name, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("setup.cfg", "pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(CHECKOUT / name, source)
    environment = Environment(tmp_path, with_gpgames=False)
    environment.shell(INSTALLS[way])

    site = next(tmp_path.glob("venv/lib/*/site-packages"))
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"gpgames", "lent.pth"}
    expected = files_under(CHECKOUT / "gpgames")
    expected |= {name / path for name in SOURCES[1:] for path in files_under(CHECKOUT / name)}
    assert files_under(site / "gpgames") == expected

    # Python started in a checkout finds the local gpgames first, and must still find the games.
    assert "freecell" in environment.shell("cd source && python -m gpgames list")
    shutil.rmtree(source)
    assert "617: solved" in environment.shell("gpgames solve freecell 617")
    if way == "wheel":  # the two ways install the same files, as checked above
        (tmp_path / "use.py").write_text(USE)
        assert environment.shell("python use.py").split() == domain_names()
