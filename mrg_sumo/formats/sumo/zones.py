"""SUMO's traffic zones (TAZ), as places."""

from collections.abc import Iterable

from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Place


def read_zones(documents: Iterable[Document], network: Network) -> dict[str, Place]:
    """Each zone's sources and sinks, of those edges that agents may use."""
    zones = {}
    for document in documents:
        for zone in document.root.iter("taz"):
            ends = []
            for tag in ("tazSource", "tazSink"):
                edges = [*zone.get("edges", "").split(), *(e.get("id") for e in zone.iter(tag))]
                ends.append(tuple(sorted({network.index[e] for e in edges if e in network.index})))
            zones[zone.get("id", "")] = Place(ends[0], ends[1])
    return zones
