"""Reads OSM XML and PBF."""

import re
from collections.abc import Iterator
from itertools import islice

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.osm.classes import ROAD_CLASSES
from mrg_sumo.formats.osm.keys import may_be_a_road
from mrg_sumo.formats.osm.roads import Roads
from mrg_sumo.formats.unread import Schema, Unread
from mrg_sumo.model.errors import InputError

_STREET = re.compile(rf"""k=["']highway["']\s+v=["']({"|".join(ROAD_CLASSES)})["']""".encode())
_EDITS = ("id", "action", "visible", "version", "changeset", "timestamp", "user", "uid")
_SCHEMA: Schema = {
    "osm": (
        "version",
        "generator",
        "copyright",
        "attribution",
        "license",
        "upload",
        "download",
        "locked",
        "timestamp",
    ),
    "node": (*_EDITS, "lat", "lon"),
    "way": _EDITS,
    "relation": _EDITS,
    "tag": ("k", "v"),
    "nd": ("ref", "lat", "lon"),
    "member": ("type", "ref", "role", "lat", "lon"),
    **dict.fromkeys(("bounds", "bound", "center", "note", "meta", "remark", "changeset", "count")),
}


def read_roads(
    data: bytes, where: object, unread: Unread | None = None, most: int = limits.LINKS
) -> Roads:
    """A file with more than `most` streets is refused before it is read.

    `unread` gets the XML's unknown elements and attributes. Tags wait in `Roads.unread`, since
    only those on the streets that are kept matter.
    """
    roads, packed = Roads(), b"OSMHeader" in data[:32]
    try:
        streets = _pbf_streets(data) if packed else _STREET.finditer(data)
        if next(islice(streets, most, None), None) is not None:
            cure = "--bbox, or " if most < limits.LINKS else ""
            raise InputError(
                f"{where}: has more roads than the limit of {most:,}. "
                f"Crop it with {cure}`osmium extract`."
            )
        if packed:
            _read_pbf(data, roads)
        else:
            _read_xml(data, where, roads, unread or Unread())
    except InputError:
        raise
    except (KeyError, RuntimeError, ValueError) as error:
        cause = f"an element has no {error}" if type(error) is KeyError else error
        raise InputError(f"{where}: is cut short or damaged ({cause}).") from None
    return roads


def _pbf_streets(data: bytes) -> Iterator[object]:
    import osmium

    ways = osmium.FileProcessor(osmium.io.FileBuffer(data, "pbf"), osmium.osm.WAY)
    streets = osmium.filter.TagFilter(*(("highway", name) for name in ROAD_CLASSES))
    yield from ways.with_filter(streets)


def _read_pbf(data: bytes, roads: Roads) -> None:
    import osmium

    kinds = {"n": "node", "w": "way", "r": "relation"}
    for item in osmium.FileProcessor(osmium.io.FileBuffer(data, "pbf")):
        if isinstance(item, osmium.osm.Node) and item.location.valid():
            roads.add_node(item.id, item.lon, item.lat, dict(item.tags) if item.tags else {})
        elif isinstance(item, osmium.osm.Way) and may_be_a_road(item.tags):
            roads.add_way(item.id, [node.ref for node in item.nodes], dict(item.tags))
        elif isinstance(item, osmium.osm.Relation):
            roads.add_relation(
                [(kinds[m.type], m.ref, m.role) for m in item.members], dict(item.tags)
            )


def _read_xml(data: bytes, where: object, roads: Roads, unread: Unread) -> None:
    for number, element in enumerate(xml.children(data, where, "osm")):
        if number == 0 and (root := element.getparent()) is not None:
            unread.xml(root.makeelement("osm", dict(root.attrib)), _SCHEMA)
        unread.xml(element, _SCHEMA)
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
