import random

import pytest

from gpgames.experiment.runfile import complete_run_text, load_run
from gpgames.inputs.shipped import RUNS, shipped
from tests.experiment.runs import SMALL
from tests.fuzz import accepted_share, damaged

RUN = """\
domain: freecell
generations: 2
population: 6
primitives:
  functions: ["+", "*"]
  terminals: [Breaks, CardsOut]
genome:
  kind: tree
fitness:
  cases: 2
"""


@pytest.mark.parametrize("name", shipped(RUNS))
def test_a_shipped_run_loads_and_its_complete_form_is_stable(name, tmp_path):
    text = complete_run_text(load_run(name).run)
    (tmp_path / "run.yaml").write_text(text)
    assert complete_run_text(load_run(tmp_path / "run.yaml").run) == text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "generations",
            "genrations",
            "line 2: unknown key 'genrations'; did you mean 'generations'?",
        ),
        ("domain", "domian", "line 1: domian: unknown key 'domian'; did you mean 'domain'?"),
        ("  kind", "  knd", "line 8: genome: unknown key 'knd'; did you mean 'kind'?"),
        ("  cases", "  cses", "line 10: fitness: unknown key 'cses'; did you mean 'cases'?"),
        (
            "freecell",
            "frecell",
            "line 1: domain: unknown domain 'frecell'; did you mean 'freecell'?",
        ),
        ("tree", "trees", "line 8: genome.kind: unknown choice 'trees'; did you mean 'tree'?"),
        ("Breaks", "Brakes", "line 6: primitives.terminals.0: unknown name 'Brakes'; did you mean"),
        (
            '"+"',
            "pls",
            "line 5: primitives.functions.0: unknown function 'pls'; did you mean 'Plus'",
        ),
        ("cases: 2", "scheme: hilis", "unknown scheme 'hilis'; did you mean 'hillis'?"),
        ("population: 6", "population: many", "line 3: population: should be a valid integer"),
        (
            "population: 6",
            "population: 1",
            "line 3: population: should be greater than or equal to 2",
        ),
        ("population: 6", "population: true", "population should be a number, not true"),
        ("population: 6\n", "", "population: this key is required"),
        ("  kind: tree", "  kind: [tree", "not valid YAML"),
        ("genome:", "format: 99\ngenome:", "reads run formats up to 2, not '99'"),
        ("genome:", "player: {serch: x}\ngenome:", "line 7: player: unknown key 'serch'; did you"),
        (
            "genome:",
            "test: {baseline: heinemann}\ngenome:",
            "line 7: test.baseline: unknown freecell",
        ),
        ("genome:", "start_from: [(+ NoSpace 1)]\ngenome:", "line 7: start_from.0: wrong type"),
        (
            "genome:",
            "variation: {crossover: {blend: 1}}\ngenome:",
            "blend needs a genome of the kind",
        ),
        (
            "genome:",
            "  define: {A: (+ 1 B)}\ngenome:",
            "line 7: primitives.define.a: unknown name 'B'",
        ),
        (RUN, "# nothing yet\n", "it holds no `key: value` lines"),
    ],
)
def test_a_mistake_is_named_before_anything_is_written(cli, tmp_path, old, new, message):
    (tmp_path / "mine.yaml").write_text(RUN.replace(old, new))
    refusal = cli("evolve", "mine.yaml").refusal
    assert refusal.startswith("error: mine.yaml") and message in refusal
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["frecell"], "unknown run 'frecell'; did you mean 'freecell'?"),
        (["lost.yaml"], "lost.yaml: cannot read it: no such file"),
        (["freecell", "--set", "genome.dept=3"], "with --set: genome: unknown key 'dept'"),
        (["freecell", "--set", "generations"], "--set takes KEY=VALUE"),
        (["freecell-weights", "--set", "seed.x=1"], "which is no section"),
        (["freecell", "--scheduler", "nowhere"], "is no scheduler's address"),
    ],
)
def test_a_mistake_on_the_command_line_is_named(cli, arguments, message):
    assert message in cli("evolve", *arguments).refusal


def test_case_tabs_and_encoding_do_not_matter(tmp_path):
    messy = (
        RUN.replace("kind: tree", "Kind:\tTree  ")
        .replace("\n  ", "\n\t")
        .replace("domain", "DOMAIN")
    )
    messy += "format: '1'\ndescription:\nselection:\n"
    (tmp_path / "plain.yaml").write_text(RUN)
    (tmp_path / "messy.yaml").write_text(messy.replace("\n", "\r\n\r\n"), encoding="utf-16")
    assert load_run(tmp_path / "messy.yaml").run == load_run(tmp_path / "plain.yaml").run


def test_damaged_run_files_are_read_or_refused(tmp_path):
    def read(text):
        (tmp_path / "run.yaml").write_text(text)
        complete_run_text(load_run(tmp_path / "run.yaml").run)

    assert 0 < accepted_share(read, damaged(complete_run_text(load_run(SMALL).run), 400)) < 1


def test_an_earlier_player_seeds_a_run_of_another_shape():
    toolbox = load_run(
        SMALL
        | {"start_from": ["heineman"], "genome": {"kind": "policy", "copies": 2}, "variation": {}}
    )
    given = toolbox.populate(random.Random(1))[0]
    assert given.origin == "given"
    assert [str(part.default) for part in given.genome.values()] == [
        "(+ (if NoSpace (* 2 Covering) Covering) CardsOut)"
    ] * 2


def test_setting_one_rate_keeps_the_others():
    def rates(run, **changes):
        settings = {f"variation.{key.replace('__', '.')}": rate for key, rate in changes.items()}
        variation = load_run(run, settings).run.variation
        return [
            {k: v for k, v in each.items() if v}
            for each in (variation.crossover, variation.mutation)
        ]

    plain = {"domain": "freecell", "generations": 1, "population": 2, "primitives": "freecell"}
    crossover, mutation = rates(plain)
    assert rates(plain, mutation__shrink=0.05) == [crossover, mutation | {"shrink": 0.05}]
    assert rates(plain, mutation__point=0)[1] == {"subtree": 0.2, "gaussian": 0.2}
    assert rates(plain, crossover__one_way=0.5)[0] == {"subtree": 0.5, "one_way": 0.5}
    own = plain | {"variation": {"mutation": {"insert": 0.5}}}
    assert rates(own)[1] == {"insert": 0.5}
    assert rates(own, mutation__shrink=0.05)[1] == {"insert": 0.5, "shrink": 0.05}
