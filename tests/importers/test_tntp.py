import random
from contextlib import suppress
from math import inf

import pytest

from mrg_sumo import load_scenario, simulate
from mrg_sumo.formats import tntp
from mrg_sumo.model.errors import InputError
from tests.fields import changed_table
from tests.helpers import shared_data

# Zones 1 to 3. The way from 1 to 2 through zone 3 would be the quickest, were it allowed.
NET = """<NUMBER OF ZONES> 3
<FIRST THRU NODE> 4
<NUMBER OF LINKS> 6
<END OF METADATA>
~ tail head capacity length time b power speed toll type ;
1 4 0 0.5 0 0.15 4 0 0 1 ;
4 5 3600 2 3 0.15 4 0 0 1 ;
4 5 3600 2 4 0.15 4 0 0 1 ;
5 2 0 0 0 0.15 4 0 0 1 ;
4 3 3600 1 1 0.15 4 0 0 1 ;
3 5 3600 1 1 0.15 4 0 0 1 ;
"""
TRIPS = """<TOTAL OD FLOW> 26.0
<END OF METADATA>
Origin 1
 1 : 5.0; 2 : 10.4; 3 : 3.3;
Origin 3
 2 : 0.3; 1 : 7;
"""


@pytest.fixture
def imported(cli, tmp_path):
    def run(net=NET, trips=TRIPS, options=("--scale", 1), encoding="utf-8"):
        for name, text in (("net", net), ("trips", trips)):
            (tmp_path / name).write_text(text, encoding=encoding)
        return cli(
            "import-tntp", tmp_path / "net", tmp_path / "trips", "--out", tmp_path / "out", *options
        )

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_zones_are_not_driven_through_and_connectors_take_no_time(imported, tmp_path, encoding):
    said = imported(encoding=encoding).out
    trips = simulate(tmp_path / "out").trips
    assert len(trips) == 14
    across = trips[(trips.origin == "1") & (trips.destination == "2")]
    assert (set(across.route), set(across.travel_time)) == ({"1-4 4-5 5-2"}, {180})
    assert "5 unscaled trips within one zone" in said
    assert "7 unscaled trips that have no route" in said


def test_units_scale_and_window_are_the_users_to_give(imported, tmp_path):
    imported(options=("--scale", 2, "--window", 60, "--time-unit", "h", "--length-unit", "km"))
    scenario = load_scenario(tmp_path / "out")
    link = scenario.network.links[1]
    assert (link.length, link.free_flow_time, link.capacity) == pytest.approx((2000, 10800, 2))
    assert (len(scenario.agents), scenario.agents[-1].depart <= 60) == (28, True)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"net": NET[:-28]}, "holds 5 links, but says 6"),
        ({"net": NET[:-18]}, "line 11: is cut short"),
        (
            {"net": NET.replace("0.5", "0,5")},
            "line 6: '0,5' should be a number with a decimal point",
        ),
        ({"net": TRIPS}, "is not a TNTP network file"),
        ({"trips": NET}, "Is this a whole TNTP trips file"),
        ({"trips": TRIPS[:-26]}, "but says 26"),
        ({"trips": TRIPS.replace("3 : 3.3", "9 : 3.3")}, "zone 9"),
        ({"trips": ""}, "is empty"),
        ({"options": ("--scale", 0.001)}, "leaves no trip"),
    ],
)
def test_a_bad_file_is_refused_and_leaves_no_folder(imported, tmp_path, files, message):
    result = imported(**files)
    assert (result.code, message in result.err) == (2, True), result.err
    assert not (tmp_path / "out").exists()


def test_sioux_falls_loses_no_trip(cli, tmp_path):
    net, trips, nodes = (
        shared_data(f"tntp/SiouxFalls_{name}.tntp") for name in ("net", "trips", "node")
    )
    cli("import-tntp", net, trips, "--nodes", nodes, "--scale", 0.01, "--out", tmp_path)
    scenario = load_scenario(tmp_path)
    assert simulate(scenario).trips.finished.sum() == 3606
    assert scenario.network.geo.to_lon_lat(*scenario.network.positions["1"]) == pytest.approx(
        (-96.77, 43.61), abs=0.01
    )


