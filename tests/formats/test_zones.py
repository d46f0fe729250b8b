"""Zones as TAZ files, GeoJSON and tables give them."""

import json

import pytest

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.zones import read_zones
from mrg_sumo.formats.zones import ZoneFile
from mrg_sumo.importers.profile import DemandOptions, Profile
from tests.fields import assert_changes_are_named, changed_json, changed_table, changed_xml

TAZ = """<tazs><taz id="a" shape="-10,-50 120,-50 120,400 -10,400"><param key="ward" value="3"/></taz>
<taz id="b"><tazSource id="bd" weight="1"/><tazSink id="dt" weight="2"/></taz></tazs>"""
WEST, EAST = (-10, 120), (480, 700)


def features(*zones):
    """Each is an id as JSON spells it, and its western and eastern edge or None."""

    def feature(name, edges):
        geometry = None
        if edges:
            west, east = edges
            ring = [[west, -50], [east, -50], [east, 400], [west, 400], [west, -50]]
            geometry = {"type": "Polygon", "coordinates": [ring]}
        return f'{{"type": "Feature", "properties": {{"tract": {name}}}, "geometry": {json.dumps(geometry)}}}'

    return f'{{"type": "FeatureCollection", "features": [{",".join(feature(*z) for z in zones)}]}}'


@pytest.fixture
def read(town_network, tmp_path):
    network = read_network(xml.parse(town_network.read_bytes(), "town"), "town")

    def read(text, wanted=("a", "b"), notes=None):
        (tmp_path / "zones").write_text(text)
        zones = ZoneFile(tmp_path / "zones", network).zones(wanted, [] if notes is None else notes)
        return {name: network.route_ids(zone.sources) for name, zone in zones.items()}

    return read


def starts(zones):
    return {name: list(links) for name, links in zones.items()}


def test_a_param_does_not_stop_a_shape_from_being_the_zone(read, caplog):
    assert (starts(read(TAZ)), caplog.text) == ({"a": ["sa"], "b": ["bd"]}, "")


def test_a_feature_with_no_geometry_is_left_out_and_named(read, caplog):
    assert starts(read(features(('"a"', WEST), ('"abroad"', None)))) == {"a": ["sa"]}
    assert "has no geometry: 'abroad'" in caplog.text


@pytest.mark.parametrize(
    ("written", "wanted"),
    [
        (("4.2", "4.20"), ("4.2", "4.20")),
        (("4.2", "9.0"), ("4.20", "9")),
        (("4.20", "9.00"), ("4.2", "9.00")),
    ],
)
def test_a_number_is_the_zone_that_the_matrix_means_by_it(written, wanted, read, caplog):
    zones = read(features((written[0], WEST), (written[1], EAST)), wanted)
    assert (starts(zones), caplog.text) == ({wanted[0]: ["sa"], wanted[1]: ["dt"]}, "")


def test_joined_features_and_areas_with_no_road_get_a_warning(read, caplog):
    zones = read(features(("1", WEST), ("1", EAST), ("2", (-40, -20))), ["1", "2"])
    assert starts(zones) == {"1": ["dt", "sa"], "2": ["sa"]}
    assert "joined into one zone: '1'" in caplog.text
    assert "get the nearest node: '2'" in caplog.text


def test_a_scenario_zone_reaches_the_roads_through_its_connectors():
    def edge(name, extra="", lane=""):
        return f'<edge id="{name}" from="{name[0]}" to="{name[1]}" {extra}><lane id="{name}_0" speed="9" length="90" {lane}/></edge>'

    connector = 'function="connector"'
    edges = (
        edge("za", connector)
        + edge("ab")
        + edge("bc")
        + edge("cz", connector)
        + edge("zb", connector, 'allow="bicycle"')
    )
    turns = [("za", "ab"), ("ab", "bc"), ("bc", "cz"), ("cz", "za"), ("zb", "bc")]
    text = "".join(
        [
            edges,
            *(f'<junction id="{node}" x="0" y="0"/>' for node in "zabc"),
            *(f'<connection from="{a}" to="{b}" fromLane="0" toLane="0"/>' for a, b in turns),
            '<taz id="z"><tazSource id="za"/><tazSource id="zb"/><tazSink id="cz"/></taz>',
        ]
    )
    root = xml.parse(f"<net>{text}</net>".encode(), "net")
    network = read_network(root, "net")
    zone = read_zones([Document("net", root)], network)["z"]
    assert (zone.first_links, zone.last_links) == ((network.index["ab"],), (network.index["bc"],))


@pytest.mark.parametrize(
    ("sample", "change"),
    [
        (TAZ, changed_xml),
        (features(('"a"', WEST), ('"b"', EAST)), changed_json),
        ("zone,x,y\na,5,110\nb,590,130\n", changed_table),
    ],
)
def test_a_new_or_renamed_field_is_named(sample, change, read, caplog):
    assert_changes_are_named(sample, change, read, caplog)


def test_a_new_or_renamed_column_of_a_profile_is_named(tmp_path, caplog):
    def read(text):
        (tmp_path / "profile").write_text(text)
        Profile(DemandOptions(profile=str(tmp_path / "profile")))

    sample = "begin,end,share\n07:00,08:00,1\n08:00,09:00,3\n"
    assert_changes_are_named(sample, changed_table, read, caplog)
