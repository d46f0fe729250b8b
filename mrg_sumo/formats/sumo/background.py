"""The background traffic as the Python backends drive it. SUMO loads the files themselves."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from math import inf

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.demand import AT_ONCE, Demand
from mrg_sumo.formats.sumo.files import walk_of
from mrg_sumo.formats.sumo.ignored import counted, of_traffic
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, VEHICLES, Simulation
from mrg_sumo.formats.sumo.subset import Source, edge_of
from mrg_sumo.formats.sumo.transit import has_persons, has_uncounted_riders
from mrg_sumo.formats.sumo.ways import Ways, other_links
from mrg_sumo.model.background import Background, Flow, Way
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Route


def read_background(simulation: Simulation, later: Callable[[], Background] | None) -> Background:
    """If `later` is given, SUMO's census is put off. `later` reads the full traffic when needed."""
    demand = Demand(simulation)
    others = other_links(simulation)
    traffic = _Traffic(simulation, Ways(simulation, list(others)))
    later = later if demand.can_wait and not demand.all_simple else None
    census = {} if demand.all_simple or later else demand.census(AT_ONCE)
    for _, element in simulation.sources():
        if element in demand.simple:
            traffic.add(element, element.get("type", DEFAULT_TYPE), demand.simple[element])
        for one in census.get(element, ()) if element not in demand.simple else ():
            if element.tag in VEHICLES and one.depart == -inf:
                traffic.ignored["vehicles with a triggered departure"] += 1
            elif element.tag in VEHICLES:
                flow = Flow(one.depart, inf, period=1.0, number=1, weights=(1.0,))
                traffic.add(element, one.type, Source(flow, (one.edges,), [*element.iter("stop")]))
    ignored = traffic.ignored + of_traffic(root for _, root in simulation.documents)
    return Background(
        flows=tuple(traffic.flows),
        incidents=tuple(traffic.incidents),
        ignored=counted(ignored),
        in_full=later,
        persons=has_persons(simulation),
        uncounted_riders=has_uncounted_riders(simulation),
        other_links=others,
    )


class _Traffic:
    def __init__(self, simulation: Simulation, ways: Ways) -> None:
        self._ways = ways
        self._simulation = simulation
        self._network = simulation.network
        self.flows: list[Flow] = []
        self.incidents: list[Incident] = []
        self.ignored = Counter[str]()

    def add(self, element: xml.Element, kind: str, source: Source) -> None:
        flow = replace(source.flow, scheduled=self._simulation.has_stops(element))
        ways = tuple(self._ways.of(route, kind) for route in source.routes)
        flow = replace(flow, routes=tuple(map(_shared_links, ways)), walk=walk_of(element))
        if not all(len(way) == 1 and way[0].shared for way in ways):
            flow = replace(flow, ways=ways)
        if any(not leg.shared for way in ways for leg in way):
            self.ignored["queues of vehicles or flows, where they are off the agents' lanes"] += 1
        single = element.tag != "flow"
        blocking = [self._blockage(stop, flow) for stop in source.stops if single]
        self.incidents += filter(None, blocking)
        others = len(source.stops) - sum(map(bool, blocking))
        if others:
            self.ignored["stops of flows, at bus stops or off the road"] += others
        if not any(blocking):
            self.flows.append(flow)

    def _blockage(self, stop: xml.Element, flow: Flow) -> Incident | None:
        """A single vehicle that stops on a lane closes that lane while she stands there."""
        link = self._network.index.get(edge_of(stop))
        if link is None or is_on(stop.get("parking")) or stop.get("parking") == "opportunistic":
            return None
        road = self._network.links[link]
        if road.lane_ids and stop.get("lane", road.lane_ids[0]) not in road.lane_ids:
            return None
        begin = flow.begin + self._time_to(link, flow)
        begin += xml.number(stop, "endPos", road.length) % (road.length + 1) / road.speed
        end = max(xml.number(stop, "until", 0.0), begin + xml.number(stop, "duration", 0.0))
        return Incident(link, begin, end, lanes=1) if end > begin else None

    def _time_to(self, link: int, flow: Flow) -> float:
        """At free flow; 0 if it is not on her route."""
        if not (flow.routes and link in flow.routes[0]):
            return 0.0
        route, time = flow.routes[0], 0.0
        for leg in flow.ways[0] if flow.ways else ():
            if leg.shared and link in leg.links:
                route = leg.links
                break
            time += leg.crossing + leg.time
        return time + self._network.route_time(route[: route.index(link)])


def _shared_links(way: Way) -> Route:
    return tuple(link for leg in way if leg.shared for link in leg.links)
