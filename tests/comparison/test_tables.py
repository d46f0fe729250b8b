"""A comparison's tables, on networks small enough to work out by hand."""

import json
from dataclasses import replace

import h5py
import numpy as np
import pandas as pd
import pytest

import mrg_sumo
from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.comparison.tables.files import write_effects
from mrg_sumo.comparison.tables.noise import Days
from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.comparison.tables.zones import Zones
from mrg_sumo.formats.matrices.omx import read_omx
from mrg_sumo.formats.matrices.omx_writing import as_omx
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.network import GeoReference, Link, Network
from mrg_sumo.model.statistics import joint_ci95
from mrg_sumo.model.streets import street_names
from tests.helpers import group, table_scenario, write_scenario

# From s to t, the High Street takes 20 s and the Back Lane 30 s. The ring leads from t back to s.
LINKS = [
    "in,w,s,100,10,West Road,primary",
    "h1,s,m,100,10,High Street,primary",
    "h2,m,t,100,10,High Street,primary_link",
    "back,s,t,300,10,=Back Lane,residential",
    "out,t,e,100,10,East Road,primary",
    "ring,t,s,500,10,Ring,trunk",
]


def village(folder, links=LINKS, **keys):
    agents = [group("w", "e", 4), group("s", "t", 2)]
    return table_scenario(folder, links, agents, "name,class", **keys)


def driven(scenario, routes, departs=None, seed=0):
    """An episode at free flow. Routes beyond the agents' are the background's."""
    network, departs = scenario.network, np.array(departs or [0.0] * len(routes))
    rows, arrivals = [], []
    for vehicle, route in enumerate(routes):
        time = departs[vehicle]
        for link in map(network.index.get, route.split()):
            rows.append((vehicle, link, time, time := time + network.link_times[link]))
        arrivals.append(time)
    passages = Passages.of(len(routes), *map(np.array, zip(*rows, strict=True)))
    return Episode(seed, len(scenario.agents), 1000, departs, np.array(arrivals), passages)


def effects_of(today, scheme, episodes, select=None):
    background = len(episodes[0][0].depart) > len(today.agents)
    return Effects(today, scheme, Zones(today, [scheme], background), episodes, select or {})


@pytest.fixture
def closed(tmp_path, no_figures):
    """The tables, by name, of closing the High Street and tolling the way round."""
    village(tmp_path / "today")
    changes, tolls = [{"link": "High Street", "close": True}], [{"link": "back", "price": 2}]
    scheme = write_scenario(tmp_path / "shut", base="../today", changes=changes, tolls=tolls)
    done = mrg_sumo.compare(
        tmp_path / "today", [scheme], tmp_path / "out", methods="shortest", workers=1
    )
    return {path.stem: pd.read_csv(path) for path in done.path.glob("schemes/shut/*.csv")}


def test_a_vehicle_counts_once_on_a_street_of_several_links(closed):
    streets = closed["streets"].set_index("street")
    columns = ["status", "flow_today", "flow_adapted", "vehicle_km_change", "flow_clear"]
    assert streets.loc["High Street", columns].tolist() == ["closed", 6, 0, -1.2, True]
    assert streets.loc["'=Back Lane", columns].tolist() == ["tolled", 0, 6, 1.8, True]
    assert closed["displaced"]["street"].tolist() == ["'=Back Lane"]


def test_links_are_matched_by_id(closed):
    flows = closed["links"].set_index("link")[["flow_today", "flow_day_one", "flow_adapted"]]
    assert flows.loc[["h2", "back", "out"]].to_numpy().tolist() == [[6, 0, 0], [0, 6, 6], [4, 4, 4]]


def test_traffic_moves_between_classes_of_road(closed):
    classes = closed["road-classes"]
    assert classes["class"].tolist() == ["trunk roads", "primary roads", "residential streets"]
    assert classes["vehicle_km_today"].tolist() == [0, 2, 0]
    assert classes["vehicle_km_adapted"].tolist() == [0, 0.8, 1.8]
    assert classes["vehicle_hours_adapted"][2] == 6 * 30 / 3600


