"""Bellman's equation for time-dependent quickest paths, solved backwards from a later moment."""

from itertools import zip_longest

import numpy as np

from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_UNREACHABLE = 1e9
_NARROW = 8  # destinations; numpy is slow to broadcast along so short an axis


class Bellman:
    """Fills tables of [bins, links, destinations]: the time to go when ready at a link's end."""

    def __init__(self, scenario: Scenario, moves: Moves, clock: Clock) -> None:
        self._scenario, self._moves, self._clock = scenario, moves, clock
        successors, destinations = scenario.network.successors, scenario.destinations
        self._ends = np.array([link for links in destinations for link in links])
        self._goals = np.array([d for d, links in enumerate(destinations) for _ in links])
        # The links' first turns, then their second ones, and so on. Links with most come first.
        links = np.argsort([-len(onward) for onward in successors], kind="stable")
        ranks = zip_longest(*(successors[link].values() for link in links))
        tiers = [[turn for turn in rank if turn is not None] for rank in ranks] or [[]]
        self._turns = np.concatenate(tiers).astype(int)
        # Where each link's first turn is among those; one past the last for a dead end.
        self._order = np.full(len(links), len(self._turns))
        self._order[links[: len(tiers[0])]] = np.arange(len(tiers[0]))
        self._bounds = np.cumsum([len(tier) for tier in tiers[:-1]], dtype=int)
        # Where a move ends within the same bin, the bin's values depend on each other.
        typical = moves.time[self._turns].sum() / max(moves.turns, 1)
        self._sweeps = int(np.clip(np.ceil(clock.width / (typical + 1e-9)), 1, 12))

    def solve(self, table: Floats, delays: Floats, lasting: Floats, span: range) -> None:
        """Fill the bins in `span` from [moves, bins] `delays`, given all the later bins.

        In the last bin of all, the [moves] delays of `lasting` hold for ever after.
        """
        if span.stop == len(table):
            network, span = self._scenario.network, span[:-1]
            costs = network.turn_times + lasting[: self._moves.turns]
            to_go = ShortestPaths(network, self._scenario.destinations, turn_costs=costs).to_go
            table[-1] = np.minimum(to_go.T, _UNREACHABLE)
        self._fill(table, delays[:, span.start : span.stop], span.start)

    def _fill(self, table: Floats, delays: Floats, first: int) -> None:
        moves, turns, count = self._moves, self._turns, delays.shape[1]
        time = np.add(delays[turns].T, moves.time[turns], order="C")
        before, part = self._clock.locate(self._clock.times[first : first + count, None] + time)
        before = before * moves.links + moves.onto[turns]
        after, rows = before + moves.links, table.reshape(-1, table.shape[2])
        width = rows.shape[1] if rows.shape[1] <= _NARROW else 1
        time, late = (np.stack([x.astype(np.float32)] * width, axis=2) for x in (time, part))
        slots = np.full((len(turns) + 1, rows.shape[1]), _UNREACHABLE, np.float32)
        early, onward = 1 - late, slots[:-1]
        best, *others = np.split(onward, self._bounds)
        rivals = [(best[: len(other)], other) for other in others]
        home, arrival = (self._ends, self._goals), delays[moves.turns + moves.links + self._ends].T
        within = (before < (first + 1 + np.arange(count)[:, None]) * moves.links).any(axis=1)
        for now in reversed(range(count)):
            values = table[first + now]
            if within[now]:  # a first guess, for the moves that end within this bin
                values[:] = table[first + now + 1]
                values[home] = arrival[now]
            later = rows.take(after[now], axis=0)
            later *= late[now]
            later += time[now]
            for _ in range(self._sweeps):
                np.multiply(rows.take(before[now], axis=0), early[now], out=onward)
                onward += later
                for so_far, other in rivals:
                    np.minimum(so_far, other, out=so_far)
                slots.take(self._order, axis=0, out=values, mode="clip")
                values[home] = arrival[now]
