import os
import pickle
from importlib import metadata

import pytest

from gpgames import api, plugin_files
from gpgames.cli import _application
from gpgames.evolution.fitness.scheme import SCHEMES

SCHEME = """
    from gpgames.evolution.fitness.scheme import SCHEMES
    SCHEMES.register({!r})({})
"""


def test_an_entry_remembers_its_plugin_and_ours_have_none(plugin):
    path = plugin(SCHEME.format("My_Own", 1))
    api.load_plugin(path)
    made = SCHEMES.definition("my-own")
    assert (made.plugin, made.file, made.line) == ("mine", str(path), 2)
    assert SCHEMES.load("my-own") == 1
    assert SCHEMES.definition("knockout") is None


def test_a_file_runs_again_only_after_an_edit(plugin, capsys):
    for value in (1, 1, 2):
        api.load_plugin(plugin(SCHEME.format("own", value) + "    print('ran')"))
    assert capsys.readouterr().out == "ran\nran\n"
    assert SCHEMES.load("own") == 2


def test_a_cell_can_be_run_twice(plugin):
    for number in (1, 2):
        cell = compile(f"SCHEMES.register('own')({number})", f"<cell {number}>", "exec")
        exec(cell, {"__name__": "__main__", "SCHEMES": SCHEMES})
    assert (SCHEMES.load("own"), SCHEMES.definition("own").plugin) == (2, "notebook")


def test_anothers_name_is_refused(plugin):
    with pytest.raises(api.InputError, match=r"mine.py, line 2: .*gpgames already has the scheme"):
        api.load_plugin(plugin(SCHEME.format("knockout", 1)))
    api.load_plugin(plugin(SCHEME.format("own", 1)))
    with pytest.raises(api.InputError, match=r"other.py, line 2: .*mine.py, line 2\) already has"):
        api.load_plugin(plugin(SCHEME.format("own", 2), "other.py"))


@pytest.mark.parametrize(
    ("code", "cause"),
    [("\n1 / 0", "ZeroDivisionError"), ("\ndef f(:", "SyntaxError"), ("\nexit(3)", "SystemExit")],
)
def test_a_failing_plugin_is_named_with_its_line(plugin, cli, code, cause):
    refusal = cli("list", "--plugin", plugin("import math" + code)).refusal
    assert f"mine.py, line 2: the plug-in mine fails to load: {cause}" in refusal


def test_a_missing_file_is_named(cli, plugin, monkeypatch):
    assert "no.py: cannot read the plug-in no" in cli("list", "--plugin", "no.py").refusal
    monkeypatch.setenv("GPGAMES_PLUGINS", "gone.py")
    assert "it is in GPGAMES_PLUGINS" in cli("list").refusal


def test_a_broken_file_in_the_variable_stops_nothing_else(cli, plugin, monkeypatch):
    monkeypatch.setenv("GPGAMES_PLUGINS", str(plugin("1 / 0")))
    reply = cli("list", "othello", "--json")
    assert reply.records[0]["domain"] == "othello"
    assert "mine.py, line 1: the plug-in mine fails to load" in reply.err


def test_every_command_takes_plugins(cli):
    for command in _application().registered_commands:
        assert "--plugin FILE.py" in cli(command.name, "--help").out


def test_the_variable_lists_files_which_a_worker_can_load_without_them(plugin, monkeypatch):
    paths = [plugin(SCHEME.format(name, 1), f"{name}.py") for name in ("one", "two")]
    monkeypatch.setenv("GPGAMES_PLUGINS", os.pathsep.join(map(str, paths)))
    assert {"one", "two"} <= set(SCHEMES.names())
    sent = pickle.loads(pickle.dumps(plugin_files.loaded_files()[-2:]))
    assert [each.path for each in sent] == paths
    paths[0].unlink()
    del plugin_files._files[paths[0]], SCHEMES._entries["one"]
    sent[0].load()
    assert SCHEMES.load("one") == 1


def test_installed_plugins_load_and_a_broken_one_is_named(plugin, monkeypatch, caplog):
    monkeypatch.syspath_prepend(plugin(SCHEME.format("installed", 1), "sound_plugin.py").parent)
    plugin("import math\nmath.nothing", "broken_plugin.py")
    for name in ("broken", "sound"):
        entry = metadata.EntryPoint(name, f"{name}_plugin", "gpgames.plugins")
        monkeypatch.setitem(plugin_files.entry_points("gpgames.plugins"), name, entry)
    plugin_files._started.clear()
    assert "installed" in SCHEMES.names()
    assert "broken_plugin.py, line 2: the plug-in broken (broken_plugin) fails" in caplog.text
