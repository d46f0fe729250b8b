"""SUMO's traffic zones (TAZ), as places."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.network import allows
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Place


class Connectors:
    """The edges that only join a zone to the roads, as in networks from VISUM.

    They are no links, so a trip from one starts on a road that it leads to.
    """

    def __init__(
        self, net: xml.Element | None, network: Network, vehicle_class: str = "passenger"
    ) -> None:
        self._index = network.index
        self._edges: set[str] = set()
        self._onward = defaultdict[str, set[str]](set)
        self._back = defaultdict[str, set[str]](set)
        if net is None or net.find("edge[@function='connector']") is None:
            return
        lanes = {lane.get("id") for lane in net.iter("lane") if allows(lane, vehicle_class)}
        for edge in net.iterfind("edge[@function='connector']"):
            if any(lane.get("id") in lanes for lane in edge):
                self._edges.add(edge.get("id", ""))
        for connection in net.iterfind("connection"):
            source = connection.get("from", "")
            target = connection.get("to", "")
            used = f"{source}_{connection.get('fromLane')}", f"{target}_{connection.get('toLane')}"
            if lanes.issuperset(used) and allows(connection, vehicle_class):
                self._onward[source].add(target)
                self._back[target].add(source)

    def __len__(self) -> int:
        return len(self._edges - self._index.keys())

    def __contains__(self, edge: str) -> bool:
        return edge in self._edges

    def first_links(self, edge: str) -> list[int]:
        """The links on which a trip from this edge starts: itself, unless it is a connector."""
        return self._roads(edge, self._onward)

    def last_links(self, edge: str) -> list[int]:
        return self._roads(edge, self._back)

    def _roads(self, start: str, neighbours: Mapping[str, set[str]]) -> list[int]:
        """The nearest ones. Those further on would be reached only through a centroid."""
        seen = {start}
        ring = {start}
        while ring:
            if roads := [self._index[edge] for edge in ring if edge in self._index]:
                return sorted(roads)
            ring = {other for edge in ring & self._edges for other in neighbours[edge]} - seen
            seen |= ring
        return []


def read_zones(
    documents: Iterable[Document], network: Network, vehicle_class: str = "passenger"
) -> dict[str, Place]:
    """Each zone's sources and sinks, of those edges that agents may use."""
    roots = [document.root for document in documents]
    net = next((root for root in roots if root.tag == "net"), None)
    connectors = Connectors(net, network, vehicle_class)
    zones = {}
    for zone in (zone for root in roots for zone in root.iter("taz")):
        first = {i for edge in _edges(zone, "tazSource") for i in connectors.first_links(edge)}
        last = {i for edge in _edges(zone, "tazSink") for i in connectors.last_links(edge)}
        zones[zone.get("id", "")] = Place(tuple(sorted(first)), tuple(sorted(last)))
    return zones


def _edges(zone: xml.Element, tag: str) -> list[str]:
    return [*zone.get("edges", "").split(), *(end.get("id", "") for end in zone.iter(tag))]
