"""`import-gmns`, on a small model written in several ways, and on Lima."""

from heapq import heappop, heappush

import pandas as pd
import pytest

import mrg_sumo
from mrg_sumo.formats import limits
from tests.fields import changed_table
from tests.helpers import shared_data

NODES = "node_id,x_coord,y_coord,zone_id\n1,10.0000,50.0000,1\n2,10.0140,50.0000,\n3,10.0280,50.0000,3\n4,10.0140,50.0090,\n"
ROADS = [("a", 1, 2, 1003.6), ("b", 2, 3, 1003.6), ("c", 2, 4, 1001.1), ("d", 4, 3, 1417.5)]


@pytest.fixture
def imported(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("mrg_sumo.importers.folder.rendered", lambda *_: b"")
    monkeypatch.setattr("mrg_sumo.importers.folder.overview", lambda *_: None)

    def run(metres=1000.0, speed=72, directed=1, options=(), **tables):
        rows = "".join(
            f"{i},{a},{b},{directed},{m / metres},{speed},900,2\n" for i, a, b, m in ROADS
        )
        tables = {
            "node": NODES,
            "link": f"link_id,from_node_id,to_node_id,directed,length,free_speed,capacity,lanes\n{rows}",
            "demand": "o_zone_id,d_zone_id,volume\n1,3,2\n",
            "config": "dataset_name,long_length,speed\ntest,km,kph\n",
        } | tables
        (tmp_path / "model").mkdir()
        for name in filter(tables.get, tables):
            (tmp_path / f"model/{name}.csv").write_text(tables[name])
        return cli("import-gmns", tmp_path / "model", "--out", tmp_path / "out", *options)

    return run


@pytest.fixture
def driven(tmp_path):
    """The free-flow route of each trip, with its time."""

    def routes():
        trips = mrg_sumo.simulate(tmp_path / "out").trips
        return dict(zip(trips.route, trips.travel_time.round(1), strict=True))

    return routes


@pytest.fixture
def links(tmp_path):
    return lambda: {a.id: a for a in mrg_sumo.load_scenario(tmp_path / "out").network.links}


def link_table(titles="", *cells):
    """The usual four links, with more columns. Those with no `cells` of their own are empty."""
    header = f"link_id,from_node_id,to_node_id,length,free_speed,{titles}\n"
    cells = [*cells, *["," * titles.count(",")] * len(ROADS)]
    rows = zip(ROADS, cells, strict=False)
    return header + "".join(f"{i},{a},{b},{m / 1000},72,{more}\n" for (i, a, b, m), more in rows)


def node_table(titles, *cells):
    places = [line.rpartition(",")[0] for line in NODES.splitlines()]
    return "".join(f"{a},{b}\n" for a, b in zip(places, [titles, *cells], strict=True))


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ({}, "kilomet"),
        ({"config": None}, "kilomet"),
        ({"speed": 20, "config": "Units,\nlong_length,speed\nkm,m/s\n"}, "Speeds are in m/s"),
        ({"speed": 20, "config": "setting,value\nlong_length,km\nspeed,m/s\n"}, "Speeds are in m/s"),
        ({"metres": 0.3048, "speed": 44.7387, "config": "long_length,speed\nmile,mph\n"}, "feet, by the geometry"),
        ({"metres": 1, "demand": "orig_taz,dest_taz,total\n1,3,2\n"}, "metres, by the geometry"),
    ],
)  # fmt: skip
def test_units_are_checked_against_the_geometry(written, said, imported, tmp_path):
    assert said in imported(**written).out
    scenario = mrg_sumo.load_scenario(tmp_path / "out")
    assert list(mrg_sumo.simulate(scenario).trips.travel_time) == pytest.approx([100.36] * 2, 1e-4)
    assert {link.capacity for link in scenario.network.links} == {0.5}


def test_movements_ban_turns_and_time_them(imported, tmp_path):
    imported(movement="mvmt_id,node_id,ib_link_id,ob_link_id,penalty\n1,2,a,c,10\n")
    trips = mrg_sumo.simulate(tmp_path / "out").trips
    assert (trips.route[0], trips.travel_time[0]) == ("a c d", pytest.approx(3422.2 / 20 + 10))


