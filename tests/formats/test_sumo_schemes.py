"""Schemes on SUMO networks. Plain `sumo` judges the files that they give."""

import pytest
from lxml import etree

from mrg_sumo import load_scenario
from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.comparison.tables.zones import Zones
from mrg_sumo.experiment.episode_file import read_episode_file, write_episode_file
from mrg_sumo.formats.loader import scenario_of
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.model.errors import InputError
from tests.helpers import group, write_scenario
from tests.simulations import BOTTOM, TOP, build_blocks, driven, episode_of


@pytest.fixture
def scheme(blocks_network, tmp_path):
    def read(*changes, routes="", additional="", network=blocks_network, **keys):
        files = {"r.xml": f"<routes>{routes}</routes>", "a.xml": f"<a>{additional}</a>"}
        usual = {"horizon": 600, "routes": "r.xml", "additional": "a.xml", "agents": [group()]}
        files |= keys.pop("files", {})
        write_scenario(tmp_path / "today", files, network=str(network), **usual | keys)
        folder = write_scenario(tmp_path / "plan", base="../today", changes=list(changes))
        return load_scenario(folder)

    return read


@pytest.fixture
def plain(tmp_path):
    """The background's routes, by vehicle, if she arrived."""

    def run(scenario):
        for name, data in scenario.files.items():
            (tmp_path / name).write_bytes(data)
        files = scenario.native
        options = ["-n", files.network, "-r", files.routes[0], "-a", files.additional[0]]
        outputs = ["--vehroute-output", "out.xml", "--vehroute-output.last-route"]
        run_program("sumo", [*options, *outputs, "-e", "900", "--time-to-teleport", "-1"], tmp_path)
        vehicles = etree.parse(tmp_path / "out.xml").iterfind("vehicle")
        return {one.get("id"): one.find(".//route").get("edges") for one in vehicles}

    return run


def close(link):
    return {"link": link, "close": True}


def car(name, edges, inside="", more=""):
    return f'<vehicle id="{name}" depart="0" {more}><route edges="{edges}"/>{inside}</vehicle>'


def signals(scenario):
    ids = scenario.network.route_ids
    return {tuple(ids((t.link, t.onto))): t.signal for t in scenario.network.turns if t.signal}


def test_no_changes_give_the_bases_files(scheme, tmp_path):
    same, base = scheme(routes=car("c", TOP)), load_scenario(tmp_path / "today")
    assert same.native == base.native
    assert {**same.files, "scenario.toml": b""} == {**base.files, "scenario.toml": b""}


def test_cars_go_round_a_closed_street_and_buses_keep_their_stops(scheme, plain):
    routes = (
        '<vType id="bus" vClass="bus"/><vType id="any" vClass="ignoring"/>'
        f'<route id="top" edges="{TOP}"/>'
        '<vehicle id="car" depart="0" route="top"/>'
        '<vehicle id="bus" type="bus" depart="0" route="top"><stop busStop="b" duration="5"/></vehicle>'
        '<trip id="trip" depart="0" from="sa" to="ct" via="ab"/>'
        '<trip id="any" type="any" depart="0" from="sa" to="ct"/>'
    ) + car("van", TOP, '<stop lane="ab_0" duration="5"/>')
    stop = '<busStop id="b" lane="ab_0" startPos="20" endPos="50"/>'
    found = scheme(close(["ab", "bc"]), routes=routes, additional=stop)
    assert plain(found) == dict.fromkeys(("car", "trip", "any", "van"), BOTTOM) | {"bus": TOP}
    assert "1 such vehicle" in found.scheme.notes[0]
    assert "left out for 1 vehicle" in found.scheme.notes[1]


