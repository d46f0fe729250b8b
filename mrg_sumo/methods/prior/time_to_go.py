"""Time-dependent shortest paths: Bellman's equation, solved backwards from the last moment.

Each destination is solved when it is first asked about, and only within its corridor. With
tolls, it is solved once for each class of value of time, and the times to go are costs.
"""

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from mrg_sumo.methods.compiled import compiled
from mrg_sumo.methods.prior.corridors import Corridors
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import OUTSIDE

_UNREACHABLE = 1e9


class _Roads(NamedTuple):
    """What the compiled loops need of `Clock`, `Moves` and `Corridors`."""

    begin: float
    width: float
    turns_off: Ints
    onto: Ints
    time: Floats
    bounds: Ints
    links: Ints
    nearest_first: Ints
    ends: NDArray[np.bool_]
    caused: Floats
    """[bins, moves]: seconds that count as a cost and take no time. It has no rows if all are 0."""
    prices: Floats
    """[bins, moves], likewise: in money."""
    per_money: Floats
    """[classes]"""


class _Table(NamedTuple):
    """The times to go when ready at a link's end, for the moments from `first` on."""

    first: int
    values: Floats
    """[moments, classes x pairs]"""
    solved: NDArray[np.bool_]
    """[classes x destinations]"""
    delays: Floats
    """[bins, moves]"""
    lasting: Floats
    """[moves]: the delays that are taken to hold once the clock has run out."""


class TimeToGo:
    """The cheapest ways to all of a scenario's destinations, given [moves, bins] delays.

    They count the tolls of a `cost`, and the delays that each move is expected to cause others.
    """

    def __init__(
        self,
        corridors: Corridors,
        moves: Moves,
        clock: Clock,
        delays: Floats | None,
        cost: Cost | None = None,
        caused: Floats | None = None,
    ) -> None:
        self.corridors = corridors
        self.moves = moves
        self._clock = clock
        self.delays = np.zeros((moves.count, clock.bins), np.float32) if delays is None else delays
        self._tolled = cost if cost and cost.tolls else None
        by_time = self.delays.T.copy()
        prices = none = np.zeros((0, moves.count), np.float32)
        classes = self._tolled.classes if self._tolled else np.zeros(1)
        if self._tolled:
            entering = clock.times[:, None] + by_time
            prices = self._tolled.tolls.price(moves.onto, entering).astype(np.float32)
        self._roads = _Roads(
            begin=float(clock.begin),
            width=float(clock.width),
            turns_off=moves.turns_off,
            onto=moves.onto,
            time=moves.time,
            bounds=corridors.bounds,
            links=corridors.links,
            nearest_first=corridors.nearest_first,
            ends=corridors.ends,
            caused=none if caused is None else caused.T.copy(),
            prices=prices,
            per_money=classes,
        )
        values = np.empty((clock.bins, len(classes) * len(corridors.links)), np.float32)
        solved = np.zeros(len(classes) * (len(corridors.bounds) - 1), bool)
        self._table = self._usual = _Table(0, values, solved, by_time, np.median(by_time, axis=0))
        self._revision: Self | None = None

    def move_time(self, move: Ints, ready: Floats) -> Floats:
        """From being ready for a move until being ready at the end of the link it enters."""
        return _plus(self.moves.time[move], self._roads, self._table.delays, move, ready)

    def toll(self, move: Ints, leave: Floats, per_money: Floats) -> Floats:
        """In seconds, for making a move at the time `leave`."""
        if not self._tolled:
            return np.zeros(len(move))
        return per_money * self._tolled.tolls.price(self.moves.onto[move], leave)

    def __call__(
        self,
        move: Ints,
        ready: Floats,
        goal: Ints,
        per_money: Floats | None = None,
        wait: Floats | None = None,
    ) -> Floats:
        """For a vehicle that is ready for `move`. A `wait` that is not NaN replaces its delay."""
        cost = time = self.move_time(move, ready)
        if wait is not None:
            cost = time = np.where(np.isnan(wait), time, wait + self.moves.time[move])
        pair = self.corridors.pairs(goal, self.moves.onto[move])
        if self._tolled and per_money is not None:
            cost = cost + self.toll(move, ready + time - self.moves.time[move], per_money)
            kind = self._tolled.class_of(per_money)
            goal = goal + kind * (len(self.corridors.bounds) - 1)
            pair = pair + kind * len(self.corridors.links)
        if len(self._roads.caused):
            cost = _plus(cost.copy(), self._roads, self._roads.caused, move, ready)
        return cost + _look_up(self._roads, self._table, self._usual, goal, pair, ready + time)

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
        ready = depart.astype(float)
        costs = None
        for _ in range(high - low):
            row, column = np.nonzero((options >= 0) & inside[moves.onto[options]])
            values = np.full(options.shape, np.inf)
            same = np.ones(len(row), np.int64)
            values[row, column] = self(
                options[row, column], ready[going[row]], goal * same, per_money * same
            )
            costs = values.min(axis=1) if costs is None else costs
            if not (self._tolled or len(self._roads.caused)):
                return costs, depart + costs
            move = options[np.arange(len(going)), values.argmin(axis=1)]
            ready[going] += self.move_time(move, ready[going])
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

    def revised(self, time: float, extra: Floats) -> Self:
        """With [links, bins] more delay in leaving each link, from `time` on.

        Each call overwrites what the last returned, and must not be for an earlier time.
        """
        usual = self._usual
        bins = self._clock.bins
        other = self._revision
        if other is None:
            other = self._revision = copy(self)
            values = np.empty((min(extra.shape[1], bins), usual.values.shape[1]), np.float32)
            other._table = usual._replace(values=values, delays=usual.delays.copy())
        first = max(min(self._clock.bin(time), bins - 2), 0)
        span = slice(first, min(first + extra.shape[1], bins))
        # A start has no link to leave, and gets the row of zeros.
        extra = np.pad(extra.T, ((0, 0), (0, 1)))[: span.stop - first, self.moves.link]
        values = other._table.values[: len(extra)]
        delays = other._table.delays
        delays[span] = usual.delays[span] + extra
        unsolved = np.zeros_like(usual.solved)
        other._table = _Table(first, values, unsolved, delays, usual.lasting + extra[-1])
        return other


