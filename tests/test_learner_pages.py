"""The code of the pages on learners and PettingZoo, and the example of PPO."""

import re
import runpy
from dataclasses import fields

import numpy as np
import pytest
import torch

import mrg_sumo
from mrg_sumo.methods.dqn import features
from mrg_sumo.pettingzoo import env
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
    names = [field.name for kind in kinds for field in fields(kind)]
    names += [name for name in vars(mrg_sumo.Transitions) if not name.startswith("_")]
    assert [name for name in names if f"`{name}`" not in text_of("own-learner")] == []


def test_the_pages_new_input_reaches_the_network_and_pettingzoo(tmp_path, monkeypatch):
    (line,) = blocks("own-learner", "text")
    ((name, feature),) = eval(f"{{{line}}}", vars(features)).items()
    before = len(features.column_names(features.feature_names(tolls=False)))
    monkeypatch.setitem(features.FEATURES, name, feature)
    run = mrg_sumo.run("simple", tmp_path, methods=["mf-dql"], episodes=4, **QUICK)
    (weights,) = run.policy("mf-dql")._strategy.learned.networks
    assert weights["first.weight"].shape[1] == before + 1
    assert f"option1.{name}" in env("simple", scaled=True).observation_names


def patched(name):
    """The names in a module of the Q-network, once the page's diff has been applied to it."""
    (diff,) = blocks("own-learner", "diff")
    source = (ROOT / "mrg_sumo/methods/dqn" / name).read_text(encoding="utf-8")
    for hunk in diff.split(f"--- {name}\n")[1].split("---")[0].split("\n\n"):
        lines = hunk.splitlines()
        old = "\n".join(line[1:] for line in lines if not line.startswith("+"))
        assert source.count(old) == 1
        source = source.replace(old, "\n".join(line[1:] for line in lines))
    exec(source, names := {"__name__": features.__name__})
    return names


def test_the_pages_third_layer_is_the_same_in_torch_and_in_numpy():
    network, rng = patched("network.py")["QNetwork"](3, 2, 2, 1, 8), np.random.default_rng(0)
    network.initialise(rng)
    network.load_weights(network.weights() | {"last.weight": rng.normal(size=(1, 8))})
    inputs, ids = rng.random((5, 3), np.float32), rng.integers(2, size=(5, 3))
    acting = patched("values.py")["forward"](network.weights(), inputs, ids)
    trained = network(torch.from_numpy(inputs), torch.from_numpy(ids)).detach().numpy()
    assert acting == pytest.approx(trained, abs=1e-5)
    assert acting.std() > 0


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
