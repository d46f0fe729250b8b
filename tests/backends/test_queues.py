"""The Python backends against traffic theory and exact answers."""

from dataclasses import replace

import numpy as np
import pytest

from mrg_sumo import InputError, load_scenario
from tests.helpers import (
    build_network,
    drive,
    group,
    on_routes,
    scenario_from,
    table_scenario,
    times_at,
)

QUEUES = ["pq", "sq", "ctm", "ltm"]


@pytest.mark.parametrize("backend", QUEUES)
def test_bottleneck_delay_is_the_area_between_the_cumulative_curves(tmp_path, backend):
    links = ["road,s,m,2000,20,1,0.2,5", "neck,m,t,100,20,0.25,0.2,5"]
    scenario = table_scenario(tmp_path, links, [group(count=100, depart=[0, 200])], backend=backend)
    # Arriving every 2 s and served every 4 s, vehicle i waits 2i seconds.
    assert on_routes(scenario).travel_times.tolist() == [105 + 2 * i for i in range(100)]


@pytest.mark.parametrize(("backend", "tolerance"), [("ltm", 0.01), ("ctm", 0.02)])
def test_a_queue_grows_at_the_rankine_hugoniot_speed(tmp_path, backend, tolerance):
    links = [f"l{i},n{i},n{i + 1},1000,20,0.8,0.2,5" for i in range(4)] + ["neck,n4,t,100,20,0.2,,"]
    agents = [group("n0", count=1000, depart=[0, 2000])]
    scenario = table_scenario(tmp_path, links, agents, backend=backend, horizon=2000)
    episode = on_routes(scenario)

    def queue_arrives(link):
        """Where the free-flow count at the link's start meets the congested one."""
        entries = times_at(scenario, episode, link, "enter")
        count = np.arange(1, len(entries) + 1)
        return ((count - 0.2 * entries)[-20:].mean() - (count - 0.5 * entries)[:20].mean()) / 0.3

    free_density, queue_density = 0.5 / 20, 0.2 - 0.2 / 5
    expected = (0.5 - 0.2) / (queue_density - free_density)
    assert 2000 / (queue_arrives("l1") - queue_arrives("l3")) == pytest.approx(
        expected, rel=tolerance
    )


@pytest.mark.parametrize(("backend", "restart"), [("sq", 101), ("ltm", 120)])
def test_room_reaches_the_start_of_a_jammed_link_at_the_wave_speed(tmp_path, backend, restart):
    links = ["a,s,m,100,10,1,0.1,5", "b,m,t,100,10,1,0.1,5"]
    incidents = [{"link": "b", "begin": 0, "end": 100}]
    scenario = table_scenario(
        tmp_path, links, [group(count=11)], backend=backend, incidents=incidents
    )
    assert times_at(scenario, on_routes(scenario), "a", "enter").tolist() == [*range(10), restart]


@pytest.mark.parametrize("capacity", [0.3, 1.5, 2])
def test_fractional_capacity_is_met_exactly_over_time(tmp_path, capacity):
    scenario = table_scenario(
        tmp_path, [f"a,s,t,10,10,{capacity},,"], [group(count=300)], horizon=2000
    )
    assert (times_at(scenario, on_routes(scenario), "a", "enter") < 100).sum() == 100 * capacity


@pytest.mark.parametrize(("priority", "first_sixty"), [("", 45), ("1", 0)])
def test_a_merge_goes_by_capacity_share_or_by_priority(tmp_path, priority, first_sixty):
    links = ["wide,a,m,10,10,3,", f"narrow,b,m,10,10,1,{priority}", "out,m,t,10,10,0.5,"]
    agents = [group("a", count=100), group("b", count=100)]
    scenario = table_scenario(tmp_path, links, agents, header="capacity,priority")
    assert (np.argsort(on_routes(scenario).arrival)[:60] < 100).sum() == first_sixty


@pytest.mark.parametrize(("diverge", "time"), [("fifo", 51), ("by-exit", 2)])
def test_a_blocked_exit_holds_up_the_other_only_under_fifo(tmp_path, diverge, time):
    links = ["in,s,m,10,10,,,", "shut,m,x,10,10,,,", "open,m,t,10,10,,,"]
    incidents = [{"link": "shut", "begin": 0, "end": 50}]
    scenario = table_scenario(
        tmp_path, links, [group(destination="x"), group()], diverge=diverge, incidents=incidents
    )
    assert on_routes(scenario).travel_times.tolist() == [51, time]


@pytest.mark.parametrize("backend", [*QUEUES, "delay"])
def test_links_shorter_than_a_step_add_no_time(tmp_path, backend):
    links = [f"l{i},n{i},n{i + 1},{0.3 * (i % 7)},10,0.5,0.15,5,0" for i in range(70)]
    header = "capacity,jam_density,wave_speed,slope"
    scenario = table_scenario(
        tmp_path, links, [group("n0", "n70", depart=0.25)], header, backend=backend
    )
    assert drive(scenario, lambda d: d.options[0])[0].travel_times[0] == pytest.approx(6.3)