def network(*rows, head="", titles="", first_through=3):
    metadata = f"<NUMBER OF LINKS> {len(rows)}\n<FIRST THRU NODE> {first_through}\n{head}\n"
    return f"{metadata}<END OF METADATA>\n{titles}\n" + "\n".join(rows)


@pytest.fixture
def links(imported, tmp_path, monkeypatch):
    """Each link's free-flow time in minutes and capacity an hour, and what the import said."""
    monkeypatch.setattr("mrg_sumo.importers.folder.rendered", lambda *_: b"")

    def run(net, trips="Origin 1\n2 : 6;", options=()):
        result = imported(net, trips, ("--scale", 1, *options))
        assert result.code == 0, result.err
        found = load_scenario(tmp_path / "out").network.links
        return {
            a.id: (round(a.free_flow_time / 60, 5), round(a.capacity * 3600, 3)) for a in found
        }, result

    return run


@pytest.mark.parametrize(
    ("row", "time", "capacity"),
    [
        (f"1 1 2 {0.15 / 900**4} 4", 2, 900),
        (f"1 1 2 {0.15 / 2500**6.5} 6.5", 2, 2500),
        ("900 1 2 0.84 5.5", 2, 900),
        ("1 1 2 0 0", 2, inf),
        ("900 1 2 0 4", 2, inf),
        ("900 1 2 0.5 0", 3, inf),
        ("1 1 0 0.15 4", 0, inf),
        ("0 1 2 0.15 4", 2, inf),
        ("inf 1 2 0.15 4", 2, inf),
    ],
)
def test_time_and_capacity_follow_from_the_cost_function(links, row, time, capacity):
    assert links(network(f"1 2 {row} 0 0 1;"))[0] == {"1-2": (time, capacity)}


def test_links_that_nobody_can_take_are_dropped(links):
    rows = ["1 3 900 1 1", "3 4 900 1 1", "4 2 900 1 1", "1 2 900 0 inf", "4 3 0 1 0", "3 5 0 1 1"]
    found, result = links(network(*rows), "Origin 1\n2 : 6; 5 : 4;")
    assert set(found) == {"1-3", "3-4", "4-2"}
    for said in ("1 links of infinite time", "2 links of no capacity", "4 unscaled trips that"):
        assert said in result.out


@pytest.mark.parametrize(
    ("head", "trips_head", "time"),
    [
        ("", "", 2),
        ("<TOLL FACTOR> 0.1\n<DISTANCE FACTOR> 0.25", "", 2 + 5 + 1),
        ("<TOLL FACTOR> 0.1", "<TOLL FACTOR> 0.02\n", 2 + 1),
    ],
)
def test_tolls_and_distance_count_at_their_stated_weights(links, head, trips_head, time):
    net = network("1 2 900 4 2 0.15 4 0 50 1;", head=head)
    found, result = links(net, trips_head + "Origin 1\n2 : 6;")
    assert found == {"1-2": (time, 900)}
    assert ("tolls on 1 links are left out" in result.err) == (not head)


@pytest.mark.parametrize(
    ("titles", "row"),
    [
        ("~ Init node Term node Capacity Length Free Flow Time B Power ;", "1 2 900 4 2 0.15 4 ;"),
        ("~\tinit_node\tterm_node\tfree_flow_time\tlength\tcapacity\t;", "\t1\t2\t2\t4\t900\t;"),
        ("link_id from_node to_node length fftt(min) lanes capacity", "7 1 2 4 2 3 900"),
        ("~ from to capacity length time speed toll type", "1 2 900 4 2 55 0 1"),
        ("", "1 2 9e+002 4 2 55 0 1;"),
        ("~ a remark", "1 2 900 4 2 0.15 4 0 0 1 30 2;"),
    ],
)
def test_columns_go_by_their_titles_or_else_by_the_standard_order(links, titles, row):
    assert links(network(row, titles=titles))[0] == {"1-2": (2, 900)}


def test_units_in_the_titles_are_held_against_the_options(links):
    head = "<ORIGINAL HEADER>~ Tail Head Capacity (veh/day) Length (ft) Free Flow Time (min)"
    found, result = links(network("1 2 2400 4 2", head=head), options=("--capacity-unit", "day"))
    assert found == {"1-2": (2, 100)}
    assert result.err.endswith(
        ": its titles give length in ft, so you may want --length-unit ft.\n"
    )


