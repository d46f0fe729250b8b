"""The installed package, the examples, and the commands and code in the manual."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import zipfile

import pandas as pd
import pytest

import mrg_sumo
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.formats.bundled import bundled_scenarios
from mrg_sumo.formats.scenario_file import (
    AgentGroup,
    DesignSignals,
    DesignTable,
    DesignToll,
    ScenarioFile,
)
from mrg_sumo.methods.settings import Settings
from mrg_sumo.planner.space import Problem
from tests.helpers import ROOT
from tests.importers.maps import grid_map


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def test_the_wheel_carries_all_that_a_run_needs(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    (wheel,) = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    assert (tmp_path / "site/mrg_sumo/py.typed").is_file()
    script = f"""
import mrg_sumo
assert mrg_sumo.__file__.startswith({str(tmp_path)!r})
for name in {list(bundled_scenarios())}:
    mrg_sumo.load_scenario(name)
mrg_sumo.run("braess", methods=["shortest"], workers=1)
"""
    variables = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=variables, check=True)
    assert (tmp_path / "runs/braess/report.html").is_file()


@pytest.mark.parametrize("flag", ["--help", "--version"])
def test_help_and_version_import_nothing_slow(flag):
    command = [sys.executable, "-X", "importtime", "-m", "mrg_sumo", flag]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "mrg-sumo" in done.stdout
    assert not re.search(r"\| +(numpy|pandas|torch|pydantic|lxml|rich)$", done.stderr, re.MULTILINE)


def test_every_public_name_exists_and_is_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    for name in mrg_sumo.__all__:
        assert getattr(mrg_sumo, name).__name__ == name
        assert f"`{name}" in manual


@pytest.mark.parametrize(
    ("model", "page"),
    [
        (ScenarioFile, "scenarios"),
        (AgentGroup, "scenarios"),
        (Settings, "methods"),
        *((model, "design") for model in (DesignTable, DesignToll, DesignSignals)),
    ],
)
def test_every_key_is_in_the_manual(model, page):
    manual = (ROOT / f"docs/{page}.md").read_text(encoding="utf-8")
    assert [key for key in model.model_fields if not re.search(rf"`\[*{key}\]*`", manual)] == []


def test_the_example_of_a_policy_beats_the_baselines(tmp_path, monkeypatch, no_figures):
    monkeypatch.chdir(tmp_path)
    methods = runpy.run_path(str(ROOT / "examples/own_policy.py"))["run"].summary["methods"]
    means = [methods[name]["mean_travel_time"] for name in ("AvoidCrowds", "reroute", "shortest")]
    assert means == sorted(means)
    assert means[0] == pytest.approx(13.72, rel=0.01)


def test_the_example_of_a_training_loop_learns(capsys):
    runpy.run_path(str(ROOT / "examples/own_training_loop.py"))
    assert float(capsys.readouterr().out.split()[-1]) < 14.5


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/experiments.md"])
def test_the_python_in_the_manual_runs(page, tmp_path, monkeypatch, capsys, no_figures):
    monkeypatch.chdir(tmp_path)
    code = "\n".join(blocks(page, "python"))
    exec(code, {})
    promised = re.findall(r"^print\(.*# (.*)$", code, re.MULTILINE)
    assert promised
    assert set(promised) <= set(capsys.readouterr().out.splitlines())


def test_the_scenario_in_the_manual_loads(tmp_path):
    for name, language in (("scenario.toml", "toml"), ("links.csv", "csv")):
        (tmp_path / name).write_text(blocks("docs/scenarios.md", language)[0], encoding="utf-8")
    assert mrg_sumo.simulate(tmp_path).trips.finished.all()


def follow(guide, cli, shorter=("--episodes", 4, "--eval-seeds", 2), lines=slice(None)):
    """Run a guide's commands, and return what they printed."""
    printed = ""
    for line in "".join(blocks(f"docs/{guide}.md", "sh")).splitlines()[lines]:
        program, *arguments = shlex.split(line, comments=True)
        result = cli(*arguments, *shorter * (arguments[0] in ("run", "sweep", "design", "compare")))
        assert (program, result.code) == ("mrg-sumo", 0), result.err
        assert "\x1b" not in result.out + result.err  # plain lines, since this is no terminal
        printed += result.out
    return printed


