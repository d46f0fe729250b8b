"""Solves V(link, t) = min over turns of time + V(onto, t + time), backwards from the last moment.

A turn may end within the time bin in which it began. So at each moment the links nearest to the
destination go first, and a link whose turn has not yet come still has the next moment's cost.
"""

from typing import NamedTuple

import numpy as np

from mrg_sumo.methods.prior.lookup import (
    ALONE,
    TOGETHER,
    Roads,
    Values,
    fuel_cost,
    layout,
    locate,
    stored_cost,
)
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import compiled, inner

_UNREACHABLE = 1e9
LANES = 16
"""The processor's vector loop takes this many destinations at a time, and is slow on a remainder.
So rows are read to a multiple of it, and a table of costs has as many spare cells at its end."""


class Solver(NamedTuple):
    """What only solving needs."""

    nearest_first: Ints
    """As in `Corridors`."""
    prices: Floats
    """[values of `paid`, bins, moves]: the tolls, in money. It is empty if there are none."""
    paid: Ints
    """Of the same shape: what she has `paid` after each move. It is empty without cordons."""
    lasting: Floats
    """[moves]: the delays that are taken to hold once the clock has run out."""
    arriving: Floats
    """[links]: and those that then hold up whoever arrives by each link."""
    ranks: Ints
    """[pairs]: the inverse of `nearest_first`, where corridors are whole."""
    ends: Ints
    """[rows, 2]: each destination with each link at whose end it lies."""
    places: Ints
    """[links]: room to work in, as are those that follow."""
    turns: Ints
    """[links, most turns + 1, 2]: each link's count of turns, then each with where it leads."""
    last: Floats
    """[links]"""
    short: Floats
    """[links, most turns, 3]"""
    best: Floats
    """[destinations], rounded up to a multiple of `LANES`."""


@inner
def _charge(roads: Roads, solver: Solver, kind: int, moment: int, move: int, delay: float) -> float:
    """What a move costs beyond its time, in seconds of driving at that class and urgency."""
    caused = np.float64(roads.caused[moment, move]) if len(roads.caused) else 0.0
    rest, of_money = divmod(kind, len(roads.per_money))
    paid, urgency = divmod(rest, len(roads.urgencies))
    price = np.float64(solver.prices[paid, moment, move]) if len(solver.prices) else 0.0
    charge = caused + roads.per_money[of_money] * price
    if len(roads.fuel):
        charge += fuel_cost(roads, move, delay, roads.per_money[of_money])
    return float(charge / roads.urgencies[urgency])


