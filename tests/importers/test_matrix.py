"""`import-demand --matrix`: every format, the zones, and what becomes of each trip."""

import json
from collections import Counter

import h5py
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import mrg_sumo
from mrg_sumo.experiment.share import with_share
from mrg_sumo.formats.matrices import read_matrix
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.importers.rounding import rounded

IDS = ("1", "2", "3")
CELLS = [[0, 12.5, 30], [4.25, 0, 7], [9, 0.25, 0]]
LISTED = [(a, b, x) for a, row in zip(IDS, CELLS, strict=True) for b, x in zip(IDS, row, strict=True) if x]  # fmt: skip
LINKS = "id,from,to,length,speed\nab,a,b,100,10\nba,b,a,100,10\nbc,b,c,100,10\ncb,c,b,100,10\ncd,c,d,100,10\n"
ZONES = "zone,node\n1,a\n2,b\n3,c\n4,d\n"


def text(content, encoding="utf-8"):
    return lambda path: path.write_bytes(content.encode(encoding))


def excel(path):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the model"])
    sheet = book.create_sheet("AM")
    for row in (["Morning peak"], [], [None, 1, 2, 3], *([i + 1, *r] for i, r in enumerate(CELLS))):
        sheet.append(row)
    book.save(path)


def omx(path):
    with h5py.File(path, "w") as file:
        file["data/cars"] = np.array(CELLS, np.float32)[::-1, ::-1]
        file["lookup/taz"], file["lookup/district"] = [3, 2, 1], [7, 8, 9]


FORMATS = {
    "long": text("origin,destination,trips\n" + "".join(f"{a},{b},{x}\n" for a, b, x in LISTED)),
    "long with a period": text("O;D;Period;Volume\n" + "".join(f"{a};{b};07:00-07:30;{x}\n".replace(".", ",") for a, b, x in LISTED[::-1]), "utf-16"),
    "square": text(",1,2,3\n1,0,12.5,30\n2,4.25,0,7\n3,9,0.25,0\n"),
    "square with a title and totals": text("Trips by car\r\n\r\nfrom/to;3;2;1;Total\r\n1;30;12,5;-;42,5\r\n2;7;;4,25;11,25\r\n3;0;0,25;9;9,25\r\nTotal;37;12,75;13,25;63\r\n"),
    "excel": excel,
    "omx": omx,
    "visum o": text("$OR;D2\n* From-Time To-Time\n7.00 7.30\n* Factor\n0.50\n" + "".join(f" {a} {b} {2 * x}\n" for a, b, x in LISTED)),
    "visum v": text("$VMR\n* type\n4\n7.00 7.30\n1.00\n3\n1 2 3\n* 1\n0 12.5\n30\n4.25 0 7\n9 0.25 0\n$NAMES\n1 \"x\"\n"),
    "tazRelation": text('<data><interval begin="25200" end="27000">' + "".join(f'<tazRelation from="{a}" to="{b}" count="{x}"/>' for a, b, x in LISTED) + "</interval></data>"),
}  # fmt: skip
TIMED = ("long with a period", "visum o", "visum v", "tazRelation")