def test_an_undirected_link_goes_both_ways(imported, tmp_path):
    imported(directed="false", demand="o_zone_id,d_zone_id,volume\n3,1,1\n")
    assert mrg_sumo.simulate(tmp_path / "out").trips.route[0] == "b_r a_r"


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"demand": None}, "holds no demand.csv"),
        ({"node": NODES.replace("\n4,", "\n5,")}, "has no node '4'"),
        ({"movement": "ib_link_id,ob_link_id\na,d\n"}, "does not lead to 'd'"),
    ],
)
def test_a_faulty_model_is_refused_with_its_cause(tables, cause, imported):
    result = imported(**tables)
    assert (result.code, cause in result.err) == (2, True)


def test_limas_free_flow_times_are_those_of_its_own_tables(cli, tmp_path):
    data = shared_data("gmns/lima")
    result = cli("import-gmns", data, "--out", tmp_path / "lima", "--scale", 0.01)
    assert "Lengths are in feet" in result.out
    links, moves = (pd.read_csv(data / f"{n}.csv", dtype=str) for n in ("link", "movement"))
    seconds = links.length.astype(float) / 5280 / links.free_speed.astype(float) * 3600
    seconds, ends = (dict(zip(links.link_id, x, strict=True)) for x in (seconds, links.to_node_id))
    leaving = links.groupby("from_node_id").link_id.agg(list).to_dict()
    moves["penalty"] = moves.penalty.astype(float).fillna(0)
    onward, listed = {link: {} for link in ends}, set(moves.node_id)
    for (a, b), penalty in moves.groupby(["ib_link_id", "ob_link_id"]).penalty.min().items():
        onward[a][b] = penalty
    onward |= {a: dict.fromkeys(leaving.get(n, ()), 0) for a, n in ends.items() if n not in listed}

    def quickest(origin, destination):
        heap, done = sorted((seconds[link], link) for link in leaving[origin]), set()
        while ends[heap[0][1]] != destination:
            time, link = heappop(heap)
            for onto, penalty in () if link in done else onward[link].items():
                heappush(heap, (time + penalty + seconds[onto], onto))
            done.add(link)
        return heap[0][0]

    scenario = mrg_sumo.load_scenario(tmp_path / "lima")
    theirs = [quickest(a.origin[5:], a.destination[5:]) for a in scenario.agents]
    assert len(theirs) == 296
    assert [*map(scenario.network.route_time, scenario.free_flow_routes)] == pytest.approx(theirs)


def test_ids_that_were_saved_as_decimals_name_the_same_nodes(imported, tmp_path):
    rows = "".join(f"{i},{a}.0,{b}.0,1.0,{m / 1000},72.0,900.0,2.0\n" for i, a, b, m in ROADS)
    header = "link_id,from_node_id,to_node_id,directed,length,free_speed,capacity,lanes\n"
    assert imported(link=header + rows).code == 0
    assert list(mrg_sumo.simulate(tmp_path / "out").trips.route) == ["a b"] * 2


def test_an_ordinary_model_gets_no_warning(imported):
    nodes = node_table("zone_id,ctrl_type,osm_node_id", "1,,71", "NaN,0,72", "3,none,73", ",,74")
    link = link_table("capacity,toll,from_biway", *["900,0,1"] * 4)
    result = imported(node=nodes, link=link, poi="poi_id,area\n1,20\n")
    assert (result.code, result.err) == (0, "")


def test_a_zone_is_the_node_that_carries_it_and_not_its_namesake(imported, driven):
    nodes = node_table("zone_id", "2", "", "4", "")
    imported(node=nodes, demand="o_zone_id,d_zone_id,volume\n2,4,1\n")
    assert driven() == {"a b": 100.4}


def test_zones_that_are_only_guessed_from_node_ids_get_a_warning(imported, driven):
    result = imported(node=node_table("name", *"pqrs"))
    assert "taken to be the node with the same id" in result.err
    assert driven() == {"a b": 100.4}


def test_a_zone_table_may_list_the_nodes(imported, driven):
    zones = "zone_id,access_node_vector\n1,2;\n3,4;\n"
    imported(node=node_table("name", *"pqrs"), zone=zones)
    assert driven() == {"c": 50.1}


@pytest.mark.parametrize(
    "tables",
    [
        {"link": link_table("link_type_name", "", "", "connector", "connector")},
        {"link": link_table("link_type", 1, 1, 9, 9), "link_type": "link_type,link_type_name\n9,Centroid connector\n"},
        {"node": node_table("zone_id,is_centroid", "1,0", ",0", "3,0", "4,1")},
    ],
)  # fmt: skip
def test_nobody_drives_through_a_centroid_however_it_is_marked(tables, imported, tmp_path):
    imported(**{"node": node_table("zone_id", 1, "", 3, 4)} | tables)
    network = mrg_sumo.load_scenario(tmp_path / "out").network
    assert not network.successors[network.index["c"]]


