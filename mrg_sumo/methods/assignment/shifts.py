"""The compiled loops that move drivers between the known routes of each group.

`links` and `routes` are tables of LINK and ROUTE. `steps` holds the links of all routes, end to
end. A group's routes are the rows from its entry in `bounds` up to the next.
"""

import numpy as np

from mrg_sumo.model.arrays import Ints
from mrg_sumo.model.compiled import Table, compiled, inner, record
from mrg_sumo.model.static.times import LONGEST_DELAY

LINK = record(
    free=np.float64,  # these four are as in StaticTimes
    rise=np.float64,
    capacity=np.float64,
    power=np.float64,
    ignored=np.float64,  # as in StaticGame
    drivers=np.float64,
    cost=np.float64,  # with divisible drivers; whole moves do not keep it up to date
    change=np.float64,  # in a shift: -1 if only the old route takes it, 1 if only the new
)
ROUTE = record(begin=np.int64, end=np.int64, fixed=np.float64, drivers=np.float64)

_SEARCH_STEPS = 60
_CLOSE_ENOUGH = 0.01  # the share of two routes' difference in cost that a shift may leave


@inner
def _delay(links: Table, i: int, drivers: float) -> float:
    link = links[i]
    if link.rise == 0 or drivers <= 0:
        return 0.0
    delay: float = min(link.rise * (drivers / link.capacity) ** link.power, LONGEST_DELAY)
    return delay


@inner
def _cost(links: Table, i: int, drivers: float, whole: bool) -> float:
    """The link's time, plus the delay to those whom she pays for: t + x t' if that is everyone."""
    link = links[i]
    delay = _delay(links, i, drivers)
    cost: float = link.free + delay
    if whole and drivers - 1 > link.ignored:
        cost += (drivers - 1 - link.ignored) * (delay - _delay(links, i, drivers - 1))
    elif not whole and drivers > link.ignored:
        cost += (drivers - link.ignored) * link.power * delay / drivers
    return cost


@inner
def _mark(links: Table, routes: Table, steps: Ints, route: int, change: float) -> None:
    for step in range(routes[route].begin, routes[route].end):
        links[steps[step]].change += change


@inner
def _load(links: Table, routes: Table, steps: Ints, route: int, drivers: float) -> None:
    routes[route].drivers += drivers
    for step in range(routes[route].begin, routes[route].end):
        link = links[steps[step]]
        link.drivers += drivers
        link.cost = _cost(links, steps[step], link.drivers, False)


@inner
def _route_cost(links: Table, routes: Table, steps: Ints, route: int) -> float:
    cost: float = routes[route].fixed
    for step in range(routes[route].begin, routes[route].end):
        cost += links[steps[step]].cost
    return cost


@inner
def _unshared_cost(
    links: Table, routes: Table, steps: Ints, route: int, more: float, whole: bool
) -> float:
    """A route's cost with `more` drivers, without the links that both routes of a shift take."""
    cost: float = routes[route].fixed
    for step in range(routes[route].begin, routes[route].end):
        link = links[steps[step]]
        if link.change != 0:
            cost += _cost(links, steps[step], link.drivers + more, whole)
    return cost


@inner
def _levelling_shift(
    links: Table, routes: Table, steps: Ints, old: int, new: int, excess: float
) -> float:
    """How many must move for both routes to cost the same, where `old` now costs `excess` more.

    Secant steps alternate with halving. Newton's method would fail on an empty link, whose slope
    is 0 for a power above 1, and infinite for one below.
    """
    low, at_low = 0.0, excess
    high, at_high = routes[old].drivers, 0.0
    shift: float = high
    for attempt in range(_SEARCH_STEPS):
        left = _unshared_cost(links, routes, steps, old, -shift, False)
        left -= _unshared_cost(links, routes, steps, new, shift, False)
        if attempt == 0 and left >= 0:
            return shift
        if attempt > 0 and abs(left) <= _CLOSE_ENOUGH * excess:
            return shift
        if left > 0:
            low, at_low = shift, left
        else:
            high, at_high = shift, left
        share = 0.5 if attempt % 2 else at_low / (at_low - at_high)
        shift = low + share * (high - low)
    return low


@compiled
def price(links: Table) -> None:
    """Set every link's cost from its drivers."""
    for i in range(len(links)):
        links[i].cost = _cost(links, i, links[i].drivers, False)


@compiled
def level(links: Table, routes: Table, steps: Ints, bounds: Ints) -> None:
    """In each group in turn, shift divisible drivers from dearer routes to the cheapest."""
    for group in range(len(bounds) - 1):
        if bounds[group + 1] - bounds[group] == 1:
            continue
        new, least = bounds[group], np.inf
        for route in range(bounds[group], bounds[group + 1]):
            cost = _route_cost(links, routes, steps, route)
            if cost < least:
                new, least = route, cost
        for old in range(bounds[group], bounds[group + 1]):
            if old == new or routes[old].drivers <= 0:
                continue
            least = _route_cost(links, routes, steps, new)
            excess = _route_cost(links, routes, steps, old) - least
            if excess <= 1e-12 * least:
                continue
            _mark(links, routes, steps, old, -1.0)
            _mark(links, routes, steps, new, 1.0)
            shift = _levelling_shift(links, routes, steps, old, new, excess)
            _mark(links, routes, steps, old, 1.0)
            _mark(links, routes, steps, new, -1.0)
            _load(links, routes, steps, old, -shift)
            _load(links, routes, steps, new, shift)


@compiled
def round_off(links: Table, routes: Table, steps: Ints, bounds: Ints) -> None:
    """Make whole drivers of each group's fractions, and give each the route that is then cheapest.

    So each group makes up for the errors of those before it, and they do not pile up on a link.
    """
    for group in range(len(bounds) - 1):
        spare = 0.0
        for route in range(bounds[group], bounds[group + 1]):
            fraction = routes[route].drivers % 1
            spare += fraction
            _load(links, routes, steps, route, -fraction)
        for _ in range(int(spare + 0.5)):
            best, least = bounds[group], np.inf
            for route in range(bounds[group], bounds[group + 1]):
                cost = routes[route].fixed
                for step in range(routes[route].begin, routes[route].end):
                    # Half way through joining is what she adds to Beckmann's objective.
                    cost += _cost(links, steps[step], links[steps[step]].drivers + 0.5, False)
                if cost < least:
                    best, least = route, cost
            _load(links, routes, steps, best, 1.0)


@compiled
def move_whole(links: Table, routes: Table, steps: Ints, bounds: Ints) -> int:
    """Move single drivers for as long as they gain by it. Returns how many moved."""
    moved = 0
    for group in range(len(bounds) - 1):
        for old in range(bounds[group], bounds[group + 1]):
            for new in range(bounds[group], bounds[group + 1]):
                if new == old or routes[old].drivers < 1:
                    continue
                _mark(links, routes, steps, old, -1.0)
                _mark(links, routes, steps, new, 1.0)
                while routes[old].drivers >= 1:
                    staying = _unshared_cost(links, routes, steps, old, 0.0, True)
                    moving = _unshared_cost(links, routes, steps, new, 1.0, True)
                    if moving >= staying * (1 - 1e-13) - 1e-7:
                        break
                    _load(links, routes, steps, old, -1.0)
                    _load(links, routes, steps, new, 1.0)
                    moved += 1
                _mark(links, routes, steps, old, 1.0)
                _mark(links, routes, steps, new, -1.0)
    return moved