@inner
def _task_after(roads: Roads, solver: Solver, task: int, moment: int, move: int) -> int:
    """One who pays for a cordon goes on by the table of those who have, which is solved first."""
    if not len(solver.paid):
        return task
    tasks = len(roads.urgencies) * len(roads.per_money) * (len(roads.bounds) - 1)
    return int(task % tasks + tasks * solver.paid[task // tasks, moment, move])


@inner
def _list_turns(roads: Roads, solver: Solver, goal: int) -> None:
    """Fill `turns` with those within a corridor, by each link's place in it."""
    links, turns = roads.links[roads.bounds[goal] : roads.bounds[goal + 1]], solver.turns
    for place in range(len(links)):
        solver.places[links[place]] = place
    for place in range(len(links)):
        count = 0
        for column in range(roads.turns_off.shape[1]):
            turn = roads.turns_off[links[place], column]
            to = solver.places[roads.onto[turn]]
            if turn >= 0 and to < len(links) and links[to] == roads.onto[turn]:
                count += 1
                turns[place, count, 0], turns[place, count, 1] = turn, to
        turns[place, 0, 0] = count


@inner
def _solve_last_moment(roads: Roads, solver: Solver, values: Values, task: int) -> None:
    """The clock ends here, and delays no longer change: Bellman and Ford's method."""
    kind, goal = divmod(task, len(roads.bounds) - 1)
    first, size = roads.bounds[goal], roads.bounds[goal + 1] - roads.bounds[goal]
    last, turns, changed, moment = solver.last, solver.turns, True, len(values.delays) - 1
    for at in range(size):
        ends = roads.ends[first + at]
        last[at] = solver.arriving[roads.links[first + at]] if ends else _UNREACHABLE
    while changed:
        changed = False
        for at in solver.nearest_first[first : first + size]:
            for k in range(1, turns[at, 0, 0] + 1):
                turn, to = turns[at, k, 0], turns[at, k, 1]
                after, onward = _task_after(roads, solver, task, moment, turn), last[to]
                if after != task:
                    onward = stored_cost(roads, values, values, after, moment, to)
                cost = roads.time[turn] + solver.lasting[turn] + onward
                cost += _charge(roads, solver, kind, moment, turn, np.float64(solver.lasting[turn]))
                if cost < last[at]:
                    last[at], changed = cost, True
    start, per_moment, per_link = layout(roads, values, task)
    for at in range(size):
        values.costs[start + (values.moments - 1) * per_moment + at * per_link] = last[at]


@compiled
def solve_alone(roads: Roads, solver: Solver, values: Values, usual: Values, task: int) -> None:
    kind, goal = divmod(task, len(roads.bounds) - 1)
    values.solved[task] = ALONE
    start, size, _ = layout(roads, values, task)
    costs = values.costs[start : start + size * values.moments]
    turns, first = solver.turns, roads.bounds[goal]
    arrivals, bins, rows = len(roads.time) - len(roads.turns_off), usual.moments, values.moments
    charged = len(roads.caused) + len(solver.prices) + len(roads.fuel) > 0
    _list_turns(roads, solver, goal)
    if values.first + rows == bins:
        _solve_last_moment(roads, solver, values, task)
        rows -= 1
    for row in range(rows - 1, -1, -1):
        moment = values.first + row
        for at in range(size):
            costs[row * size + at] = stored_cost(roads, values, usual, task, moment + 1, at)
        for at in solver.nearest_first[first : first + size]:
            if roads.ends[first + at]:
                costs[row * size + at] = values.delays[moment, arrivals + roads.links[first + at]]
                continue
            best = _UNREACHABLE
            for k in range(1, turns[at, 0, 0] + 1):
                turn, to = turns[at, k, 0], turns[at, k, 1]
                time = values.delays[moment, turn] + roads.time[turn]
                before, part = locate(moment + time / roads.width, bins)
                after = _task_after(roads, solver, task, moment, turn)
                if after == task and before + 1 - values.first < values.moments:
                    cell = (before - values.first) * size + to
                    now, then = costs[cell], costs[cell + size]
                else:
                    now = stored_cost(roads, values, usual, after, before, to)
                    then = stored_cost(roads, values, usual, after, before + 1, to)
                if charged:
                    time += _charge(roads, solver, kind, moment, turn, time - roads.time[turn])
                best = min(best, time + now + part * np.float64(then - now))
            costs[row * size + at] = best


@inner
def _cell(roads: Roads, values: Values, kind: int, moment: int, link: int) -> int:
    """Where a link's costs at a moment begin, for destinations that were solved together."""
    row = kind * values.moments + moment - values.first
    return row * len(roads.links) + link * (len(roads.bounds) - 1)


@inner
def _relax(best: Floats, now: Floats, then: Floats, time: float, part: float) -> None:
    """The processor does this for several destinations at once."""
    for goal in range(len(best)):
        cost = np.float32(time + now[goal] + part * np.float64(then[goal] - now[goal]))
        best[goal] = cost if cost < best[goal] else best[goal]


@compiled
def solve_together(roads: Roads, solver: Solver, values: Values, usual: Values, kind: int) -> None:
    """Every destination of a class, where corridors are whole and there is no cordon.

    `usual` was solved so too. It gives the same costs as `solve_alone`, several times as quickly.
    """
    goals, links, rows = len(roads.bounds) - 1, len(roads.turns_off), values.moments
    ends_clock = values.first + rows == usual.moments
    _list_turns(roads, solver, goals - 1)  # every corridor has the same
    for task in range(kind * goals, (kind + 1) * goals):
        values.solved[task] = TOGETHER
        if ends_clock:
            _solve_last_moment(roads, solver, values, task)
    for moment in range(values.first + rows - 1 - ends_clock, values.first - 1, -1):
        short = 0
        for link in range(links):
            solver.places[link] = _relax_long_turns(
                roads, solver, values, usual, kind, moment, link
            )
            short += solver.places[link]
        for row in range(len(solver.ends)):
            goal, link = solver.ends[row, 0], solver.ends[row, 1]
            arriving = values.delays[moment, len(roads.time) - links + link]
            values.costs[_cell(roads, values, kind, moment, link) + goal] = arriving
        for goal in range(goals if short else 0):
            _relax_short_turns(roads, solver, values, usual, kind, moment, goal)


@inner
def _relax_long_turns(
    roads: Roads, solver: Solver, values: Values, usual: Values, kind: int, moment: int, link: int
) -> int:
    """Those that end in a later time bin, for every destination. Returns how many are left."""
    goals, beyond = len(roads.bounds) - 1, values.first + values.moments
    best, short = solver.best, 0
    for goal in range(len(best)):
        best[goal] = _UNREACHABLE
    for k in range(1, solver.turns[link, 0, 0] + 1):
        turn, to = solver.turns[link, k, 0], solver.turns[link, k, 1]
        time = values.delays[moment, turn] + roads.time[turn]
        before, part = locate(moment + time / roads.width, usual.moments)
        time += _charge(roads, solver, kind, moment, turn, time - roads.time[turn])
        if before == moment:
            solver.short[link, short, 0] = to
            solver.short[link, short, 1] = time
            solver.short[link, short, 2] = part
            short += 1
        else:
            table = values if before < beyond else usual
            now = table.costs[_cell(roads, table, kind, before, to) :]
            table = values if before + 1 < beyond else usual
            then = table.costs[_cell(roads, table, kind, before + 1, to) :]
            _relax(best, now, then, time, part)
    row = values.costs[_cell(roads, values, kind, moment, link) :]
    for goal in range(goals):
        row[goal] = best[goal]
    return short


@inner
def _relax_short_turns(
    roads: Roads, solver: Solver, values: Values, usual: Values, kind: int, moment: int, goal: int
) -> None:
    """Those that end in the same time bin, in one destination's order."""
    goals, links = len(roads.bounds) - 1, len(roads.turns_off)
    first, start = goal * links, (kind * values.moments + moment - values.first) * len(roads.links)
    costs, ranks = values.costs[start + goal :], solver.ranks[first:]
    later = usual.costs[(kind * usual.moments + moment + 1) * len(roads.links) + goal :]
    if moment + 1 - values.first < values.moments:
        later = costs[len(roads.links) :]
    for link in solver.nearest_first[first : first + links]:
        if solver.places[link] == 0 or roads.ends[first + link]:
            continue
        for k in range(solver.places[link]):
            to = int(solver.short[link, k, 0])
            time, part = solver.short[link, k, 1], solver.short[link, k, 2]
            then = later[to * goals]
            now = costs[to * goals] if ranks[to] < ranks[link] else then
            cost = np.float32(time + now + part * np.float64(then - now))
            costs[link * goals] = min(costs[link * goals], cost)


@compiled
def add_delays(values: Values, usual: Values, links: Ints, extra: Floats) -> None:
    """Give each move off one of `links` the usual delay, plus that link's [links, moments]."""
    for row in range(values.moments):
        moment = values.first + row
        for move in range(len(links)):
            more = extra[links[move], row] if links[move] >= 0 else np.float32(0)
            values.delays[moment, move] = usual.delays[moment, move] + more