def test_centroids_are_driven_through_where_every_node_is_one(imported, driven):
    result = imported(node=node_table("node_type", *["centroid"] * 4))
    assert "Every node is a centroid" in result.out
    assert driven() == {"a b": 100.4}


def test_trips_that_a_centroid_cuts_off_are_named(imported):
    result = imported(node=node_table("node_type", *["centroid"] * 3, ""))
    assert "only by driving through a centroid: 1 to 3" in result.err


@pytest.mark.parametrize(
    ("cells", "hourly", "doubt"),
    [
        (["2,2000", "4,7200", "2,1500", "1,900"], [4000, 7200, 3000, 900], "these links: b."),
        (["2,2000", "4,7200", "2,3600", "1,900"], [2000, 7200, 3600, 900], "links: a, b, c."),
        (["1,900", "1,24000", "1,900", "1,900"], [900, 24000, 900, 900], "may be for a day"),
        (["1,900", "2,", "1,900", "1,900"], [900, 3600, 900, 900], "have no capacity"),
    ],
)
def test_a_capacity_that_no_lane_carries_is_doubted(cells, hourly, doubt, imported, links):
    assert doubt in imported(link=link_table("lanes,capacity", *cells)).err
    assert [link.capacity * 3600 for link in links().values()] == pytest.approx(hourly)


@pytest.mark.parametrize(
    ("spacing", "config", "options", "metres"),
    [
        (800, None, ("--speed-unit", "mph"), 800),
        (244, "long_length,speed\nmetres,km/h\n", (), 800),
        (800, "long_length,speed\nmile,km/h\n", (), 800 * 0.3048),
    ],
)
def test_a_guessed_length_unit_gets_a_warning(spacing, config, options, metres, imported, links):
    result = imported(
        node=f"node_id,x_coord,y_coord,zone_id\n1,5000,0,1\n3,{5000 + spacing},0,3\n",
        link="link_id,from_node_id,to_node_id,length,free_speed\na,1,3,800,40\n",
        config=config,
        options=options,
    )
    assert "--length-unit" in result.err
    assert links()["a"].length == pytest.approx(metres)


def test_a_guessed_speed_unit_gets_a_warning(imported):
    assert "taken to be in km/h" in imported(config=None).err


@pytest.mark.parametrize("titles", ["VDF_fftt1,VDF_cap1", "vdf_fftt,vdf_cap"])
def test_the_vdf_columns_go_before_speed_and_capacity(titles, imported, links):
    link = link_table(f"lanes,capacity,{titles},VDF_beta1", "2,1000,4,720,4", "2,1000,,,")
    assert "`vdf_beta1` is not used" in imported(link=link).err
    a, b, *_ = links().values()
    assert (a.free_flow_time, a.capacity) == pytest.approx((240, 0.2))
    assert (b.free_flow_time, b.capacity) == pytest.approx((50.18, 2000 / 3600))


@pytest.mark.parametrize(("title", "cell"), [("link_id,", ","), ("", "")])
def test_links_without_ids_are_named_after_their_nodes(title, cell, imported, links):
    rows = "".join(f"{cell}{ends},1\n" for ends in ("1,2", "2,3", "2,3"))
    result = imported(link=f"{title}from_node_id,to_node_id,length\n{rows}")
    assert "3 links have no link_id" in result.out
    assert list(links()) == ["1-2", "2-3", "2-3#2"]


def test_what_would_change_trips_but_is_not_modelled_is_named(imported):
    result = imported(
        movement="ib_link_id,ob_link_id,capacity,ctrl_type\na,b,90,\n",
        signal_timing_plan="timing_plan_id,cycle_length\n1,90\n",
        demand_truck="o_zone_id,d_zone_id,volume\n1,3,2\n",
    )
    assert "movement.csv: the column `capacity` is not used" in result.err
    assert "`demand_truck.csv` and the file `signal_timing_plan.csv` are not used" in result.err


def test_two_rows_with_one_id_are_the_two_directions_of_a_road(imported, driven, links):
    rows = "7,1,2,0,1,72\n8,2,3,0,1,72\n7,2,1,1,1,24\n8,3,2,1,1,24\n"
    imported(
        link=f"link_id,from_node_id,to_node_id,directed,length,free_speed\n{rows}",
        movement="node_id,ib_link_id,ob_link_id\n2,7,8\n2,8,7\n",
        demand="o_zone_id,d_zone_id,volume\n1,3,1\n3,1,1\n",
    )
    assert (len(links()), driven()) == (4, {"7 8": 100, "8_r 7_r": 300})