def test_zones_lose_what_their_trips_lose(closed):
    zones = closed["zones"][["zone", "direction", "trips_today", "time_change", "toll_adapted"]]
    assert zones.to_numpy().tolist() == [
        ["s", "from", 2, 10, 2],
        ["w", "from", 4, 10, 2],
        ["e", "to", 4, 10, 2],
        ["t", "to", 2, 10, 2],
    ]


def test_the_closed_street_is_selected_unless_another_is_asked_for(closed):
    trips = closed["select-link-trips"].query("selection == 'High Street'")
    columns = ["origin", "trips", "passages", "using_adapted", "time_today", "time_adapted"]
    assert trips[columns].to_numpy().tolist() == [["w", 4, 8, 0, 40, 50], ["s", 2, 4, 0, 20, 30]]


def test_on_sumo_skims_agree_with_trips_and_select_links_with_flows(town, tmp_path, no_figures):
    flow = '<routes><flow id="f" from="sa" to="ax" end="100" period="exp(0.1)"/></routes>'
    today = town(files={"others.rou.xml": flow}, routes=["others.rou.xml"])
    scheme = write_scenario(
        tmp_path / "slow", base=str(today), changes=[{"link": "ax", "speed": 3}]
    )
    done = mrg_sumo.compare(
        today, [scheme], tmp_path / "out", methods="shortest", eval_seeds=2, workers=1
    )
    home = done.path / "schemes" / "slow"
    runs = {"today": done.today, "day-one": done.day_one("slow"), "adapted": done.adapted("slow")}
    for case, run in runs.items():
        skims = pd.read_csv(home / f"skims-{case}.csv").set_index(["origin", "destination"])
        means = run.trips.groupby(["origin", "destination"])[["travel_time", "cost"]].mean()
        assert skims.loc[means.index, ["time", "cost"]].to_numpy() == pytest.approx(
            means.to_numpy(), abs=1e-3
        )
        assert 2 * skims["trips"].sum() == len(run.trips)
    flow = pd.read_csv(home / "links.csv").set_index("link").loc["ax", "flow_today"]
    trips = pd.read_csv(home / "select-link-trips.csv")
    assert flow > 0
    assert trips["passages"].sum() == pytest.approx(flow)
    assert trips["followed_adapted"].sum() == pytest.approx(flow)
    assert pd.read_csv(home / "select-link-flows.csv").query("selected")["flow_today"].tolist() == [
        flow
    ]


def test_a_vehicle_that_passes_twice_is_one_trip_and_two_passages(tmp_path):
    today = village(tmp_path)
    episode = driven(today, ["in h1 h2 ring h1 h2 out", *["in back out"] * 3, "h1 h2", "back"])
    effects = effects_of(today, today, [[episode] * 3], {"one": ["h1"]})
    (selection,) = effects.selections
    assert selection.trips()[["trips", "passages"]].sum().tolist() == [2, 3]
    flows = selection.flows().set_index("link")["flow_today"].to_dict()
    assert flows == {"in": 1, "h1": 3, "h2": 3, "out": 1, "ring": 1}
    assert effects.links["flow_today"][1] == 3


def test_background_vehicles_are_followed_though_their_numbers_differ(tmp_path):
    today, agents = village(tmp_path), ["in back out"] * 4 + ["back"] * 2
    departs = [0.0] * 6 + [5.0, 5.0]
    before = driven(today, [*agents, "in h1 h2 out", "ring"], departs)
    after = driven(today, [*agents, "ring", "in back out"], departs)
    (selection,) = effects_of(today, today, [[before, after, after]], {"one": ["h1"]}).selections
    flows = selection.flows().query("flow_adapted > 0")
    assert flows["link"].tolist() == ["in", "back", "out"]


