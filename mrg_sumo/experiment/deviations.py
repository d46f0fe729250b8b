"""The other routes and departures that the Nash gap tries. They owe nothing to any method."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import accumulate, islice
from math import inf
from typing import Any, NamedTuple

import numpy as np

from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.fuel import LEAST_STOP
from mrg_sumo.model.incidents import conditions
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Scenario

_LISTED, _LISTING_STEPS = 30, 2_000
_NEVER_ARRIVES = 1e12
_MARGIN = 1.1  # times what she paid, up to which a route is sought: its price is only an estimate
_MOMENTS = 200  # of her window, at which other departures are priced


class Deviation(NamedTuple):
    route: Route
    depart: float | None = None
    """None keeps hers."""
    speeds: tuple[float, ...] = ()
    """As in `Plan`."""


class _Progress(NamedTuple):
    """Of a trip, as she enters a link."""

    time: float
    money: float
    """Her tolls and fuel so far, in seconds."""
    paid: int
    """As in `Tolls`."""


class Work:
    """How many partial routes a search may still look at.

    Routes without loops are countless, and most partial ones can no longer reach the destination.
    """

    def __init__(self, steps: int) -> None:
        self.steps = steps

    @property
    def spent(self) -> bool:
        return self.steps < 0


def routes_within(
    scenario: Scenario, cost: Cost, agent: int, limit: float, work: Work
) -> Iterator[Route]:
    """Her routes without loops that cost less than `limit` on empty roads, until `work` is spent.

    Where turns are banned, a route may pass a node twice, though never a link.
    """
    network, who, paths = scenario.network, scenario.agents[agent], cost.empty_roads
    to_go, costs = paths.to_go(who.goal).tolist(), paths.link_costs.tolist()
    free = len(network.turns) == sum(len(network.leaving[link.target]) for link in network.links)
    partial: list[tuple[Route, float]] = [((link,), costs[link]) for link in who.first_links]
    while partial and not who.bound:
        route, spent = partial.pop()
        if spent + to_go[route[-1]] >= limit:
            continue
        work.steps -= 1
        if work.spent:
            return
        onward = scenario.options(route[-1], who.goal)
        if not onward:
            yield route
        passed = {network.links[link].source for link in route} if free else set()
        # The nearest is tried first, so that the first finds are the most promising.
        for link in sorted(onward, key=to_go.__getitem__, reverse=True):
            if link not in route and network.links[link].target not in passed:
                turn = network.turns[network.successors[route[-1]][link]]
                partial.append(((*route, link), spent + cost.per_second * turn.time + costs[link]))


def promising_deviations(
    scenario: Scenario, episode: Episode, agents: Iterable[int], most: int
) -> Iterator[list[Deviation]]:
    """For each of these agents, the `most` other choices that would have been cheapest.

    They are drawn from the best routes that leave hers at each of her choices, in that traffic
    and on empty roads, and from the first of her `routes_within`. If she chooses her departure,
    her route and the best two of those are also priced all through her window.
    """
    cost = Cost(scenario)
    paid = cost.judged(episode)
    scenario = scenario.day(episode.seed).leaving_at(episode.depart)
    traffic, routes = _Traffic(scenario, episode), scenario.completed(episode.routes)
    for agent in agents:
        who, route = scenario.agents[agent], routes[agent]
        starts = [
            (*route[:i], link)
            for i in range(0 if who.bound else len(route))
            for link in (scenario.options(route[i - 1], who.goal) if i else who.first_links)
            if link not in route[: i + 1]
        ]
        depart = _in_turn(who.depart, agent)
        within = routes_within(scenario, cost, agent, paid[agent], Work(_LISTING_STEPS))
        pool = list(islice(within, _LISTED))
        for start in starts:
            pool.append(traffic.cheapest(start, depart, agent, _MARGIN * paid[agent]))
            pool.append(start[:-1] + cost.empty_roads.route(start[-1:], who.goal))
        others = {
            Deviation(other): traffic.trip_cost(other, depart, agent)
            for other in dict.fromkeys(pool)
            if other and other != route
        }
        if who.schedule and who.schedule.first < who.schedule.last:
            for way in (route, *(one.route for one in sorted(others, key=others.__getitem__)[:2])):
                others |= traffic.best_departures(way, agent, most)
        yield sorted(others, key=others.__getitem__)[:most]


def _in_turn(depart: Any, vehicle: Any) -> Any:
    """Those who depart together go in the order of their numbers."""
    return depart + 1e-9 * vehicle


class _Traffic:
    """When one more vehicle would have got through an episode's traffic.

    She leaves a link no sooner than at free flow, nor than whoever entered it before her (first
    in, first out), nor while it is blocked or her signal is red.
    """

    def __init__(self, scenario: Scenario, episode: Episode) -> None:
        self._scenario, self._network, passages = scenario, scenario.network, episode.passages
        self._cost = Cost(scenario)
        self._by_exit = scenario.diverge == "by-exit"
        incidents = scenario.incidents + scenario.background.incidents
        self._conditions = conditions(scenario.network, incidents)
        first = np.diff(passages.vehicle, prepend=-1) != 0
        onto = np.where(np.roll(first, -1), OUTSIDE, np.roll(passages.link, -1))
        leave = np.where(np.isnan(passages.leave), episode.end, passages.leave)
        rows = list(zip(passages.link, onto, passages.enter, leave, strict=True))
        waiting = _in_turn(episode.depart[passages.vehicle], passages.vehicle), passages.enter
        rows += [
            (OUTSIDE, passages.link[i], waiting[0][i], waiting[1][i]) for i in np.flatnonzero(first)
        ]
        queues = defaultdict[tuple[int, int], list[tuple[float, float]]](list)
        for link, way, enter, left in rows:
            queues[self._queue(link, way)].append((enter, left))
        # One trip's routes share their beginnings: a tree of her progress, and what follows.
        self._trip, self._entries = (inf, -1), dict[int, Any]()
        self._queues = {}
        for key, spells in queues.items():
            entered, left = zip(*sorted(spells), strict=True)
            self._queues[key] = entered, (-inf, *accumulate(left, max))

    def _queue(self, link: int, onto: int) -> tuple[int, int]:
        return link, onto if self._by_exit or link == OUTSIDE else OUTSIDE

    def _leave(self, link: int, onto: int, time: float) -> float:
        """When she gets from `link`, which she entered at `time`, onto the next."""
        network, turn = self._network, None
        if link != OUTSIDE and onto != OUTSIDE:
            turn = network.turns[network.successors[link][onto]]
        entered, left = self._queues.get(self._queue(link, onto), ((), (-inf,)))
        driven = time + (0.0 if link == OUTSIDE else network.links[link].free_flow_time)
        time = max(driven + (turn.time if turn else 0.0), left[bisect_left(entered, time)])
        for states in filter(None, map(self._conditions.get, (link, onto))):
            for state, after in zip(states, [*states[1:], None], strict=False):
                if state.begin <= time and (state.capacity == 0 or state.barred):
                    time = max(time, after.begin if after else self._scenario.horizon)
        return time + turn.signal.wait(time - turn.time) if turn and turn.signal else time

    def _entering(self, link: int, onto: int, so_far: _Progress, agent: int) -> _Progress:
        entry, tolls = self._leave(link, onto, so_far.time), self._cost.tolls
        money = so_far.money + self._fuel_cost(link, onto, entry - so_far.time, agent)
        if onto not in tolls.links:
            return _Progress(entry, money, so_far.paid)
        toll = float(self._cost.per_money[agent] * tolls.price(onto, entry, so_far.paid))
        return _Progress(entry, money + toll, int(tolls.paid_after(onto, entry, so_far.paid)))

    def _fuel_cost(self, link: int, onto: int, seconds: float, agent: int) -> float:
        """Of getting from one link onto the next in so long, driving at the limit."""
        fuel, network = self._cost.fuel, self._network
        if not fuel or link == OUTSIDE:
            return 0.0
        road = network.links[link]
        crossing = 0.0 if onto == OUTSIDE else network.turns[network.successors[link][onto]].time
        stops = seconds - crossing - road.free_flow_time > LEAST_STOP
        burnt = fuel.idle * seconds + road.length * fuel.per_metre(road.speed) + fuel.stop * stops
        return float(self._cost.per_millilitre[agent] * burnt)

    def _last_entry(self, route: Route, time: float, agent: int) -> _Progress:
        if (time, agent) != self._trip:
            self._trip, self._entries = (time, agent), {}
        link, so_far, entries = OUTSIDE, _Progress(time, 0.0, 0), self._entries
        for onto in route:
            if onto not in entries:
                entries[onto] = self._entering(link, onto, so_far, agent), {}
            (so_far, entries), link = entries[onto], onto
        return so_far

    def trip_cost(self, route: Route, depart: float, agent: int) -> float:
        entry, money, _ = self._last_entry(route, depart, agent)
        arrival = self._leave(route[-1], OUTSIDE, entry)
        if arrival > self._scenario.horizon:  # not arriving is never the cheapest
            return _NEVER_ARRIVES + arrival
        own = self._cost.of_route(route, arrival - depart) + self._cost.walk(agent)
        money += self._fuel_cost(route[-1], OUTSIDE, arrival - entry, agent)
        return own + money + self._cost.penalty(agent, arrival)

    def best_departures(self, route: Route, agent: int, most: int) -> dict[Deviation, float]:
        """The cheapest of a grid, each moved to the best time near it.

        The grid covers only the times at which her penalty alone would not outweigh what leaving
        as she did costs, so a longer window does not make it coarser.
        """
        who, found = self._scenario.agents[agent], {}
        schedule = who.schedule
        assert schedule
        cost = cache(lambda time: self.trip_cost(route, _in_turn(time, agent), agent))
        free = self._network.route_time(route)
        on_time = schedule.within(schedule.arrive - free)
        slack = min(cost(who.depart), cost(on_time)) - free
        grid, gap = np.linspace(*schedule.around(on_time, slack), _MOMENTS, retstep=True)
        for time in sorted(grid.tolist(), key=cost)[:most]:
            near = (schedule.within(time + gap * part / 10) for part in range(-5, 6))
            best = min(near, key=cost)
            found[Deviation(route, best)] = cost(best)
        return found

    def cheapest(self, start: Route, depart: float, agent: int, limit: float) -> Route:
        """Her cheapest route that begins with `start` and has no loop, by A*.

        It is empty if there is none, or if its time, tolls and fuel would exceed `limit`.
        """
        scenario, goal = self._scenario, self._scenario.agents[agent].goal
        closed = set[tuple[int, int]]()  # links, each with the cordons paid on entering it
        least = (scenario.free_flow.to_go(goal) + self._network.link_times).tolist()
        heap = [(0.0, self._last_entry(start, depart, agent), start)]
        latest = depart + limit if self._cost.per_second and not self._cost.shared else inf
        while heap and heap[0][0] <= latest:
            _, so_far, route = heappop(heap)
            if (link := route[-1]) in scenario.destinations[goal]:
                return route
            if (link, so_far.paid) in closed:
                continue
            closed.add((link, so_far.paid))
            for onto in scenario.options(link, goal):
                if (onto, so_far.paid) not in closed and onto not in route:
                    then = self._entering(link, onto, so_far, agent)
                    heappush(heap, (then.time + then.money + least[onto], then, (*route, onto)))
        return ()
