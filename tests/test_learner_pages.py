"""The code of the pages on learners and PettingZoo, and the example of PPO."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from dataclasses import fields

import pytest
import torch

import mrg_sumo
from mrg_sumo.methods.dqn import features
from tests.helpers import ROOT, group, table_scenario

pytestmark = pytest.mark.usefixtures("no_figures")

QUICK = {"eval_seeds": 1, "workers": 1, "gap": False}


def text_of(page):
    return (ROOT / f"docs/{page}.md").read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", ["own-learner", "pettingzoo"])
def test_the_page_prints_what_it_promises(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code = "\n".join(blocks(page, "python"))
    exec(code, {})
    promised = re.findall(r"^print\(.*# (.*)$", code, re.MULTILINE)
    assert promised
    assert [line for line in capsys.readouterr().out.splitlines() if line in promised] == promised


def test_all_that_a_learner_is_given_is_on_the_page():
    kinds = (mrg_sumo.Observation, mrg_sumo.Option, mrg_sumo.Departure, mrg_sumo.Task)
    kinds += (mrg_sumo.Cruise,)
    names = [field.name for kind in kinds for field in fields(kind)]
    names += [name for name in vars(mrg_sumo.Transitions) if not name.startswith("_")]
    assert [name for name in names if f"`{name}`" not in text_of("own-learner")] == []


def edited_package(folder, diff):
    """Runs Python with a copy of the package, to which one of the page's diffs has been applied."""
    package = shutil.copytree(ROOT / "mrg_sumo", folder / "mrg_sumo")
    (folder / "scenarios").symlink_to(ROOT / "scenarios")
    for part in diff.split("--- ")[1:]:
        name, hunks = part.split("\n", 1)
        path = package / "methods/dqn" / name
        source = path.read_text(encoding="utf-8")
        for lines in map(str.splitlines, hunks.split("\n\n")):
            old = "\n".join(line[1:] for line in lines if not line.startswith("+"))
            assert source.count(old) == 1
            source = source.replace(old, "\n".join(line[1:] for line in lines))
        path.write_text(source, encoding="utf-8")
    variables = os.environ | {"PYTHONPATH": f"{folder}{os.pathsep}{ROOT}", "NUMBA_DISABLE_JIT": "1"}
    options = {"env": variables, "cwd": folder, "capture_output": True, "text": True}
    return lambda script: subprocess.run([sys.executable, "-c", script], **options)


TRAINING = """
import mrg_sumo
from tests.helpers import trained
(weights,) = trained(mrg_sumo.load_scenario("simple"), 4).strategy.learned.networks
"""


def test_the_pages_new_input_is_used_and_earlier_policies_still_drive(tmp_path):
    run = mrg_sumo.run("simple", tmp_path / "run", methods=["mf-dql"], episodes=4, **QUICK)
    python = edited_package(tmp_path, blocks("own-learner", "diff")[0])
    done = python(f"""{TRAINING}
from mrg_sumo.pettingzoo import env
print(weights["first.weight"].shape[1])
print("option1.halted_share" in env("simple", scaled=True).observation_names)
print(mrg_sumo.simulate("simple", mrg_sumo.Run("run").policy("mf-dql")).trips.travel_time.sum())
""")
    inputs = len(features.column_names(features.feature_names(tolls=False, embeddings=True)))
    expected = [inputs + 1, True, run.trips.travel_time.sum()]
    assert done.stdout.split() == list(map(str, expected)), done.stderr


@pytest.mark.parametrize(("diff", "words"), [(0, "its inputs"), (1, "its layers")])
def test_a_changed_network_does_not_start_from_the_shipped_one(tmp_path, diff, words):
    python = edited_package(tmp_path, blocks("own-learner", "diff")[diff])
    done = python("""
from mrg_sumo.methods.dqn.shipped import Settings, why_afresh
print(why_afresh(Settings(), "time"))
""")
    assert done.stdout.startswith(words), done.stderr


def test_an_input_that_is_never_set_is_named(tmp_path):
    named, _ = blocks("own-learner", "diff")[0].split("\n\n")
    assert "no number for `halted_share`" in edited_package(tmp_path, named)(TRAINING).stderr


def test_the_pages_third_layer_trains(tmp_path):
    """Training checks that agents act on what it fitted."""
    python = edited_package(tmp_path, blocks("own-learner", "diff")[1])
    done = python(f"{TRAINING}print(weights['third.bias'].any(), weights['last.weight'].any())")
    assert done.stdout == "True True\n", done.stderr


@pytest.fixture
def ppo():
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    yield runpy.run_path(str(ROOT / "examples/ppo.py"))["PPO"]
    torch.set_num_threads(threads)


def test_ppo_learns_to_split_a_crowd_and_is_saved(ppo, tmp_path):
    def mean_trip(learner, out):
        run = mrg_sumo.run("simple", tmp_path / out, methods=[learner], episodes=40, **QUICK)
        return run, run.trips.travel_time.mean()

    run, trained = mean_trip(ppo(rate=3e-3), "trained")
    assert trained < 13.9  # the equilibrium has 13.72
    assert mean_trip(ppo(rate=0, epochs=1), "prior alone")[1] > 14.1
    reopened = mrg_sumo.simulate("simple", run.policy(ppo()), 1000)
    assert reopened.trips.route.tolist() == run.trips.route.tolist()


def test_ppo_copes_with_a_scenario_that_offers_no_choice(ppo, tmp_path):
    road = table_scenario(tmp_path, ["a,s,t,100,10,,,"], [group()])
    run = mrg_sumo.run(road, tmp_path / "run", methods=[ppo()], episodes=2, **QUICK)
    assert run.trips.travel_time.tolist() == [10]


def test_the_example_of_ppo_is_as_short_as_the_page_says():
    assert len((ROOT / "examples/ppo.py").read_text(encoding="utf-8").splitlines()) < 150
