"""The compiled core drives as the release's Python did, and as it does itself uncompiled."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from mrg_sumo import load_scenario
from mrg_sumo.backends import make_environment
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import Actor
from mrg_sumo.methods.dqn import policy
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.lookup import ALONE, TOGETHER
from mrg_sumo.model.compiled import COMPILING
from tests.helpers import ROOT, trained
from tests.random_networks import digests, random_scenario

# What `python tests/random_networks.py 12` prints under release d65bbf6.
RELEASED = (ROOT / "tests/released_digests.txt").read_text(encoding="utf-8").splitlines()

WITHOUT_NUMBA = "import sys; sys.modules['numba'] = None"
TRAINED_TRIPS = """
import mrg_sumo
from tests.helpers import play, trained
scenario = mrg_sumo.load_scenario("spillback")
print(*play(scenario, trained(scenario, 6).strategy, 0, True).travel_times)
"""


def started(*arguments, **variables):
    variables = os.environ | {"PYTHONPATH": str(ROOT)} | variables
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, *map(str, arguments)], env=variables, **pipes)


def output(*arguments, **variables):
    out, err = (process := started(*arguments, **variables)).communicate()
    assert process.returncode == 0, err
    return out


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: line.split()[0])
def test_the_trips_are_those_of_the_release(line, tmp_path):
    seed, *expected = line.split()
    assert digests(random_scenario(tmp_path / "scenario", int(seed))) == expected


def test_uncompiled_they_are_too():
    printed = output(ROOT / "tests/random_networks.py", 4, NUMBA_DISABLE_JIT="1")
    assert printed.splitlines() == RELEASED[:4]


def test_without_numba_a_learner_gives_the_same_trips(capsys):
    exec(TRAINED_TRIPS, {})
    assert output("-c", WITHOUT_NUMBA + TRAINED_TRIPS) == capsys.readouterr().out


def same_episode(one, other):
    assert one.routes == other.routes
    np.testing.assert_array_equal(one.arrival, other.arrival)
    for name, column in one.choices.items():
        assert column == pytest.approx(other.choices[name]), name


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("information", ["none", "local", "network"])
def test_deciding_inside_the_loop_is_deciding_outside_it(tmp_path, monkeypatch, seed, information):
    scenario = random_scenario(tmp_path / "scenario", seed)
    scenario = scenario.changed(learner={"information": information}, teleport=15 * (seed % 3))
    exploring = policy.QPolicy(trained(scenario, 4).strategy.learned, None, 0.1, 1.0)
    inside = play(scenario, exploring, 5, True)
    monkeypatch.setattr(policy, "QueueEnvironment", Actor)  # which no environment is
    same_episode(inside, play(scenario, exploring, 5, True))


def test_no_decision_reaches_python():
    scenario = load_scenario("spillback")
    with make_environment(scenario) as env:
        env.reset(0)
        trained(scenario, 4).strategy.actor(env, 0).run()
        assert (env.advance(), env.result().unfinished) == ([], 0)


SMALL_JOB = """
import numpy as np
from mrg_sumo.backends.queues import steps, tables
steps.list_passages(np.zeros(0, tables.VEHICLE), np.zeros(0, tables.LEG), np.zeros(0), np.zeros(0))
print(len(steps.list_passages.stats.cache_misses))
"""


@pytest.mark.skipif(not COMPILING, reason="nothing is compiled")
def test_of_two_processes_one_compiles_and_says_so(tmp_path):
    variables = {"XDG_CACHE_HOME": str(tmp_path), "NUMBA_CACHE_DIR": ""}
    both = [started("-c", SMALL_JOB, **variables) for _ in range(2)]
    compilations, messages = zip(*(process.communicate() for process in both), strict=True)
    assert sorted(compilations) == ["0\n", "1\n"]
    assert "".join(messages).count("Compiling") == 1
    assert list(tmp_path.rglob("*.nbc"))
    assert not list(Path(ROOT, "mrg_sumo").rglob("steps.*.nbc"))  # which may be read-only


@pytest.mark.skipif(not COMPILING, reason="nothing is compiled")
def test_without_a_home_the_code_is_kept_among_temporary_files(tmp_path):
    (tmp_path / "file").touch()
    variables = {"XDG_CACHE_HOME": str(tmp_path / "file/cache"), "TMPDIR": str(tmp_path)}
    runs = [output("-c", SMALL_JOB, NUMBA_CACHE_DIR="", **variables) for _ in range(2)]
    assert runs == ["1\n", "0\n"]


@pytest.mark.parametrize("seed", range(6))
def test_destinations_solved_together_get_the_costs_of_each_alone(tmp_path, seed):
    scenario = random_scenario(tmp_path / "scenario", seed)
    prior = trained(scenario, 4, "tdsp").strategy.learned.prior
    rng, found = np.random.default_rng(seed), []
    extra = rng.exponential(5, (len(scenario.network.links), 6)).astype(np.float32)
    for together in (False, True):
        usual = CostToGo(prior, scenario).paths
        today = usual.revised(prior.clock.times[1], extra)
        today._in_demand, today._worth_all = together, np.inf
        turns, goals = np.indices((len(scenario.network.turns), len(scenario.destinations)))
        ready = np.full(turns.size, prior.clock.times[1] + 0.3)
        found.append(today(turns.ravel(), ready, goals.ravel()))
        assert set(today.values.solved) == {TOGETHER if together else ALONE}
    np.testing.assert_array_equal(*found)
