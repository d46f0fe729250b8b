"""The agents after the changes: each keeps her id and her place in the order."""

from collections.abc import Sequence
from dataclasses import replace

from mrg_sumo.formats import xml
from mrg_sumo.formats.schemes.elements import fit_lanes, move_end
from mrg_sumo.formats.schemes.moving import Edges, End, Mover
from mrg_sumo.formats.schemes.stranded import Stranded
from mrg_sumo.model.network import Route
from mrg_sumo.model.paths import Destination, ShortestPaths
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Agent


class MovedAgents:
    def __init__(self, mover: Mover, places: Places, vehicles: Sequence[xml.Element]) -> None:
        """`vehicles` are the elements of those who came from a SUMO file, and are changed too."""
        self._mover, self._places = mover, places
        self._elements = {element.get("id"): element for element in vehicles}
        self._goals: dict[Destination, int] = {}
        self.moved = 0
        self.diverted = 0

    def of(
        self, agents: Sequence[Agent], destinations: Sequence[Destination], stranded: Stranded
    ) -> tuple[tuple[Agent, ...], tuple[Destination, ...]]:
        found = []
        for agent in agents:
            with stranded.trip(repr(agent.id)):
                if agent.first_links:  # or else she had no route before, which is a fault already
                    found.append(self._moved(agent, destinations[agent.goal]))
        goals = tuple(self._goals)
        paths = ShortestPaths(self._mover.after, goals)
        return tuple(_on_time(agent, paths) for agent in found), goals

    def _moved(self, agent: Agent, destination: Destination) -> Agent:
        mover = self._mover
        start = End(self._ids(agent.first_links), self._is_node(agent.origin))
        ends = mover.ends(start, End(self._ids(destination), self._is_node(agent.destination)))
        route = self._ids(agent.route)
        if mover.cuts(route):
            route, ends = mover.mended(route)
            self.diverted += 1
        via = mover.passable(ends.first, self._ids(agent.via), ends.last)
        self.moved += ends.moved
        if (element := self._elements.get(agent.id)) is not None:
            if ends.moved:
                way = route or mover.quickest(ends.first, ends.last)
                for end, moved, at in (("from", ends.start_moved, 0), ("to", ends.end_moved, -1)):
                    if moved:
                        move_end(element, end, way[at])
            if (given := element.find("route")) is not None:
                given.set("edges", " ".join(route))
            if len(via) < len(agent.via):
                element.set("via", " ".join(via))
            fit_lanes(element, mover, route[:1] or ends.first, route[-1:] or ends.last)
        schedule = agent.schedule
        return replace(
            agent,
            first_links=self._links(ends.first),
            goal=self._goals.setdefault(self._links(ends.last), len(self._goals)),
            route=self._links(route),
            via=self._links(via),
            bound=not set(route[:-1]).isdisjoint(ends.last),
            walk=ends.walk,
            schedule=schedule and replace(schedule, arrive=schedule.arrive - ends.walk),
        )

    def _is_node(self, place: str) -> bool:
        return bool(self._places.find(place).nodes)

    def _ids(self, links: Route) -> Edges:
        return tuple(self._mover.before.route_ids(links))

    def _links(self, edges: Sequence[str]) -> Route:
        return tuple(self._mover.after.index[edge] for edge in edges)


def _on_time(agent: Agent, paths: ShortestPaths) -> Agent:
    """One with a time to arrive by allows for her new way, and for her walk."""
    if not (schedule := agent.schedule):
        return agent
    driving = paths.cost(agent.first_links, agent.goal)
    return agent.leaving_at(schedule.within(schedule.arrive - driving))
