"""Writes a map's roads, and their types, for netconvert."""

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.osm.classes import ROAD_CLASSES
from mrg_sumo.formats.osm.roads import Roads
from mrg_sumo.formats.osm.tags import Tags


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