@pytest.mark.parametrize("backend", QUEUES)
def test_a_short_link_is_no_bottleneck(tmp_path, backend):
    links = ["a,s,m,200,10,0.5,0.2,5", "tiny,m,n,0.2,10,0.5,0.2,5", "b,n,t,200,10,0.5,0.2,5"]
    scenario = table_scenario(tmp_path, links, [group(count=100)], backend=backend)
    assert np.ptp(on_routes(scenario).arrival) == pytest.approx(198, abs=1)


@pytest.mark.parametrize("backend", ["ltm", "delay"])
def test_circling_on_links_that_take_no_time_ends_at_the_horizon(tmp_path, backend):
    links = ["out,s,m,0,1,,,", "back,m,s,0,1,,,", "home,m,t,1,1,,,"]
    scenario = table_scenario(tmp_path, links, [group()], backend=backend, horizon=3)
    assert drive(scenario, lambda d: d.options[0])[0].unfinished == 1


@pytest.mark.parametrize("backend", ["ltm", "delay"])
def test_a_lower_speed_applies_from_the_moment_it_begins(tmp_path, backend):
    incidents = [{"link": "a", "begin": 5, "end": 15, "speed": 2}]
    scenario = table_scenario(
        tmp_path, ["a,s,t,100,10,,,"], [group()], backend=backend, incidents=incidents
    )
    assert on_routes(scenario).travel_times[0] == pytest.approx(5 + 10 + 3)


def test_turn_bans_and_zones_are_not_driven(tmp_path):
    links = ["a,s,m,1,1,,,", "b,m,t,1,1,,,", "c,m,t,5,1,,,", "d,s,t,9,1,,,"]
    for keys, time in (({}, 2), ({"turn_bans": [["a", "b"]]}, 6), ({"no_through": ["m"]}, 9)):
        assert on_routes(table_scenario(tmp_path, links, [group()], **keys)).travel_times[0] == time
    with pytest.raises(InputError, match=r"turn_bans\[1\]: there is no turn from 'b' onto 'a'"):
        table_scenario(tmp_path, links, [group()], turn_bans=[["b", "a"]])


@pytest.mark.parametrize("backend", ["sq", "ctm", "ltm"])
def test_gridlock_ends_at_the_horizon_with_its_trips_unfinished(tmp_path, backend):
    links = [f"{a}{b},{a},{b},10,10,1,0.2,10,-1" for a, b in ("ab", "bc", "ca")]
    agents = [group(a, b, count=10) for a, b in ("ac", "ba", "cb")]
    header = "capacity,jam_density,wave_speed,priority"  # the ring gives way to those who join it
    episode = on_routes(
        table_scenario(tmp_path, links, agents, header, backend=backend, horizon=300)
    )
    assert episode.unfinished > 15
    assert set(episode.travel_times[np.isnan(episode.arrival)]) == {300}


def test_a_signal_is_capacity_in_time(tmp_path):
    nodes = '<node id="s" x="0" y="0"/><node id="m" x="200" y="0" type="traffic_light"/><node id="t" x="400" y="0"/>'
    edges = '<edge id="a" from="s" to="m" speed="10"/><edge id="b" from="m" to="t" speed="10"/>'
    build_network(
        tmp_path, nodes, edges, options=["--tls.cycle.time", "60", "--tls.red.time", "30"]
    )
    scenario = scenario_from(
        tmp_path, network="net.xml", horizon=600, agents=[group(count=100)], backend="ltm"
    )
    ((begin, end),) = scenario.network.turns[0].signal.greens
    phases = times_at(scenario, on_routes(scenario), "a") % 60
    assert (phases.min(), phases.max() < end, end < 30) == (begin + 2, True, True)


@pytest.mark.parametrize(
    ("route", "mean"), [("l02 l21 l13", 110), ("l01 l13", 95), ("l02 l23", 95)]
)
def test_fifty_agents_on_braess(tmp_path, route, mean):
    links = [
        "l01,n0,n1,45,1,0",
        "l02,n0,n2,0,1,1",
        "l21,n2,n1,10,1,0",
        "l13,n1,n3,0,1,1",
        "l23,n2,n3,45,1,0",
    ]
    scenario = table_scenario(tmp_path, links, [group("n0", "n3", 50)], "slope", backend="delay")
    assert on_routes(scenario, [route] * 50).mean_travel_time == mean


def test_a_later_entrant_counts_those_still_on_the_link():
    episode = on_routes(load_scenario("braess"), ["l01 l13", "l02 l21 l13"])
    assert episode.travel_times.tolist() == [45 + 40, 40 + 10 + 80]


@pytest.mark.parametrize("backend", QUEUES)
@pytest.mark.parametrize(("on_a", "mean"), [(20, 13.8), (22, 13.72), (24, 13.72)])
def test_the_splits_of_the_simple_network(backend, on_a, mean):
    routes = [f"O-1 1-2 2-3 {'A' if i % 2 and i < 2 * on_a else 'B'}" for i in range(50)]
    episode = on_routes(replace(load_scenario("simple"), backend=backend), routes)
    assert episode.mean_travel_time == pytest.approx(mean)
