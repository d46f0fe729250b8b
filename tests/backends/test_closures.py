"""The closings of a rerouter are incidents, for every method and on every backend."""

import numpy as np
import pytest

from mrg_sumo import load_scenario
from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo.incidents import OBSTACLE
from mrg_sumo.backends.sumo.inputs import write_episode
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.formats.sumo.options import configuration
from mrg_sumo.methods.baselines.shortest import Shortest
from tests.helpers import at_random, drive, group, times_at, trained, write_scenario
from tests.simulations import TOP, driven, episode_of, rerouter

FLOW = f'<flow id="f" end="300" number="20"><route edges="{TOP}"/></flow>'
CLOSINGS = {
    "soft": '<closingReroute id="bc"/>',
    "hard": '<closingReroute id="bc" disallow="all"/>',
    "lanes": '<closingLaneReroute id="bc_0"/><closingLaneReroute id="bc_1"/>',
}
METHODS = ["shortest", "reroute", "gawron", "iql", "mf-dql"]


@pytest.mark.parametrize("closing", CLOSINGS)
@pytest.mark.parametrize(
    ("backend", "methods"),
    [("sumo", [*METHODS, "dua"]), ("meso", METHODS[:2]), ("ltm", METHODS), ("delay", METHODS[:2])],
)
def test_no_method_drives_through_a_closure(blocks, closing, backend, methods):
    closed = rerouter(CLOSINGS[closing], "sa ab", begin=100, end=250)
    simulation = blocks(FLOW, closed, device__rerouting__mode=8)
    scenario = prepare(simulation.imported(), backend, quiet=True)
    for method in methods:
        if method == "dua" and closing != "hard":
            continue  # it takes seconds
        episode = episode_of(scenario, trained(scenario, 4, method).strategy)
        entered = times_at(scenario, episode, "bc", "enter")
        # One who is too near to stop when it closes still gets in.
        assert not ((entered > 105) & (entered < 250)).any(), method
        assert (episode.unfinished, len(entered) > 4) == (0, True), method
        # Nobody waits for it to open; but meso itself holds those who are on it when it closes.
        assert episode.travel_times.max() < 160 or backend == "meso", method


@pytest.mark.parametrize("backend", ["sumo", "meso", "ltm"])
def test_a_closed_link_is_no_option_and_shows_as_blocked(blocks, backend):
    scenario = blocks(FLOW, rerouter(CLOSINGS["hard"]), device__rerouting__mode=8).imported()
    scenario = prepare(scenario.changed(horizon=999), backend, quiet=True)
    episode, chosen = drive(scenario, at_random(0))
    assert scenario.network.index["bc"] not in np.concatenate(chosen)
    assert np.isfinite(episode.arrival).any()


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
@pytest.mark.parametrize(("closing", "waits"), [("", False), ('disallow="all"', True)])
def test_with_no_way_round_she_does_as_sumo_does(blocks, backend, closing, waits):
    closed = rerouter(f'<closingReroute id="ct" {closing}/>', end=200)
    trip = f'<vehicle id="v" depart="0"><route edges="{TOP}"/></vehicle>'
    simulation = blocks(trip, closed, device__rerouting__mode=8, ignore_route_errors="true")
    episode = episode_of(simulation.imported(), Shortest(), backend)
    assert (episode.mean_travel_time > 200, simulation.plain_mean() > 200) == (waits, waits)
    assert episode.unfinished == 0


def test_a_closure_for_others_leaves_the_agents_alone(blocks):
    scenario = blocks(FLOW, rerouter('<closingReroute id="bc" disallow="truck"/>')).imported()
    assert set(driven(scenario, episode_of(scenario, Shortest()))) == {TOP}


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_the_background_is_turned_away_at_the_rerouter(blocks, backend):
    scenario = blocks(FLOW, rerouter(CLOSINGS["soft"])).imported(0.1)
    episode = episode_of(scenario, Shortest(), backend)
    assert (len(times_at(scenario, episode, "bc")), np.isfinite(episode.arrival).sum()) == (0, 20)


def test_one_closed_lane_halves_the_capacity_on_ltm(blocks):
    flow = '<flow id="f" from="ct" to="ct" end="300" number="300"/>'
    scenario = blocks(flow, rerouter('<closingLaneReroute id="ct_0"/>')).imported()
    left = times_at(scenario, episode_of(scenario, backend="ltm"), "ct")
    assert ((left > 100) & (left <= 300)).sum() == pytest.approx(100, abs=2)


@pytest.mark.parametrize("seed", range(6))
def test_our_own_lane_closure_starts_on_time_in_heavy_traffic(blocks, blocks_network, seed):
    simulation = blocks('<flow id="f" from="sa" to="ct" end="99" period="exp(1)" departLane="free" departSpeed="max"/>')  # fmt: skip
    folder = write_scenario(
        simulation.folder, network=str(blocks_network), routes=["r.xml"], horizon=200,
        agents=[group()], incidents=[{"link": "ab", "begin": 60, "end": 150, "lanes": 1}],
    )  # fmt: skip
    options = write_episode(load_scenario(folder), seed, folder, Plan())
    simulation.config.write_bytes(configuration(options))
    (obstacle,) = (trip for name, trip in simulation.plain().items() if name.startswith(OBSTACLE))
    assert 60 <= float(obstacle["depart"]) <= 62
