"""SUMO's traffic zones (TAZ), with their weights."""

import logging
from collections.abc import Iterable
from typing import Any

from mrg_sumo.formats import xml
from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.sumo.zones import Connectors
from mrg_sumo.formats.unread import Schema, accounting
from mrg_sumo.formats.zones.placing import Zone, place_areas
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network

log = logging.getLogger(__name__)

_SCHEMA: Schema = {
    "additional": (),
    "tazs": (),
    "districts": (),
    "location": None,
    "taz": ("id", "edges", "shape", "center", "fill", "color", "name"),
    "tazSource": ("id", "weight"),
    "tazSink": ("id", "weight"),
    "param": ("key", "value"),
}


def read_taz(
    data: bytes, where: object, network: Network, connectors: Connectors | None
) -> dict[str, Zone]:
    """From a file of zones, or from a network that holds some."""
    root = xml.parse(data, where)
    with accounting(where) as unread:
        for element in root.iterfind("taz") if root.tag == "net" else [root]:
            unread.document(element, _SCHEMA)
        return taz_zones([root], network, where, connectors)


def taz_zones(
    roots: Iterable[xml.Element],
    network: Network,
    where: object,
    connectors: Connectors | None = None,
) -> dict[str, Zone]:
    """As od2trips reads them. A zone with a shape and no edges has the links within it."""
    if connectors is None:
        connectors = Connectors(None, network)
    zones, shapes, faults, unknown = dict[str, Zone](), {}, Faults(), dict[str, None]()
    for element in (zone for root in roots for zone in root.iter("taz")):
        with faults.at(f"{where}, line {element.sourceline}"):
            if (name := tidy(xml.required(element, "id"))) in zones:
                raise InputError(f"the zone {name!r} is listed twice.")
            zone = zones[name] = Zone(drawn=True)
            sources, sinks = _weights(element, "tazSource"), _weights(element, "tazSink")
            for edges, ends, links_of in (
                (sources, zone.sources, connectors.first_links),
                (sinks, zone.sinks, connectors.last_links),
            ):
                for edge, weight in edges.items():
                    if not (links := links_of(edge)) and edge not in connectors:
                        unknown[repr(edge)] = None
                    for link in links if weight else ():
                        ends[link] = ends.get(link, 0.0) + weight / len(links)
            if element.get("shape") and not (sources or sinks):
                shapes[name] = [_polygon(element.attrib["shape"])]
    faults.raise_any()
    if unknown:
        names = listed(unknown)
        log.warning("%s: left out edges that are unknown or closed to cars: %s.", where, names)
    return zones | (place_areas(shapes, Ground(network, where)) if shapes else {})


def _weights(zone: xml.Element, tag: str) -> dict[str, float]:
    weights = dict.fromkeys(zone.get("edges", "").split(), 1.0)
    for end in zone.iter(tag):
        weights[xml.required(end, "id")] = max(xml.number(end, "weight", 1.0), 0.0)
    return weights


def _polygon(text: str) -> Any:
    import shapely

    try:
        return shapely.Polygon([tuple(map(float, p.split(",")[:2])) for p in text.split()])
    except ValueError:
        raise InputError("its `shape` is no polygon.") from None
