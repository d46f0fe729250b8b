"""Cheapest routes in a static game, at given link costs."""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from math import inf
from typing import TypeVar

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.static.game import Group, StaticGame

Costs = TypeVar("Costs", float, Floats)
Found = tuple[float, Route]
"""A route and, before it, its cost."""


def beaten_below(cost: Costs) -> Costs:
    """What another route must cost less than, for the saving to be more than rounding."""
    return cost * (1 - 1e-12) - 1e-6


class Search:
    """Finds the routes of the groups that share one shortest-path tree."""

    def __init__(self, prices: "Prices", paths: ShortestPaths, per_money: float, goal: int) -> None:
        self._prices, self._paths, self._per_money, self._goal = prices, paths, per_money, goal
        self._to_go = paths.to_go(goal).data
        self._link_costs = np.ascontiguousarray(paths.link_costs).data

    def cheapest(self, group: Group, ceiling: float = inf) -> Found | None:
        """The cheapest route at the costs as they stand, if it is below `ceiling`."""
        if group.per_money != self._per_money:
            return self._a_star(group, ceiling, self._prices.standing, frozenset())
        cost, first = self._least(group)
        return (cost, self._paths.route([first], self._goal)) if cost < ceiling else None

    def best_response(self, group: Group, route: Route, ceiling: float) -> Found | None:
        """The same for a driver on `route`, who would be one more on every other link."""
        if self._least(group)[0] >= ceiling:
            return None
        return self._a_star(group, ceiling, self._prices.joining, frozenset(route))

    def _least(self, group: Group) -> tuple[float, int]:
        """The cost by the tree, and the first link of that route."""
        return min((self._link_costs[link] + self._to_go[link], link) for link in group.first_links)

    def _a_star(
        self, group: Group, ceiling: float, costs: list[float], own: frozenset[int]
    ) -> Found | None:
        """No link costs less than in the tree, which therefore bounds the cost to go."""
        prices, to_go = self._prices, self._to_go
        scenario = prices.game.scenario
        ends, successors = scenario.destinations[self._goal], scenario.network.successors

        def step(link: int) -> float:
            time = prices.standing[link] if link in own else costs[link]
            return time + group.per_money * prices.tolls[link]

        waiting = [(step(i) + to_go[i], step(i), i, OUTSIDE) for i in group.first_links]
        heapify(waiting)
        came_from: dict[int, int] = {}
        while waiting and waiting[0][0] < ceiling:
            _, so_far, link, before = heappop(waiting)
            if link in came_from:
                continue
            came_from[link] = before
            if link in ends:
                return so_far, _traced(came_from, link)
            for onto, turn in successors[link].items():
                cost = so_far + prices.turns[turn] + step(onto)
                if onto not in came_from and cost + to_go[onto] < ceiling:
                    heappush(waiting, (cost + to_go[onto], cost, onto, link))
        return None


def _traced(came_from: dict[int, int], last: int) -> Route:
    links = [last]
    while came_from[links[-1]] != OUTSIDE:
        links.append(came_from[links[-1]])
    return tuple(reversed(links))


class Prices:
    """What each link costs a driver who is on it, and one who joins it. Tolls come on top."""

    def __init__(self, game: StaticGame, standing: Floats, joining: Floats | None = None) -> None:
        self.game = game
        self.standing: list[float] = standing.tolist()
        self.joining: list[float] = self.standing if joining is None else joining.tolist()
        self.tolls: list[float] = game.tolls.tolist()
        self.turns: list[float] = game.turn_costs.tolist()

    @classmethod
    def at(cls, game: StaticGame, drivers: Floats) -> "Prices":
        return cls(game, game.link_costs(drivers), game.link_costs(drivers + 1))

    def of_route(self, group: Group, route: Route) -> float:
        return sum(map(self.standing.__getitem__, route)) + self.game.fixed_cost(group, route)

    def searches(self, ceilings: Floats | None = None) -> Iterator[tuple[int, Search]]:
        """Each group's number with its search, ordered so that one tree is held at a time.

        With `ceilings`, [groups], those that surely have no route below theirs are left out.
        """
        for band in self.game.bands:
            paths = self._paths(band.per_money)
            for goal, numbers in band.groups.items():
                search = Search(self, paths, band.per_money, goal)
                wanted = np.array(numbers)
                if ceilings is not None:
                    first = self.game.first_links[wanted]
                    least = (paths.link_costs[first] + paths.to_go(goal)[first]).min(axis=1)
                    wanted = wanted[least < ceilings[wanted]]
                yield from ((number, search) for number in wanted.tolist())
                paths.forget(goal)

    def least_cost(self, group: Group) -> float:
        """Of one group alone. For many, `searches` is quicker."""
        scenario = self.game.scenario
        costs = self.standing + group.per_money * self.game.tolls
        ends = [scenario.destinations[group.goal]]
        paths = ShortestPaths(scenario.network, ends, costs, self.game.turn_costs)
        return paths.cost(group.first_links, 0)

    def _paths(self, per_money: float) -> ShortestPaths:
        scenario = self.game.scenario
        costs = self.standing + per_money * self.game.tolls
        return ShortestPaths(scenario.network, scenario.destinations, costs, self.game.turn_costs)