def test_an_added_link_selects_those_who_come_to_use_it(tmp_path):
    today = village(tmp_path / "today")
    scheme = village(tmp_path / "scheme", ["new,w,e,200,10,Bypass,trunk", *LINKS])
    usual = ["in h1 h2 out"] * 4 + ["h1 h2"] * 2
    episodes = driven(today, usual), driven(scheme, usual), driven(scheme, ["new", *usual[1:]])
    effects = effects_of(today, scheme, [episodes])
    flows = effects.selections[0].flows().set_index("link")
    assert flows["flow_today"].to_dict() == {"in": 1, "h1": 1, "h2": 1, "out": 1, "new": 0}
    assert flows.loc["new", "flow_adapted"] == 1
    assert effects.displaced.empty


def test_the_difference_map_has_closed_and_added_links_in_degrees(tmp_path):
    def placed(scenario):
        positions = {node: (500_000.0 + 100 * i, 0.0) for i, node in enumerate("wsmte")}
        geo = GeoReference("+proj=utm +zone=32 +datum=WGS84")
        return scenario.changed(network=replace(scenario.network, positions=positions, geo=geo))

    today = placed(village(tmp_path / "today"))
    scheme = placed(village(tmp_path / "scheme", [*LINKS[:-1], "new,w,e,200,10,Bypass,trunk"]))
    routes = ["in h1 h2 out"] * 4 + ["h1 h2"] * 2
    episodes = driven(today, routes), *[driven(scheme, ["new", *routes[1:]])] * 2
    write_effects(effects_of(today, scheme, [episodes]), tmp_path)
    *_, ring, new = json.loads((tmp_path / "difference.geojson").read_text())["features"]
    assert (ring["properties"]["status"], ring["properties"]["delay_today"]) == ("closed", None)
    assert [new["properties"][key] for key in ("street", "status", "flow_change")] == [
        "Bypass",
        "added",
        1,
    ]
    assert new["geometry"]["coordinates"][0] == [9, 0]


def test_scattered_trips_get_areas_and_a_moved_trip_keeps_its_own(tmp_path):
    links = [f"l{i},n{i},n{i + 1},100,10,{'West' if i < 10 else 'East'} Road" for i in range(20)]
    agents = [group(f"edge:l{i}", "edge:l19") for i in range(19)]
    today = table_scenario(tmp_path, links, agents, "name")
    moved = replace(today.agents[0], origin="edge:l18", first_links=(18,))
    scheme = today.changed(
        agents=(moved, *today.agents[1:]), scheme=replace(today.scheme, moved_agents=1)
    )
    zones = Zones(today, [scheme], background=False)
    assert len(set(zones.names)) == 6
    assert {"East Road area", "West Road area", "West Road area 2"} < set(zones.names)
    assert sorted(link for own in zones.links for link in own) == sorted(today.network.index)
    assert zones.names[zones.of_agents(scheme)[0, 0]] == "West Road area"


def test_roads_with_no_class_are_grouped_by_speed_limit(tmp_path):
    today = table_scenario(tmp_path, ["a,s,m,100,8,", "b,m,t,100,30,"], [group()], "name")
    numbers, names = Roads(today, today).classes
    assert [names[i] for i in numbers] == [
        "speed limit under 35 km/h",
        "speed limit 85 km/h or more",
    ]


def test_the_pieces_of_an_unnamed_road_make_one_street():
    ends = {"7#0": "ab", "-7#1": "cb", "8": "de", "9": "ef", "spur": "fg"}
    links = [
        Link(i, *nodes, 1, 1, lane_ids=("0",), name="Quay" if i == "9" else "")
        for i, nodes in ends.items()
    ]
    assert street_names(Network(tuple(links), ())) == [
        "road 7",
        "road 7",
        "unnamed road off Quay",
        "Quay",
        "spur",
    ]


def test_the_interval_is_the_judges_over_seeds_and_trainings():
    values = np.random.default_rng(0).normal(size=(3, 4))
    found = Days([1, 2, 3, 4] * 3, random=True).ci95(values.reshape(-1, 1))
    assert found[0] == pytest.approx(
        joint_ci95(values.mean(0).tolist(), values.mean(1).tolist(), True)
    )


