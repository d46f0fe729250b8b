"""Reads a table of costs to go. These are the compiled parts of `TimeToGo` but for the solving."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import compiled, inner
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.tolls import FIRST_CORDON

UNSOLVED, ALONE, TOGETHER = range(3)
"""How a *task* has been solved. That is a destination, for one class of value of time, one of the
`urgencies` and one value of `paid` (see `Tolls`). They are numbered in that order."""
_STOPPING = 10.0  # seconds of mean delay, from which on she is sure to have to stop


class Roads(NamedTuple):
    """What the compiled loops need of `Clock`, `Moves`, `Corridors` and `Tolls`."""

    begin: float
    width: float
    skips: Ints
    """[skips, 2]"""
    whole: bool
    turns_off: Ints
    onto: Ints
    time: Floats
    bounds: Ints
    links: Ints
    ends: NDArray[np.bool_]
    caused: Floats
    """[bins, moves]: seconds that count as a cost and take no time. It has no rows if all are 0."""
    per_money: Floats
    """[classes]"""
    urgencies: Floats
    """As in `Cost`; only the first, if being early or late plays no part in the choice of route."""
    toll_moments: Floats
    toll_keys: Ints
    toll_prices: Floats
    cordons: Ints
    """As `Tolls.membership`."""
    fuel: Floats
    """The `idle`, `linear`, `cubic` and `stop` of `Fuel`, in money. It is empty with no price."""
    limits: Floats
    """[moves]: the speed limit on the link that each enters."""
    paced: bool
    """Whether agents pick their speeds."""


class Values(NamedTuple):
    """The costs to go when ready at a link's end, for `moments` time bins from `first` on."""

    first: int
    moments: int
    costs: Floats
    """Flat: see `layout`."""
    solved: NDArray[np.int8]
    """[tasks]"""
    delays: Floats
    """[bins, moves]"""


@inner
def layout(roads: Roads, values: Values, task: int) -> tuple[int, int, int]:
    """Where a task's costs begin, and how far apart those of two moments are, and of two links.

    Destinations that were solved together lie side by side, which is what made that quick.
    """
    goals = len(roads.bounds) - 1
    goal, of_class = task % goals, task // goals * len(roads.links) * values.moments
    if values.solved[task] == TOGETHER:
        return of_class + goal, len(roads.links), goals
    size = roads.bounds[goal + 1] - roads.bounds[goal]
    return of_class + roads.bounds[goal] * values.moments, size, 1


@inner
def locate(position: float, bins: int) -> tuple[int, float]:
    """As `Clock.locate`, for a time that is counted in bins."""
    position = min(max(position, 0.0), bins - 1.000001)
    return int(position), position - int(position)


@inner
def position_of(roads: Roads, time: float) -> float:
    """As `Clock.position`."""
    position = (time - roads.begin) / roads.width
    for row in range(len(roads.skips)):
        moment, count = roads.skips[row, 0], roads.skips[row, 1]
        position -= count * min(max((position - moment + 1) / (count + 1), 0.0), 1.0)
    return position


@inner
def _up_to(values: NDArray[np.generic], low: int, high: int, value: float) -> int:
    """As bisect_right."""
    while low < high:
        middle = (low + high) // 2
        if value < values[middle]:
            high = middle
        else:
            low = middle + 1
    return low


@inner
def pair_of(roads: Roads, goal: int, link: int) -> int:
    """As in `Corridors`; -1 if the link is outside that destination's corridor."""
    first = int(roads.bounds[goal])
    if roads.whole:
        return first + link
    pair = _up_to(roads.links, first, roads.bounds[goal + 1], link) - 1
    return pair if pair >= first and roads.links[pair] == link else -1


@inner
def move_onto(roads: Roads, link: int, onto: int) -> int:
    """As `Moves.find`, for a start or a legal turn."""
    if link == OUTSIDE:
        return len(roads.onto) - 2 * len(roads.turns_off) + onto
    column = 0
    while roads.onto[roads.turns_off[link, column]] != onto:
        column += 1
    return int(roads.turns_off[link, column])


@inner
def _listed(roads: Roads, link: int, time: float) -> float:
    moments, keys = roads.toll_moments, roads.toll_keys
    key = link * (len(moments) + 1) + _up_to(moments, 0, len(moments), time + 1e-7)
    return float(roads.toll_prices[_up_to(keys, 0, len(keys), key)])


@inner
def toll(roads: Roads, link: int, time: float, paid: int) -> tuple[float, int]:
    """As `Tolls.price` and `Tolls.paid_after`."""
    total, number = _listed(roads, link, time), 0
    owed = roads.cordons[min(link, len(roads.cordons) - 1)] & ~paid
    while owed >> number:
        price = _listed(roads, FIRST_CORDON - number, time) if owed >> number & 1 else 0.0
        if price > 0:
            total += price
            paid |= 1 << number
        number += 1
    return total, paid