def test_a_newcomer_gets_from_a_map_export_to_a_report(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "map.osm").write_text(grid_map(), encoding="utf-8")
    follow("your-city", cli)
    assert len(mrg_sumo.Run("runs/my-city").summary["methods"]) == 5
    assert (tmp_path / "runs/my-city/report.html").is_file()


def test_a_planner_gets_from_a_map_and_a_matrix_to_a_report(cli, tmp_path, monkeypatch, no_figures):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    assert blocks("docs/your-demand.md", "csv") == [
        (ROOT / "examples/demand/matrix.csv").read_text()
    ]
    printed = follow("your-demand", cli, ("--episodes", 2, "--no-gap"))
    assert "Left out 20 trips within one zone" in printed
    pairs = pd.read_csv("runs/town-morning/pairs.csv")
    assert (pairs.agents.sum(), *pairs.iloc[0][:3]) == (697, "zone:Westend", "zone:Mills", 210)


def test_a_planner_gets_from_a_map_to_a_verdict_on_a_closure(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    (tmp_path / "high-street.toml").write_text(blocks("docs/close-a-street.md", "toml")[0])
    printed = follow("close-a-street", cli, ("--episodes", 2, "--train-seeds", 2, "--workers", 1))
    assert "289 trips began or ended on a closed street" in printed
    found = mrg_sumo.Comparison("runs/high-street").summary["schemes"]["high-street"]
    assert (found["verdict"], found["adapted"]["unfinished"]) == ("worse", 0)
    assert found["change"]["seconds"] == pytest.approx(52.3, rel=0.05)
    assert (tmp_path / "high-street-changes.png").is_file()
    assert (tmp_path / "runs/high-street/report.html").is_file()


def copy_and_add(run, folder, guide, block):
    shutil.copytree(f"runs/{run}/scenario", folder)
    with open(f"{folder}/scenario.toml", "a", encoding="utf-8") as file:  # noqa: PTH123
        file.write("\n" + blocks(f"docs/{guide}.md", "toml")[block])


def test_the_guide_to_tolls_runs(cli, tmp_path, monkeypatch, no_figures):
    monkeypatch.chdir(tmp_path)
    quick = ("--episodes", 8, "--eval-seeds", 1, "--workers", 1)
    assert "price of anarchy" in follow("tolls", cli, quick, slice(1))
    copy_and_add("pigou", "tolled", "tolls", 0)
    printed = follow("tolls", cli, quick, slice(1, None))
    assert "revenue" in printed
    assert "optimum first helps everyone at a share of 25.0%: 1,000 cars." in printed


def test_the_guide_to_departures_runs(cli, tmp_path, monkeypatch, no_figures):
    monkeypatch.chdir(tmp_path)
    assert blocks("docs/departures.md", "toml")[0] in bundled_scenarios()["vickrey"].read_text()
    monkeypatch.setattr("mrg_sumo.planner.design.usual_episodes", lambda *_: 4)
    monkeypatch.setattr("mrg_sumo.methods.algorithms.usual_episodes", lambda *_: 4)
    quick = ("--workers", 1, "--no-gap")
    assert "1,897.0" in follow("departures", cli, quick, slice(1))
    copy_and_add("vickrey", "peak", "departures", 1)
    follow("departures", cli, (*quick, "--trials", 3), slice(1, None))
    assert "toll1.price5" in mrg_sumo.Design("runs/vickrey-design").trials


def test_the_design_in_the_manual_loads(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    RunFolder("runs/manhattan").write_scenario(mrg_sumo.load_scenario("manhattan"))
    copy_and_add("manhattan", "mine", "design", 0)
    choices = Problem(mrg_sumo.load_scenario("mine")).choices
    assert (len(choices.tolls), len(choices.signals[0].timings)) == (1, 14)
