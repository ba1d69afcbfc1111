"""Naming a robot, and the choice of options for each Java. Neither needs Robocode."""

import pytest

from gpgames import api
from gpgames.domains.tanks import robocode
from gpgames.errors import GpgamesError


def test_a_robot_takes_the_name_that_it_is_given():
    source = api.show("tanks/simple", "robocode", settings={"name": "abc.gp.Shark"})
    assert source.startswith("package abc.gp;") and "public class Shark extends" in source
    assert "robots/abc/gp/Shark.java" in source


@pytest.mark.parametrize(
    ("form", "setting", "cause"),
    [
        ("robocode", "name=Shark", "a package in lower case and a class"),
        ("robocode", "name=abc.My_Shark", "letters and digits"),
        ("robocode", "name=abc.Shark {} //", "letters and digits"),
        ("robocode", "name=new.Shark", "its own use for 'new'"),
        ("robocode", "name=abc.Math", "its own use for 'Math'"),
        ("robocode", "nmae=abc.Shark", "did you mean 'name'"),
        ("jar", "version=1_0", "letters, digits and dots"),
        ("python", "name=abc.Shark", "takes no --set"),
    ],
)
def test_a_wrong_option_is_refused(cli, form, setting, cause):
    assert cause in cli("show", "tanks/simple", "--as", form, "--set", setting).refusal


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Stand-ins for a Java that prints its arguments, and for Robocode's folder."""

    def install(java, version):
        for folder in ("bin", "libs", "robots/sample"):
            (tmp_path / folder).mkdir(parents=True)
        for jar in ("robocode", f"robocode.core-{version}"):
            (tmp_path / "libs" / f"{jar}.jar").touch()
        for program in (tmp_path / "bin/java", tmp_path / "bin/javac"):
            program.write_text(f"#!/bin/sh\necho 'openjdk version \"{java}\"' $@\n")
            program.chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path / "bin"))
        monkeypatch.setenv(robocode.HOME_VARIABLE, str(tmp_path))
        with robocode.temporary_robocode() as home:
            return home.java(1, "Referee")

    return install


@pytest.mark.parametrize(
    ("java", "version", "is_asked"),
    [("1.8.0_452", "1.9.3.9", False), ("21.0.7", "1.9.5.4", True), ("25", "1.10.0", False)],
)
def test_a_security_manager_is_asked_for_only_where_java_wants_that(
    installed, java, version, is_asked
):
    assert ("-Djava.security.manager=allow" in installed(java, version)) == is_asked


def test_an_old_robocode_on_a_new_java_is_explained(installed):
    with pytest.raises(GpgamesError, match=r"1\.9\.5\.4 cannot run on Java 24 .*Robocode 1\.10"):
        installed("24.0.1", "1.9.5.4")
