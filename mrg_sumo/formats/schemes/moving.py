"""Finds new ends for the trips, and ways round for the routes, that the changes cut."""

from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

from mrg_sumo.formats.schemes.edits import Edits
from mrg_sumo.formats.schemes.walking import Walking
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.paths import LinkSet, ShortestPaths
from mrg_sumo.model.schemes import FARTHEST_WALK, WALKING_SPEED

Edges = tuple[str, ...]
"""Links by their ids, which are the same before the changes and after."""

_STUB = 15.0  # metres: on a shorter link, a car that starts at rest stands in the junction
_FAMILIAR = 0.5  # a way round weighs her own route's links by this, so that she rejoins it


class End(NamedTuple):
    """The links on which a trip may start, or end."""

    edges: Edges
    at_node: bool = False


class Ends(NamedTuple):
    """Those of a trip after the changes."""

    first: Edges
    last: Edges
    start_moved: bool = False
    end_moved: bool = False
    walk: float = 0.0
    """In seconds."""

    @property
    def moved(self) -> bool:
        return self.start_moved or self.end_moved


class _Option(NamedTuple):
    metres: float
    links: Route
    node: str = ""
    """Empty if the trip's end stays where it is."""


class StrandedError(InputError):
    """A trip cannot be made after the changes. The message goes on from "the trip ..."."""

    def __init__(self, cause: str, trouble: str, way: str) -> None:
        """`cause` is the place of the entry to blame, and `way` names the trip's former ends."""
        super().__init__(trouble)
        self.cause, self.way = cause, way


class Mover:
    """For vehicles that could use the roads `before`, and now can use those `after`."""

    def __init__(self, before: Network, after: Network, edits: Edits) -> None:
        self.before, self.after, self._edits = before, after, edits
        self._walking = Walking(before)
        self._reaching = cache(self._find_reaching)
        self._options = cache(self._find_options)
        self._paths = lru_cache(maxsize=64)(lambda last: ShortestPaths(after, [last]))
        self.ends = cache(self._find_ends)
        self.mended = cache(self._mend)

    def cuts(self, route: Sequence[str]) -> bool:
        """Whether it has a link or a turn that was open, and is no longer."""
        before, after = self.before, self.after
        if any(edge in before.index and edge not in after.index for edge in route):
            return True
        return any(_joined(before, *turn) and not _joined(after, *turn) for turn in pairwise(route))

    def possible(self, first: Edges, last: Edges) -> bool:
        return bool(self._reaching(self._open(last)).among(self._open(first)))

    def quickest(self, first: Edges, last: Edges) -> Edges:
        return self._ids(self._paths(self._open(last)).route(self._open(first), 0))

    def former_route(self, start: End, end: End) -> Edges:
        """The quickest before the changes; empty if there was none."""
        first, last = ([self.before.index[edge] for edge in one.edges] for one in (start, end))
        paths = ShortestPaths(self.before, [tuple(last)])
        route = paths.route(first, 0) if paths.cost(first, 0) < inf else ()
        return tuple(self.before.route_ids(route))

    def passable(self, first: Edges, waypoints: Sequence[str], last: Edges) -> list[str]:
        """Those of the waypoints that can still be passed, in turn, on the way."""
        kept: list[str] = []
        for edge in waypoints:
            if self.possible(tuple(kept[-1:]) or first, (edge,)) and self.possible((edge,), last):
                kept.append(edge)
        return kept

    def _open(self, edges: Edges) -> Route:
        return tuple(self.after.index[edge] for edge in edges if edge in self.after.index)

    def _ids(self, links: Route) -> Edges:
        return tuple(self.after.route_ids(links))

    def _find_reaching(self, last: Route) -> LinkSet:
        return LinkSet(self._paths(last).reaching(0))

    def _find_ends(self, start: End, end: End) -> Ends:
        """Its own, if the trip can still be made. Or else those with the shortest walk."""
        last = self._open(end.edges)
        if first := self._reaching(last).among(self._open(start.edges)):
            return Ends(self._ids(first), self._ids(last))
        best, least = None, inf
        for goal in self._options(end, False):
            if goal.metres >= least:
                break
            for origin in self._options(start, True):
                if origin.metres + goal.metres >= least:
                    break
                first = self._reaching(goal.links).among(origin.links)
                if first and not self._goes_nowhere(first, goal.links):
                    least = origin.metres + goal.metres
                    moved = bool(origin.node), bool(goal.node)
                    walk = round(least / WALKING_SPEED, 1)
                    best = Ends(self._ids(first), self._ids(goal.links), *moved, walk)
        if best is None:
            raise self._stranded(start, end)
        return best

    def _goes_nowhere(self, first: Route, last: Route) -> bool:
        links = self.after.links
        return {links[i].source for i in first} == {links[i].target for i in last}

    def _find_options(self, end: End, starting: bool) -> list[_Option]:
        """The end itself, and then the open links at each node nearby, nearest first."""
        after, own = self.after, self._open(end.edges)
        links = [self.before.index[edge] for edge in end.edges]
        options = []
        for node, metres in self._walking.around(links, starting, end.at_node).items():
            there = (after.leaving if starting else after.entering).get(node, [])
            if starting:
                there = [i for i in there if not _is_stub(after, i)]
            if there:
                options.append(_Option(metres, tuple(there), node))
        return ([_Option(0.0, own)] if own else []) + sorted(options)

    def _stranded(self, start: End, end: End) -> StrandedError:
        route = self.former_route(start, end) or (start.edges[0], end.edges[0])
        roads = (self.before.links[self.before.index[edge]] for edge in (route[0], route[-1]))
        first, last = (
            f"{road.name} ({road.id!r})" if road.name else repr(road.id) for road in roads
        )
        cause, way = self._edits.cause(route), f"from {first} to {last}"
        reach = f"within {FARTHEST_WALK:.0f} m"
        for one, starting, word in ((start, True, "start"), (end, False, "end")):
            if not self._options(one, starting):
                return StrandedError(cause, f"no open street {reach} of its {word}", way)
        return StrandedError(cause, f"no route, even from and to the open streets {reach}", way)

    def _mend(self, route: Edges, stops: Edges = ()) -> tuple[Edges, Ends]:
        """A route with ways round, which calls at those of its stops that it still can."""
        known = [edge for edge in route if edge in self.before.index]
        ends = self.ends(End((known[0],)), End((known[-1],)))
        waypoints = self.passable(ends.first, _waypoints(known, stops), ends.last)
        costs = self.after.link_times.copy()
        costs[list(self._open(route))] *= _FAMILIAR
        goals = [*(self._open((edge,)) for edge in waypoints), self._open(ends.last)]
        paths = ShortestPaths(self.after, goals, costs)
        links: Route = ()
        for number in range(len(goals)):
            links = links[:-1] + paths.route(links[-1:] or self._open(ends.first), number)
        return self._ids(links), ends


def _joined(network: Network, edge: str, onto: str) -> bool:
    index = network.index
    return edge in index and index.get(onto) in network.successors[index[edge]]


def _is_stub(network: Network, link: int) -> bool:
    road = network.links[link]
    return bool(road.lane_ids) and road.length < _STUB


def _waypoints(route: Sequence[str], stops: Collection[str]) -> list[str]:
    """Her stops, and the far point of each loop, so that a tour is not cut short."""
    places = {place for place, edge in enumerate(route) if edge in stops}
    seen: dict[str, int] = {}
    for place, edge in enumerate(route):
        if edge in seen:
            places |= {seen[edge], (seen[edge] + place) // 2}
            seen = {}
        seen[edge] = place
    return [route[place] for place in sorted(places)]
