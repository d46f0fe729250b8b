"""Fuel on the Python backends, and cruising speeds on the queue models."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Entry, Plan
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.model.background import Background, Flow, Leg
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.network import Network, Signal
from tests.helpers import at_random, group, on_routes, table_scenario
from tests.random_networks import random_scenario
from tests.simulations import TOP, rerouter

QUEUES = ["pq", "sq", "ctm", "ltm"]
CURVE = {"idle": 0.5, "linear": 0.01, "cubic": 0.0001, "stop": 7.0, "co2": 2.0}


def steady(metres, speed):
    return (0.5 + 0.01 * speed + 0.0001 * speed**3) * metres / speed


def road(folder, agents=None, lanes=1, **keys):
    """600 m at 20 m/s, and then 200 m at 10."""
    links = [f"a,s,m,600,20,{lanes}", "b,m,t,200,10,1"]
    keys = {"backend": "ltm", "fuel": CURVE} | keys
    return table_scenario(folder, links, agents or [group()], header="lanes", **keys)


def with_light(scenario, green):
    network = scenario.network
    turns = tuple(replace(turn, signal=Signal(200, ((green, 190),))) for turn in network.turns)
    return scenario.changed(network=Network(network.links, turns))


def paced(scenario, pacer, pick=lambda decision: decision.options[0], plan=None):
    with make_environment(scenario) as env:
        env.reset(0, plan)
        env.pacer = pacer
        while decisions := env.advance():
            for decision in decisions:
                env.choose(decision, pick(decision))
        return env.result()


@pytest.mark.parametrize("backend", [*QUEUES, "delay", "static"])
def test_alone_she_burns_what_the_curve_says(backend, tmp_path):
    keys = {"backend": "delay", "static": True} if backend == "static" else {"backend": backend}
    episode = on_routes(road(tmp_path, **keys))
    expected = [steady(600, 20), steady(200, 10)]
    assert episode.passages.fuel == pytest.approx(expected)
    assert episode.fuel == pytest.approx([sum(expected)])
    assert episode.co2 == pytest.approx([2 * sum(expected)])


def test_nothing_is_counted_unless_the_scenario_asks(tmp_path):
    episode = on_routes(road(tmp_path).changed(fuel=None))
    assert len(episode.fuel) == len(episode.passages.fuel) == len(episode.passages.speed) == 0


@pytest.mark.parametrize(("green", "extra"), [(28, 0), (29, 0.5), (58, 0.5 * 30 + 7)])
def test_at_a_red_light_she_idles_and_only_a_real_wait_is_a_stop(green, extra, tmp_path):
    episode = on_routes(with_light(road(tmp_path), green))  # a green loses 2 s
    assert episode.fuel[0] == pytest.approx(steady(600, 20) + steady(200, 10) + extra)


@pytest.mark.parametrize("backend", ["ltm", "delay"])
def test_an_unfinished_trip_counts_up_to_the_end(backend, tmp_path):
    episode = on_routes(road(tmp_path, backend=backend, horizon=40))
    assert episode.fuel[0] == pytest.approx(steady(600, 20) + steady(100, 10))


def test_waiting_to_start_burns_nothing(tmp_path):
    links, keys = ["a,s,t,600,20,0.1"], {"backend": "pq", "fuel": CURVE}
    episode = on_routes(table_scenario(tmp_path, links, [group(count=2)], "capacity", **keys))
    assert episode.travel_times == pytest.approx([30, 40])
    assert episode.fuel == pytest.approx([steady(600, 20)] * 2)


@pytest.mark.parametrize("backend", QUEUES)
def test_she_drives_at_the_speed_that_she_picks_up_to_the_limit(backend, tmp_path):
    asked = []

    def pacer(entry):
        asked.append(entry)
        return 12.0

    episode = paced(road(tmp_path, backend=backend, speed_choice=True), pacer)
    assert asked == [Entry(0, 0.0, 0, 0, 600.0, 0.0), Entry(0, 50.0, 1, 1, 200.0, 0.0)]
    assert episode.passages.speed.tolist() == [12, inf]
    assert episode.arrival[0] == pytest.approx(70)
    assert episode.fuel[0] == pytest.approx(steady(600, 12) + steady(200, 10))


def test_rolling_up_to_a_green_costs_no_time_and_saves_the_stop(tmp_path):
    scenario = with_light(road(tmp_path, speed_choice=True), 68)
    episode = paced(scenario, lambda entry: inf if entry.place else 600 / 70)
    assert episode.arrival[0] == pytest.approx(on_routes(scenario).arrival[0])
    assert episode.fuel[0] == pytest.approx(steady(600, 600 / 70) + steady(200, 10))


@pytest.mark.parametrize("backend", QUEUES)
@pytest.mark.parametrize(
    ("lanes", "speeds", "reach"),
    [
        (1, [6, inf, inf], [100, 100, 100]),
        (2, [6, inf, inf], [100, 40, 50]),
        (2, [6, 6, inf], [100, 110, 50]),  # the slow ones share a lane
        (2, [6, 10, inf], [100, 70, 70]),
    ],
)
def test_a_slow_driver_holds_up_only_her_lane(backend, lanes, speeds, reach, tmp_path):
    agents = [group(depart=time) for time in (0, 10, 20)]
    scenario = road(tmp_path, agents, lanes, backend=backend, speed_choice=True)
    episode = paced(scenario, None, plan=Plan([(0, 1)] * 3, speeds=[[v] for v in speeds]))
    assert episode.passages.leave[::2] == pytest.approx(reach)
    assert episode.passages.fuel[4] == pytest.approx(steady(600, 600 / (reach[2] - 20)))


@pytest.mark.parametrize("speed", [0.0, -1.0, np.nan])
def test_a_speed_must_be_above_zero(speed, tmp_path):
    with pytest.raises(ValueError, match="must be above 0"):
        paced(road(tmp_path, speed_choice=True), lambda entry: speed)


def wide_random_scenario(folder, seed, backend):
    scenario = random_scenario(folder / "scenario", seed)
    network = scenario.network
    links = tuple(replace(link, lanes=1 + i % 3) for i, link in enumerate(network.links))
    return scenario.changed(network=replace(network, links=links), backend=backend)


@pytest.mark.parametrize("seed", range(8))
def test_counting_fuel_and_picking_the_limit_change_no_trip(seed, tmp_path):
    plain = wide_random_scenario(tmp_path, seed, QUEUES[seed % 4])
    before = paced(plain, None, at_random(seed))
    after = paced(plain.changed(fuel=Fuel(), speed_choice=True), lambda _: 1e3, at_random(seed))
    np.testing.assert_array_equal(after.arrival, before.arrival)
    np.testing.assert_array_equal(after.passages.enter, before.passages.enter)
    assert np.isfinite(after.fuel).all()
    assert (after.passages.fuel >= 0).all()


@pytest.mark.parametrize("seed", range(12))
def test_fixed_routes_with_their_speeds_drive_the_same_day_again(seed, tmp_path):
    scenario = wide_random_scenario(tmp_path, seed, QUEUES[seed % 4])
    scenario, rng = scenario.changed(fuel=Fuel(), speed_choice=True), np.random.default_rng(seed)
    routes = [scenario.free_flow.route(who.first_links, who.goal) for who in scenario.agents]
    picks = [iter(route) for route in routes]
    links = scenario.network.links
    first = paced(
        scenario,
        lambda entry: links[entry.link].speed * rng.uniform(0.4, 1.3),
        lambda decision: next(picks[decision.agent]),
    )
    speeds = np.split(first.passages.speed, first.passages.bounds[1:])[: first.agents]
    again = paced(scenario, None, plan=Plan(routes, speeds=[own.tolist() for own in speeds]))
    np.testing.assert_array_equal(again.arrival, first.arrival)
    np.testing.assert_array_equal(again.fuel, first.fuel)


def test_an_incidents_limit_binds_whatever_she_picks(tmp_path):
    slow = [{"link": "a", "begin": 0, "speed": 8}]
    scenario = road(tmp_path, incidents=slow, speed_choice=True)
    for picked, driven in ((12, 8), (6, 6)):
        episode = paced(scenario, lambda entry, picked=picked: picked)
        assert episode.passages.fuel[0] == pytest.approx(steady(600, driven))


def test_she_idles_through_the_time_that_a_teleport_is_charged(tmp_path):
    agents = [group(), group(depart=155)]
    scenario = with_light(road(tmp_path, agents, teleport=20), 180)
    episode = on_routes(scenario)
    assert (episode.agent_teleports, episode.travel_times[0] > 200) == (1, True)
    standing = episode.travel_times[0] - 50
    assert episode.fuel[0] == pytest.approx(steady(600, 20) + steady(200, 10) + standing / 2 + 7)


def test_what_a_bus_drives_aside_counts_too(tmp_path):
    way = Leg((0,), 30, shared=True), Leg((2,), 25, shared=False)
    bus = Flow(100, 101, 1, routes=((0,),), ways=(way,))
    background = Background(flows=(bus,), other_links={"gate": 125.0})
    episode = on_routes(road(tmp_path).changed(background=background))
    assert episode.fuel[1:] == pytest.approx([steady(600, 20) + steady(125, 5)])


def test_round_a_closure_she_keeps_the_speeds_of_the_links_that_are_left(blocks):
    trip = f'<vehicle id="v" depart="0"><route edges="{TOP}"/></vehicle>'
    closed = rerouter('<closingReroute id="bc"/>', "sa ab", begin=0, end=250)
    scenario = prepare(
        blocks(trip, closed).imported().changed(speed_choice=True), "ltm", quiet=True
    )
    route = tuple(scenario.network.index[link] for link in TOP.split())
    passages = paced(scenario, None, plan=Plan([route], speeds=[[5.0] * len(route)])).passages
    expected = [5 if link in route else inf for link in passages.link]
    assert (passages.speed.tolist(), inf in expected) == (expected, True)
