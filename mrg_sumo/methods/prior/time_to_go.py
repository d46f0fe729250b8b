"""Time-dependent shortest paths, by a table of the cost to go from each link at each moment.

A destination is solved when it is first asked about, and only within its corridor. With money, it
is solved once for each class of value of time, each urgency (see punctual.py), and each set of
cordons that may have been paid.
"""

from collections.abc import Sequence
from copy import copy
from typing import Self

import numpy as np

from mrg_sumo.methods.prior import bellman, lookup, punctual
from mrg_sumo.methods.prior.corridors import Corridors
from mrg_sumo.methods.prior.lookup import TOGETHER, UNSOLVED, Roads, Values
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.tolls import Tolls

# About what solving all destinations together costs, as a share of solving each alone. To that
# comes the share of turns that end within a time bin, since those gain nothing by it.
_TOGETHER = 0.1


class TimeToGo:
    """The cheapest ways to all of a scenario's destinations, given [moves, bins] delays.

    They count the tolls and fuel of a `cost`, and the delays that each move is expected to cause
    others. If agents are `paced`, they burn their fuel at the best speed, and else at the limit.
    """

    def __init__(
        self,
        corridors: Corridors,
        moves: Moves,
        clock: Clock,
        delays: Floats | None,
        cost: Cost | None = None,
        caused: Floats | None = None,
        urgencies: Sequence[float] = (1.0,),
        paced: bool = False,
    ) -> None:
        self.corridors = corridors
        self.moves = moves
        self._clock = clock
        self.delays = np.zeros((moves.count, clock.bins), np.float32) if delays is None else delays
        self._priced = cost if cost and cost.priced else None
        by_time = self.delays.T.copy()
        none = np.zeros((0, moves.count), np.float32)
        classes = self._priced.classes if self._priced else np.zeros(1)
        self._tolls = tolls = self._priced.tolls if self._priced else Tolls()
        fuel = cost and cost.fuel
        curve = [fuel.idle, fuel.linear, fuel.cubic, fuel.stop] if fuel else []
        self.roads = Roads(
            float(clock.begin),
            float(clock.width),
            np.array(clock.skips, np.int64).reshape(-1, 2),
            corridors.whole,
            moves.turns_off,
            moves.onto,
            moves.time,
            corridors.bounds,
            corridors.links,
            corridors.ends,
            none if caused is None else caused.T.copy(),
            classes,
            np.array(urgencies, float),
            *tolls.steps,
            tolls.membership,
            np.array(curve, float) * (fuel.price if fuel else 0.0),
            moves.limits,
            paced,
        )
        kinds = len(classes) * len(urgencies) * tolls.states
        self._row = kinds * len(corridors.links)  # the costs at one moment
        costs = np.zeros(clock.bins * self._row + bellman.LANES, np.float32)
        solved = np.zeros(kinds * (len(corridors.bounds) - 1), np.int8)
        self.values = self.usual = Values(0, clock.bins, costs, solved, by_time)
        self._solver = self._usual_solver = _solver(corridors, moves, clock, tolls, self.delays)
        self._revision: Self | None = None
        short = moves.time[moves.turns_off[moves.turns_off >= 0]] < clock.width
        self._worth_all = len(solved) * (_TOGETHER + short.sum() / max(len(short), 1))
        self._in_demand = self._pays(len(solved))  # each destination is some agent's

    def _pays(self, wanted: int) -> bool:
        """Whether to solve all destinations together, if so many are wanted."""
        several = self.corridors.whole and len(self.usual.solved) > 3 and not self._tolls.cordons
        return bool(several and wanted > self._worth_all)

    def solve(self, tasks: Sequence[int]) -> None:
        """Make sure of these destinations, each numbered as in `lookup.task_of`."""
        goals, values = len(self.corridors.bounds) - 1, self.values
        # At every urgency and for every value of `paid`, with those who have paid most first.
        size = goals * len(self.roads.per_money)
        offsets = range(len(values.solved) - size, -1, -size)
        tasks = [task % size + offset for task in tasks for offset in offsets]
        for task in tasks:
            if values.solved[task] != UNSOLVED and self.usual.solved[task] != UNSOLVED:
                continue
            # Once it would have paid to solve them all, that is done, in later revisions too.
            self._in_demand |= self._pays(int(np.count_nonzero(values.solved)) + len(tasks))
            for table, solver in ((self.usual, self._usual_solver), (values, self._solver)):
                if self._in_demand and table.solved[task] != TOGETHER:
                    bellman.solve_together(self.roads, solver, table, self.usual, task // goals)
                elif table.solved[task] == UNSOLVED:
                    bellman.solve_alone(self.roads, solver, table, self.usual, task)

    def solve_for(self, goal: Ints, per_money: Floats) -> None:
        """For vehicles with these destinations and values of time."""
        tasks = goal
        if self._priced:
            tasks = goal + self._priced.class_of(per_money) * (len(self.corridors.bounds) - 1)
        if not (self.values.solved[tasks].all() and self.usual.solved[tasks].all()):
            self.solve(np.unique(tasks).tolist())

    def move_time(self, move: Ints, ready: Floats) -> Floats:
        """From being ready for a move until being ready at the end of the link it enters."""
        (before, part), delays = self._clock.locate(ready), self.values.delays
        delay = delays[before, move] * (1 - part) + delays[before + 1, move] * part
        return np.asarray(self.moves.time[move] + delay)

    def toll(self, move: Ints, leave: Floats, per_money: Floats, paid: Ints | int = 0) -> Floats:
        """In seconds, for making a move at the time `leave`."""
        if not self._priced:
            return np.zeros(len(move))
        return per_money * self._tolls.price(self.moves.onto[move], leave, paid)

    def fuel(self, move: Ints, delay: Floats, per_money: Floats) -> Floats:
        """In seconds, for making a move after such a delay."""
        costs = np.zeros(len(move))
        if len(self.roads.fuel):
            given = np.array([delay, per_money], float)
            lookup.fuel_costs(self.roads, np.ascontiguousarray(move, np.int64), given, costs)
        return costs

    def made(self, move: Ints, ready: Floats, paid: Ints) -> tuple[Floats, Ints]:
        """After a move: when she is ready at the end of the next link, and what she has `paid`."""
        then = ready + self.move_time(move, ready)
        leave = then - self.moves.time[move]
        return then, self._tolls.paid_after(self.moves.onto[move], leave, paid)

    def __call__(
        self,
        move: Ints,
        ready: Floats,
        goal: Ints,
        per_money: Floats | None = None,
        wait: Floats | None = None,
        paid: Ints | int = 0,
    ) -> Floats:
        """For a vehicle that is ready for `move`. A `wait` that is not NaN replaces its delay."""
        given = np.empty((4, len(move)))
        given[0] = ready
        given[1] = 0.0 if per_money is None else per_money
        given[2] = paid
        given[3] = np.nan if wait is None else wait
        move, goal = (np.ascontiguousarray(column, np.int64) for column in (move, goal))
        self.solve_for(goal, given[1])
        costs = np.empty(len(move))
        lookup.costs_to_go(self.roads, self.values, self.usual, move, goal, given, costs)
        return costs

    def ways(
        self, move: Ints, ready: Floats, goal: Ints, per_money: Floats, paid: Ints | int = 0
    ) -> tuple[Floats, Floats]:
        """[urgencies, vehicles]: the arrival and the charges of the best way on after `move`."""
        move, goal = (np.ascontiguousarray(column, np.int64) for column in (move, goal))
        self.solve_for(goal, per_money)
        given = np.array(np.broadcast_arrays(ready, per_money, paid), float)
        found = np.empty((2, len(self.roads.urgencies), len(move)))
        punctual.follow_all(self.roads, self.values, self.usual, move, goal, given, found)
        return found[0], found[1]

    def all_trips(
        self, first_links: Sequence[int], goal: int, per_money: float, depart: Floats
    ) -> tuple[Floats, Floats]:
        """As `trips`, but [ways, departures]: by each first link, at each urgency."""
        if len(self.roads.urgencies) == 1:
            costs, arrivals = self.trips(first_links, goal, per_money, depart)
            return costs[None], arrivals[None]
        links = np.array(self.corridors.among(first_links, goal))
        move = self.moves.find(np.full(len(links), OUTSIDE), links).repeat(len(depart))
        same = np.ones(len(move), np.int64)
        found = self.ways(move, np.tile(depart, len(links)), goal * same, per_money * same)
        arrivals, charges = (table.reshape(-1, len(depart)) for table in found)
        return arrivals - depart + charges, arrivals

    def trips(
        self, first_links: Sequence[int], goal: int, per_money: float, depart: Floats
    ) -> tuple[Floats, Floats]:
        """For each departure: the cost of the cheapest way from an origin, and when it arrives."""
        moves = self.moves
        count = len(depart)
        (low, high) = self.corridors.bounds[goal : goal + 2]
        inside, ends = np.zeros((2, moves.links), bool)
        inside[self.corridors.links[low:high]] = True
        ends[self.corridors.links[low:high]] = self.corridors.ends[low:high]
        starts = moves.find(np.full(len(first_links), OUTSIDE), np.array(first_links))
        options = np.tile(starts, (count, 1))
        going = np.arange(count)
        ready, paid = depart.astype(float), np.zeros(count, np.int64)
        costs = None
        for _ in range(high - low):
            row, column = np.nonzero((options >= 0) & inside[moves.onto[options]])
            values = np.full(options.shape, np.inf)
            same = np.ones(len(row), np.int64)
            who = going[row]
            values[row, column] = self(
                options[row, column], ready[who], goal * same, per_money * same, paid=paid[who]
            )
            costs = values.min(axis=1) if costs is None else costs
            if not (self._priced or len(self.roads.caused)):
                return costs, depart + costs
            move = options[np.arange(len(going)), values.argmin(axis=1)]
            ready[going], paid[going] = self.made(move, ready[going], paid[going])
            link = moves.onto[move]
            home = ends[moves.onto[move]]
            arrival = moves.find(link[home], np.full(home.sum(), OUTSIDE))
            ready[going[home]] += self.move_time(arrival, ready[going[home]])
            going = going[~home]
            options = moves.turns_off[link[~home]]
            if not len(going):
                break
        assert costs is not None
        return costs, ready

    def revised(self, time: float, extra: Floats, outlasting: Floats | None = None) -> Self:
        """With [links, bins] more delay in leaving each link, from `time` on.

        `outlasting` is the [links] part of it that even arriving after the clock's end won't avoid.
        Each call overwrites what the last returned, and must not be for an earlier time.
        """
        usual, bins = self.usual, self._clock.bins
        other = self._revision
        if other is None:
            other = self._revision = copy(self)
            other.values = Values(0, 0, usual.costs[:0], usual.solved, usual.delays.copy())
            other._in_demand = False
        first = max(min(self._clock.bin(time), bins - 2), 0)
        moments = min(extra.shape[1], bins - first)
        before, costs = other.values, other.values.costs
        if len(costs) < moments * self._row + bellman.LANES:
            costs = np.zeros(moments * self._row + bellman.LANES, np.float32)
        beyond = slice(first + moments, before.first + before.moments)
        before.delays[beyond] = usual.delays[beyond]
        other.values = Values(first, moments, costs, np.zeros_like(usual.solved), before.delays)
        bellman.add_delays(other.values, usual, self.moves.link, extra)
        # A start has no link to leave, and gets the zero at the end.
        lasting = (
            self._solver.lasting + np.append(extra[:, moments - 1], np.float32(0))[self.moves.link]
        )
        arriving = self._solver.arriving if outlasting is None else outlasting
        other._solver = self._solver._replace(lasting=lasting, arriving=arriving)
        return other


def _solver(
    corridors: Corridors, moves: Moves, clock: Clock, tolls: Tolls, delays: Floats
) -> bellman.Solver:
    most_turns, goals = moves.turns_off.shape[1], len(corridors.bounds) - 1
    prices = np.zeros((tolls.states if tolls else 0, clock.bins, moves.count), np.float32)
    paid = np.zeros((tolls.states if tolls.cordons else 0, clock.bins, moves.count), np.int8)
    for state in range(len(prices)):
        leave = clock.times[:, None] + delays.T
        prices[state] = tolls.price(moves.onto, leave, state)
        if tolls.cordons:
            paid[state] = tolls.paid_after(moves.onto, leave, state)
    return bellman.Solver(
        nearest_first=corridors.nearest_first,
        prices=prices,
        paid=paid,
        lasting=_median(delays),
        arriving=np.zeros(moves.links),
        ranks=corridors.ranks,
        ends=corridors.last_links,
        places=np.zeros(moves.links, np.int32),
        turns=np.zeros((moves.links, most_turns + 1, 2), np.int32),
        last=np.zeros(moves.links),
        short=np.zeros((moves.links, most_turns, 3)),
        best=np.zeros(-(-goals // bellman.LANES) * bellman.LANES, np.float32),
    )


def _median(table: Floats) -> Floats:
    """Of each row. Sorting is several times quicker than `np.median`."""
    ordered, count = np.sort(table, axis=1), table.shape[1]
    return np.asarray(ordered[:, [(count - 1) // 2, count // 2]].mean(axis=1))
