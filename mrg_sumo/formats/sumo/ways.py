"""Divides a background vehicle's route by where she shares the agents' lanes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.simulation import Simulation, signal_programs
from mrg_sumo.model.background import Leg, Way
from mrg_sumo.model.network import Network


def other_links(simulation: Simulation) -> dict[str, float]:
    """As `Background.other_links`."""
    edges = simulation.net.root.iterfind("edge") if simulation.net else ()
    return {
        edge.attrib["id"]: xml.number(lane, "length")
        for edge in edges
        if edge.get("function", "normal") == "normal"
        and edge.attrib["id"] not in simulation.network.index
        and (lane := edge.find("lane")) is not None
    }


class Ways:
    def __init__(self, simulation: Simulation, others: Sequence[str]) -> None:
        """`others` are the ids of `other_links`."""
        self._simulation, self._network = simulation, simulation.network
        after = enumerate(others, len(self._network.links))
        self._numbers = self._network.index | {edge: number for number, edge in after}
        self._roads = cache(self._roads_of)

    def of(self, edges: Sequence[str], kind: str) -> Way:
        """For a vehicle of the type `kind`."""
        network = self._network
        parts: list[tuple[bool, list[str]]] = []
        for edge in edges:
            shared = edge in network.index and not self._has_own_lane(edge, kind)
            if shared and parts and parts[-1][0] and self._may_turn(parts[-1][1][-1], edge):
                parts[-1][1].append(edge)
            else:
                parts.append((shared, [edge]))
        if len(parts) == 1 and parts[0][0]:
            return (self._shared(edges),)
        roads = self._roads(self._class_on(edges, kind))
        legs, before = [], None
        for shared, part in parts:
            if (first := roads.index.get(part[0])) is None:  # a zone's connector, say
                continue
            if shared:
                leg = self._shared(part)
            else:
                leg = Leg((self._numbers[part[0]],), roads.links[first].free_flow_time, False)
            if before is not None and first in roads.successors[before]:
                turn = roads.turns[roads.successors[before][first]]
                leg = replace(leg, crossing=turn.time, signal=turn.signal)
            legs.append(leg)
            before = roads.index.get(part[-1])
        return tuple(legs)

    def _shared(self, edges: Sequence[str]) -> Leg:
        links = tuple(self._network.index[edge] for edge in edges)
        return Leg(links, self._network.route_time(links), shared=True)

    def _may_turn(self, edge: str, onto: str) -> bool:
        index = self._network.index
        return index[onto] in self._network.successors[index[edge]]

    def _has_own_lane(self, edge: str, kind: str) -> bool:
        simulation = self._simulation
        classes = simulation.classes(kind)
        agents = simulation.vehicle_class
        if not simulation.net or not classes or classes & {agents, "ignoring"}:
            return False
        return all(simulation.lanes(c)[edge] - simulation.lanes(agents)[edge] for c in classes)

    def _class_on(self, edges: Sequence[str], kind: str) -> str:
        """One of the type's classes that may drive all the edges."""
        for name in sorted(self._simulation.classes(kind)):
            if all(map(self._simulation.lanes(name).get, edges)):
                return name
        return "ignoring"

    def _roads_of(self, vehicle_class: str) -> Network:
        simulation, net = self._simulation, self._simulation.net
        if not net or vehicle_class == simulation.vehicle_class:
            return self._network
        programs = signal_programs(net, simulation.additional, simulation.begin, simulation.options)
        return read_network(net.root, net.where, vehicle_class, programs)
