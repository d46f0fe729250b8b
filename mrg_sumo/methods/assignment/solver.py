"""Path equilibration (Dafermos and Sparrow, 1969), and then best responses by whole agents.

Each group keeps a few routes. An iteration adds its cheapest one at today's costs, and shifts
drivers between them until they cost the same. With marginal costs that gives the system optimum.
"""

from itertools import chain

import numpy as np

from mrg_sumo.methods.assignment import shifts
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Route
from mrg_sumo.model.static.game import StaticGame
from mrg_sumo.model.static.search import Prices, beaten_below

_GAP = 1e-6  # the relative gap of divisible drivers at which they are made whole
_MOST_ITERATIONS = 200
_SWEEPS = 12  # over the known routes, between two searches for new ones, which cost far more
_MOST_WHOLE_SWEEPS = 1000


class Solver:
    """It starts with everyone on her cheapest route on empty roads."""

    def __init__(self, game: StaticGame, switching_threshold: float = 0.0) -> None:
        """The threshold is a share of the mean trip with everyone on her free-flow route."""
        self._game = game
        self.iterations = 0
        self._links = np.zeros(len(game.unsteered), shifts.LINK).view(np.recarray)
        for field in ("free", "rise", "capacity", "power"):
            self._links[field] = getattr(game.times, field)
        self._links["ignored"] = game.ignored
        self._fixed: list[dict[Route, float]] = [{} for _ in game.groups]
        """For each group, its routes and the part of their cost that no traffic changes."""
        self._drivers: list[dict[Route, float]] = [{} for _ in game.groups]
        self._habits: list[Route] = [()] * len(game.groups)
        self._reluctance = 0.0
        """What she adds to the cost of any route but her free-flow one."""
        if switching_threshold and game.groups:
            self._start_from_habit(switching_threshold)
        else:
            self._start_from_cheapest()

    def _start_from_cheapest(self) -> None:
        game = self._game
        for number, search in Prices.at(game, game.unsteered).searches():
            found = search.cheapest(game.groups[number])
            assert found, "a scenario is refused if a destination cannot be reached"
            self._add(number, found[1], len(game.groups[number].agents))
        self._tabulate()

    def _start_from_habit(self, threshold: float) -> None:
        game = self._game
        for number, group in enumerate(game.groups):
            self._habits[number] = game.scenario.free_flow_routes[group.agents[0]]
            self._add(number, self._habits[number], len(group.agents))
        self._tabulate()
        drivers = self._routes["drivers"]
        trips = self._route_costs(game.times.at(self.drivers))
        self._reluctance = threshold * float(np.average(trips, weights=drivers))

    @property
    def drivers(self) -> Floats:
        """[links]: all vehicles, the background too."""
        return np.array(self._links["drivers"])

    def solve(self) -> list[dict[Route, int]]:
        """For each group, how many of its agents take each route."""
        if self._game.groups:
            self.equilibrate(_GAP)
            self.make_whole()
        return [{route: round(n) for route, n in one.items() if n} for one in self._drivers]

    def equilibrate(self, target: float) -> float:
        """Go on until divisible drivers have this relative gap, and return the one reached."""
        while (gap := self._add_cheapest()) > target and self.iterations < _MOST_ITERATIONS:
            self.iterations += 1
            self._tabulate()
            for _ in range(_SWEEPS):
                shifts.level(*self._tables)
            self._read_back()
            self._drop_unused()
            self._tabulate()
        return gap

    def make_whole(self) -> None:
        """Round, and let single agents switch until none gains.

        Every switch lowers Rosenthal's potential, so this ends at a Nash equilibrium.
        """
        self._tabulate()
        shifts.round_off(*self._tables)
        self._read_back()
        for _ in range(_MOST_ITERATIONS):
            self._tabulate()
            for _ in range(_MOST_WHOLE_SWEEPS):
                if not shifts.move_whole(*self._tables):
                    break
            self._read_back()
            if not self._add_best_responses():
                return

    def _add(self, number: int, route: Route, drivers: float = 0.0) -> bool:
        """Returns whether the route is new to the group."""
        if route in self._drivers[number]:
            return False
        fixed = self._game.fixed_cost(self._game.groups[number], route)
        reluctance = 0.0 if route == self._habits[number] else self._reluctance
        self._fixed[number][route] = fixed + reluctance
        self._drivers[number][route] = drivers
        return True

    def _add_cheapest(self) -> float:
        """Give each group its cheapest route at today's costs. Returns the relative gap."""
        link_costs = np.array(self._links["cost"])
        costs = self._route_costs(link_costs)
        least = np.minimum.reduceat(costs, self._bounds[:-1])
        ceilings = beaten_below(least - self._reluctance)
        for number, search in Prices(self._game, link_costs).searches(ceilings):
            if found := search.cheapest(self._game.groups[number], ceilings[number]):
                least[number] = found[0] + self._reluctance
                self._add(number, found[1])
        drivers = self._routes["drivers"]
        total = float(drivers @ costs)
        excess = float(drivers @ (costs - np.repeat(least, np.diff(self._bounds))))
        return excess / total if total else 0.0

    def _add_best_responses(self) -> bool:
        """Returns whether any whole agent would gain by a route that her group did not know."""
        prices, added = Prices.at(self._game, self.drivers), False
        costs = self._route_costs(np.array(prices.standing)).tolist()
        for number, search in prices.searches():
            group, routes = self._game.groups[number], list(self._drivers[number].items())
            for row, (route, drivers) in enumerate(routes, self._bounds[number]):
                ceiling = beaten_below(costs[row] - self._reluctance)
                if drivers and (found := search.best_response(group, route, ceiling)):
                    added |= self._add(number, found[1])
        return added

    def _route_costs(self, link_costs: Floats) -> Floats:
        along = np.add.reduceat(link_costs[self._steps], self._routes["begin"])
        return np.asarray(along + self._routes["fixed"])

    def _tabulate(self) -> None:
        """Lay the routes out for the compiled loops, and load the links with their drivers."""
        routes = list(chain.from_iterable(self._drivers))
        lengths = np.fromiter(map(len, routes), np.int64)
        self._steps = np.fromiter(chain.from_iterable(routes), np.int64)
        self._bounds = np.cumsum([0, *map(len, self._drivers)])
        self._routes = np.zeros(len(routes), shifts.ROUTE).view(np.recarray)
        self._routes["end"] = lengths.cumsum()
        self._routes["begin"] = self._routes["end"] - lengths
        self._routes["fixed"] = [cost for one in self._fixed for cost in one.values()]
        self._routes["drivers"] = [count for one in self._drivers for count in one.values()]
        each_step = np.repeat(self._routes["drivers"], lengths)
        steered = np.bincount(self._steps, each_step, len(self._links))
        self._links["drivers"] = self._game.unsteered + steered
        shifts.price(self._links)
        self._tables = self._links, self._routes, self._steps, self._bounds

    def _read_back(self) -> None:
        drivers = iter(self._routes["drivers"].tolist())
        for routes in self._drivers:
            for route in routes:
                routes[route] = next(drivers)

    def _drop_unused(self) -> None:
        """A free-flow route is kept, since no search would find that it is preferred."""
        for routes, fixed, habit in zip(self._drivers, self._fixed, self._habits, strict=True):
            for route in [route for route, drivers in routes.items() if drivers <= 0]:
                if route != habit:
                    del routes[route], fixed[route]