@pytest.mark.parametrize("entries", ["1 , 0.0; 2 , 6.0;", "1:0 2:6", "2 : 0.6e+001"])
def test_trips_may_be_parted_by_commas_or_spaces(links, entries):
    assert "6 agents" in links(network("1 2 900 4 2"), f"Origin\t1\n{entries}")[1].out


def test_linear_costs_run_as_they_are_on_the_delay_backend(links, tmp_path):
    net = network("1 3 1 9 1e-8 1e9 1 0 0 1;", "3 2 1 9 50 0.02 1 0 0 1;")
    assert "capacity of 1" in links(net, options=("--window", 0, "--time-unit", "s"))[1].err
    trips = simulate(tmp_path / "out", backend="delay").trips
    assert list(trips.travel_time) == pytest.approx([10 * 6 + 50 + 6] * 6)


def test_latitude_may_come_first_in_the_nodes(links, tmp_path):
    (tmp_path / "nodes").write_text("node lat lon\n1 43.612 -96.771\n2 43.605 -96.711\n")
    links(network("1 2 900 4 2"), options=("--nodes", tmp_path / "nodes"))
    assert "1,-96.771,43.612" in (tmp_path / "out" / "nodes.csv").read_text()


TITLES = "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\ttoll\t;"


def tabbed(*rows):
    return ["\t" + row.replace(",", "\t") + "\t;" for row in rows]


@pytest.mark.parametrize("first", [True, False])
def test_a_link_of_no_capacity_may_leave_its_time_empty(links, first):
    rows = tabbed("1,3,900,1,2,0.15,4,0", "3,2,900,1,3,0.15,4,0", "3,4,0,0,,0.15,4,0")
    found, result = links(network(*rows[:: -1 if first else 1], titles=TITLES))
    assert found == {"1-3": (2, 900), "3-2": (3, 900)}
    assert "Dropped 1 links of no capacity" in result.out


@pytest.mark.parametrize("row", ["1,2,900,,2,0.15,4,0", "1,2,900,1,2,,,0", "1,2,900,1,2,0.15,4,"])
def test_an_empty_value_does_not_shift_those_after_it(links, row):
    assert links(network(*tabbed(row), titles=TITLES))[0] == {"1-2": (2, 900)}


def test_an_open_link_needs_its_time(imported):
    result = imported(network(*tabbed("1,2,900,1,,0.15,4,0"), titles=TITLES))
    assert (result.code, "line 6: the link's time is empty" in result.err) == (2, True)


def test_units_that_give_absurd_speeds_get_a_warning(links):
    assert "check --length-unit" in links(network("1 2 900 5280 2"))[1].err


def test_an_ordinary_network_gets_no_warning(imported):
    assert imported().err == ""


@pytest.mark.parametrize("seed", range(40))
def test_a_new_or_renamed_column_is_named(seed, tmp_path, caplog):
    if seed % 4:
        sample = "tail,head,capacity,length,time,b,power,speed,toll,type\n1,2,9,1,2,1,4,0,0,1\n"
        head, read = "<NUMBER OF LINKS> 1\n~", tntp.read_net
    else:
        sample, head, read = "node,x,y\n1,20,30\n", "", tntp.read_nodes
    text, name = changed_table(sample, seed)
    (tmp_path / "file").write_text(head + text.replace(",", "\t "[seed % 3 % 2]))
    with suppress(InputError):
        read(tmp_path / "file")
    assert name in caplog.text


@pytest.mark.parametrize("seed", range(12))
def test_a_new_or_renamed_tag_is_named(seed, tmp_path, caplog):
    text, read = (NET, tntp.read_net) if seed % 2 else (TRIPS, tntp.read_trips)
    rng, lines = random.Random(seed), text.splitlines()
    place = rng.choice([i for i, line in enumerate(lines) if line.startswith("<")])
    lines[place : place + rng.randrange(2)] = [f"<EXTRA {seed}> 7"]
    (tmp_path / "file").write_text("\n".join(lines))
    with suppress(InputError):
        read(tmp_path / "file")
    assert f"<EXTRA {seed}>" in caplog.text
