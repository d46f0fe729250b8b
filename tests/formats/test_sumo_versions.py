import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from mrg_sumo.formats.sumo import versions
from mrg_sumo.formats.sumo.programs import require_sumo
from tests.helpers import ROOT

PACKAGES = ("eclipse-sumo", "libsumo", "sumolib", "traci")


def test_the_four_packages_can_only_be_of_one_release():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    wanted = {one.name: one.specifier for one in map(Requirement, project["dependencies"])}
    releases = [f"1.{minor}.{patch}" for minor in range(20, 40) for patch in range(3)]
    assert len({release for name in PACKAGES for release in wanted[name].filter(releases)}) == 1


def test_the_installed_sumo_gets_no_warning(caplog, monkeypatch):
    monkeypatch.delenv("SUMO_HOME", raising=False)
    versions.warn_of_mixed_versions(require_sumo())
    assert caplog.text == ""


def test_packages_that_disagree_are_named(cli, town, monkeypatch):
    found = dict.fromkeys(PACKAGES, "1.28.0.post1") | {"eclipse-sumo": "1.29.0"}
    monkeypatch.setattr(versions.metadata, "version", found.get)
    said = cli("check", town()).err
    assert "eclipse-sumo is 1.29.0, libsumo is 1.28.0" in said
    assert "pip install eclipse-sumo==1.28.0" in said


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for sumo is a shell script")
def test_a_sumo_home_of_another_version_is_named(tmp_path, caplog, monkeypatch):
    program = tmp_path / "bin" / "sumo"
    program.parent.mkdir()
    program.write_text("#!/bin/sh\necho Eclipse SUMO sumo Version v1_19_0+0042\n")
    program.chmod(0o755)
    monkeypatch.setenv("SUMO_HOME", str(tmp_path))
    versions.warn_of_mixed_versions(require_sumo())
    assert "holds SUMO 1.19.0" in caplog.text


def test_without_the_wheel_the_program_itself_is_asked(caplog, monkeypatch):
    found = dict.fromkeys(PACKAGES, "") | {"traci": "1.2.3"}
    monkeypatch.setattr(versions.metadata, "version", found.get)
    versions.warn_of_mixed_versions(require_sumo())
    assert f"traci is 1.2.3, the sumo in {require_sumo()} is 1." in caplog.text
