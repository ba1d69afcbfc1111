"""Run files as people write them who come from DEAP or gplearn, or who do not know YAML."""

import errno
from pathlib import Path

import pytest

from gpgames import api
from gpgames.errors import InputError
from gpgames.experiment.folder import RunFolder
from gpgames.experiment.runfile import complete_run_text, load_run
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import Origin
from gpgames.program.primitives import PrimitiveSet

RUN = """\
domain: freecell
generations: 2
population: 6
scoring: {max_nodes: 100}
fitness: {scheme: sampled, cases: 2}
validation: {cases: 2}
test: {cases: 2}
"""
USUAL = RUN + "primitives: freecell\n"


def loaded(text, tmp_path):
    (tmp_path / "run.yaml").write_text(text)
    return load_run(tmp_path / "run.yaml")


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ("add sub mul div", "+ - * /"),
        ("operator.add protectedDiv if_then_else operator.lt and_ math.cos", "+ / if < and cos"),
    ],
)
def test_other_libraries_names_are_our_functions(theirs, ours):
    def functions(names):
        data = {"functions": names.split()}
        return PrimitiveSet(load_domain("freecell"), data, Origin()).of().functions

    assert functions(theirs) == functions(ours)


@pytest.mark.parametrize(("deepest", "initial"), [(3, [2, 3]), (1, [1, 1]), (6, [2, 4])])
def test_the_default_initial_depth_gives_way(tmp_path, deepest, initial):
    run = loaded(f"{USUAL}genome: {{max_depth: {deepest}}}", tmp_path).run
    assert list(run.genome.initial_depth) == initial
    assert list(loaded(complete_run_text(run), tmp_path).run.genome.initial_depth) == initial


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (RUN + "primitives: {functions: [+, -, *, /]}", 8, 'quote it: "*"'),
        (RUN + "primitives: {functions: [+, >=, if]}", 8, 'quote it: ">="'),
        (RUN + "primitives:\n  functions:\n    - *\n", 10, 'quote it: "*"'),
        (RUN + "primitives:\n  functions:\n    - -\n", 9, 'quote it: "-"'),
        (RUN + "primitives:\n  functions:\n    - >\n", 9, 'quote it: ">"'),
        (RUN + "primitives: {functions: [+ - /]}", 8, "put commas between"),
        (RUN + "primitives: {functions: [tan]}", 8, "from sin, cos and /"),
        (USUAL + "genome: {max_depth: 3, initial_depth: [2, 4]}", 9, "[2, 4] passes max_depth 3"),
        (USUAL + "genome: {initial_depth: 3}", 9, "should be a list such as"),
        (USUAL + "max_depth: 3", 9, "it belongs under genome"),
        (USUAL + "ngen: 3", 9, "here it is called generations"),
        (USUAL + "seed:3", 9, "`seed: 3`"),
        (USUAL.replace("domain: ", "domain = "), 1, "`domain: freecell`"),
        (USUAL + "selection: {elite:1}", 9, "a colon and then a blank"),
        (USUAL + "variation: {sigma: 0,5}", 9, "a comma ends a value"),
        (USUAL + "description: A run: quick", 9, "needs quotes"),
        (USUAL + 'description: "C:\\Users"', 9, "use single quotes"),
        (USUAL + "selection:\n  elite: 1\n   tournament: 2", 11, "not indented as"),
    ],
)
def test_the_message_names_the_slip(tmp_path, text, line, cause):
    with pytest.raises(InputError) as caught:
        loaded(text, tmp_path)
    assert cause in caught.value.cause and caught.value.line == line


def test_a_finished_run_does_not_ignore_an_edit(cli):
    Path("small.yaml").write_text(USUAL)
    run_file = api.evolve("small.yaml", out="run").out / "run.yaml"
    written = run_file.read_text()
    run_file.write_text(written.replace("seed: 1", "seed: 2"))
    assert "other settings than run.yaml now has" in cli("resume", "run").refusal
    run_file.write_text(f"# a remark\n{written}")
    assert cli("resume", "run").status == 0


@pytest.mark.parametrize("number", [errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_disk_without_flock_still_has_one_writer(tmp_path, monkeypatch, number):
    def flock(*arguments):
        raise OSError(number, "no locks here")

    monkeypatch.setattr("fcntl.flock", flock)
    folder = RunFolder(tmp_path / "run")
    folder.create(USUAL)
    with folder.locked(), pytest.raises(InputError, match=r"another process .* delete"):
        RunFolder(folder.path).create(USUAL)
    assert [path.name for path in folder.path.iterdir()] == ["run.yaml"]
