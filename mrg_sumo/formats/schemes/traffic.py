"""The background traffic after the changes. Each vehicle and flow keeps its id and its place."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from functools import cache

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.schemes.elements import fit_lanes, move_end
from mrg_sumo.formats.schemes.moving import Edges, End, Ends, Mover
from mrg_sumo.formats.schemes.stranded import Stranded
from mrg_sumo.formats.sumo.departures import BeyondSubsetError, read_departures
from mrg_sumo.formats.sumo.files import WALK
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, VEHICLES, Simulation
from mrg_sumo.formats.sumo.zones import read_zones

_STOPPING_PLACES = ("busStop", "trainStop", "containerStop", "parkingArea", "chargingStation")


class MovedTraffic:
    """Changes the simulation's documents. `movers` gives the Mover for a vehicle class."""

    def __init__(self, simulation: Simulation, movers: Callable[[str], Mover]) -> None:
        self._simulation, self._movers = simulation, movers
        named = simulation.elements("route", "routeDistribution")
        self._routes = {route.attrib["id"]: route for route in named if "id" in route.attrib}
        places = simulation.elements(*_STOPPING_PLACES)
        self._place_lanes = {place.get("id"): place.get("lane", "") for place in places}
        documents = [*filter(None, [simulation.net]), *simulation.documents]
        self._zones = cache(lambda mover: read_zones(documents, mover.before))
        self._copies = 0
        self.counts = Counter[str]()
        """Of the vehicles that are "moved", "diverted", that "lose stops" or are "let through"."""

    def move(self, closed: set[str], stranded: Stranded) -> None:
        simulation = self._simulation
        for document, source in list(simulation.sources()):
            if source.tag not in VEHICLES:
                continue
            classes = simulation.classes(source.get("type", DEFAULT_TYPE))
            with stranded.trip(f"{source.get('id')!r} ({document.at(source)})"):
                # Of a mix of classes, the one with the fewest roads decides.
                movers = [self._movers(c) for c in sorted(classes) or [simulation.vehicle_class]]
                mover = min(movers, key=lambda one: len(one.after.links))
                self._move(source, mover, closed)

    def _move(self, source: xml.Element, mover: Mover, closed: set[str]) -> None:
        given = next(source.iterchildren("route", "routeDistribution"), None)
        if given is None:
            given = self._routes.get(source.get("route", ""))
        if given is not None:
            routes = [self._edges(route) for route, _ in self._alternatives(given)]
            if any(map(mover.cuts, routes)):
                self._divert(source, given, mover)
            elif any(not closed.isdisjoint(route) for route in routes):
                self._count("let through", source)
            firsts, lasts = ([edge for r in routes for edge in r[at]] for at in _FIRST_AND_LAST)
            fit_lanes(source, mover, firsts, lasts)
        elif "route" not in source.attrib:
            self._move_trip(source, mover)
        for stop in source.iter("stop"):
            _fit_stop(stop, mover)

    def _count(self, what: str, source: xml.Element, share: float = 1.0) -> None:
        self.counts[what] += round(share * self._vehicles(source))

    def _vehicles(self, source: xml.Element) -> float:
        """How many it gives on a usual day."""
        if source.tag != "flow":
            return 1
        try:
            flow = read_departures(source, self._simulation)
        except BeyondSubsetError:
            return xml.number(source, "number", 1)
        count = max(min(flow.end, self._simulation.end) - flow.begin, 0) / flow.period
        return min(flow.number, math.ceil(count - 1e-7) if flow.spacing == "even" else count)

    def _alternatives(self, given: xml.Element) -> Iterator[tuple[xml.Element, float]]:
        """Each route that it stands for, and its weight."""
        if given.tag == "route":
            named = self._routes.get(given.get("refId", ""), given)
            yield named, xml.number(given, "probability", 1.0)
            return
        weights = iter(given.get("probabilities", "").split())
        for name in given.get("routes", "").split():
            if name in self._routes:
                yield self._routes[name], xml.to_number(next(weights, "1"), "`probabilities`")
        for route in given.iterchildren("route"):
            yield from self._alternatives(route)

    @staticmethod
    def _edges(route: xml.Element) -> Edges:
        return tuple(route.get("edges", "").split())

    def _divert(self, source: xml.Element, given: xml.Element, mover: Mover) -> None:
        """She gets routes of her own, since vehicles of other classes may share the given ones."""
        alternatives = list(self._alternatives(given))
        total = sum(weight for _, weight in alternatives) or 1.0
        routes, walk, cut, moved = [], 0.0, 0.0, 0.0
        for route, weight in alternatives:
            own = deepcopy(route)
            own.attrib.pop("id", "")
            own.set("probability", f"{weight:.15g}")
            routes.append(own)
            if mover.cuts(self._edges(own)):
                ends = self._mend(source, own, mover)
                cut += weight / total
                moved += ends.moved * weight / total
                walk += ends.walk * weight / total
            else:
                own.set("edges", " ".join(_driven(source, own)))
        for key in ("departEdge", "arrivalEdge"):
            if source.get(key, "").isdigit():
                del source.attrib[key]
        self._give(source, given, routes)
        self._count("diverted", source, cut)
        self._count("moved", source, moved)
        _charge(source, walk)

    def _mend(self, source: xml.Element, route: xml.Element, mover: Mover) -> Ends:
        stops = [*route.findall("stop"), *source.findall("stop")]
        edges, ends = mover.mended(_driven(source, route), tuple(map(self._edge_of, stops)))
        route.set("edges", " ".join(edges))
        self._drop_stops(source, stops, edges)
        for end, moved, at in (("from", ends.start_moved, 0), ("to", ends.end_moved, -1)):
            if moved:
                move_end(source, end, edges[at])
        return ends

    def _give(self, source: xml.Element, given: xml.Element, routes: list[xml.Element]) -> None:
        self._copies += 1
        if given.tag == "route":
            new = routes[0]
            del new.attrib["probability"]
        else:
            new = etree.Element("routeDistribution")
            new.extend(routes)
        if given.getparent() is source:
            new.attrib.update({"id": given.attrib["id"]} if "id" in given.attrib else {})
            source.replace(given, new)
            return
        new.set("id", f"{given.get('id')}+changed{self._copies}")
        source.set("route", new.attrib["id"])
        next(source.iterancestors("interval"), source).addprevious(new)

    def _move_trip(self, trip: xml.Element, mover: Mover) -> None:
        """SUMO routes her, so it is enough that there is a way."""
        stops = trip.findall("stop")
        calls = [self._edge_of(stop) for stop in stops]
        start = self._end(trip, "from", mover) or End(tuple(calls[:1]))
        end = self._end(trip, "to", mover) or End(tuple(calls[-1:]))
        if not all(
            one.edges and set(one.edges) <= mover.before.index.keys() for one in (start, end)
        ):
            return
        if not (mover.possible(start.edges, end.edges) or mover.former_route(start, end)):
            return  # she had no route before, which is no fault of the changes
        ends = mover.ends(start, end)
        if ends.moved:
            way = mover.quickest(ends.first, ends.last)
            for key, moved, at in (("from", ends.start_moved, 0), ("to", ends.end_moved, -1)):
                if moved:
                    move_end(trip, key, way[at])
            first = way[:1] if ends.start_moved else ends.first
            ends = ends._replace(first=first, last=way[-1:] if ends.end_moved else ends.last)
            self._count("moved", trip)
            _charge(trip, ends.walk)
        if via := trip.get("via", "").split():
            kept = mover.passable(ends.first, via, ends.last)
            if kept != via:
                trip.set("via", " ".join(kept))
                self._count("diverted", trip)
        elif not stops and self._heeds_no_sign(trip) and mover.cuts(mover.former_route(start, end)):
            trip.set("via", " ".join(mover.quickest(ends.first, ends.last)[1:-1]))
        self._drop_stops(trip, stops, mover.passable(ends.first, calls, ends.last))
        fit_lanes(trip, mover, ends.first, ends.last)

    def _heeds_no_sign(self, trip: xml.Element) -> bool:
        return "ignoring" in self._simulation.classes(trip.get("type", DEFAULT_TYPE))

    def _end(self, trip: xml.Element, key: str, mover: Mover) -> End | None:
        network, starting = mover.before, key == "from"
        zone = self._zones(mover).get(trip.get(f"{key}Taz", ""))
        by_zone = is_on(self._simulation.options.get("device.rerouting.with-taz"))
        if zone and (by_zone or key not in trip.attrib):
            return End(tuple(network.route_ids(zone.first_links if starting else zone.last_links)))
        if key in trip.attrib:
            return End((trip.attrib[key].strip(),))
        links = (network.leaving if starting else network.entering).get(
            trip.get(f"{key}Junction", "")
        )
        return End(tuple(network.route_ids(tuple(links))), at_node=True) if links else None

    def _edge_of(self, stop: xml.Element) -> str:
        place = next((stop.get(key) for key in _STOPPING_PLACES if key in stop.attrib), None)
        lane = stop.get("lane") or self._place_lanes.get(place, "")
        return stop.get("edge") or lane.rpartition("_")[0]

    def _drop_stops(
        self, source: xml.Element, stops: list[xml.Element], passed: Sequence[str]
    ) -> None:
        lost = [stop for stop in stops if self._edge_of(stop) not in (*passed, "")]
        for stop in lost:
            xml.replace(stop, [])
        if lost:
            self._count("lose stops", source)


_FIRST_AND_LAST = (slice(1), slice(-1, None))


def _driven(source: xml.Element, route: xml.Element) -> Edges:
    """The part of a route that she drives. Its places would mean other edges after a detour."""
    first, last = (source.get(key, "") for key in ("departEdge", "arrivalEdge"))
    part = slice(int(first) if first.isdigit() else 0, int(last) + 1 if last.isdigit() else None)
    return tuple(route.get("edges", "").split()[part])


def _fit_stop(stop: xml.Element, mover: Mover) -> None:
    """A stop in a lane that she may no longer use moves to the nearest that she may."""
    lane = stop.get("lane", "")
    link = mover.after.index.get(lane.rpartition("_")[0])
    lanes = () if link is None else mover.after.links[link].lane_ids
    if lanes and lane not in lanes:
        index = int(lane.rpartition("_")[2])
        stop.set("lane", min(lanes, key=lambda one: abs(int(one.rpartition("_")[2]) - index)))


def _charge(source: xml.Element, walk: float) -> None:
    if walk:
        xml.add(source, "param", {"key": WALK, "value": f"{walk:.1f}"})
