"""Reads the drivable roads of an OpenStreetMap file, and writes them clean for netconvert."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count, groupby
from typing import NamedTuple, Self

from lxml import etree

from mrg_sumo.formats import xml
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
_ACCESS = ("motorcar", "motor_vehicle", "vehicle", "access")  # the most specific first
_CLOSED = frozenset({"no", "private", "agricultural", "forestry", "delivery", "psv", "bus"})
_NODE_TAGS = frozenset({"highway", "traffic_signals", "traffic_signals:direction", "crossing"})

Tags = dict[str, str]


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


@dataclass
class Restriction:
    members: list[tuple[str, int, str]]  # type, id, role
    tags: Tags


@dataclass
class Roads:
    """Nodes as (lon, lat), and ways as their nodes and tags."""

    points: dict[int, tuple[float, float]] = field(default_factory=dict)
    node_tags: dict[int, Tags] = field(default_factory=dict)
    ways: dict[int, tuple[list[int], Tags]] = field(default_factory=dict)
    restrictions: list[Restriction] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)

    def add_node(self, node: int, lon: float, lat: float, tags: Tags) -> None:
        if not (abs(lon) <= 180 and abs(lat) <= 90):
            raise ValueError(f"node {node} lies at {lat}, {lon}, which is not on Earth")
        self.points[node] = (lon, lat)
        if kept := {key: value for key, value in tags.items() if key in _NODE_TAGS}:
            self.node_tags[node] = kept

    def add_way(self, way: int, nodes: list[int], tags: Tags) -> None:
        access = next((key for key in _ACCESS if key in tags), "")
        if "highway" not in tags:
            return
        if tags["highway"] not in ROAD_CLASSES or tags.get("area") == "yes":
            self.dropped["footways, service roads and other ways that are not streets"] += 1
        elif tags.get(access) in _CLOSED:
            self.dropped["roads closed to cars"] += 1
        else:  # netconvert must not close again what a more specific tag has opened
            self.ways[way] = (nodes, {k: v for k, v in tags.items() if k not in _ACCESS})

    def add_relation(self, members: list[tuple[str, int, str]], tags: Tags) -> None:
        rule = tags.get("restriction:motorcar") or tags.get("restriction")
        if (
            tags.get("type", "").startswith("restriction")
            and rule
            and "motorcar" not in tags.get("except", "")
        ):
            self.restrictions.append(
                Restriction(members, {"type": "restriction", "restriction": rule})
            )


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


def clipped(roads: Roads, box: Box | None) -> Roads:
    """The stretches of road whose nodes are in the file and in the box, under positive ids."""

    def inside(node: int) -> bool:
        lon, lat = roads.points.get(node, (math.nan, math.nan))
        west, south, east, north = box or (-180, -90, 180, 90)
        return west <= lon <= east and south <= lat <= north

    # JOSM's new objects have negative ids, but to SUMO a minus means the opposite direction.
    new_ids = count(max([0, *roads.points, *roads.ways]) + 1)
    node_ids = {node: node if node > 0 else next(new_ids) for node in roads.points}
    kept = Roads(dropped=Counter(roads.dropped))
    parts: dict[int, list[int]] = {}
    for way, (nodes, tags) in roads.ways.items():
        if any(node not in roads.points for node in nodes):
            kept.dropped["stretches of road whose nodes are not in the file"] += 1
        for run in _runs(nodes, inside):
            number = next(new_ids) if way in parts or way <= 0 else way
            parts.setdefault(way, []).append(number)
            kept.ways[number] = ([node_ids[node] for node in run], tags)
            for node in run:
                kept.add_node(node_ids[node], *roads.points[node], roads.node_tags.get(node, {}))

    for restriction in roads.restrictions:
        via = [
            node_ids.get(ref)
            for kind, ref, role in restriction.members
            if (kind, role) == ("node", "via")
        ]
        members = [
            (kind, number, role)
            for kind, ref, role in restriction.members
            for number in (parts.get(ref, []) if kind == "way" else via)
            if number and via and (kind == "node" or via[0] in kept.ways[number][0])
        ]
        if sorted(role for _, _, role in members) == ["from", "to", "via"]:
            kept.restrictions.append(Restriction(members, restriction.tags))
        else:
            kept.dropped["turn restrictions that span a way, or name roads not kept"] += 1
    return kept


def _runs(nodes: list[int], inside: Callable[[int], bool]) -> Iterator[list[int]]:
    for keep, run in groupby(nodes, inside):
        if keep and len(set(stretch := list(run))) > 1:
            yield stretch


def to_xml(roads: Roads) -> bytes:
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
    for way, (nodes, tags) in sorted(roads.ways.items()):
        element = add("way", {"id": way}, tags)
        element[:0] = [etree.Element("nd", ref=str(node)) for node in nodes]
    for number, restriction in enumerate(roads.restrictions, 1):
        element = add("relation", {"id": number}, restriction.tags)
        element[:0] = [
            etree.Element("member", type=k, ref=str(r), role=role)
            for k, r, role in restriction.members
        ]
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
