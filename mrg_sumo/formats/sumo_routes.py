"""Reads background traffic from SUMO route and additional files.

SUMO itself loads the files as they are. This reading finds their faults before any training, and
is what the Python backends drive; whatever they cannot is listed in `Background.ignored`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from math import inf

from mrg_sumo.formats import xml
from mrg_sumo.model.background import Background, Flow, Spacing
from mrg_sumo.model.errors import Faults, InputError, suggestion
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Network, Route

_DAY = 86400.0  # how long SUMO lets a flow without an end run
# Attributes that are read, or that change nothing about where and when a vehicle drives.
_UNDERSTOOD = frozenset({
    "id", "type", "route", "color", "line", "depart", "begin", "end", "period", "number",
    "probability", "vehsPerHour", "perHour", "from", "to", "via", "fromJunction", "toJunction",
    "departLane", "departSpeed", "vClass", "guiShape",
})  # fmt: skip


class NotDrivenError(Exception):
    """SUMO can drive this vehicle, but the Python backends cannot."""


def read_background(
    documents: Iterable[tuple[object, xml.Element]],
    network: Network,
    edges: Mapping[str, set[str]],
    faults: Faults,
) -> Background:
    """`documents` are (path, root) in SUMO's loading order; `edges` is as `connections`."""
    reader = RouteReader(network, edges)
    for where, root in documents:
        for element in reader.elements(root):
            with faults.at(f"{where}, line {element.sourceline}"):
                reader.read(element)
    ignored = tuple(f"{what} ({count})" for what, count in sorted(reader.ignored.items()))
    return Background(tuple(reader.flows), tuple(reader.stops), ignored)


