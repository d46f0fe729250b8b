"""Bellman's equation for time-dependent quickest paths, solved backwards from a later moment."""

from itertools import zip_longest

import numpy as np

from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_UNREACHABLE = 1e9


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
        self._turns, self._links = np.concatenate(tiers).astype(int), links[: len(tiers[0])]
        self._bounds = np.cumsum([len(tier) for tier in tiers[:-1]], dtype=int)
        # Where a move ends within the same bin, the bin's values depend on each other.
        typical = moves.time[self._turns].sum() / max(moves.turns, 1)
        self._sweeps = int(np.clip(np.ceil(clock.width / (typical + 1e-9)), 1, 12))

    def table(self, delays: Floats, lasting: Floats) -> Floats:
        shape = (self._clock.bins, self._moves.links, len(self._scenario.destinations))
        table = np.empty(shape, np.float32)
        self.finish(table, lasting)
        self.fill(table, delays[:, :-1], 0)
        return table

    def finish(self, table: Floats, lasting: Floats) -> None:
        """Fill the last bin, from [moves] delays that hold for ever after."""
        network = self._scenario.network
        costs = network.turn_times + lasting[: self._moves.turns]
        to_go = ShortestPaths(network, self._scenario.destinations, turn_costs=costs).to_go
        table[-1] = np.minimum(to_go.T, _UNREACHABLE)

    def fill(self, table: Floats, delays: Floats, first: int) -> None:
        """Fill the bins from `first` that have [moves, bins] `delays`, given all the later ones."""
        moves, turns, links, count = self._moves, self._turns, self._links, delays.shape[1]
        time = delays[turns].T + moves.time[turns]
        before, part = self._clock.locate(self._clock.times[first : first + count, None] + time)
        before = before * moves.links + moves.onto[turns]
        after, rows = before + moves.links, table.reshape(-1, table.shape[2])
        time, late = time.astype(np.float32)[..., None], part.astype(np.float32)[..., None]
        early, onward = 1 - late, np.empty((len(turns), rows.shape[1]), np.float32)
        best, *others = np.split(onward, self._bounds)
        rivals = [(best[: len(other)], other) for other in others]
        home, arrival = (self._ends, self._goals), delays[moves.turns + moves.links + self._ends].T
        for now in reversed(range(count)):
            values = table[first + now]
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
                values[links] = best
                values[home] = arrival[now]