@inner
def fuel_cost(roads: Roads, move: int, delay: float, per_money: float) -> float:
    """In seconds, for a move after such a delay. If she drives slowly, the time lost counts too."""
    idle, linear = per_money * roads.fuel[0], per_money * roads.fuel[1]
    cubic, stop = per_money * roads.fuel[2], per_money * roads.fuel[3]
    time, speed = roads.time[move], roads.limits[move]
    metres, slower = time * speed, 0.0
    if roads.paced and 2 * cubic * speed**3 > 1 + idle:
        speed = ((1 + idle) / (2 * cubic)) ** (1 / 3)  # as `Fuel.best_speed`
        slower = metres / speed - time
    moving = slower + idle * (time + slower) + metres * (linear + cubic * speed**2)
    if roads.onto[move] != OUTSIDE and move >= len(roads.onto) - 2 * len(roads.turns_off):
        return float(moving)  # waiting to start burns nothing
    return float(moving + idle * delay + stop * min(delay / _STOPPING, 1.0))


@compiled
def fuel_costs(roads: Roads, move: Ints, given: Floats, out: Floats) -> None:
    """`given` is [2, vehicles]: each one's delay and `per_money`."""
    for i in range(len(move)):
        out[i] = fuel_cost(roads, move[i], given[0, i], given[1, i])


@inner
def task_of(roads: Roads, goal: int, per_money: float, paid: int) -> int:
    """With the nearest class of value of time, and the first urgency."""
    classes, kind = roads.per_money, 0
    while kind + 1 < len(classes) and (classes[kind] + classes[kind + 1]) / 2 < per_money:
        kind += 1
    kind += paid * len(roads.urgencies) * len(classes)
    return kind * (len(roads.bounds) - 1) + goal


@inner
def at_time(roads: Roads, table: Floats, move: int, ready: float) -> float:
    before, part = locate(position_of(roads, ready), len(table))
    return np.float64(table[before, move]) * (1 - part) + np.float64(table[before + 1, move]) * part


@inner
def stored_cost(
    roads: Roads, values: Values, usual: Values, task: int, moment: int, place: int
) -> float:
    """From `values`, or from `usual` for the moments that it does not hold."""
    if 0 <= moment - values.first < values.moments:
        start, per_moment, per_link = layout(roads, values, task)
        return values.costs[start + (moment - values.first) * per_moment + place * per_link]  # type: ignore[no-any-return]
    start, per_moment, per_link = layout(roads, usual, task)
    return usual.costs[start + moment * per_moment + place * per_link]  # type: ignore[no-any-return]


@inner
def onward_cost(
    roads: Roads, values: Values, usual: Values, task: int, place: int, ready: float
) -> float:
    """From the end of the link at that place in the corridor."""
    before, part = locate(position_of(roads, ready), usual.moments)
    onward = (1 - part) * np.float64(stored_cost(roads, values, usual, task, before, place))
    onward += part * np.float64(stored_cost(roads, values, usual, task, before + 1, place))
    return float(onward)


@inner
def cost_to_go(
    roads: Roads,
    values: Values,
    usual: Values,
    move: int,
    ready: float,
    goal: int,
    per_money: float,
    paid: int,
    wait: float,
) -> float:
    """For a vehicle that is ready for `move`. A `wait` that is not NaN replaces its delay."""
    onto = int(roads.onto[move])
    cost = time = roads.time[move] + (
        at_time(roads, values.delays, move, ready) if np.isnan(wait) else wait
    )
    if len(roads.toll_keys):
        price, paid = toll(roads, onto, ready + time - roads.time[move], paid)
        cost += per_money * price
    if len(roads.fuel):
        cost += fuel_cost(roads, move, time - roads.time[move], per_money)
    if len(roads.caused):
        cost += at_time(roads, roads.caused, move, ready)
    task = task_of(roads, goal, per_money, paid)
    place = pair_of(roads, goal, onto) - roads.bounds[goal]
    return float(cost + onward_cost(roads, values, usual, task, place, ready + time))


@compiled
def costs_to_go(
    roads: Roads, values: Values, usual: Values, move: Ints, goal: Ints, given: Floats, out: Floats
) -> None:
    """`given` is [4, vehicles]: when each is ready, her `per_money`, `paid` and `wait`."""
    for i in range(len(move)):
        ready, per_money, paid, wait = given[0, i], given[1, i], int(given[2, i]), given[3, i]
        out[i] = cost_to_go(roads, values, usual, move[i], ready, goal[i], per_money, paid, wait)
