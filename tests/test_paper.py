"""The paper's model-based examples, and the methods on small games."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.dqn.features import SEEN
from mrg_sumo.methods.dqn.values import QFunction
from mrg_sumo.report.links import LinkCounts
from tests import helpers
from tests.helpers import group, on_routes, table_scenario

EXACT = {"braess-single": 81, "braess": 85, "simple": 13.72, "spillback": 26.02}


def trained(scenario, method="mf-dql", episodes=None):
    strategy = helpers.trained(scenario, episodes, method).strategy
    return strategy, play(scenario, strategy, 0, True)


def q_value(scenario, policy, link, onto, time, mean_action):
    index = scenario.network.index
    seen = np.zeros(1, SEEN)
    seen["link"], seen["onto"] = index.get(link, -1), index[onto]
    seen["time"], seen["mean_action"] = time, mean_action
    q = QFunction(policy.learned, scenario)
    return -q.costs(q.inputs(seen), policy.learned.networks)[0]


@pytest.mark.parametrize("name", [*EXACT, "ow"])
def test_the_learner_finds_the_equilibrium_and_gawron_agrees(name):
    scenario = mrg_sumo.load_scenario(name)
    _, episode = trained(scenario)
    assert nash.exact_gap(scenario, episode) <= 0.01
    assert trained(scenario, "gawron")[1].mean_travel_time == pytest.approx(
        episode.mean_travel_time, rel=0.02
    )
    if name in EXACT:
        assert episode.mean_travel_time == pytest.approx(EXACT[name], rel=0.01)
    else:
        assert len(set(episode.routes)) >= 4


@pytest.mark.parametrize(
    ("name", "table"),
    [
        (
            "braess-single",
            {(None, "l01", 0, 1): -85, (None, "l02", 0, 1): -81, ("l02", "l21", 40, 1): -41, ("l02", "l23", 40, 1): -45},
        ),
        (
            "braess",
            {
                (None, "l01", 0, 1): -85, (None, "l01", 0, 2): -125,
                (None, "l02", 0, 1): -85, (None, "l02", 0, 2): -125,
                ("l01", "l13", 45, 1): -40, ("l01", "l13", 45, 2): -80, ("l02", "l23", 40, 1): -45,
            },
        ),
    ],
)  # fmt: skip
def test_the_learned_values_on_braess_are_the_papers(name, table):
    """In the median of three trainings, since about one in five is further off somewhere."""
    scenario = mrg_sumo.load_scenario(name)
    policies = [helpers.trained(scenario, None, seed=seed).strategy for seed in range(3)]
    learned = {key: np.median([q_value(scenario, one, *key) for one in policies]) for key in table}
    assert learned == pytest.approx(table, rel=0.02)


def test_simple_under_fifo_gives_19():
    _, episode = trained(replace(mrg_sumo.load_scenario("simple"), diverge="fifo"))
    assert episode.mean_travel_time == pytest.approx(19.0, rel=0.01)


def test_the_queue_fills_link_2_3_before_it_spills_onto_link_1_2():
    scenario = mrg_sumo.load_scenario("spillback")
    episode = on_routes(scenario, [f"O-1 1-2 2-3 {'AB'[i % 2]}" for i in range(90)])
    assert episode.mean_travel_time == pytest.approx(26.02, abs=0.005)
    counts = LinkCounts(scenario.network, episode, np.arange(60.0))
    near, far = (counts.queue[scenario.network.index[link]] for link in ("2-3", "1-2"))
    spills = np.argmax(far > 0)
    assert np.argmax(near > 0) < 13 <= spills <= 18
    assert near[spills] >= near.max() - 1


def test_the_same_settings_solve_a_network_with_several_choices(tmp_path):
    links = [
        "in,s,a,1,1,,,", "a1,a,b,2,1,1,20,0.5", "a2,a,b,5,1,1,20,0.5", "mid,b,c,1,1,4,40,0.5",
        "c1,c,t,3,1,1,20,0.5", "c2,c,t,4,1,0.5,20,0.5", "c3,c,t,7,1,1,20,0.5",
    ]  # fmt: skip
    scenario = table_scenario(tmp_path, links, [group(count=40)], diverge="by-exit")
    assert nash.exact_gap(scenario, on_routes(scenario)) > 0.2
    assert nash.exact_gap(scenario, trained(scenario)[1]) <= 0.01


def test_cooperation_escapes_the_braess_paradox(tmp_path):
    links = ["l01,n0,n1,45,1,0", "l02,n0,n2,0,1,10", "l13,n1,n3,0,1,10", "l23,n2,n3,45,1,0"]

    def mean(links, reward):
        scenario = table_scenario(
            tmp_path, links, [group("n0", "n3", 4)], "slope", backend="delay", reward=reward
        )
        return trained(scenario, episodes=60)[1].mean_travel_time

    with_shortcut = [*links, "l21,n2,n1,1,1,0"]
    assert (mean(links, "time"), mean(with_shortcut, "time")) == (65, 81)
    assert mean(with_shortcut, "cooperative") <= 65


@pytest.mark.parametrize(
    "method", ["mf-dql", "mf-dql-paper", "iql", "tdsp", "shortest", "reroute", "gawron"]
)
@pytest.mark.parametrize(("reward", "link"), [("time", "motorway"), ("distance", "lane")])
def test_the_reward_decides_between_quick_and_short(tmp_path, method, reward, link):
    scenario = table_scenario(
        tmp_path, ["lane,s,t,100,2,,,", "motorway,s,t,300,30,,,"], [group()], reward=reward
    )
    assert trained(scenario, method, episodes=20)[1].routes == ((scenario.network.index[link],),)


@pytest.mark.parametrize("method", ["iql", "reroute", "gawron", "mf-dql-paper"])
def test_every_method_improves_on_the_shortest_path_and_opens_again(method, tmp_path, no_figures):
    run = mrg_sumo.run(
        "simple", tmp_path / "run", methods=[method], episodes=60, eval_seeds=1, workers=1
    )
    entry = run.summary["methods"][method]
    assert (entry["mean_travel_time"] < 16, entry["nash_gap_kind"]) == (True, "exact")
    assert entry["converged"] == (None if method == "reroute" else entry["nash_gap"] <= 0.01)
    assert mrg_sumo.evaluate(run, backend="pq", workers=1).trips.equals(run.trips)


def test_reproduce_sets_the_figures_side_by_side(cli, tmp_path):
    result = cli("reproduce", "--out", tmp_path, "--episodes", 2, "--workers", 1)
    rows = [line.split() for line in result.out.splitlines()]
    assert ["braess-single", "(delay)", "81", "81.00", "0.0%"] in [row[:5] for row in rows]
    assert len(list(tmp_path.glob("*/report.html"))) == 8


def without_sumo(*arguments):
    """The command line, where SUMO's packages cannot be imported."""
    hide = "import sys, os; sys.modules.update(sumo=None, libsumo=None, traci=None); os.environ.pop('SUMO_HOME', 0)"
    script = f"{hide}; from mrg_sumo.cli import main; main()"
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)], capture_output=True, text=True
    )


def test_without_sumo_a_sumo_scenario_falls_back_and_says_so(tmp_path):
    done = without_sumo(
        "run",
        "manhattan-accident",
        "--methods",
        "shortest",
        "--eval-seeds",
        1,
        "--workers",
        1,
        "--no-gap",
        "--out",
        tmp_path,
    )
    assert "SUMO is not installed, so this runs on ltm" in done.stderr
    summary = mrg_sumo.Run(tmp_path).summary
    assert (summary["backend"], "not installed" in summary["notes"][0]) == ("ltm", True)
    refused = without_sumo("run", "manhattan", "--backend", "sumo", "--out", tmp_path / "no")
    assert (refused.returncode, "pip install eclipse-sumo" in refused.stderr) == (2, True)
