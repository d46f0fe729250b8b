"""Nothing in a map that could matter is passed over in silence, and no map is too much work."""

import random

import osmium
import pytest
from lxml import etree

from mrg_sumo.formats import osm
from mrg_sumo.importers.osm.cuts import cut_to_size
from mrg_sumo.importers.osm.rules import Rules, Segment
from mrg_sumo.importers.osm.scenario import _read
from mrg_sumo.model.errors import InputError
from tests.fields import changed_xml
from tests.helpers import shared_data
from tests.importers.maps import grid_map, ladder_map, node, relation, way


@pytest.fixture
def said(caplog):
    def read(text, box=None):
        try:
            _read(text.encode(), "map", box)
        except InputError as error:
            return f"{error} {caplog.text}"
        return caplog.text

    return read


@pytest.mark.parametrize("seed", range(60))
def test_a_new_element_or_attribute_is_named(said, seed):
    text, name = changed_xml(grid_map(), seed)
    assert name in said(text)


@pytest.mark.parametrize("seed", range(60))
def test_a_new_or_renamed_tag_is_named(said, seed):
    rng, root = random.Random(seed), etree.fromstring(grid_map().encode())
    if seed % 2:
        rng.choice(list(root.iter("tag"))).set("k", "zqkey")
    else:
        etree.SubElement(rng.choice(list(root)), "tag", k="zqkey", v="7")
    assert "zqkey" in said(etree.tostring(root, encoding="unicode"))


@pytest.mark.parametrize(
    ("parts", "named"),
    [
        ({"ways": {2: "toll=yes", 3: "toll=yes"}}, "the tag `toll` (2) is not used"),
        ({"ways": {2: "motor_vehicle:forwards=no"}}, "`motor_vehicle:forwards`"),
        ({"ways": {2: "highway=residental"}}, "`highway=residental`"),
        ({"nodes": {13: "highway=stop"}}, "`highway=stop`"),
        ({"extra": way(50, [11, 21], route="ferry")}, "`route=ferry`"),
    ],
)
def test_what_could_change_the_traffic_is_named(said, parts, named):
    assert named in said(ladder_map(**parts))


def test_what_changes_nothing_or_lies_elsewhere_is_not_named(said):
    harmless = "name:fr=Rue & surface=sett & parking:left=no & maxspeed:hgv=30 & old_name=X"
    extra = node(70, 0, 0, cuisine="pizza") + way(71, [11, 21], building="yes", roof="flat")
    text = ladder_map({2: harmless, 4: "toll=yes"}, extra=extra)
    assert said(text, osm.Box(2.3, 48.8, 2.3595, 48.9)) == ""


@pytest.mark.parametrize(
    ("text", "unmet"),
    [
        ("maxspeed=fast", "speed limits with a value"),
        ("maxspeed=50 & maxspeed:conditional=30 @ (22:00-06:00)", "speed limits that hold only"),
        ("lanes=9999", "numbers of lanes with a value"),
        ("lanes=4 & lanes:bus=1", "direction is not given"),
        ("oneway=yes & bus:lanes:conditional=|designated @ (Mo-Fr)", "lanes that hold only"),
    ],
)
def test_a_speed_or_lane_that_is_not_honoured_is_counted(text, unmet):
    ((_, (what,)),) = osm.read_roads(ladder_map({2: text}).encode(), "map").unmet
    assert unmet in what


@pytest.mark.parametrize("name", ["perth.osm", "upper_manhattan.osm", "helsinki.osm.pbf"])
def test_the_warning_on_a_real_map_is_short(caplog, name):
    _read(shared_data(f"osm/{name}").read_bytes(), "map", None)
    assert caplog.text.count("the tag") <= 15


@pytest.mark.parametrize("name", ["map.osm", "map.pbf"])
def test_too_many_roads_are_refused_before_they_are_read(tmp_path, monkeypatch, name):
    (tmp_path / "map.osm").write_text(grid_map(), encoding="utf-8")
    with osmium.SimpleWriter(tmp_path / "map.pbf") as writer:
        for item in osmium.FileProcessor(tmp_path / "map.osm"):
            writer.add(item)
    data = (tmp_path / name).read_bytes()
    assert len(osm.read_roads(data, name, most=12).ways) == 12
    monkeypatch.delattr(osm.Roads, "add_node")
    with pytest.raises(InputError, match="more roads than the limit of 11"):
        osm.read_roads(data, name, most=11)


def test_a_restriction_through_a_whole_mesh_of_ways_is_given_up():
    points = [10 * x + y for x in range(1, 9) for y in range(1, 9)]
    pairs = [(a, b) for a in points for b in (a + 1, a + 10) if b in points]
    text = "".join(node(n, 100 * (n // 10), 100 * (n % 10)) for n in points)
    text += "".join(way(i, pair, highway="residential") for i, pair in enumerate(pairs, 1))
    text += relation(1, list(range(2, len(pairs))), len(pairs), {"restriction": "only_left_turn"})
    roads = cut_to_size(osm.read_roads(f"<osm>{text}</osm>".encode(), "map"), None)
    segments = [
        Segment(f"{sign}{i}", i, str(a), str(b), (0, 0))
        for i, pair in enumerate(pairs, 1)
        for sign, (a, b) in (("", pair), ("-", pair[::-1]))
    ]
    assert Rules(roads, segments).kept == 0
