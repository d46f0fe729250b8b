"""Reads the drivable roads of an OpenStreetMap file, and writes them clean for netconvert."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from lxml import etree

from mrg_sumo.formats import osm_tags, xml
from mrg_sumo.formats.osm_tags import Access, Tags
from mrg_sumo.model.errors import InputError


class RoadClass(NamedTuple):
    """What is assumed of a road whose tags do not say."""

    speed: int  # km/h
    lanes: int  # each way
    priority: int


ROAD_CLASSES = {
    "motorway": RoadClass(100, 2, 14), "motorway_link": RoadClass(60, 1, 9),
    "trunk": RoadClass(60, 2, 13), "trunk_link": RoadClass(50, 1, 8),
    "primary": RoadClass(50, 2, 12), "primary_link": RoadClass(40, 1, 7),
    "secondary": RoadClass(50, 1, 11), "secondary_link": RoadClass(40, 1, 6),
    "tertiary": RoadClass(40, 1, 10), "tertiary_link": RoadClass(40, 1, 5),
    "unclassified": RoadClass(40, 1, 4), "road": RoadClass(40, 1, 4),
    "residential": RoadClass(30, 1, 3), "living_street": RoadClass(15, 1, 2),
}  # fmt: skip
_NODE_TAGS = frozenset({"highway", "traffic_signals", "traffic_signals:direction", "crossing"})


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def parse(cls, text: str) -> Self:
        try:
            box = cls(*map(float, text.split(",")))
        except (TypeError, ValueError):
            raise InputError(f"--bbox {text}: give four numbers, WEST,SOUTH,EAST,NORTH.") from None
        if not (-180 <= box.west < box.east <= 180 and -90 <= box.south < box.north <= 90):
            raise InputError(
                f"--bbox {text}: the order is WEST,SOUTH,EAST,NORTH in degrees, with west "
                "less than east and south less than north."
            )
        return box

    @property
    def square_km(self) -> float:
        width = (self.east - self.west) * math.cos(math.radians((self.south + self.north) / 2))
        return width * (self.north - self.south) * 111.2**2


class Way(NamedTuple):
    nodes: list[int]
    tags: Tags
    """For netconvert: who may drive where is reduced to a plain `oneway`."""
    access: tuple[Access, Access]
    """Along the nodes, and against them."""
    source: int
    """The id in the file of the way that this is, or is a piece of."""
    whole: bool = True


class Restriction(NamedTuple):
    """A turn restriction that binds cars. Ways go by their ids in the file."""

    rule: str
    from_ways: list[int]
    via_nodes: list[int]
    via_ways: list[int]
    to_ways: list[int]


@dataclass
class Roads:
    """The streets that cars may use, with their nodes as (lon, lat)."""

    points: dict[int, tuple[float, float]] = field(default_factory=dict)
    node_tags: dict[int, Tags] = field(default_factory=dict)
    barriers: set[int] = field(default_factory=set)
    """The nodes that cars cannot pass."""
    ways: dict[int, Way] = field(default_factory=dict)
    restrictions: list[Restriction] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)
    unmet: list[tuple[list[int], set[str]]] = field(default_factory=list)
    """Rules that cannot be honoured, with the nodes at which they would apply."""

    def add_node(self, node: int, lon: float, lat: float, tags: Tags) -> None:
        if not (abs(lon) <= 180 and abs(lat) <= 90):
            raise ValueError(f"node {node} lies at {lat}, {lon}, which is not on Earth")
        self.points[node] = (lon, lat)
        if kept := {key: value for key, value in tags.items() if key in _NODE_TAGS}:
            self.node_tags[node] = kept
        unmet: set[str] = set()
        if osm_tags.stops_cars(tags, unmet):
            self.barriers.add(node)
        self._note([node], unmet)

    def add_way(self, way: int, nodes: list[int], tags: Tags) -> None:
        if "highway" not in tags:
            return
        if tags["highway"] not in ROAD_CLASSES or tags.get("area") == "yes":
            self.dropped["footways, service roads and other ways that are not streets"] += 1
            return
        unmet: set[str] = set()
        access = osm_tags.directions(tags, unmet)
        self._note(nodes, unmet)
        if any(access):
            plain = osm_tags.with_directions(tags, *map(bool, access))
            self.ways[way] = Way(nodes, plain, access, way)
        else:
            self.dropped["roads closed to cars"] += 1

    def add_relation(self, members: list[tuple[str, int, str]], tags: Tags) -> None:
        def having(kind: str, role: str) -> list[int]:
            return list(dict.fromkeys(ref for k, ref, r in members if (k, r) == (kind, role)))

        unmet: set[str] = set()
        if rule := osm_tags.turn_rule(tags, unmet):
            via = having("node", "via"), having("way", "via")
            self.restrictions.append(
                Restriction(rule, having("way", "from"), *via, having("way", "to"))
            )
        if unmet:
            ways = [self.ways[way] for way in having("way", "via") if way in self.ways]
            self._note(having("node", "via") + [n for way in ways for n in way.nodes], unmet)

    def _note(self, nodes: list[int], unmet: set[str]) -> None:
        if unmet:
            self.unmet.append((nodes, unmet))


def read_roads(data: bytes, where: object) -> Roads:
    roads = Roads()
    try:
        if b"OSMHeader" in data[:32]:
            _read_pbf(data, roads)
        else:
            _read_xml(data, where, roads)
    except InputError:
        raise
    except (KeyError, RuntimeError, ValueError) as error:
        cause = f"an element has no {error}" if type(error) is KeyError else error
        raise InputError(f"{where}: is cut short or damaged ({cause}).") from None
    return roads


def _read_pbf(data: bytes, roads: Roads) -> None:
    import osmium

    kinds = {"n": "node", "w": "way", "r": "relation"}
    for item in osmium.FileProcessor(osmium.io.FileBuffer(data, "pbf")):
        if isinstance(item, osmium.osm.Node) and item.location.valid():
            roads.add_node(item.id, item.lon, item.lat, dict(item.tags) if item.tags else {})
        elif isinstance(item, osmium.osm.Way) and "highway" in item.tags:
            roads.add_way(item.id, [node.ref for node in item.nodes], dict(item.tags))
        elif isinstance(item, osmium.osm.Relation):
            roads.add_relation(
                [(kinds[m.type], m.ref, m.role) for m in item.members], dict(item.tags)
            )


def _read_xml(data: bytes, where: object, roads: Roads) -> None:
    for element in xml.children(data, where, "osm"):
        if element.tag == "remark" and "error" in (element.text or ""):
            raise InputError(f"{where}: Overpass did not finish: {(element.text or '').strip()}")
        if element.get("action") == "delete" or element.get("visible") == "false":
            continue  # JOSM keeps what was deleted until it is uploaded
        tags = {tag.attrib["k"]: tag.get("v", "") for tag in element.iterfind("tag")}
        values = element.attrib
        if element.tag == "node" and "lat" in values:
            roads.add_node(int(values["id"]), float(values["lon"]), float(values["lat"]), tags)
        elif element.tag == "way":
            for nd in element.iterfind("nd[@lat]"):  # Overpass's `out geom`
                roads.add_node(
                    int(nd.attrib["ref"]), float(nd.attrib["lon"]), float(nd.attrib["lat"]), {}
                )
            roads.add_way(
                int(values["id"]), [int(nd.attrib["ref"]) for nd in element.iterfind("nd")], tags
            )
        elif element.tag == "relation":
            members = [
                (member.attrib["type"], int(member.attrib["ref"]), member.get("role", ""))
                for member in element.iterfind("member")
            ]
            roads.add_relation(members, tags)


def to_xml(roads: Roads) -> bytes:
    """The nodes and ways. Restrictions are left out, since netconvert honours only some."""
    root = etree.Element("osm", version="0.6")

    def add(tag: str, attributes: dict[str, object], tags: Tags) -> xml.Element:
        element = xml.add(root, tag, attributes)
        for key, value in tags.items():
            xml.add(element, "tag", {"k": key, "v": value})
        return element

    for node, (lon, lat) in sorted(roads.points.items()):
        add(
            "node",
            {"id": node, "lon": f"{lon:.7f}", "lat": f"{lat:.7f}"},
            roads.node_tags.get(node, {}),
        )
    for number, way in sorted(roads.ways.items()):
        element = add("way", {"id": number}, way.tags)
        element[:0] = [etree.Element("nd", ref=str(node)) for node in way.nodes]
    return xml.serialise(root)


def road_types() -> bytes:
    """`ROAD_CLASSES` as a SUMO type file. netconvert's own speeds are for rural Germany."""
    root = etree.Element("types")
    for name, road in ROAD_CLASSES.items():
        values = {
            "id": f"highway.{name}",
            "speed": round(road.speed / 3.6, 2),
            "numLanes": road.lanes,
        }
        xml.add(root, "type", values | {"priority": road.priority, "oneway": "motorway" in name})
    return xml.serialise(root)
