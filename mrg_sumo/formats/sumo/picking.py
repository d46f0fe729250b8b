"""Takes agents out of a simulation's files, and leaves everybody else in them."""

from collections import Counter
from collections.abc import Collection, Sequence
from copy import deepcopy
from itertools import pairwise
from math import inf

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.census import Census, Traveller
from mrg_sumo.formats.sumo.departures import flow_time, is_flow
from mrg_sumo.formats.sumo.names import TIMING
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.rerouters import REDIRECTING, trigger_edges
from mrg_sumo.formats.sumo.simulation import VEHICLES, Simulation

VIA = ("via", "viaJunctions", "viaXY", "viaLonLat")
_ENDS = [f"{end}{how}" for end in ("from", "to") for how in ("", "Junction", "Taz", "XY", "LonLat")]
ROUTING = ("route", *_ENDS, *VIA)
"""The attributes that say which way a vehicle goes."""


class Picker:
    """Changes the simulation's documents, so that they and `agents` hold the whole census.

    A source that gives no agent stays as it is, unless its travellers depend on the simulation's
    end or on an option in `reshaping`. Other sources are written out as single vehicles, or thinned
    if they are random.
    """

    def __init__(
        self,
        simulation: Simulation,
        census: Census,
        share: float,
        types: Collection[str],
        free_via: bool = False,
        sources: Collection[xml.Element] | None = None,
    ) -> None:
        """Agents are a `share` of the vehicles of these `types`, from `sources` or any."""
        self._simulation = simulation
        self._share = share
        self._types = types
        self._free_via = free_via
        self._owed = 0.5
        rides = simulation.elements("ride", "transport")
        self._ridden = {
            n for r in rides for k in ("lines", "intended") for n in r.get(k, "").split()
        }
        self._redirecting = {
            edge
            for rerouter in simulation.elements("rerouter")
            if next(rerouter.iter(*REDIRECTING), None) is not None
            for edge in trigger_edges(rerouter)
        }
        self._taxis = {kind.get("id") for kind in simulation.elements("vType") if _is_taxi(kind)}
        self.candidates = 0
        self.left = Counter[str]()
        """How many vehicles could not be agents, by the reason."""
        self.dropped = 0
        """How many sources were removed because SUMO runs none of their travellers."""
        reshaped = bool(simulation.reshaping)
        picked = []
        for source, travellers in census.items():
            open_ = source.tag in VEHICLES and (sources is None or source in sources)
            able = [one for one in travellers if open_ and self._able(source, one)]
            agents = {one.id: one for one in able if self._due()}
            picked += [(one.depart, self._as_agent(source, one)) for one in agents.values()]
            rest = [one for one in travellers if one.id not in agents]
            if _is_random(source) and not reshaped and (not agents or able == travellers):
                self._thin(source, 1 - share if agents else 1)
            elif agents or reshaped or not self._stands(source, travellers):
                self.dropped += not travellers
                xml.replace(source, [_single(source, one, simulation) for one in rest])
        for kind in simulation.elements("vType"):
            kind.attrib.pop("scale", "")
        self.agents = etree.Element("routes")
        self.agents.extend(agent for _, agent in sorted(picked, key=lambda pair: pair[0]))

    def remarks(self) -> list[str]:
        """What became of those who are no agents."""
        found = [f"{n:,} vehicles {why} cannot be agents." for why, n in self.left.most_common()]
        if self.dropped:
            found.append(
                f"Removed {self.dropped:,} vehicles or flows that plain SUMO does not run: they "
                "depart outside its time, are out of order in their file, or have no route."
            )
        return found

    def _due(self) -> bool:
        """Agents are taken at regular intervals, which meets the share exactly and evenly."""
        self.candidates += 1
        self._owed += self._share
        due = self._owed >= 1
        self._owed -= due
        return due

    def _able(self, source: xml.Element, one: Traveller) -> bool:
        if reason := self._obstacle(source, one):
            self.left[reason] += 1
        return not reason

    def _obstacle(self, source: xml.Element, one: Traveller) -> str:
        simulation = self._simulation
        network = self._simulation.network
        if one.type not in self._types:
            return "of another type"
        if simulation.has_stops(source) or "line" in source.attrib:
            return "with stops or a line"
        taxi = one.type in self._taxis or _is_taxi(source)
        if taxi or one.depart == -inf or {one.id, source.get("id")} & self._ridden:
            return "that carry or wait for passengers"
        if any(key in source.attrib for key in ("departEdge", "arrivalEdge")):
            return "that drive only a part of their route"
        edges = one.given if _has_route(source) else one.edges
        links = [network.index.get(edge, -1) for edge in edges]
        if -1 in links or any(b not in network.successors[a] for a, b in pairwise(links)):
            return "on roads or turns that are closed to the agents"
        if self._redirecting.intersection(edges):
            return "that a rerouter may send elsewhere"
        if has_via(source) and not self._free_via:
            return "with `via`"
        return ""

    def _as_agent(self, source: xml.Element, one: Traveller) -> xml.Element:
        """As a scenario's trips file holds her: with her own route, or else with her two ends."""
        agent = _single(source, one, self._simulation)
        agent.attrib.update(dict(one.drawn))
        agent[:] = agent.findall("param")
        edges = one.given if _has_route(source) else one.edges
        freed = has_via(source) and edges[0] != edges[-1]
        if _has_route(source) or (edges[-1] in edges[:-1] and not freed):
            agent.tag = "vehicle"
            for key in ("route", "from", "to"):
                agent.attrib.pop(key, "")
            agent.insert(0, etree.Element("route", edges=" ".join(edges)))
            return agent
        agent.tag = "trip"
        for key in _ENDS:
            agent.attrib.pop(key, "")
        for end, zone, edge in zip(("from", "to"), one.zones, (edges[0], edges[-1]), strict=True):
            junction = f"{end}Taz" not in source.attrib and zone in self._simulation.network.leaving
            if junction:
                agent.set(f"{end}Junction", zone or edge)
            elif zone:
                agent.set(f"{end}Taz", zone)
            else:
                agent.set(end, edge)
        return agent

    def _stands(self, source: xml.Element, travellers: Sequence[Traveller]) -> bool:
        """Whether it gives the same vehicles in a simulation that goes on for longer."""
        if not is_flow(source):
            return bool(travellers) or source.get("depart", "").endswith(("riggered", "split"))
        return bool(travellers) and flow_time(source, "end", inf) <= self._simulation.end

    def _thin(self, flow: xml.Element, kept: float) -> None:
        """A random flow stays one, so that it still differs by seed."""
        end = min(flow_time(flow, "end", inf), self._simulation.end)
        if kept == 0 or end <= flow_time(flow, "begin", 0.0):
            xml.replace(flow, [])
            return
        if end < flow_time(flow, "end", inf):
            flow.set("end", str(end))
        if kept < 1:
            flow.set("id", f"{flow.get('id')}+rest")  # or its cars would take the agents' ids
            scale_rate(flow, kept)