def test_a_distribution_of_routes_is_mended(scheme, plain):
    routes = f'<routeDistribution id="d"><route id="r" edges="{TOP}" probability="1"/></routeDistribution>'
    routes += '<flow id="f" route="d" begin="0" end="10" number="2"/>'
    assert plain(scheme(close(["ab", "bc"]), routes=routes)) == {"f.0": BOTTOM, "f.1": BOTTOM}


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_agents_and_background_walk_from_a_closed_street(scheme, backend):
    routes = '<flow id="f" from="sa" to="ct" begin="0" end="20" number="2" departPos="190"/>'
    routes += '<trip id="stays" depart="30" from="de" to="ct"/>'
    agents = "<routes>" + car("her", TOP, more='departLane="1"') + "</routes>"
    keys = {"files": {"agents.xml": agents}, "trips": "agents.xml", "agents": []}
    found = scenario_of(scheme(close("sa"), routes=routes, **keys).files)
    episode = episode_of(found, backend=backend)
    assert driven(found, episode) == ["ab bc ct"]
    assert (found.scheme.moved_agents, found.scheme.moved_others) == (1, 2)
    walk = round(100 / 1.3, 1)
    assert sorted(episode.walks) == [0, walk, walk, walk]
    assert episode.travel_times[0] == pytest.approx(episode.arrival[0] + walk)


def test_a_zone_whose_streets_are_closed_moves(scheme, plain):
    zones = '<taz id="z" edges="sa"/><taz id="y" edges="ct"/>'
    trip = '<trip id="t" depart="0" fromTaz="z" toTaz="y"/>'
    assert plain(scheme(close("sa"), routes=trip, additional=zones)) == {"t": "ab bc ct"}


PROGRAM = """<tlLogic id="b" programID="own" type="static" offset="7">
<phase duration="20" state="{}"/><phase duration="31" state="{}"/></tlLogic>
<inductionLoop id="loop" lane="ab_1" pos="180" file="NUL"/>"""


@pytest.fixture
def own_program(blocks_network):
    size = len(etree.parse(blocks_network).find("tlLogic/phase").get("state"))
    return PROGRAM.format(("gr" * size)[:size], ("rg" * size)[:size])


@pytest.mark.parametrize(
    ("change", "lanes"), [({"lanes": 1}, 1), ({"lanes": 3}, 3), ({"bus_lanes": 1}, 1)]
)
def test_other_lanes_keep_every_turn_signal_and_length(scheme, plain, own_program, change, lanes):
    routes = car("right", "ab be", more='departLane="0"') + car(
        "left", "cb be", more='departLane="1"'
    )
    base = scheme(routes=routes, additional=own_program)
    found = scheme({"link": ["ab", "cb"], **change}, routes=routes, additional=own_program)
    assert found.network.links[found.network.index["ab"]].lanes == lanes
    assert found.network.connections == base.network.connections
    assert found.network.lengths.tolist() == base.network.lengths.tolist()
    turns = (("ab", "be"), ("cb", "be"), ("eb", "bc"))
    assert [signals(found)[turn] for turn in turns] == [signals(base)[turn] for turn in turns]
    assert plain(found) == {"right": "ab be", "left": "cb be"}


def test_an_added_link_joins_a_signal_whose_timing_stays(scheme, plain, own_program):
    trip = '<trip id="t" depart="0" from="ad" to="bc" via="new"/>'
    base = scheme(additional=own_program)
    add = {"add": {"id": "new", "from": "d", "to": "b", "speed": 14}}
    found = scheme(add, additional=own_program, agents=[group("d", "c")])
    assert found.network.links[found.network.index["new"]].length == 250
    assert signals(found).items() > signals(base).items()
    assert signals(found)["new", "bc"].cycle == 51
    assert driven(found, episode_of(found)) == ["new bc"]
    found.files["r.xml"] = f"<routes>{trip}</routes>".encode()
    assert plain(found) == {"t": "ad new bc"}


