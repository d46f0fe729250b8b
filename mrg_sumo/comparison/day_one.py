"""A scheme's first day, on which nobody has adapted.

Each agent keeps the route, the speeds and the departure that she had today. One whose route is
cut, or who makes no such trip today, takes the quickest open route at today's times. One whose
trip only begins or ends elsewhere keeps the part of her route that is still of use.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from math import inf

import numpy as np

from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.methods.base import FixedRoutes, Speeds
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_WINDOW = 900.0  # seconds: those who leave within one go by the same link times


@dataclass(frozen=True)
class _SteeredRoutes(FixedRoutes):
    """On SUMO, one who learns her route a junction at a time picks other lanes."""

    def plan(self, env: Environment, seed: int) -> Plan:
        return Plan(departures=self.times)


class DayOne:
    """Carries today's episodes over to a scheme. Links and agents are matched by their ids."""

    def __init__(self, today: Scenario, scheme: Scenario) -> None:
        self._today, self._scheme = today, scheme
        self._links = [scheme.network.index.get(link.id, OUTSIDE) for link in today.network.links]
        self.former = _former_numbers(today, scheme)
        """For each of the scheme's agents, her number today; None if her trip is new."""

    def choices(self, episode: Episode, steered: bool = False) -> FixedRoutes:
        """What the scheme's agents do on the day of this episode of today's.

        If `steered`, they are told their routes a junction at a time.
        """
        scheme = self._scheme
        departures = self._departures(episode)
        routes = self._kept_routes(episode)
        windows = defaultdict[float, list[int]](list)
        for number, route in enumerate(routes):
            if not route:
                windows[self._window(departures[number])].append(number)
        for begin, numbers in windows.items():
            paths = self._paths(episode, begin)
            agents = [scheme.agents[number] for number in numbers]
            for i in paths.in_turn([agent.goal for agent in agents]):
                routes[numbers[i]] = paths.route(agents[i].first_links, agents[i].goal)
        kind = _SteeredRoutes if steered else FixedRoutes
        times = tuple(departures) if scheme.choosers else None
        return kind(tuple(routes), times=times, speeds=self._kept_speeds(episode, routes))

    def _kept_speeds(self, episode: Episode, routes: Sequence[Route]) -> Speeds | None:
        """Hers on each link that she drove today, and the limit on the others."""
        today = FixedRoutes.of(self._today, episode) if self._scheme.speed_choice else None
        if not (today and today.speeds):
            return None
        kept = []
        for former, route in zip(self.former, routes, strict=True):
            own = {}
            if former is not None:
                links = [self._links[link] for link in today.routes[former]]
                own = dict(zip(links, today.speeds[former], strict=True))
            kept.append(tuple(own.get(link, inf) for link in route))
        return tuple(kept)

    def cut(self, episode: Episode) -> int:
        """How many of today's agents cannot keep the route that they had in this episode."""
        pairs = zip(self.former, self._kept_routes(episode), strict=True)
        return sum(former is not None and not route for former, route in pairs)

    def _departures(self, episode: Episode) -> list[float]:
        """Those who cannot choose leave when the scheme's demand says."""
        agents = self._scheme.day(episode.seed).agents
        return [
            agent.schedule.within(float(episode.depart[former]))
            if agent.schedule and former is not None
            else agent.depart
            for agent, former in zip(agents, self.former, strict=True)
        ]

    def _kept_routes(self, episode: Episode) -> list[Route]:
        """In the scheme's link numbers. It is empty for an agent who has none to keep."""
        driven = self._today.completed(episode.routes)
        kept = cache(self._kept)
        routes: list[Route] = []
        for agent, former in zip(self._scheme.agents, self.former, strict=True):
            if agent.bound:
                routes.append(agent.route)
            elif former is None:
                routes.append(())
            else:
                before = self._today.agents[former]
                ends = self._today.destinations[before.goal], self._scheme.destinations[agent.goal]
                moved = self._moved(before.first_links, agent.first_links), self._moved(*ends)
                routes.append(kept(driven[former], agent.first_links, agent.goal, *moved))
        return routes

    def _moved(self, today: Route, scheme: Route) -> bool:
        """Whether a trip's end has moved, given the links that make it up on either side."""
        if not self._scheme.scheme.moved_agents:
            return False
        return not any(self._links[link] in scheme for link in today)

    def _kept(
        self, driven: Route, first_links: Route, goal: int, new_start: bool, new_end: bool
    ) -> Route:
        """Empty if the scheme lacks one of its links or turns, other than at an end that moved."""
        route = tuple(self._links[link] for link in driven)
        ends = self._scheme.destinations[goal]
        # Her new ends may lie on the route, with closed or unreachable links beyond them.
        if new_start and (starts := [i for i, link in enumerate(route) if link in first_links]):
            route = route[starts[-1] :]
        if new_end and (stops := [i for i, link in enumerate(route) if link in ends]):
            route = route[: stops[0] + 1]
        while new_start and route[:1] == (OUTSIDE,):
            route = route[1:]
        while new_end and route[-1:] == (OUTSIDE,):
            route = route[:-1]
        successors = self._scheme.network.successors
        if OUTSIDE in route or any(onto not in successors[link] for link, onto in pairwise(route)):
            return ()
        if route and new_end:
            route = self._left_for(goal, route)
        if route and new_start and route[0] not in first_links:
            route = self._joined_from(first_links, route)
        if route and route[0] in first_links and route[-1] in ends:
            return route
        return ()

    def _left_for(self, goal: int, route: Route) -> Route:
        """She leaves her route where it comes nearest to her new destination."""
        paths = self._scheme.free_flow
        to_go = paths.to_go(goal)[list(route)]
        last = int(to_go.argmin())
        if np.isinf(to_go[last]):
            return ()
        return route[:last] + paths.route([route[last]], goal)

    def _joined_from(self, first_links: Route, route: Route) -> Route:
        """She joins her route where it comes nearest to her new start."""
        paths = ShortestPaths(self._scheme.network, [tuple(set(route))])
        if np.isinf(paths.cost(first_links, 0)):
            return ()
        way = paths.route(first_links, 0)
        return way[:-1] + route[route.index(way[-1]) :]

    def _window(self, depart: float) -> float:
        """When the window in which she leaves begins."""
        begin = self._scheme.begin
        return begin if self._today.static else begin + (depart - begin) // _WINDOW * _WINDOW

    def _paths(self, episode: Episode, begin: float) -> ShortestPaths:
        """At today's times. A link that is new, or that nobody drove then, takes free flow."""
        network = self._scheme.network
        # A passage includes crossing the node before the link, so free flow must include it too.
        onto = network.turn_links[1]
        crossing = np.bincount(onto, network.turn_times, len(network.links))
        turns = np.bincount(onto, minlength=len(network.links))
        times = network.link_times + crossing / np.maximum(turns, 1)

        driven = self._driven_times(episode, begin)
        links = np.array(self._links)
        known = (links != OUTSIDE) & ~np.isnan(driven)
        times[links[known]] = driven[known]
        return ShortestPaths(network, self._scheme.destinations, times, np.zeros(len(onto)))

    def _driven_times(self, episode: Episode, begin: float) -> Floats:
        """[today's links]: the mean time of those who were on each while these trips were made."""
        passages, network = episode.passages, self._today.network
        unfinished = np.isnan(passages.leave)
        leave = np.where(unfinished, episode.end, passages.leave)
        seconds = leave - passages.enter
        seconds = np.where(unfinished, seconds.clip(network.link_times[passages.link]), seconds)
        rows = np.isfinite(seconds)
        if not self._today.static:
            rows &= (leave >= begin) & (passages.enter < begin + _WINDOW + episode.mean_travel_time)
        total = np.bincount(passages.link[rows], seconds[rows], len(network.links))
        count = np.bincount(passages.link[rows], minlength=len(network.links))
        return np.where(count > 0, total / np.maximum(count, 1), np.nan)


def _former_numbers(today: Scenario, scheme: Scenario) -> Sequence[int | None]:
    """An id alone will not do, since other demand may give the same one to another trip."""
    trips = {(a.id, a.origin, a.destination): number for number, a in enumerate(today.agents)}
    return [trips.get((a.id, a.origin, a.destination)) for a in scheme.agents]
