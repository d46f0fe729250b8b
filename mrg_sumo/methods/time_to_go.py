"""Time-dependent shortest paths: Bellman's equation, solved backwards from the last moment."""

from copy import copy
from functools import cached_property
from typing import Self

import numpy as np

from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_UNREACHABLE = 1e9


class TimeToGo:
    """The quickest ways to all of a scenario's destinations, given [moves, bins] delays."""

    def __init__(self, scenario: Scenario, moves: Moves, clock: Clock, delays: Floats | None):
        self._scenario, self.moves, self._clock = scenario, moves, clock
        self.delays = np.zeros((moves.count, clock.bins), np.float32) if delays is None else delays
        self._revision: Self | None = None

    def move_time(self, move: Ints, ready: Floats) -> Floats:
        """From being ready for a move until being ready at the end of the link it enters."""
        before, part = self._clock.locate(ready)
        delay = self.delays[move, before] * (1 - part) + self.delays[move, before + 1] * part
        return np.asarray(delay + self.moves.time[move])

    def __call__(self, move: Ints, ready: Floats, goal: Ints, wait: Floats | None = None) -> Floats:
        """For a vehicle that is ready for `move`. A `wait` that is not NaN replaces its delay."""
        time, onto, table = self.move_time(move, ready), self.moves.onto[move], self._table
        if wait is not None:
            time = np.where(np.isnan(wait), time, wait + self.moves.time[move])
        before, part = self._clock.locate(ready + time)
        onward = table[before, onto, goal] * (1 - part) + table[before + 1, onto, goal] * part
        return np.asarray(time + onward)

    def paths(self, time: float, duration: float) -> ShortestPaths:
        """The quickest routes if the mean delays of that period held at all times."""
        first, last = self._clock.locate(np.array([time, time + duration]))[0]
        return self._static(self.delays[:, first : last + 1].mean(axis=1))

    def revised(self, time: float, extra: Floats) -> Self:
        """With [links, bins] more delay in leaving each link, from `time` on.

        Each call overwrites what the last returned, and must not be for an earlier time.
        """
        if (other := self._revision) is None:
            other = self._revision = copy(self)
            other.delays, other._table = self.delays.copy(), self._table.copy()
        first = min(self._clock.bin(time), self._clock.bins - 2)
        span = range(max(first, 0), min(max(first, 0) + extra.shape[1], self._clock.bins))
        extra = np.pad(extra, ((0, 1), (0, 0)))[self.moves.link, : len(span)]  # none for a start
        other.delays[:, span] = self.delays[:, span] + extra
        other._solve(other._table, span, self._lasting + extra[:, -1])
        return other

    @cached_property
    def _lasting(self) -> Floats:
        """[moves]: the delays that are taken to hold once the clock has run out."""
        return np.asarray(np.median(self.delays, axis=1))

    @cached_property
    def _table(self) -> Floats:
        """[bins, links, destinations]: the time to go when ready at a link's end."""
        shape = self._clock.bins, self.moves.links, len(self._scenario.destinations)
        self._solve(table := np.zeros(shape, np.float32), range(len(table)), self._lasting)
        return table

    def _static(self, delays: Floats) -> ShortestPaths:
        network = self._scenario.network
        costs = network.turn_times + delays[: self.moves.turns]
        return ShortestPaths(network, self._scenario.destinations, turn_costs=costs)

    def _solve(self, table: Floats, span: range, lasting: Floats) -> None:
        """V(link, t) = min over turns of time + V(onto, t + time), given the bins after `span`."""
        moves, clock, destinations = self.moves, self._clock, self._scenario.destinations
        if span.stop == len(table):
            table[-1], span = np.minimum(self._static(lasting).to_go.T, _UNREACHABLE), span[:-1]
        ends, goals = np.array([(end, d) for d, some in enumerate(destinations) for end in some]).T
        turns, rows = moves.turns_off, table.reshape(-1, table.shape[2])
        # These are [bins, most turns, links]. A dead end's turn takes for ever.
        time = self.delays[:, span.start : span.stop].T[:, turns] + moves.time[turns]
        before, part = clock.locate(clock.times[span, None, None] + time)
        before = before * moves.links + moves.onto[turns]
        time = np.where(turns < 0, _UNREACHABLE, time)
        width = rows.shape[1] if rows.shape[1] <= 8 else 1  # numpy is slow to broadcast to so few
        cost, late = (np.stack([x] * width, axis=-1, dtype=np.float32) for x in (time, part))
        # Where a turn ends within the same bin, the bin's values depend on each other.
        typical = moves.time[: moves.turns].sum() / max(moves.turns, 1)
        sweeps = int(np.clip(np.ceil(clock.width / (typical + 1e-9)), 1, 12))
        for i, now in reversed(list(enumerate(span))):
            arrival = self.delays[moves.turns + moves.links + ends, now]
            table[now] = table[now + 1]
            table[now, ends, goals] = arrival
            later = cost[i] + late[i] * rows.take(before[i] + moves.links, axis=0)
            for _ in range(sweeps):
                table[now] = (later + (1 - late[i]) * rows.take(before[i], axis=0)).min(axis=0)
                table[now, ends, goals] = arrival