@pytest.mark.parametrize(
    "options", [(), ("--no-internal-links",), ("--sidewalks.guess", "--crossings.guess")]
)
def test_a_banned_turn_is_driven_round(scheme, plain, tmp_path, options):
    routes = car("c", "ab be ef") + '<trip id="t" depart="0" from="ab" to="ef"/>'
    changes = {"link": "ab", "ban_turn_to": "be"}, {"link": "cb", "lanes": 1}
    found = scheme(*changes, routes=routes, network=build_blocks(tmp_path, options))
    assert found.network.connections["ab"] == {"bc"}
    assert plain(found)["c"].split()[-1] == "ef"
    assert "ab be" not in " ".join(plain(found).values())


def test_a_lower_speed_slows_the_trip(scheme, plain):
    fast = car("c", "ad de", more='departSpeed="13"')
    found = scheme({"link": ["ad", "de"], "speed": 8}, routes=fast, agents=[group("d", "e")])
    length = found.network.links[found.network.index["de"]].length
    assert found.free_flow_trip == length / 8
    assert plain(found) == {"c": "ad de"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"link": "ab", "capacity": 0.2}, "SUMO has no `capacity`"),
        ({"add": {"id": "n", "from": "a", "to": "e", "speed": 9, "slope": 1}}, "has no `slope`"),
        ({"add": {"id": "bg", "from": "a", "to": "e", "speed": 9}}, "already has an edge 'bg'"),
        (close("ef"), "the rerouter 'r' sends vehicles"),
    ],
)
def test_what_sumo_cannot_express_is_refused(scheme, change, message):
    sign = '<rerouter id="r" edges="tc"><interval end="9"><destProbReroute id="ef"/></interval></rerouter>'
    with pytest.raises(InputError, match=rf"changes\[1\]: .*{message}"):
        scheme(change, additional=sign)


BUSES = (
    f'<vType id="bus" vClass="bus"/><route id="top" edges="{TOP}"/>'
    '<flow id="bus" type="bus" route="top" begin="100" end="200" number="2"/>'
)


@pytest.mark.parametrize("backend", ["ltm", "delay"])
@pytest.mark.parametrize(
    "change",
    [close(["ab", "bc"]), {"link": "ab", "ban_turn_to": "bc"}, {"link": "ab", "bus_lanes": 1}],
)
def test_a_bus_that_is_let_through_stays_one_trip(scheme, tmp_path, backend, change):
    found, base = scheme(change, routes=BUSES), load_scenario(tmp_path / "today")
    before, after = (episode_of(one, backend=backend) for one in (base, found))
    assert after.depart[after.agents :].tolist() == [100, 150]
    # `delay` adds a headway on each link that she shares, and `ltm` rounds to steps.
    times = before.all_travel_times[before.agents :]
    assert after.all_travel_times[after.agents :] == pytest.approx(times, abs=4)


def test_a_bus_with_a_lane_of_its_own_all_the_way_is_a_trip(scheme):
    routes = BUSES.replace(TOP, "ab")
    found = scheme({"link": "ab", "bus_lanes": 1}, routes=routes)
    episode, road = episode_of(found, backend="ltm"), found.network.links[found.network.index["ab"]]
    assert episode.all_travel_times[episode.agents :] == pytest.approx([road.free_flow_time] * 2)


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_buses_count_in_the_flows_of_a_closed_street(scheme, tmp_path, backend):
    found, base = scheme(close(["ab", "bc"]), routes=BUSES), load_scenario(tmp_path / "today")
    write_episode_file(tmp_path / "day.npz", episode_of(found, backend=backend))
    after = read_episode_file(tmp_path / "day.npz")
    days = [[episode_of(base, backend=backend), after, after]]
    effects = Effects(base, found, Zones(base, [found], True), days, {})
    links = effects.links.set_index("link")
    assert links.loc[["ab", "bc"], "flow_adapted"].tolist() == [2, 2]
    assert links.loc["ab", "status"] == "closed"
    kilometres = (links["flow_adapted"] * links["length"]).sum() / 1000
    assert effects.totals["vehicle_km_adapted"] == pytest.approx(kilometres)
    assert effects.selections[0].trips()["using_adapted"].sum() == 2
