"""Closed roads: who is stranded, what `check` says, and what the report shows."""

import random
from itertools import pairwise

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo import load_scenario
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.closures import Closure
from mrg_sumo.model.incidents import distinct
from mrg_sumo.model.link_times import LinkTimes
from mrg_sumo.model.stranding import cut_off, too_late
from mrg_sumo.report import loads
from mrg_sumo.report.data import RunData
from mrg_sumo.report.incidents import incident_count, incident_table
from mrg_sumo.report.tables import link_columns
from tests.helpers import group, on_routes, table_scenario

HEADER = "capacity,jam_density,wave_speed,name"
QUAY = [
    "in,o,a,100,10,0.5,0.1,5,Port Road",
    "on,a,t,100,10,0.5,0.1,5,Port Road",
    "quay,a,q,200,10,0.5,0.1,5,The Quay",
]
RING = [
    "m1,o,a,100,10,,,,Market Row",
    "m2,a,t,100,10,,,,Market Row",
    "r1,o,a,400,10,,,,Ring",
    "r2,a,t,400,10,,,,Ring",
]


def quay(folder, incidents, agents=None, **keys):
    agents = agents or [group("o", "q", 4, [0, 200]), group("o", "t", 20, [60, 260])]
    return table_scenario(folder, QUAY, agents, HEADER, incidents=incidents, **keys)


def market(folder, **incident):
    incidents = [{"link": "Market Row", "begin": 0} | incident]
    return table_scenario(folder, RING, [group("o", "t", 2, [5, 25])], HEADER, incidents=incidents)


def reported(folder, method):
    options = {"episodes": 1, "eval_seeds": 1, "workers": 1, "gap": False}
    return RunData(
        RunFolder(mrg_sumo.run(folder, folder / "run", methods=[method], **options).path)
    )


@pytest.mark.parametrize(
    ("incident", "stranded"),
    [
        ({"begin": 0}, 4),
        ({"begin": 0, "end": 1000}, 4),
        ({"begin": 0, "end": 500}, 0),
        ({"begin": 0, "speed": 2}, 0),
        ({"begin": 0, "lanes": 1}, 4),
        ({"begin": 79}, 3),  # they leave at 0, 50, 100 and 150, and need 30 s
        ({"begin": 81}, 2),
        ({"begin": 300}, 0),
    ],
)
def test_only_a_closure_that_lasts_strands_those_who_come_after_it(tmp_path, incident, stranded):
    assert len(cut_off(quay(tmp_path, [{"link": "quay"} | incident]))) == stranded


@pytest.mark.parametrize("seed", range(15))
def test_the_stranded_are_those_with_no_open_route(tmp_path, seed):
    rng, nodes = random.Random(seed), "oabt"
    links = {
        f"{a}{b}{n}": (a, b, rng.randint(1, 9) * 10) for a, b in pairwise(nodes) for n in (1, 2)
    }
    closing = {link: rng.randint(0, 300) + 0.5 for link in rng.sample(sorted(links), 4)}
    scenario = table_scenario(
        tmp_path,
        [f"{link},{a},{b},{time},1,,," for link, (a, b, time) in links.items()],
        [group("o", goal, 10, [0, 300]) for goal in "abt"],
        incidents=[{"link": link, "begin": time} for link, time in closing.items()],
    )

    def arrives(node, time, goal):
        return node == goal or any(
            a == node and time + takes < closing.get(link, 1e9) and arrives(b, time + takes, goal)
            for link, (a, b, takes) in links.items()
        )

    agents = enumerate(scenario.agents)
    assert cut_off(scenario) == [i for i, a in agents if not arrives("o", a.depart, a.destination)]


@pytest.mark.parametrize(("closing", "stranded"), [('disallow="all"', True), ("", False)])
def test_a_rerouter_strands_only_those_whom_it_shuts_out(town, closing, stranded):
    rerouter = f'<additional><rerouter id="r" edges="sa"><interval begin="0" end="9000"><closingReroute id="dt" {closing}/></interval></rerouter></additional>'
    scenario = load_scenario(town({"r.add.xml": rerouter}, additional=["r.add.xml"]))
    assert len(cut_off(scenario)) == (8 if stranded else 0)


@pytest.mark.parametrize(("reopens", "stranded"), [(120, [2, 3]), (130, [3])])
def test_a_turn_is_closed_for_good_from_the_last_time_that_it_was_open(tmp_path, reopens, stranded):
    scenario, none = quay(tmp_path, [], [group("o", "q", 4, [0, 200])]), frozenset()
    turn = frozenset({scenario.network.successors[0][2]})
    closures = Closure(90, 120, none, turn, none), Closure(reopens, 2000, none, turn, none)
    assert cut_off(scenario.changed(closures=closures)) == stranded


def test_check_names_the_trips_that_can_never_finish(cli, tmp_path):
    quay(tmp_path, [{"link": "The Quay", "begin": 0}])
    result = cli("check", tmp_path)
    assert (result.code, "ready" in result.out) == (0, False)
    assert "4 trips can never finish: 4 from 'o' to 'q', starting with agent1.0" in result.out
    assert "no way round 'quay' (The Quay)" in result.out