@pytest.fixture
def imported(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("mrg_sumo.importers.folder.rendered", lambda *_: b"")

    def run(matrix, *options, zones=ZONES, network=None, out="out"):
        (matrix if callable(matrix) else text(matrix))(tmp_path / "matrix")
        (tmp_path / "zones").write_text(zones, encoding="utf-8")
        (tmp_path / "links.csv").write_text(LINKS)
        files = "--matrix", tmp_path / "matrix", "--zones", tmp_path / "zones"
        result = cli("import-demand", network or tmp_path / "links.csv", *files, "--out", tmp_path / out, *options)  # fmt: skip
        result.folder = tmp_path / out
        if result.code == 0:
            result.trips = pd.read_csv(result.folder / "trips.csv")
        return result

    return run


@pytest.mark.parametrize("kind", FORMATS)
def test_the_same_matrix_in_every_format_gives_the_same_trips(kind, imported):
    reference = imported(FORMATS["long"], "--period", "07:00-07:30", out="reference").trips
    result = imported(FORMATS[kind], *["--period", "07:00-07:30"] * (kind not in TIMED))
    assert (result.code, result.err) == (0, "")
    assert result.trips.equals(reference)
    assert len(reference) == 63
    assert reference.depart.between(25200, 27000).all()
    assert (reference.groupby(["origin", "destination"]).size()["zone:1", "zone:3"]) == 30


@settings(max_examples=60, deadline=None)
@given(st.lists(st.integers(0, 300), min_size=16, max_size=16), st.integers(0, 99))
def test_rounding_keeps_every_cell_and_every_sum_within_one(hundredths, seed):
    cells, trips = [(a, b) for a in "abcd" for b in "abcd"], np.divide(hundredths, 100)
    total = (sum(hundredths) + 50) // 100
    whole = np.array(rounded(cells, trips.tolist(), total, np.random.default_rng(seed)))
    errors = (whole - trips).reshape(4, 4)
    assert whole.sum() == total
    assert max(np.abs(e).max() for e in (errors, errors.sum(0), errors.sum(1))) < 1


def test_trips_that_cannot_be_made_are_counted_and_named(imported):
    result = imported("origin,destination,trips\n1,2,5\n1,1,3\n=9,2,2\n4,1,7\n")
    lost = pd.read_csv(result.folder / "left-out.csv", dtype=str).to_numpy().tolist()
    assert lost == [["'=9", "2", "2", "at unknown zones"], ["4", "1", "7", "that have no route"], ["1", "1", "3", "within one zone"]]  # fmt: skip
    assert (len(result.trips), "holds 17 trips" in result.out) == (5, True)


def test_a_zone_in_another_case_is_recognised_with_a_warning(imported):
    result = imported(
        "origin,destination,trips\nHOME,work,5\n", zones="zone,node\nhome,a\nwork,c\n"
    )
    assert (len(result.trips), "'HOME' as 'home'" in result.err) == (5, True)


def test_a_link_table_warns_of_nodes_that_look_alike(cli, tmp_path, imported):
    (tmp_path / "odd.csv").write_text(LINKS + "da,d,A,100,10\n")
    assert "'a' and 'A'" in imported(FORMATS["long"], network=tmp_path / "odd.csv").err


def test_a_profile_a_scale_and_a_share_shape_the_demand(imported):
    options = "--profile", "1,3", "--scale", 2, "--share", 0.5
    result = imported("origin,destination,trips\n1,3,200\n", *options)
    assert (result.trips.depart < 1800).value_counts().to_dict() == {True: 50, False: 150}
    flows = mrg_sumo.load_scenario(result.folder).whole_background.flows
    assert len(flows) == 200


def test_named_periods_get_their_times_from_a_profile(imported, tmp_path):
    (tmp_path / "periods.csv").write_text("period,begin,end\nAM,07:00,08:00\nPM,16:00,17:00\n")
    matrix = "origin,destination,period,trips\n1,3,AM,4\n3,1,pm,6\n"
    assert "has no times" in imported(matrix).err
    trips = imported(matrix, "--profile", tmp_path / "periods.csv").trips
    assert Counter(zip(trips.origin, trips.depart // 3600, strict=True)) == {("zone:1", 7): 4, ("zone:3", 16): 6}  # fmt: skip


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ("origin,destination,trips\n1,2,-3\n", "-3 trips"),
        ("origin,destination,trips\n1,2,many\n", "not a number"),
        ("origin;destination;trips\n1;2;1.250\n", "decimals or thousands"),
        ("origin,destination,trips\n1,2,9e9\n", "more than the limit"),
        ("origin,destination,trips\nx,y,4\n", "no trip can be made"),
        (",1,2,3\n1,0,1,2\n2,1", "cut short"),
        ("$V\n7.75 8.00\n1\n2\n1 2\n0 1 1 0", "hours.minutes"),
        ("$V\n7.00 8.00\n1\n2\n1 2\n0 1 1", "cut short"),
        ("$V\n7.00 8.00\n1\n900000\n", "more than the limit"),
        ("just some words\n", "is no matrix"),
    ],
)
def test_a_faulty_matrix_is_refused_with_its_cause(matrix, cause, imported):
    result = imported(matrix)
    assert (result.code, cause in result.err, result.folder.exists()) == (2, True, False)


def test_one_of_several_matrices_must_be_named(tmp_path):
    with h5py.File(tmp_path / "m.omx", "w") as file:
        file["data/cars"], file["data/time"] = [[0, 2], [0, 0]], [[0, 9], [9, 0]]
    with pytest.raises(mrg_sumo.InputError, match="--table"):
        read_matrix(tmp_path / "m.omx", IDS, None, {})
    assert read_matrix(tmp_path / "m.omx", IDS, "cars", {}).trips == {("1", "2", None): 2}


TAZ = """<additional>
<taz id="1"><tazSource id="ab" weight="3"/><tazSource id="ac" weight="1"/></taz>
<taz id="2" edges="dt"/></additional>"""


def test_trips_between_sumo_zones_are_those_of_od2trips(imported, town_network, tmp_path):
    result = imported("$O\n7.00 7.30\n2.0\n1 2 400\n", zones=TAZ, network=town_network)
    run_program("od2trips", ["-n", "zones", "-d", "matrix", "-o", "theirs.xml"], tmp_path)
    theirs = pd.DataFrame(dict(t.attrib) for t in etree.parse(tmp_path / "theirs.xml").iter("trip"))
    assert len(result.trips) == len(theirs) == 800
    assert set(result.trips.last_link) == set(theirs.to)
    shares = [(first == "ab").mean() for first in (result.trips.first_link, theirs["from"])]
    assert shares[0] == pytest.approx(shares[1], abs=0.06)
    departures = theirs.depart.astype(float)
    assert result.trips.depart.quantile([0, 1]).tolist() == pytest.approx([departures.min(), departures.max()], abs=20)  # fmt: skip


def test_polygons_hold_their_trips_on_sumo_whatever_their_names(imported, town_network):
    def area(name, west, east):
        ring = [[west, -50], [east, -50], [east, 400], [west, 400], [west, -50]]
        return {"type": "Feature", "properties": {"area": west, "label": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}  # fmt: skip

    zones = {"type": "FeatureCollection", "features": [area("Old <b>Town", -10, 120), area("East End", 480, 700)]}  # fmt: skip
    matrix = "origin,destination,trips\nOld <b>Town,East End,6\n"
    result = imported(matrix, "--period", "0-60", zones=json.dumps(zones), network=town_network)
    scenario = mrg_sumo.load_scenario(result.folder)
    for one in (scenario, with_share(scenario, 0.5, 0)):
        trips = mrg_sumo.simulate(one).trips
        assert (trips.finished.all(), set(trips.route)) == (True, {"sa ab bd dt"})


def test_centroids_go_to_the_nearest_node_and_far_ones_are_refused(imported, town_network):
    matrix = "origin,destination,trips\n1,2,3\n"
    near = imported(matrix, zones="zone;x;y\n1;5;110\n2;590,5;130\n", network=town_network)
    assert set(mrg_sumo.simulate(near.folder, backend="ltm").trips.route) == {"sa ab bd dt"}
    far = imported(matrix, zones="zone,x,y\n1,9e5,0\n2,9e5,9\n", network=town_network, out="far")
    assert "no zone lies on the network" in far.err


def test_trips_from_connectors_start_on_the_roads_that_they_join(imported, town_network, tmp_path):
    net = etree.parse(town_network)
    for name in ("sa", "dt"):
        net.find(f"edge[@id='{name}']").set("function", "connector")
    net.write(tmp_path / "visum.net.xml")
    zones = '<tazs><taz id="1"><tazSource id="sa" weight="1"/></taz><taz id="2"><tazSink id="dt" weight="1"/></taz></tazs>'
    result = imported(
        "o,d,trips\n1,2,6\n", "--period", "0-60", zones=zones, network=tmp_path / "visum.net.xml"
    )
    assert (result.err, "connectors" in result.out) == ("", True)
    trips = mrg_sumo.simulate(result.folder).trips
    assert (len(trips), trips.finished.all()) == (6, True)
    assert {(route[0], route[-1]) for route in trips.route} == {("a", "d")}


def test_a_period_with_an_underscore_is_on_the_clock(imported):
    result = imported("o,d,trips,time_period\n1,2,6,1600_1900\n")
    assert (result.err, result.trips.depart.between(57600, 68400).sum()) == ("", 6)


def test_a_period_that_may_be_on_the_clock_stays_seconds_with_one_warning(imported):
    result = imported("o,d,trips\n1,2,6\n", "--period", "1200-1800")
    assert result.trips.depart.between(1200, 1800).sum() == 6
    assert result.err.count("may be a time of day") == 1


def test_a_profile_may_list_the_hours_of_the_day(imported, tmp_path):
    (tmp_path / "day.csv").write_text("Hour,Percent\n6,25%\n17,75%\n")
    trips = imported("o,d,trips\n1,2,8\n", "--profile", tmp_path / "day.csv").trips
    assert Counter(trips.depart // 3600) == {6: 2, 17: 6}


def test_a_profile_that_would_change_nothing_is_refused(imported, tmp_path):
    (tmp_path / "day.csv").write_text("begin,end\n07:00,08:00\n")
    result = imported("o,d,trips\n1,2,8\n", "--profile", tmp_path / "day.csv")
    assert (result.code, "neither a `share` nor names" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("matrix", "trips", "doubt"),
    [
        ("o,d,mode,trips\n1,2,car,6\n1,2,Total,10\n1,2,bus,4\n2,1,car,1\n", 11, "within it"),
        ("o,d,07:00-08:00,08:00-09:00,07:00-09:00\n1,2,2,3,5\n", 5, "is not used"),
        ("o,d,period,trips\n1,2,07:00-08:00,2\n1,2,07:00-09:00,5\n", 7, "periods overlap"),
        ("o,d,period,flow\n1,2,07:00-09:00,4\n", 4, "not as trips an hour"),
        ("o,d,period,flow\n1,2,07:00-08:00,4\n1,2,08:00-09:00,4\n", 8, None),
    ],
)
def test_totals_and_rates_are_not_taken_for_trips_in_silence(matrix, trips, doubt, imported):
    result = imported(matrix)
    assert len(result.trips) == trips
    assert doubt in result.err if doubt else "Warning" not in result.err


def test_an_import_refuses_a_point_that_may_set_off_thousands(imported):
    assert "decimals or thousands" in imported("o\td\ttrips\n1\t2\t1.250\n").err


def test_link_ids_that_a_spreadsheet_would_run_are_guarded_and_read_back(imported, tmp_path):
    (tmp_path / "odd.csv").write_text(LINKS.replace("\nab,", "\n=ab,"))
    zones = "zone,link\n1,=ab\n2,cd\n"
    result = imported("o,d,trips\n1,2,1\n", zones=zones, network=tmp_path / "odd.csv")
    assert list(result.trips.first_link) == ["'=ab"]
    assert list(mrg_sumo.simulate(result.folder).trips.route) == ["=ab bc cd"]


@pytest.mark.parametrize(("a", "b", "doubted"), [("1", "2", True), ("home", "work", False)])
def test_nodes_as_zones_are_doubted_unless_they_have_names(a, b, doubted, cli, tmp_path):
    links, matrix = tmp_path / "links.csv", tmp_path / "matrix.csv"
    links.write_text(f"id,from,to,length,speed\nroad,{a},{b},100,10\n")
    matrix.write_text(f"o,d,trips\n{a},{b},1\n")
    result = cli("import-demand", links, "--matrix", matrix, "--out", tmp_path / "out")
    assert "each zone is the node with its id" in (result.err if doubted else result.out)
    assert list(mrg_sumo.simulate(tmp_path / "out").trips.route) == ["road"]


@pytest.mark.parametrize(("ids", "doubted"), [([1, 2, 3], False), ([1, 2, 99], True)])
def test_a_second_omx_lookup_is_doubted_unless_the_first_fits(ids, doubted, tmp_path, caplog):
    with h5py.File(tmp_path / "trips.omx", "w") as file:
        file["data/cars"] = np.array(CELLS)
        file["lookup/taz"], file["lookup/district"] = ids, [7, 8, 9]
    matrix = read_matrix(tmp_path / "trips.omx", IDS, None, {})
    assert matrix.trips["1", "2", None] == 12.5
    assert ("not of 'district'" in caplog.text) == doubted
