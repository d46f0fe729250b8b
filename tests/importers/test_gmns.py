"""`import-gmns`, on a small model written in several ways, and on Lima."""

from heapq import heappop, heappush

import pandas as pd
import pytest

import mrg_sumo
from tests.helpers import shared_data

NODES = "node_id,x_coord,y_coord,zone_id\n1,10.0000,50.0000,1\n2,10.0140,50.0000,\n3,10.0280,50.0000,3\n4,10.0140,50.0090,\n"
ROADS = [("a", 1, 2, 1003.6), ("b", 2, 3, 1003.6), ("c", 2, 4, 1001.1), ("d", 4, 3, 1417.5)]


@pytest.fixture
def imported(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("mrg_sumo.importers.folder.rendered", lambda *_: b"")

    def run(metres=1000.0, speed=72, directed=1, **tables):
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
        return cli("import-gmns", tmp_path / "model", "--out", tmp_path / "out")

    return run


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ({}, "kilomet"),
        ({"config": None}, "kilomet"),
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
