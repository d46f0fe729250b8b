"""A large scenario's times to go are solved only within corridors."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.prior.corridors import Corridors
from tests.helpers import group, on_routes, table_scenario, trained

# From s to t in 100 s by a, in 120 s by b, and in 200 s by c.
ROADS = ["sa,s,a,500,10,", "at,a,t,500,10,0.1", "sb,s,b,600,10,", "bt,b,t,600,10,", "sc,s,c,1000,10,", "ct,c,t,1000,10,"]  # fmt: skip


@pytest.fixture
def large(monkeypatch, tmp_path):
    monkeypatch.setattr("mrg_sumo.methods.prior.corridors.FEW_PAIRS", 0)
    agents = [group(count=120, depart=[0, 240])]
    return lambda **keys: table_scenario(tmp_path, ROADS, agents, "capacity", horizon=2000, **keys)


@pytest.mark.parametrize(("slack", "links"), [(19, "sa at"), (20, "sa at sb bt"), (np.inf, "sa at sb bt sc ct")])  # fmt: skip
def test_a_corridor_holds_the_routes_within_its_slack(slack, links, large):
    scenario = large()
    corridors = Corridors(scenario, scenario.free_flow, slack)
    assert scenario.network.route_ids(corridors.links) == links.split()


@pytest.mark.parametrize("method", ["mf-dql", "tdsp", "reroute", "gawron"])
def test_agents_spread_out_within_their_corridor(method, large):
    scenario = large()
    episode = play(scenario, trained(scenario, 8, method).strategy, 0, False)
    assert set(episode.routes) == {(0, 1), (2, 3)}
    assert episode.mean_travel_time < 0.4 * on_routes(scenario).mean_travel_time


def test_reroute_leaves_a_corridor_that_is_blocked(large):
    scenario = large(incidents=[{"link": link, "begin": 0} for link in ("at", "bt")])
    assert mrg_sumo.simulate(scenario, "reroute").trips.route.iloc[-1] == "sc ct"


def test_the_time_bin_is_the_one_asked_for(large):
    assert (
        trained(large(learner={"time_bin": 7}), 2, "tdsp").strategy.learned.prior.clock.width == 7
    )
