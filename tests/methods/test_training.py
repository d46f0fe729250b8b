"""The learner's parts, each on a network where it matters."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.baselines.shortest import Shortest
from tests.helpers import build_network, group, scenario_from, table_scenario, trained


def test_a_switching_threshold_keeps_agents_on_their_free_flow_routes():
    scenario = mrg_sumo.load_scenario("simple")
    bounded, selfish = (
        play(scenario, trained(scenario.changed(learner=keys), 20).strategy, 0, False)
        for keys in ({"switching_threshold": 5.0}, {})
    )
    assert bounded.routes == play(scenario, Shortest(), 0, False).routes != selfish.routes


def test_tdsp_is_the_prior_alone_and_needs_no_torch():
    script = """
import sys, mrg_sumo
print(mrg_sumo.simulate("braess-single", "tdsp").trips.travel_time[0], "torch" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == [
        "81.0",
        "False",
    ]


def test_a_crowd_that_waits_to_start_uses_both_of_two_parallel_roads(tmp_path):
    """Each road is reached from one lane of the first link, so she must choose before she starts."""
    nodes = "".join(f'<node id="{n}" x="{300 * i}" y="0"/>' for i, n in enumerate("sabt"))
    edges = """<edge id="sa" from="s" to="a" numLanes="2"/><edge id="bt" from="b" to="t" numLanes="2"/>
        <edge id="p" from="a" to="b"/><edge id="q" from="a" to="b" shape="300,0 450,70 600,0"/>"""
    build_network(tmp_path, nodes, edges)
    agents = [group("edge:sa", "edge:bt", 50, [0, 40])]
    scenario = scenario_from(tmp_path, network="net.xml", horizon=500, agents=agents)
    ours, shortest = (
        play(scenario, s, 0, False) for s in (trained(scenario, 20).strategy, Shortest())
    )
    assert 15 <= sum(scenario.network.index["q"] in route for route in ours.routes) <= 35
    assert ours.mean_travel_time < shortest.mean_travel_time - 8


def test_validation_has_seeds_of_its_own(tmp_path, no_figures):
    run = mrg_sumo.run("braess", tmp_path, methods=["mf-dql"], episodes=8, workers=1)
    kinds = [set(run.summary[f"{k}_seeds"]) for k in ("training", "validation", "evaluation")]
    assert all(kinds)
    assert len(set.union(*kinds)) == sum(map(len, kinds))


@pytest.mark.parametrize("information", ["local", "network"])
def test_a_policy_that_prefers_a_loop_does_not_drive_it(tmp_path, information):
    links = ["sa,s,a,100,10,,,", "ab,a,b,10,10,,,", "ba,b,a,10,10,,,", "at,a,t,100,10,,,"]
    scenario = table_scenario(tmp_path, links, [group()], learner={"information": information})
    policy = trained(scenario, 2).strategy
    weights = dict(policy.learned.networks[0])
    weights["onto.weight"] = 100 * np.eye(4, 1, -3, np.float32) * np.ones(64, np.float32)
    weights["second.weight"] = np.eye(64, dtype=np.float32)
    weights["last.weight"] = np.ones((1, 64), np.float32)
    wary = replace(policy, learned=replace(policy.learned, networks=(weights,)))
    (route,) = play(scenario, wary, 0, False).routes
    assert scenario.network.route_ids(route) == ["sa", "at"]


def test_the_learner_copes_where_there_is_no_choice(tmp_path):
    links = ["sa,s,a,100,10,1,,", "at,a,t,100,10,1,,"]
    scenario = table_scenario(tmp_path, links, [group(count=150, depart=[0, 300])])
    assert play(scenario, trained(scenario).strategy, 0, False).mean_travel_time == 20


def test_a_first_day_that_locks_up_does_not_set_the_typical_trip(tmp_path):
    links = ["sa,s,a,100,10,,,", "at,a,t,100,10,,,", "xy,x,y,100,10,,,"]
    keys = {"incidents": [{"link": "xy", "begin": 0}], "learner": {"information": "network"}}
    scenario = table_scenario(tmp_path, links, [group(count=5), group("x", "y", 5)], **keys)
    assert trained(scenario, 2).strategy.learned.prior.trip_cost == 20