class RouteReader:
    def __init__(self, network: Network, edges: Mapping[str, set[str]]) -> None:
        self.network, self.edges = network, edges
        self.routes: dict[str, xml.Element] = {}
        self.flows: list[Flow] = []
        self.stops: list[Incident] = []
        self.ignored = Counter[str]()

    @staticmethod
    def elements(root: xml.Element) -> Iterator[xml.Element]:
        for element in root:
            yield from element if element.tag == "interval" else [element]

    def read(self, element: xml.Element) -> None:
        if element.tag in ("route", "routeDistribution"):
            self.routes |= {e.attrib["id"]: e for e in element.iter() if "id" in e.attrib}
        elif element.tag in ("vehicle", "trip", "flow"):
            self._note_attributes(element, "vehicles'")
            try:
                self._add(element)
            except NotDrivenError as reason:
                self.ignored[f"vehicles {reason}"] += 1
        elif element.tag in ("vType", "vTypeDistribution"):
            for kind in element.iter("vType"):
                self._note_attributes(kind, "<vType>")
        else:
            self.ignored[f"<{element.tag!s}> elements"] += 1

    def _note_attributes(self, element: xml.Element, owner: str) -> None:
        self.ignored.update(f"{owner} {key}" for key in element.attrib if key not in _UNDERSTOOD)

    def vehicle(self, element: xml.Element) -> tuple[Flow, list[xml.Element]]:
        """A vehicle, trip or flow, and its stops."""
        flow = self._timing(element)
        route = next(element.iterchildren("route", "routeDistribution"), None)
        if route is None and "route" in element.attrib:
            route = self._named(element.attrib["route"])
        if route is None:
            flow = replace(flow, waypoints=self._waypoints(element))
        else:
            routes, weights = zip(*self._alternatives(route), strict=True)
            flow = replace(flow, routes=routes, weights=weights)
        stops = [
            *element.iter("stop"),
            *(() if route is None or route in element else route.iter("stop")),
        ]
        return flow, stops

    def _add(self, element: xml.Element) -> None:
        flow, stops = self.vehicle(element)
        blocking = [self._blockage(stop, flow) for stop in stops if element.tag != "flow"]
        self.stops += filter(None, blocking)
        if others := len(stops) - sum(map(bool, blocking)):
            self.ignored["stops of flows, at bus stops or off the road"] += others
        if not any(blocking):
            self.flows.append(replace(flow, scheduled=bool(stops)))

    def _timing(self, element: xml.Element) -> Flow:
        if element.tag != "flow":
            if xml.required(element, "depart") in ("triggered", "containerTriggered", "split"):
                raise NotDrivenError("with a triggered departure")
            depart = 0.0 if element.get("depart") == "begin" else xml.number(element, "depart")
            return Flow(depart, inf, period=1.0, number=1)
        around = element.getparent()
        assert around is not None
        begin = xml.number(element, "begin", xml.number(around, "begin", 0.0))
        end = xml.number(element, "end", xml.number(around, "end", inf))
        number = xml.number(element, "number", inf)
        if end < begin:
            raise InputError("the flow ends before it begins.")
        if number == inf:
            end = min(end, begin + _DAY)
        spacing: Spacing = "even"
        text = element.get("period", "")
        if text.startswith("exp("):
            spacing, rate = "poisson", xml.to_number(text[4:-1], "`period` of <flow>")
        elif text:
            rate = 1 / max(xml.number(element, "period"), 1e-9)
        elif "probability" in element.attrib:
            spacing, rate = "bernoulli", xml.number(element, "probability")
        elif key := next((k for k in ("vehsPerHour", "perHour") if k in element.attrib), None):
            rate = xml.number(element, key) / 3600
        elif number < inf:
            rate = number / max(min(end - begin, _DAY), 1e-6)
        else:
            raise InputError("the flow has no period, probability, vehsPerHour or number.")
        return Flow(begin, end, 1 / rate if rate > 0 else inf, number, spacing)

    def _named(self, name: str) -> xml.Element:
        if name not in self.routes:
            raise InputError(
                f"no route {name!r} is defined before this.{suggestion(name, self.routes)}"
            )
        return self.routes[name]

    def _alternatives(self, element: xml.Element) -> list[tuple[Route, float]]:
        if element.tag == "route":
            source = self._named(element.attrib["refId"]) if "refId" in element.attrib else element
            names = xml.required(source, "edges").split()
            for a, b in pairwise(names):
                if a in self.edges and b in self.edges and b not in self.edges[a]:
                    raise InputError(
                        f"the route goes from {a!r} to {b!r}, which are not connected."
                    )
            route = self._links(names)
            if any(b not in self.network.successors[a] for a, b in pairwise(route)):
                raise NotDrivenError("that make a turn which agents may not")
            return [(route, xml.number(element, "probability", 1.0))]
        listed = [self._named(name) for name in element.get("routes", "").split()]
        found = [
            way for part in [*listed, *element.iter("route")] for way in self._alternatives(part)
        ]
        if not found:
            raise InputError("the route distribution is empty.")
        return found

    def _links(self, names: list[str]) -> Route:
        if not names:
            raise InputError("the route has no edges.")
        for name in names:
            if name not in self.edges:
                raise InputError(f"the network has no edge {name!r}.{suggestion(name, self.edges)}")
        if any(name not in self.network.index for name in names):
            raise NotDrivenError("on roads that are closed to the agents")
        return tuple(self.network.index[name] for name in names)

    def _waypoints(self, element: xml.Element) -> tuple[tuple[int, ...], ...]:
        ends = []
        for key, links in (("from", self.network.leaving), ("to", self.network.entering)):
            if key in element.attrib:
                ends.append(self._links([element.attrib[key]]))
            elif links.get(element.get(f"{key}Junction", "")):
                ends.append(tuple(links[element.attrib[f"{key}Junction"]]))
            else:
                raise NotDrivenError("routed by zones, coordinates or stops")
        via = self._links(element.attrib["via"].split()) if element.get("via") else ()
        return (ends[0], *((link,) for link in via), ends[1])

    def _blockage(self, stop: xml.Element, flow: Flow) -> Incident | None:
        """A single vehicle that stops on a lane closes that lane while she stands there."""
        edge = stop.get("edge") or stop.get("lane", "").rpartition("_")[0]
        link = self.network.index.get(edge)
        if link is None or stop.get("parking", "false").lower() not in ("false", "0"):
            return None
        route = flow.routes[0] if flow.routes else ()
        begin = flow.begin + (
            self.network.route_time(route[: route.index(link)]) if link in route else 0
        )
        road = self.network.links[link]
        begin += xml.number(stop, "endPos", road.length) % (road.length + 1) / road.speed
        end = max(xml.number(stop, "until", 0.0), begin + xml.number(stop, "duration", 0.0))
        return Incident(link, begin, end, lanes=1) if end > begin else None
