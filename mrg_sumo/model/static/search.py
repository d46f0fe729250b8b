"""Cheapest routes in a static game, at given link costs."""

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from math import inf
from typing import TypeVar

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import Destination, ShortestPaths
from mrg_sumo.model.static.game import Group, StaticGame, Tariff

Costs = TypeVar("Costs", float, Floats)
Found = tuple[float, Route]
"""A route and, before it, its cost."""


def beaten_below(cost: Costs) -> Costs:
    """What another route must cost less than, for the saving to be more than rounding."""
    return cost * (1 - 1e-12) - 1e-6


class Search:
    """Finds the routes of the groups that share a destination and a band of values of time."""

    def __init__(self, trees: list["_Tree"]) -> None:
        """There is one for each of the game's tariffs."""
        self._trees = trees

    def cheapest(self, group: Group, ceiling: float = inf) -> Found | None:
        """The cheapest route at the costs as they stand, if it is below `ceiling`."""
        return self._best(group, None, ceiling)

    def best_response(self, group: Group, route: Route, ceiling: float) -> Found | None:
        """The same for a driver on `route`, who would be one more on every other link."""
        return self._best(group, route, ceiling)

    def _best(self, group: Group, route: Route | None, ceiling: float) -> Found | None:
        best = None
        for tree in self._trees:
            fee = group.per_money * tree.tariff.fee
            if found := tree.best(group, route, ceiling - fee):
                best = found[0] + fee, found[1]
                ceiling = best[0]
        return best


class _Tree:
    """The shortest paths to one destination under one tariff. Costs leave out its fee."""

    def __init__(
        self, prices: "Prices", tariff: Tariff, paths: ShortestPaths, per_money: float, goal: int
    ) -> None:
        self.tariff = tariff
        self._prices, self._paths, self._per_money, self._goal = prices, paths, per_money, goal
        self._to_go = paths.to_go(goal).data
        self._link_costs = np.ascontiguousarray(paths.link_costs).data

    def best(self, group: Group, route: Route | None, ceiling: float) -> Found | None:
        cost, first = min((self._link_costs[i] + self._to_go[i], i) for i in group.first_links)
        if cost >= ceiling:
            return None
        if route is not None:
            return self._a_star(group, ceiling, self._prices.joining, frozenset(route))
        if group.per_money != self._per_money:
            return self._a_star(group, ceiling, self._prices.standing, frozenset())
        return cost, self._paths.route([first], self._goal)

    def _a_star(
        self, group: Group, ceiling: float, costs: list[float], own: frozenset[int]
    ) -> Found | None:
        """No link costs less than in the tree, which therefore bounds the cost to go."""
        prices, to_go, tolls = self._prices, self._to_go, self.tariff.listed
        scenario = prices.game.scenario
        ends, successors = scenario.destinations[self._goal], scenario.network.successors

        def step(link: int) -> float:
            time = prices.standing[link] if link in own else costs[link]
            return time + group.per_money * tolls[link]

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
        game = self.game
        for band in game.bands:
            paths = {
                tariff: self._paths(tariff, band.per_money, game.scenario.destinations)
                for tariff in game.tariffs
            }
            for goal, numbers in band.groups.items():
                search = Search([_Tree(self, *one, band.per_money, goal) for one in paths.items()])
                wanted = np.array(numbers)
                if ceilings is not None:
                    first = game.first_links[wanted]
                    costs = [
                        band.per_money * tariff.fee + own.link_costs[first] + own.to_go(goal)[first]
                        for tariff, own in paths.items()
                    ]
                    wanted = wanted[np.min(costs, axis=(0, 2)) < ceilings[wanted]]
                yield from ((number, search) for number in wanted.tolist())
                for own in paths.values():
                    own.forget(goal)

    def least_cost(self, group: Group) -> float:
        """Of one group alone. For many, `searches` is quicker."""
        ends = [self.game.scenario.destinations[group.goal]]
        return min(
            group.per_money * tariff.fee
            + self._paths(tariff, group.per_money, ends).cost(group.first_links, 0)
            for tariff in self.game.tariffs
        )

    def _paths(
        self, tariff: Tariff, per_money: float, ends: Sequence[Destination]
    ) -> ShortestPaths:
        costs = self.standing + per_money * tariff.tolls
        return ShortestPaths(self.game.scenario.network, ends, costs, self.game.turn_costs)
