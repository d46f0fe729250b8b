"""Shares out few vehicles among routes so that they match the counts: a linear programme."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from mrg_sumo.formats.periods import Period
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Route

# A vehicle costs 1, so that the traffic at two counters is the same cars wherever it can be.
_MISS_COSTS = {"vehicles": 20.0, "departed": 2.0, "arrived": 2.0}  # for each vehicle off
_START_ON_COUNTER = 0.2  # SUMO does not report such a car as `entered`
_SHORT_TRIP = 0.1  # one that is made up for a single place, and is no real journey
_MOST_ALIKE = 8  # routes that share the traffic, of those that pass the same counters
_LATER_AT_MOST = 0.03  # of a period: how much later than the first they may reach the last counter
_TIME_LIMIT = 120.0  # seconds for one period


class _Target(NamedTuple):
    """A figure to match. `figure` names a field of `Count`."""

    figure: str
    place: Route


def part_of(total: float, count: Count, period: Period) -> int:
    """The whole vehicles in `period`, of a `total` that is spread evenly over a count's time."""
    rate = total / (count.end - count.begin)
    return round(rate * (period[1] - count.begin)) - round(rate * (period[0] - count.begin))


class RouteFit:
    """Routes that add to the same figures are alike, and are one unknown of the programme."""

    def __init__(
        self,
        network: Network,
        counts: Sequence[Count],
        journeys: Sequence[Route],
        short_trips: Sequence[Route],
    ) -> None:
        self._network = network
        targets = dict.fromkeys(target for count in counts for target, _ in _figures(count))
        self._rows = {target: row for row, target in enumerate(targets)}
        self._places_from = defaultdict[int, list[Route]](list)
        for place in dict.fromkeys(count.links for count in counts):
            self._places_from[place[0]].append(place)

        alike = defaultdict[tuple[tuple[int, ...], float], list[tuple[float, Route]]](list)
        for routes, cost in ((journeys, 1.0), (short_trips, 1.0 + _SHORT_TRIP)):
            for route in routes:
                rows, lead = self._passes(route)
                if rows:
                    alike[rows, cost + self._start_cost(route)].append((lead, route))
        self._alike = list(alike.values())
        self._costs = np.array([cost for _, cost in alike])
        cells = [(row, column) for column, (rows, _) in enumerate(alike) for row in rows]
        self._passing = sparse.csr_matrix(
            (np.ones(len(cells)), tuple(np.transpose(cells))), (len(targets), len(alike))
        )

    def _passes(self, route: Route) -> tuple[tuple[int, ...], float]:
        """The rows that a route adds to, and its free-flow time up to its last counter."""
        rows, last = [], 0
        for position, link in enumerate(route):
            for place in self._places_from.get(link, ()):
                if route[position : position + len(place)] == place:
                    rows.append(self._rows[_Target("vehicles", place)])
                    last = position
        for target in (_Target("departed", route[:1]), _Target("arrived", route[-1:])):
            if target in self._rows:
                rows.append(self._rows[target])
        return tuple(rows), float(self._network.link_times[list(route[:last])].sum())

    def _start_cost(self, route: Route) -> float:
        counted = _Target("vehicles", route[:1]) in self._rows
        return _START_ON_COUNTER if counted else 0.0

    def vehicles(
        self, counts: Sequence[Count], period: Period, rng: np.random.Generator
    ) -> Counter[Route]:
        """How many take each route in `period`, which lies within the time of all the `counts`."""
        wanted = {
            target: part_of(total, count, period)
            for count in counts
            for target, total in _figures(count)
        }
        found = Counter[Route]()
        if not any(wanted.values()):
            return found
        # Rounding the running total keeps the sum, however many flows are fractions.
        running = np.floor(np.cumsum(self._flows(wanted).round(6)) + rng.uniform(0.01, 0.99))
        numbers = np.diff(running, prepend=0).astype(int)
        for column in np.flatnonzero(numbers):
            routes = _soonest(self._alike[column], _LATER_AT_MOST * (period[1] - period[0]))
            each, rest = divmod(int(numbers[column]), len(routes))
            for i, route in enumerate(routes):
                found[route] += each + 1 if i < rest else each
        return +found

    def _flows(self, wanted: dict[_Target, int]) -> Floats:
        """[alike routes]: minimises the vehicles plus the weighted absolute errors."""
        passing = self._passing[[self._rows[target] for target in wanted]]
        errors = sparse.identity(len(wanted))
        miss_costs = [_MISS_COSTS[target.figure] for target in wanted]
        result = linprog(
            np.concatenate([self._costs, miss_costs, miss_costs]),
            A_eq=sparse.hstack([passing, errors, -errors]),
            b_eq=list(wanted.values()),
            options={"time_limit": _TIME_LIMIT},
        )
        if not result.success:
            raise InputError(
                f"no traffic was found for the {len(wanted):,} figures of one period within "
                f"{_TIME_LIMIT:g} s. Give fewer counts, or a smaller network."
            )
        return np.asarray(result.x[: len(self._costs)]).clip(min=0)


def _figures(count: Count) -> Iterator[tuple[_Target, float]]:
    for figure in _MISS_COSTS:
        if (total := getattr(count, figure)) is not None:
            yield _Target(figure, count.links), total


def _soonest(alike: Sequence[tuple[float, Route]], margin: float) -> list[Route]:
    """A car that is long on her way to a counter passes it in the next period."""
    least = min(lead for lead, _ in alike)
    return [route for lead, route in alike if lead <= least + margin][:_MOST_ALIKE]