def scale_rate(flow: xml.Element, factor: float) -> None:
    for key in ("probability", "vehsPerHour", "perHour"):
        if key in flow.attrib:
            flow.set(key, str(xml.number(flow, key) * factor))
    period = flow.get("period", "")
    if period.startswith("exp("):
        flow.set("period", f"exp({float(period[4:-1]) * factor})")
    elif period:
        flow.set("period", str(xml.number(flow, "period") / factor))


def has_via(source: xml.Element) -> bool:
    return any(source.get(key, "").strip() for key in VIA)


def _has_route(source: xml.Element) -> bool:
    inside = next(source.iterchildren("route", "routeDistribution"), None)
    return "route" in source.attrib or inside is not None


def _is_random(source: xml.Element) -> bool:
    by_chance = "probability" in source.attrib or source.get("period", "").startswith("exp(")
    return is_flow(source) and by_chance and "number" not in source.attrib


def _is_taxi(element: xml.Element) -> bool:
    return any(is_on(p.get("value")) for p in element.iterfind("param[@key='has.taxi.device']"))


def _single(source: xml.Element, one: Traveller, simulation: Simulation) -> xml.Element:
    """One of a source's travellers as an element of her own."""
    single = deepcopy(source)
    if is_flow(source):
        single.tag = str(source.tag)[:-4] or ("vehicle" if _has_route(source) else "trip")
        for key in TIMING:
            single.attrib.pop(key, "")
        single.set("depart", source.get("begin", "triggered"))
        # A flow's timetable is that of its first vehicle.
        for stop in single.iter("stop") if one.depart > -inf else ():
            for key in {"until", "arrival"}.intersection(stop.attrib):
                later = one.depart - flow_time(source, "begin", simulation.begin)
                stop.set(key, f"{xml.number(stop, key) + later:.3f}")
    single.attrib.update({"id": one.id} | ({"type": one.type} if one.type else {}))
    if one.depart > -inf:
        single.set("depart", f"{one.depart:.3f}")
    for route in single.iterchildren("route", "routeDistribution"):
        for part in route.iter("route", "routeDistribution"):
            part.attrib.pop("id", "")
    return single
