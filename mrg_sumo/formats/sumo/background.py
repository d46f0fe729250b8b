"""The background traffic as the Python backends drive it. SUMO loads the files themselves."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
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
from mrg_sumo.model.background import Background, Flow
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Route


def read_background(simulation: Simulation, later: Callable[[], Background] | None) -> Background:
    """If `later` is given, SUMO's census is put off. `later` reads the full traffic when needed."""
    demand = Demand(simulation)
    traffic = _Traffic(simulation)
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
    )


class _Traffic:
    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        self._network = simulation.network
        self.flows: list[Flow] = []
        self.incidents: list[Incident] = []
        self.ignored = Counter[str]()

    def add(self, element: xml.Element, kind: str, source: Source) -> None:
        flow = replace(source.flow, scheduled=self._simulation.has_stops(element))
        pieces = [list(self._stretches(route, kind)) for route in source.routes]
        whole = [found[0][1] for found in pieces if len(found) == 1 and found[0][0] == 0]
        if len(whole) == len(pieces):
            parts = [replace(flow, routes=tuple(whole))]
        else:
            parts = [
                _part(flow, weight / sum(flow.weights), wait, route)
                for weight, found in zip(flow.weights, pieces, strict=True)
                for wait, route in found
                if weight
            ]
        if sum(len(route) for found in pieces for _, route in found) < sum(map(len, source.routes)):
            self.ignored["vehicles or flows, where they are off the agents' lanes"] += 1
        if parts and (walk := walk_of(element)):
            parts[0] = replace(parts[0], walk=walk)
        single = element.tag != "flow" and len(parts) == 1
        blocking = [self._blockage(stop, parts[0]) for stop in source.stops if single]
        self.incidents += filter(None, blocking)
        others = len(source.stops) - sum(map(bool, blocking))
        if others:
            self.ignored["stops of flows, at bus stops or off the road"] += others
        if not any(blocking):
            self.flows += parts

    def _stretches(self, edges: Sequence[str], kind: str) -> Iterator[tuple[float, Route]]:
        """The stretches of her route on the agents' lanes, each with her rough time to reach it."""
        network = self._network
        route = list[int]()
        start = 0.0
        time = 0.0
        for edge in edges:
            link = network.index.get(edge)
            shared = link is not None and not self._has_own_lane(edge, kind)
            if route and not (shared and link in network.successors[route[-1]]):
                yield start, tuple(route)
                route = []
            if shared and link is not None:
                start = start if route else time
                route.append(link)
            time += 0.0 if link is None else network.links[link].free_flow_time
        if route:
            yield start, tuple(route)

    def _has_own_lane(self, edge: str, kind: str) -> bool:
        simulation = self._simulation
        classes = simulation.classes(kind)
        agents = simulation.vehicle_class
        if not simulation.net or not classes or classes & {agents, "ignoring"}:
            return False
        return all(simulation.lanes(c)[edge] - simulation.lanes(agents)[edge] for c in classes)

    def _blockage(self, stop: xml.Element, flow: Flow) -> Incident | None:
        """A single vehicle that stops on a lane closes that lane while she stands there."""
        link = self._network.index.get(edge_of(stop))
        if link is None or is_on(stop.get("parking")) or stop.get("parking") == "opportunistic":
            return None
        road = self._network.links[link]
        route = flow.routes[0] if flow.routes else ()
        if road.lane_ids and stop.get("lane", road.lane_ids[0]) not in road.lane_ids:
            return None
        begin = flow.begin + (
            self._network.route_time(route[: route.index(link)]) if link in route else 0
        )
        begin += xml.number(stop, "endPos", road.length) % (road.length + 1) / road.speed
        end = max(xml.number(stop, "until", 0.0), begin + xml.number(stop, "duration", 0.0))
        return Incident(link, begin, end, lanes=1) if end > begin else None


def _part(flow: Flow, share: float, wait: float, route: Route) -> Flow:
    """That share of a flow, on one stretch of its way, which it reaches after `wait`."""
    number = flow.number if flow.number == inf else round(flow.number * share)
    times = flow.begin + wait, flow.end + wait, flow.period / share
    return Flow(*times, number, flow.spacing, (route,), (1.0,), scheduled=flow.scheduled)
