"""An import holds the demand that plain `sumo` runs, however its files put it."""

import json
import re
from collections import Counter

import numpy as np
import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo import InputError, load_scenario, simulate
from mrg_sumo.formats.sumo import options
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.baselines.shortest import Shortest
from tests.helpers import group, on_routes, write_scenario
from tests.simulations import BOTTOM, TOP, Simulation, build_blocks, driven, episode_of, rerouter

TRIP = '<trip id="v" depart="0" from="sa" to="ct"/>'
FLOW = '<flow id="f" from="sa" to="ct" begin="0" end="200" number="10"/>'
ZONES = '<taz id="west" edges="sa da"/><taz id="east"><tazSink id="ct" weight="1"/></taz>'
ALIKE = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
PLAN = """<tlLogic id="b" programID="{}" type="static" offset="{}">
    <phase duration="{}" state="rrrrrrrrrrrr"/><phase duration="60" state="gggggggggggg"/></tlLogic>"""

CASES = {
    "a flow with no times": ('<flow id="f" from="sa" to="ct" vehsPerHour="90"/>', "", {"end": 830}, 21),
    "a flow with only a number": ('<flow id="f" from="sa" to="ct" number="4"/>', "", {"begin": 100, "end": 900}, 4),
    "a departure at the begin": (TRIP.replace('"0"', '"begin"'), "", {"begin": 50}, 1),
    "spaces round an edge": (TRIP.replace('"sa"', '"sa "'), "", {}, 1),
    "roots of other names": ("", "", {"files": {"r.xml": f"<flows>{FLOW}</flows>", "a.xml": f"<tazs>{ZONES}</tazs>"}}, 10),
    "zones": (FLOW.replace('from="sa" to="ct"', 'fromTaz="west" toTaz="east"'), ZONES, {}, 10),
    "junctions": (FLOW.replace('from="sa" to="ct"', 'fromJunction="a" toJunction="f"'), "", {"junction_taz": "true"}, 10),
    "coordinates": ('<trip id="v" depart="0" fromXY="50,147" toXY="750,147"/>', "", {}, 1),
    "the option scale": (FLOW, "", {"scale": 2.5}, 25),
    "a type's scale": ('<vType id="few" scale="0.5"/>' + FLOW.replace("<flow", '<flow type="few"'), "", {}, 5),
    "random offsets": (FLOW, "", {"random_depart_offset": 300}, 10),
    "the mesoscopic model": (FLOW, "", {"mesosim": "true"}, 10),
    "a route in laps": ('<vehicle id="v" depart="0"><route edges="ab be ed da" repeat="2"/></vehicle>', "", {}, 1),
    "a trip round the block": ('<trip id="v" depart="0" from="ab" to="ab" departPos="150" arrivalPos="20"/>', "", {}, 1),
    "a signal timed from the begin": (TRIP.replace('"0"', '"begin"'), PLAN.format("x", "begin", 90), {"begin": 70}, 1),
    "a rerouting device": (
        f'<flow id="f" end="200" number="10"><route edges="{BOTTOM}"/></flow>', "", {"device__rerouting__probability": 1}, 10,
    ),
    "a closed link": (FLOW, rerouter('<closingReroute id="bc"/>'), {}, 10),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_original_drives_the_trips_of_plain_sumo(blocks, case):
    routes, additional, settings, count = CASES[case]
    simulation = blocks(routes, ALIKE + additional, **settings)
    scenario, plain = simulation.imported(), simulation.plain()
    assert (len(scenario.agents), {agent.id for agent in scenario.agents}) == (count, set(plain))
    arrivals = [float(plain[agent.id]["arrival"]) for agent in scenario.agents]
    # Plain SUMO cuts off those who are still driving at its end.
    ours = np.where(np.array(arrivals) < 0, -1, episode_of(scenario).arrival)
    assert ours.tolist() == pytest.approx(arrivals, abs=1)
    for backend in (None, "ltm"):
        assert episode_of(scenario, Shortest(), backend).unfinished == 0


@pytest.mark.parametrize("case", ["a route in laps", "a trip round the block"])
@pytest.mark.parametrize("method", ["shortest", "reroute", "mf-dql", "gawron", "iql"])
def test_no_method_cuts_short_a_trip_that_passes_its_end(blocks, case, method, no_figures):
    simulation = blocks(CASES[case][0], ALIKE)
    scenario = simulation.imported()
    run = mrg_sumo.run(
        scenario, simulation.folder / "run", methods=[method], episodes=4, eval_seeds=1, workers=1
    )
    assert run.trips.travel_time[0] == pytest.approx(simulation.plain_mean(), abs=1)


def test_distributions_are_drawn_by_their_probabilities(blocks):
    mixes = f"""<additional><vTypeDistribution id="mix"><vType id="slow" maxSpeed="9" probability="1"/>
        <vType id="quick" probability="3"/></vTypeDistribution>
        <route id="top" edges="{TOP}"/><route id="bottom" edges="{BOTTOM}"/>
        <routeDistribution id="ways" routes="top bottom" probabilities="0.9 0.1"/></additional>"""
    simulation = blocks(
        '<include href="mixes.xml"/><flow id="f" type="mix" route="ways" end="800" number="200"/>',
        files={"mixes.xml": mixes},
    )
    scenario, plain = simulation.imported(), simulation.plain()
    types = Counter(
        etree.fromstring(one).get("type") for one in sumo_files(scenario).vehicles.values()
    )
    assert types == Counter(trip["vType"] for trip in plain.values())
    assert 35 < types["slow"] < 65
    assert driven(scenario, episode_of(scenario)).count(TOP) == pytest.approx(180, abs=12)


def test_a_path_may_hold_a_variable(blocks, blocks_network, monkeypatch):
    simulation = blocks(TRIP, net_file="${BLOCKS}/net.xml")
    with pytest.raises(InputError, match="BLOCKS, which is not set"):
        simulation.imported()
    monkeypatch.setenv("BLOCKS", str(blocks_network.parent))
    assert len(simulation.imported().agents) == 1


def test_a_vehicle_with_no_route_is_an_error_unless_sumo_is_told_to_ignore_it(blocks):
    routes = f'<vType id="bike" vClass="bicycle"/>{TRIP}<trip id="lost" type="bike" depart="5" from="bg" to="ct"/>'
    with pytest.raises(InputError, match="'lost' has no valid route"):
        blocks(routes).imported()
    scenario = blocks(routes, name="lenient", ignore_route_errors="true").imported()
    for backend in ("sumo", "ltm"):
        assert simulate(scenario, backend=backend).trips.finished.tolist() == [True]


def test_those_who_cannot_be_agents_are_counted_and_drive_on(blocks):
    simulation = blocks(
        f"""<vType id="bike" vClass="bicycle"/>
        <vehicle id="lift" depart="triggered"><route edges="{TOP}"/></vehicle>
        <person id="p" depart="0"><ride from="sa" to="ct" lines="lift"/></person>{TRIP}
        <flow id="via" from="sa" to="ct" via="de" begin="0" end="90" number="3"/>
        <flow id="stop" from="sa" to="ct" begin="0" end="90" number="2"><stop lane="bc_0" duration="5"/></flow>
        <flow id="bike" type="bike" from="sa" to="bg" begin="0" end="90" number="4"/>
        <personFlow id="walk" begin="0" end="90" number="2"><walk from="sa" to="ab"/></personFlow>"""
    )
    scenario = simulation.imported()
    assert [agent.id for agent in scenario.agents] == ["v"]
    for note in ("4 vehicles of another type", "3 vehicles with `via`", "2 vehicles with stops", "1 vehicles that carry"):  # fmt: skip
        assert note in simulation.notes
    assert len(episode_of(scenario).depart) == len(simulation.plain()) == 11
    assert len(episode_of(scenario, backend="ltm").depart) == 10  # all but the triggered one


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_freed_from_via_she_keeps_to_it_only_under_original(blocks, cli, backend):
    simulation = blocks(TRIP.replace("/>", ' via="de ef"/>'))
    arguments = ["import-sumo", simulation.config, "--share", 1, "--out", simulation.out]
    assert "with `via` cannot be agents" in cli(*arguments).err
    assert cli(*arguments, "--free-via").code == 0
    for method, route in (("original", BOTTOM), ("shortest", TOP)):
        assert simulate(simulation.out, method, backend=backend).trips.route[0] == route


def test_meso_leaves_nothing_behind_in_the_process(blocks):
    bike = (
        '<vType id="bike" vClass="bicycle"/><trip id="b" type="bike" depart="0" from="sa" to="bg"/>'
    )
    scenario = blocks(bike + TRIP).imported()
    before = episode_of(scenario).arrival.tolist()
    episode_of(blocks(TRIP, name="meso", mesosim="true").imported())
    assert episode_of(scenario).arrival.tolist() == before


def test_the_horizon_leaves_time_to_get_home(blocks):
    scenario = blocks(FLOW, end=200).imported()
    assert episode_of(scenario).unfinished == 0
    assert len(episode_of(scenario).depart) == 10


def test_a_random_flow_gives_its_share_and_stays_random(blocks):
    scenario = blocks('<flow id="f" from="sa" to="ct" probability="0.2"/>', end=1000).imported(0.25)
    assert len(scenario.agents) == pytest.approx(50, abs=8)
    others = [len(on_routes(scenario, seed=s).depart) - len(scenario.agents) for s in range(5)]
    assert len(set(others)) > 1
    assert sum(others) / 5 == pytest.approx(150, abs=15)


def test_link_weights_are_kept(blocks):
    weights = '<meandata><interval begin="0" end="9000"><edge id="ab" traveltime="900"/></interval></meandata>'
    used = {"weight_files": "w.xml", "device__rerouting__init_with_loaded_weights": "true"}
    scenario = blocks(TRIP, files={"w.xml": weights}, **used).imported()
    assert simulate(scenario, "original").trips.route[0] == BOTTOM


def test_a_saved_state_is_refused_by_name(blocks):
    with pytest.raises(InputError, match="load-state"):
        blocks(TRIP, load_state="state.xml").imported()


def test_no_option_that_is_kept_names_a_file_or_writes_one(tmp_path):
    run_program("sumo", ["--save-template", "all.xml"], tmp_path)
    every = list(etree.parse(tmp_path / "all.xml").iterfind("*/*"))
    kept = [option for option in every if options.is_behaviour(option.tag)]
    assert len(kept) > 150
    assert [option.tag for option in kept if option.get("type") == "FILE"] == [options.WEIGHTS]
    sections = {option.getparent().tag for option in kept}
    assert not sections & {"configuration", "output", "report", "gui_only", "traci_server"}


def test_a_projection_may_be_an_epsg_code(tmp_path, no_figures):
    network = build_blocks(tmp_path)
    place = '<location netOffset="-400000,-5800000" convBoundary="0,0,800,300" origBoundary="0,0,1,1" projParameter="EPSG:32633"/>'
    network.write_text(re.sub("<location .*/>", place, network.read_text()))
    simulation = Simulation(tmp_path / "sim", network, TRIP)
    run = mrg_sumo.run(simulation.imported(), tmp_path / "run", methods=["shortest"], eval_seeds=1)
    link = json.loads((run.path / "links.geojson").read_text())["features"][0]
    assert link["geometry"]["coordinates"][0] == pytest.approx([13.535, 52.342], abs=0.01)


# Hand-written scenarios go the same way.


@pytest.fixture
def by_hand(blocks_network, tmp_path):
    defaults = {"network": str(blocks_network), "horizon": 600}
    return lambda files, **keys: write_scenario(tmp_path / "hand", files, **defaults | keys)


def test_the_trips_file_may_hold_flows(by_hand, caplog):
    stopping = '<trip id="s" depart="0" from="sa" to="ct"><stop lane="bc_0" duration="9"/></trip>'
    scenario = load_scenario(by_hand({"t.xml": f"<routes>{FLOW}{stopping}</routes>"}, trips="t.xml"))  # fmt: skip
    assert [agent.depart for agent in scenario.agents] == list(range(0, 200, 20))
    assert "1 vehicles with stops" in caplog.text
    assert len(on_routes(scenario).depart) == 11


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
@pytest.mark.parametrize("method", ["shortest", "original", "reroute"])
def test_a_zone_is_a_place(by_hand, backend, method):
    files, agents = {"z.xml": f"<tazs>{ZONES}</tazs>"}, [group("zone:west", "zone:east")]
    trips = simulate(by_hand(files, zones="z.xml", agents=agents), method, backend=backend).trips
    assert trips.route[0] == "da ab bc ct"
    with pytest.raises(InputError, match="Did you mean 'east'"):
        load_scenario(by_hand(files, zones="z.xml", agents=[group("s", "zone:eats")]))


def test_without_sumo_what_is_beyond_the_subset_is_refused_by_name(by_hand, monkeypatch):
    monkeypatch.setattr("mrg_sumo.formats.sumo.demand.sumo_home", lambda: None)
    keys = {"routes": ["r.xml"], "agents": [group()], "backend": "ltm"}
    simple = load_scenario(by_hand({"r.xml": f"<routes>{FLOW}</routes>"}, **keys))
    assert len(on_routes(simple).depart) == 11
    laps = f"<routes>\n{CASES['a route in laps'][0]}</routes>"
    with pytest.raises(InputError, match=r"r\.xml, line 2: `repeat` in a <route> needs SUMO"):
        load_scenario(by_hand({"r.xml": laps}, **keys))


def test_check_finds_what_sumo_objects_to_only_on_the_way(by_hand, cli):
    late = '<routes><vType id="bike" vClass="bicycle"/><trip id="lost" type="bike" depart="500" from="bg" to="ct"/></routes>'
    folder = by_hand({"r.xml": late}, routes=["r.xml"], agents=[group()])
    for command in (["check"], ["run", "--out", folder / "run"]):
        result = cli(*command, folder)
        assert (result.code, "'lost' has no valid route" in result.err) == (2, True)
        assert "worker" not in result.err


# The Python backends.


def test_bicycles_on_a_lane_of_their_own_hold_up_no_car(tmp_path):
    network = build_blocks(tmp_path, ["--bikelanes.guess", "--bikelanes.guess.min-speed", "1"])
    cars = '<flow id="f" from="ad" to="ef" end="300" number="100"/>'
    bikes = '<vType id="b" vClass="bicycle"/><flow id="b" type="b" from="ad" to="ef" end="300" number="100"/>'
    alone, beside = (
        episode_of(Simulation(tmp_path / name, network, routes).imported(), backend="ltm")
        for name, routes in (("alone", cars), ("beside", cars + bikes))
    )
    assert beside.mean_travel_time == alone.mean_travel_time


@pytest.mark.parametrize(
    "programs",
    [
        PLAN.format("x", 0, 90),
        PLAN.format("x", 0, 90) + PLAN.format("y", 20, 140),
        PLAN.format("x", 0, 90) + PLAN.format("y", 0, 140)
        + '<WAUT id="w" refTime="0" startProg="x"><wautSwitch time="5000" to="y"/></WAUT><wautJunction wautID="w" junctionID="b"/>',
    ],
    ids=["an additional program", "the last of two", "a schedule"],
)  # fmt: skip
def test_the_python_backends_run_the_signal_program_that_sumo_runs(blocks, programs):
    simulation = blocks(TRIP, ALIKE + programs)
    trip = episode_of(simulation.imported(), backend="ltm").mean_travel_time
    assert 115 < trip == pytest.approx(simulation.plain_mean(), abs=5)