def test_check_names_what_a_random_closure_strands(cli, tmp_path):
    scenario = quay(tmp_path, [{"link": "quay", "begin": 0, "chance": 0.5}])
    days = sum(bool(scenario.day(seed).incidents) for seed in range(1000, 1010))
    assert (
        f"On {days} of the first 10 evaluation seeds, up to 4 trips" in cli("check", tmp_path).out
    )


def test_check_names_trips_that_depart_too_late(cli, tmp_path):
    quay(tmp_path, [], [group("o", "t", 4, [960, 1000])])
    assert "1 trip cannot finish by the horizon, 1000" in cli("check", tmp_path).out


def test_check_names_background_traffic_that_drives_into_a_blockage(cli, town):
    flow = '<routes><flow id="f" from="sa" to="ax" begin="100" end="200" number="5"/></routes>'
    folder = town({"f.xml": flow}, routes=["f.xml"], incidents=[{"link": "ax", "begin": 50}])
    out = cli("check", folder, "--backend", "ltm").out
    assert "about 5 background vehicles lead over 'ax'" in out


@pytest.mark.usefixtures("no_figures")
def test_stuck_vehicles_colour_the_delay_map(tmp_path, caplog):
    quay(tmp_path, [{"link": "quay", "begin": 0}])
    data = reported(tmp_path, "shortest")
    assert "4 trips can never finish" in caplog.text
    times = LinkTimes(data.scenario, data.episodes["shortest"])
    assert (times.stuck.tolist(), times.kept_out.tolist()) == ([10, 0, 0], [14, 0, 0])
    vehicles, delays = loads.delays(data, "shortest")
    held = sum(1000 - agent.depart for agent in data.scenario.agents) - 10 * 10
    assert (vehicles[0], delays[0]) == (24, pytest.approx(held / 24))
    assert "10 vehicles, 10 of them on in" in loads.flows_and_delays(data).axes[0].get_title()
    columns = link_columns(data)
    assert columns["shortest_stuck"] == [10, 0, 0]
    assert columns["shortest_mean_time"][0] > 900


def test_vehicles_stuck_in_sumo_have_a_time(town):
    scenario = load_scenario(town(incidents=[{"link": "dt", "begin": 0}]))
    times = LinkTimes(scenario, on_routes(scenario))
    assert times.stuck.sum() == 8
    assert (times.mean[times.stuck > 0] > 250).all()


def test_a_vehicle_that_is_merely_on_her_way_is_not_stuck(tmp_path):
    scenario = quay(tmp_path, [], [group("o", "t", 2, [0, 100]), group("o", "t", 1, 995)])
    times = LinkTimes(scenario, on_routes(scenario))
    assert not times.stuck.any()
    np.testing.assert_allclose(times.mean[:2], 10, atol=1)


@pytest.mark.usefixtures("no_figures")
def test_a_street_name_says_that_one_link_is_drawn(cli, tmp_path, caplog):
    market(tmp_path)
    assert "Market Row is on one of its 2 links" in cli("check", tmp_path).out
    data = reported(tmp_path, "reroute")
    assert "all_links = true" in caplog.text
    assert data.episodes["reroute"].mean_travel_time == pytest.approx(50, abs=1)
    ((place, *_),) = incident_table(data)
    assert place.endswith("(one of the 2 links of Market Row, drawn on each seed)")


@pytest.mark.usefixtures("no_figures")
def test_all_links_closes_the_whole_street(tmp_path, caplog):
    market(tmp_path, all_links=True, end=600.4)
    data = reported(tmp_path, "reroute")
    assert data.episodes["reroute"].mean_travel_time == pytest.approx(80, abs=1)
    assert incident_table(data) == [("Market Row, 2 links: m1, m2", "the start", "600 s", "closed")]
    assert (incident_count(data), caplog.text) == (1, "")
    assert "Incidents in this episode: 1<" in (tmp_path / "run/report.html").read_text("utf-8")


def test_all_links_share_one_draw(tmp_path):
    first, second = market(tmp_path, all_links=True, begin=[0, 500], duration=9).day(3).incidents
    assert (first.link, second.link, first.begin) == (0, 1, second.begin)


def test_a_stopped_car_in_each_lane_is_one_incident():
    scenario = load_scenario("manhattan-accident")
    ((one,),) = distinct(scenario.network, scenario.background.incidents)
    assert (one.begin, one.end, one.lanes) == (177, 490, 2)


@pytest.mark.parametrize(
    ("incident", "late"),
    [
        ({"end": 290}, [0, 1]),
        ({"end": 200}, []),
        ({"speed": 0.1}, [0, 1]),
        ({"begin": 80, "speed": 0.1}, [1]),
    ],
)
def test_a_long_closure_or_a_crawl_can_make_a_trip_too_late(tmp_path, incident, late):
    links = ["in,s,m,100,10,,,", "bridge,m,t,300,10,,,", "far,m,t,9000,10,,,"]
    incidents = [{"link": "bridge", "begin": 0} | incident]
    agents = [group(count=2, depart=[0, 200])]
    scenario = table_scenario(tmp_path, links, agents, incidents=incidents, horizon=300)
    assert too_late(scenario) == late
    assert np.flatnonzero(np.isnan(on_routes(scenario).arrival)).tolist() == late
