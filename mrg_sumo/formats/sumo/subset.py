"""The simple part of SUMO's demand files, which is read without SUMO.

Its flows stay flows, so that the Python backends can draw them anew for each seed. Whatever is
beyond it is refused by name, and `demand.py` then asks SUMO.
"""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.departures import BeyondSubsetError, read_departures
from mrg_sumo.formats.sumo.names import READ as READ
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, Simulation
from mrg_sumo.model.background import Flow
from mrg_sumo.model.errors import InputError, suggestion

_BEYOND = (
    "departEdge",
    "arrivalEdge",
    "viaJunctions",
    "fromXY",
    "toXY",
    "viaXY",
    "fromLonLat",
    "toLonLat",
    "viaLonLat",
    "repeat",
    "probabilities",
)


class Source(NamedTuple):
    """A vehicle, trip or flow. The routes of its `flow` are in `routes`, as edges."""

    flow: Flow
    routes: tuple[tuple[str, ...], ...]
    stops: list[xml.Element]


class SubsetReader:
    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        self._network = simulation.network
        self._routes = {
            route.attrib["id"]: route
            for route in simulation.elements("route", "routeDistribution")
            if "id" in route.attrib
        }

    def read(self, element: xml.Element) -> Source:
        _refuse_beyond(element)
        kind = element.get("type", DEFAULT_TYPE)
        types = self._simulation.types
        if kind not in types and self._simulation.net:
            raise InputError(f"no type {kind!r} is defined.{suggestion(kind, types)}")
        flow = read_departures(element, self._simulation)
        stops = list(element.iter("stop"))
        route = next(element.iterchildren("route", "routeDistribution"), None)
        if route is None and "route" in element.attrib:
            route = self._named(element.attrib["route"])
            stops += route.iter("stop")
        if route is None:
            return Source(replace(flow, waypoints=self._waypoints(element, stops)), (), stops)
        routes, weights = zip(*self._alternatives(route), strict=True)
        return Source(replace(flow, weights=weights), routes, stops)

    def _named(self, name: str) -> xml.Element:
        if name not in self._routes:
            raise InputError(f"no route {name!r} is defined.{suggestion(name, self._routes)}")
        return self._routes[name]

    def _alternatives(self, element: xml.Element) -> list[tuple[tuple[str, ...], float]]:
        _refuse_beyond(element)
        if element.tag == "route":
            source = self._named(element.attrib["refId"]) if "refId" in element.attrib else element
            _refuse_beyond(source)
            names = self._edges(xml.required(source, "edges"))
            edges = self._simulation.edges
            for a, b in pairwise(names):
                if b not in edges[a]:
                    raise InputError(
                        f"the route goes from {a!r} to {b!r}, which are not connected."
                    )
            return [(names, xml.number(element, "probability", 1.0))]
        if element.get("routes"):
            listed = [self._named(name) for name in element.attrib["routes"].split()]
            if any(route.tag != "route" or "probability" in route.attrib for route in listed):
                raise BeyondSubsetError("a route distribution that lists weighted routes")
        else:
            listed = []
        found = [
            way for part in [*listed, *element.iter("route")] for way in self._alternatives(part)
        ]
        if not found:
            raise InputError("the route distribution is empty.")
        return found

    def _edges(self, text: str) -> tuple[str, ...]:
        edges = self._simulation.edges
        if not text.split():
            raise InputError("the route has no edges.")
        for name in text.split():
            if name not in edges:
                raise InputError(f"the network has no edge {name!r}.{suggestion(name, edges)}")
        return tuple(text.split())

    def _links(self, text: str) -> tuple[int, ...]:
        if any(name not in self._network.index for name in self._edges(text)):
            raise BeyondSubsetError("a trip on roads that are closed to the agents")
        return tuple(self._network.index[name] for name in text.split())

    def _waypoints(
        self, trip: xml.Element, stops: list[xml.Element]
    ) -> tuple[tuple[int, ...], ...]:
        simulation = self._simulation
        network = self._network
        ends = []
        by_zone = is_on(simulation.options.get("device.rerouting.with-taz"))
        for key, links in (("from", network.leaving), ("to", network.entering)):
            if f"{key}Taz" in trip.attrib and (by_zone or key not in trip.attrib):
                raise BeyondSubsetError("a trip between zones")
            if key in trip.attrib:
                ends.append(self._links(trip.attrib[key]))
            elif links.get(trip.get(f"{key}Junction", "")):
                ends.append(tuple(links[trip.attrib[f"{key}Junction"]]))
            else:
                raise BeyondSubsetError(f"a trip with no `{key}` edge or junction")
            if len(trip.get(key, "").split()) > 1:
                raise BeyondSubsetError(f"a trip with several `{key}` edges")
        via = self._links(trip.attrib["via"]) if trip.get("via", "").strip() else ()
        if goes_round(trip):
            raise BeyondSubsetError("a trip between two positions on one edge")
        if not via and any(edge_of(stop) not in network.route_ids(sum(ends, ())) for stop in stops):
            raise BeyondSubsetError("a trip that is routed by its stops")
        if is_on(simulation.options.get("ignore-route-errors")):
            raise BeyondSubsetError("a trip under the option ignore-route-errors")
        for kind in simulation.classes(trip.get("type", DEFAULT_TYPE)) - {simulation.vehicle_class}:
            if simulation.lanes(kind) != simulation.lanes(simulation.vehicle_class):
                raise BeyondSubsetError(f"a trip of the class {kind}, which has roads of its own")
        return (ends[0], *((link,) for link in via), ends[1])


def goes_round(trip: xml.Element) -> bool:
    """Whether she may have to leave her one edge, to come to an earlier place on it."""
    same = "from" in trip.attrib and trip.attrib["from"].strip() == trip.get("to", "").strip()
    return same and "arrivalPos" in trip.attrib


def edge_of(stop: xml.Element) -> str:
    return stop.get("edge") or stop.get("lane", "").rpartition("_")[0]


def _refuse_beyond(element: xml.Element) -> None:
    for key in _BEYOND:
        if key in element.attrib:
            raise BeyondSubsetError(f"`{key}` in a <{element.tag!s}>")