@pytest.mark.parametrize(
    ("days", "changes", "clear"),
    [
        (Days([1, 2, 3], True), [9, 10, 11], True),
        (Days([1, 2, 3], True), [-20, 10, 40], False),
        (Days([1, 2, 3], True, measurable=False), [9, 10, 11], False),
        (Days([1], True), [10], False),
        (Days([1], False), [10], True),
    ],
)
def test_a_change_is_clear_only_beyond_the_noise(days, changes, clear):
    after = np.array(changes, float)[:, None]
    columns = days.columns("x", {"today": 0 * after, "day_one": after, "adapted": after})
    assert (columns["x_change"][0], columns["x_clear"][0]) == (10, clear)


@pytest.mark.parametrize("zones", [["3", "10"], ["Töölö", "007"]])
def test_omx_follows_the_specification_and_reads_back(tmp_path, zones):
    path = tmp_path / "skims.omx"
    path.write_bytes(as_omx({"time": np.array([[np.nan, 12.5], [np.nan, np.nan]])}, zones))
    with h5py.File(path) as file:
        assert (file.attrs["OMX_VERSION"], file.attrs["SHAPE"].tolist()) == (b"0.2", [2, 2])
        assert file["data/time"].chunks
    matrix = read_omx(path.read_bytes(), path, zones, "time")
    assert matrix.trips == {(*zones, None): 12.5}


def test_omx_holds_the_skims_of_the_csv(closed, tmp_path):
    columns = ["trips", "time", "distance", "cost", "toll"]
    assert closed["skims-adapted"].set_index("origin").loc["w", columns].tolist() == [
        4,
        50,
        500,
        52,
        2,
    ]
    with h5py.File(tmp_path / "out/schemes/shut/skims-adapted.omx") as file:
        zones = file["lookup/zone"][()].tolist()
        cell = zones.index(b"w"), zones.index(b"e")
        assert [file["data"][name][cell] for name in columns] == [4, 50, 500, 52, 2]
        assert np.isnan(file["data/time"][cell[::-1]])


def test_a_selection_may_go_unused_on_some_days_or_on_all(tmp_path):
    today = village(tmp_path)
    usual = ["in h1 h2 out"] * 4 + ["h1 h2"] * 2
    days = [
        [driven(today, routes, seed=seed)] * 3
        for seed, routes in enumerate([usual, [*usual[:-1], "back"], usual])
    ]
    back, ring = effects_of(today, today, days, {"back": ["back"], "ring": ["ring"]}).selections
    assert back.trips()[["origin", "trips", "time_today"]].to_numpy().tolist() == [["s", 1 / 3, 30]]
    assert ring.trips().empty
    assert ring.flows()["flow_today"].tolist() == [0]


def test_another_trip_under_the_same_id_is_not_followed(tmp_path):
    today = table_scenario(tmp_path / "today", LINKS, [group("s", "t")], "name,class")
    scheme = table_scenario(tmp_path / "scheme", LINKS, [group("w", "e")], "name,class")
    assert today.agents[0].id == scheme.agents[0].id
    after = driven(scheme, ["in h1 h2 out"])
    effects = effects_of(today, scheme, [[driven(today, ["h1 h2"]), after, after]], {"one": ["h1"]})
    assert effects.selections[0].trips()[["trips", "followed_adapted"]].to_numpy().tolist() == [
        [1, 0]
    ]
    assert effects.skims["adapted"].table()["origin"].tolist() == ["w"]


def test_a_small_network_with_background_traffic_has_more_than_one_area(tmp_path):
    links = [f"l{i},n{i},n{i + 1},100,10,Street {i}" for i in range(5)]
    today = table_scenario(tmp_path, links, [group("edge:l0", "edge:l4")], "name")
    zones = Zones(today, [], background=True)
    ends = [zones.names[zone] for zone in zones.of_agents(today)[:, 0]]
    assert ends == ["Street 0 area", "Street 4 area"]