@compiled
def _locate(position: float, bins: int) -> tuple[int, float]:
    """As `Clock.locate`, for a time that is counted in bins."""
    position = min(max(position, 0.0), bins - 1.000001)
    return int(position), position - int(position)


@compiled
def _plus(times: Floats, roads: _Roads, delays: Floats, move: Ints, ready: Floats) -> Floats:
    """Adds each move's delay to `times`."""
    for i in range(len(move)):
        before, part = _locate((ready[i] - roads.begin) / roads.width, len(delays))
        times[i] += delays[before, move[i]] * (1 - part) + delays[before + 1, move[i]] * part
    return times


@compiled
def _look_up(
    roads: _Roads, table: _Table, usual: _Table, goal: Ints, pair: Ints, ready: Floats
) -> Floats:
    """From `table`, or from `usual` for the moments that it does not hold."""
    found = np.zeros(len(goal))
    for i in range(len(goal)):
        for needed in (usual, table):
            if not needed.solved[goal[i]]:
                _solve(roads, needed, usual.values, goal[i])
        before, part = _locate((ready[i] - roads.begin) / roads.width, len(usual.values))
        for moment, weight in ((before, 1 - part), (before + 1, part)):
            own = 0 <= moment - table.first < len(table.values)
            row = table.values[moment - table.first] if own else usual.values[moment]
            found[i] += weight * row[pair[i]]
    return found