@pytest.mark.parametrize(
    ("title", "cell", "route"),
    [("oneway", "no", "b_r a_r"), ("direction", "0", "b_r a_r"), ("direction", "-1", "b a")],
)
def test_other_columns_may_give_the_direction(title, cell, route, imported, driven):
    imported(link=link_table(title, cell, cell), demand="o_zone_id,d_zone_id,volume\n3,1,1\n")
    assert list(driven()) == [route]


def test_a_side_table_of_another_kind_is_named_and_passed_over(imported):
    result = imported(zone="taz,jobs\n1,40\n")
    assert (result.code, "zone.csv: is not used" in result.err) == (0, True)


def test_one_id_on_two_different_roads_is_refused(imported):
    result = imported(link="link_id,from_node_id,to_node_id\n7,1,2\n7,2,3\n")
    assert (result.code, "row 3: the link '7' is listed twice" in result.err) == (2, True)


MORNING = "01111100_0700_0900"


@pytest.mark.parametrize(
    "tables",
    [
        {"link": link_table("allowed_uses", "tc", "wb")},
        {"link": link_table("modes", "c", "tw")},
        {"link": link_table("allowed_uses", "cT", "Tw"), "use_definition": "use,mode_id\ntrucks,T\n"},
        {"link": link_table("allowed_uses", "", "slow"), "use_group": "use_group,uses\nslow,\"walk,slow\"\n"},
        {"link": link_table("link_type_name", "primary", "cycleway")},
        {"link": link_table("link_type", 1, 2), "link_type": "link_type,agent_type_blocklist\n2,auto\n"},
        {"lane": "link_id,lane_num,allowed_uses\nb,1,bus\nb,2,bus\n"},
        {"movement": "ib_link_id,ob_link_id,penalty\na,b,inf\na,c,\n", "lane": "\n"},
        {"segment": "segment_id,link_id,allowed_uses\n1,b,walk\n"},
        {"link_tod": f"link_id,time_day,allowed_uses\nb,{MORNING},bus\nc,10000010_0700_0900,bus\n"},
        {"link_tod": "link_id,time_day,lanes\nb,11111111_2200_0800,0\nc,11111111_1600_1800,0\n"},
        {
            "lane": "lane_id,link_id,allowed_uses\n1,b,bus\n2,b,all\n",
            "lane_tod": "lane_id,timeday_id,allowed_uses\n2,am,parking\n",
            "time_set_definitions": "timeday_id,start_time,end_time\nam,06:30,09:00\n",
        },
        {
            "movement": "mvmt_id,ib_link_id,ob_link_id\n1,a,b\n2,a,c\n",
            "movement_tod": f"mvmt_id,time_day,allowed_uses\n1,{MORNING},bus\n",
        },
    ],
)  # fmt: skip
def test_cars_keep_off_what_is_closed_to_them(tables, imported, driven):
    result = imported(options=("--period", "07:00-08:00"), **tables)
    assert "unknown" not in result.err
    assert list(driven()) == ["a c d"]


def test_a_bus_lane_takes_capacity_from_cars_but_a_bike_lane_does_not(imported, links):
    imported(lane="link_id,allowed_uses\na,auto\na,bus\nb,bike\n")
    assert (links()["a"].capacity, links()["b"].capacity) == (0.25, 0.5)


def test_an_unknown_use_admits_cars_with_a_warning(imported, driven):
    assert "the uses permit are unknown" in imported(link=link_table("allowed_uses", "permit")).err
    assert list(driven()) == ["a b"]


def test_names_that_a_spreadsheet_would_run_are_guarded_and_read_back(imported, links, tmp_path):
    imported(link=link_table("name", "=SUM(A1)").replace("\nb,", "\n@b,"))
    written = (tmp_path / "out/links.csv").read_text()
    assert ",'=SUM(A1)," in written
    assert "\n'@b," in written
    assert (links()["a"].name, links()["@b"].source) == ("=SUM(A1)", "2")


def test_too_many_links_are_refused_before_they_are_parsed(imported, monkeypatch):
    monkeypatch.setattr(limits, "LINKS", 10)
    result = imported(link="no,header\n" + "1,2\n" * 40)
    assert "link.csv are more than the limit of 10" in result.err


