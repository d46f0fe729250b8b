import pytest

from mrg_sumo import load_scenario, simulate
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