@compiled
def _turns_within(roads: _Roads, goal: int) -> tuple[Ints, Ints, Ints]:
    """The turns within a corridor, nearest link first: where each link's begin, their numbers,
    and the places in the corridor that they lead to."""
    pairs = slice(roads.bounds[goal], roads.bounds[goal + 1])
    links = roads.links[pairs]
    place = np.full(len(roads.turns_off), -1, np.int32)
    place[links] = np.arange(len(links))
    starts = np.zeros(len(links) + 1, np.int64)
    count = 0
    turns, onto = np.empty((2, len(links) * roads.turns_off.shape[1]), np.int64)
    for rank, at in enumerate(roads.nearest_first[pairs]):
        for column in range(roads.turns_off.shape[1]):
            turn = roads.turns_off[links[at], column]
            if turn >= 0 and place[roads.onto[turn]] >= 0:
                turns[count] = turn
                onto[count] = place[roads.onto[turn]]
                count += 1
        starts[rank + 1] = count
    return starts, turns, onto


@compiled
def _charge(roads: _Roads, kind: int, moment: int, move: int) -> float:
    """What a move costs that class beyond its time."""
    caused = roads.caused[moment, move] if len(roads.caused) else 0.0
    price = roads.prices[moment, move] if len(roads.prices) else 0.0
    return float(caused + roads.per_money[kind] * price)


@compiled
def _solve(roads: _Roads, table: _Table, usual: Floats, task: int) -> None:
    """V(link, t) = min over turns of time + V(onto, t + time), given the later moments' V.

    A turn may end within the same bin, so the links nearest to the destination go first.
    """
    kind, goal = divmod(task, len(roads.bounds) - 1)
    pairs = slice(roads.bounds[goal], roads.bounds[goal + 1])
    own = slice(kind * len(roads.links) + pairs.start, kind * len(roads.links) + pairs.stop)
    charged = len(roads.caused) + len(roads.prices) > 0
    links = roads.links[pairs]
    order = roads.nearest_first[pairs]
    ends = roads.ends[pairs]
    starts, turns, onto = _turns_within(roads, goal)
    arrivals = len(roads.time) - len(roads.turns_off)
    bins = len(usual)
    # From the table's first moment on: its own rows, and then the usual ones.
    rows = min(len(table.values) + 1, bins - table.first)
    values = np.empty((rows, len(links)), np.float32)
    beyond = table.first + rows
    if rows > len(table.values):
        values[-1] = usual[beyond - 1, own]
    else:  # the clock ends here, and delays no longer change: Bellman and Ford's method
        last = np.where(ends, 0.0, _UNREACHABLE)
        changed = True
        while changed:
            changed = False
            for rank, at in enumerate(order):
                for k in range(starts[rank], starts[rank + 1]):
                    cost = roads.time[turns[k]] + table.lasting[turns[k]] + last[onto[k]]
                    if charged:
                        cost += _charge(roads, kind, bins - 1, turns[k])
                    if cost < last[at]:
                        last[at] = cost
                        changed = True
        values[-1] = last
    for row in range(rows - 2, -1, -1):
        values[row] = values[row + 1]
        delays = table.delays[table.first + row]
        for rank, at in enumerate(order):
            best = delays[arrivals + links[at]] if ends[at] else _UNREACHABLE
            for k in range(starts[rank], starts[rank] if ends[at] else starts[rank + 1]):
                time = delays[turns[k]] + roads.time[turns[k]]
                to = onto[k]
                before, part = _locate(table.first + row + time / roads.width, bins)
                if before + 1 < beyond:
                    a = values[before - table.first, to]
                    b = values[before - table.first + 1, to]
                else:
                    a = usual[before, own.start + to]
                    b = usual[before + 1, own.start + to]
                if charged:
                    time += _charge(roads, kind, table.first + row, turns[k])
                best = min(best, time + a + part * (b - a))
            values[row, at] = best
    table.values[:, own] = values[: len(table.values)]
    table.solved[task] = True