SAMPLES = {
    "node": NODES,
    "link": link_table("lanes,capacity,allowed_uses", *["1,900,auto"] * 4),
    "config": "dataset_name,long_length,speed\ntest,km,kph\n",
    "movement": "mvmt_id,node_id,ib_link_id,ob_link_id,penalty\n1,2,a,b,3\n",
    "geometry": 'geometry_id,geometry\n1,"LINESTRING(10 50, 10.014 50)"\n',
    "lane": "lane_id,link_id,lane_num,allowed_uses\n1,a,1,auto\n",
    "segment": "segment_id,link_id,lanes\ns,a,1\n",
    "segment_lane": "segment_lane_id,segment_id,parent_lane_id,allowed_uses\n1,s,1,auto\n",
    "link_tod": f"link_id,time_day,lanes\na,{MORNING},2\n",
    "use_group": "use_group,uses\nslow,walk\n",
    "zone": "zone_id,name\n1,West\n",
}


@pytest.mark.parametrize("seed", range(4 * len(SAMPLES)))
def test_a_new_or_renamed_column_is_named(seed, imported):
    table = list(SAMPLES)[seed % len(SAMPLES)]
    text, name = changed_table(SAMPLES[table], seed)
    assert name in imported(**SAMPLES | {table: text}).err


@pytest.mark.parametrize(
    ("rows", "lanes"),
    [
        ("1,s,2,b2,bus\n", 1),
        ("1,s,0,b2,\n", 1),
        ("1,s,2,b2,\n", 2),
        ("1,s,3,,bus\n", 2),
        ("1,s,-1,,auto\n", 2),
        ("1,s,1,,bus\n", 1),
        ("1,s,2,b2,bus\n2,s,3,,auto\n", 2),
        ("1,s,2,b2,bus\n2,t,1,b1,bus\n", 1),
        ("1,s,1,b1,bus\n2,s,2,b2,bike\n", 0),
    ],
)
def test_a_link_has_the_car_lanes_of_its_narrowest_segment(rows, lanes, imported, links):
    result = imported(
        lane="lane_id,link_id,lane_num,allowed_uses\nb1,b,1,auto\nb2,b,2,auto\n",
        segment="segment_id,link_id\ns,b\nt,b\n",
        segment_lane=f"segment_lane_id,segment_id,lane_num,parent_lane_id,allowed_uses\n{rows}",
    )
    assert "Warning" not in result.err
    assert (links()["b"].capacity if "b" in links() else 0) == 0.25 * lanes


@pytest.mark.parametrize(("period", "lanes"), [("07:00-08:00", 1), ("10:00-11:00", 2)])
def test_a_segments_lane_may_be_for_buses_at_times(period, lanes, imported, links):
    imported(
        segment="segment_id,link_id\ns,b\n",
        segment_lane="segment_lane_id,segment_id,lane_num,allowed_uses\n1,s,2,all\n",
        segment_lane_tod="segment_lane_id,time_day,allowed_uses\n1,01111100_0700_0900,bus\n",
        options=("--period", period),
    )
    assert links()["b"].lanes == lanes


def test_a_segments_lanes_narrow_or_close_its_link(imported, links):
    imported(segment="segment_id,link_id,lanes\ns,a,1\nt,b,0\nu,c,3\n")
    assert {name: link.lanes for name, link in links().items()} == {"a": 1, "c": 2, "d": 2}


@pytest.mark.parametrize(
    ("titles", "cells", "route"),
    [
        ("access", "private", "a c d"),
        ("access", "\"['no', 'private']\"", "a c d"),
        ("access,motorcar", "no,yes", "a b"),
        ("drive_access", "False", "a c d"),
        ("drive_access", "1", "a b"),
        ("allowed_uses", "no cars", "a c d"),
        ("allowed_uses", "all except auto", "a c d"),
    ],
)
def test_other_ways_to_shut_cars_out_are_used(titles, cells, route, imported, driven):
    imported(link=link_table(titles, "," * titles.count(","), cells))
    assert list(driven()) == [route]


def test_access_to_a_destination_admits_all_cars_with_a_warning(imported, driven):
    assert "access is 'destination'" in imported(link=link_table("access", "", "destination")).err
    assert list(driven()) == ["a b"]


def test_one_length_in_another_unit_is_doubted(imported, links):
    result = imported(link=link_table("name").replace("1.4175", "0.0014175"))
    assert "Check its unit: d." in result.err
    assert links()["d"].length == pytest.approx(1.4175)
