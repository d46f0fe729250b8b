"""Finds the agents who cannot arrive, whichever way they choose and however empty the roads."""

import heapq
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from math import inf

import numpy as np

from mrg_sumo.model.incidents import conditions, crossing_time
from mrg_sumo.model.network import Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Agent, Scenario

Deadlines = dict[int, float]
"""For each of some links, the last moment at which a vehicle can leave it."""


def closed_for_good(day: Scenario) -> Deadlines:
    """The links that close, and do not open again before the horizon."""
    found = {}
    for link, states in conditions(day.network, day.incidents + day.background.incidents).items():
        for state in reversed(states):
            if state.begin >= day.horizon:
                continue
            if state.capacity and not state.barred:
                break
            # Those who are on a barred link still drive off it.
            grace = day.network.links[link].free_flow_time if state.capacity else 0.0
            found[link] = state.begin + grace
    return found


def _turns_closed_for_good(day: Scenario) -> dict[int, float]:
    """Each such turn, and when it closes."""
    found: dict[int, float] = {}
    since = day.horizon
    for closure in reversed([one for one in day.closures if one.begin < day.horizon]):
        if closure.end < since:
            break
        still = closure.turns if since == day.horizon else closure.turns & found.keys()
        found |= {turn: closure.begin for turn in still if found.get(turn, since) == since}
        since = closure.begin
    return found


def _earliest(agent: Agent) -> float:
    return agent.schedule.first if agent.schedule else agent.depart


def _by_goal(scenario: Scenario) -> dict[int, list[int]]:
    numbers = defaultdict(list)
    for number, agent in enumerate(scenario.agents):
        numbers[agent.goal].append(number)
    return numbers


def cut_off(day: Scenario) -> list[int]:
    """The agents whose every route has closed for good by the time that they could get there."""
    links = closed_for_good(day)
    turns = _turns_closed_for_good(day)
    if not (links or turns):
        return []
    network = day.network
    before, after = network.turn_links
    link_costs = network.link_times.copy()
    turn_costs = network.turn_times.copy()
    link_costs[list(links)] = inf
    turn_costs[list(turns)] = inf
    open_roads = ShortestPaths(network, day.destinations, link_costs, turn_costs)

    # Destinations behind the same closures share one search.
    @cache
    def latest_starts(last_closures: frozenset[tuple[int, float]]) -> Deadlines:
        return _latest_starts(day, last_closures, links, turns)

    found = []
    for goal, numbers in _by_goal(day).items():
        to_go = open_roads.to_go(goal)
        open_roads.forget(goal)
        clear = np.isfinite(link_costs + to_go)
        last = {(link, time) for link, time in links.items() if to_go[link] < inf}
        last |= {(int(before[turn]), time) for turn, time in turns.items() if clear[after[turn]]}
        for number in numbers:
            agent = day.agents[number]
            if any(clear[link] for link in agent.first_links):
                continue
            latest = latest_starts(frozenset(last))
            if _earliest(agent) > max(latest.get(link, -inf) for link in agent.first_links):
                found.append(number)
    return sorted(found)


def _latest_starts(
    day: Scenario, ends: Iterable[tuple[int, float]], links: Deadlines, turns: dict[int, float]
) -> Deadlines:
    """The last moment to enter each link, and still leave one of `ends` by its time.

    This is Dijkstra's search, run backwards in time.
    """
    network = day.network
    turns_onto = defaultdict(list)
    for link, onward in enumerate(network.successors):
        for onto, turn in onward.items():
            turns_onto[onto].append((link, turn))

    def entry(link: int, leave: float) -> tuple[float, int]:
        enter = min(leave, links.get(link, inf)) - network.links[link].free_flow_time
        return -enter, link

    latest: Deadlines = {}
    waiting = sorted(entry(link, time) for link, time in ends)
    while waiting:
        negated, link = heapq.heappop(waiting)
        if link in latest or -negated < day.begin:
            continue
        latest[link] = -negated
        for earlier, turn in turns_onto[link]:
            leave = min(latest[link] - network.turn_times[turn], turns.get(turn, inf))
            heapq.heappush(waiting, entry(earlier, leave))
    return latest


def too_late(scenario: Scenario) -> list[int]:
    """The agents who cannot arrive by the horizon even alone, with the incidents of every day.

    Those who are `cut_off` altogether are not among them.
    """
    if scenario.static:
        return []
    roads = _EmptyRoads(scenario)
    route_time = cache(scenario.network.route_time)
    doubtful = defaultdict(list)
    for number, route in enumerate(scenario.free_flow_routes):
        agent = scenario.agents[number]
        if roads.hinder(route) or _earliest(agent) + route_time(route) > scenario.horizon:
            doubtful[agent.first_links, agent.goal].append(number)
    found: list[int] = []
    for numbers in doubtful.values():
        # Of those who make one trip, whoever leaves later arrives no sooner.
        numbers.sort(key=lambda number: _earliest(scenario.agents[number]))
        first = bisect_left(numbers, True, key=lambda n: not roads.in_time(scenario.agents[n]))
        found += numbers[first:]
    return sorted(set(found) - set(cut_off(scenario) if found else ()))


class _EmptyRoads:
    """The network with its incidents, and no other traffic."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._network = scenario.network
        incidents = scenario.incidents + scenario.background.incidents
        self._conditions = conditions(scenario.network, incidents)

    def hinder(self, route: Route) -> bool:
        return not self._conditions.keys().isdisjoint(route)

    def _open(self, link: int, time: float, entering: bool) -> float:
        """The first moment from `time` at which a vehicle can enter the link, or else leave it."""
        states = self._conditions.get(link, [])
        for state, end in zip(states, [*(later.begin for later in states[1:]), inf], strict=False):
            if state.begin <= time < end and (not state.capacity or (entering and state.barred)):
                time = end
        return time

    def _through(self, link: int, ready: float) -> float:
        """When one who is ready to enter a link can leave it."""
        road = self._network.links[link]
        enter = self._open(link, ready, entering=True)
        if link not in self._conditions or enter == inf:
            return enter + road.free_flow_time
        driven = enter + crossing_time(road, self._conditions[link], enter)
        return self._open(link, driven, entering=False)

    def in_time(self, agent: Agent) -> bool:
        """Whether any route gets her there by the horizon, by A* on the times of leaving links."""
        scenario, network = self._scenario, self._network
        to_go = scenario.free_flow.to_go(agent.goal)
        left = set()
        starts = ((self._through(link, _earliest(agent)), link) for link in agent.first_links)
        waiting = sorted((time + to_go[link], time, link) for time, link in starts)
        while waiting and waiting[0][0] <= scenario.horizon + 1e-6:
            _, time, link = heapq.heappop(waiting)
            if link in scenario.destinations[agent.goal]:
                return True
            for onto, turn in () if link in left else network.successors[link].items():
                leave = self._through(onto, time + network.turn_times[turn])
                heapq.heappush(waiting, (leave + to_go[onto], leave, onto))
            left.add(link)
        return False
