"""The two axes of a table of delays: moves, and moments.

A *move* is a turn, a start on a link, or an arrival at a link's end. Its delay is the time from
being *ready* at the end of a link, at free flow, to leaving it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import ceil
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

# Unless the width of a time bin is given, it is the least that keeps to both of these. But a large
# network does not make it more than `_WIDEST` seconds.
_MOST_BINS, _MOST_CELLS = 500, 12_000_000
_WIDEST = 120.0


@dataclass(frozen=True)
class Clock:
    """`bins` moments, `width` seconds apart, from `begin`."""

    begin: float
    width: float
    bins: int
    skips: Sequence[Sequence[int]] = ()
    """The idle hours between peaks: a moment's number, and how many are left out before it."""

    @classmethod
    def over(cls, scenario: Scenario, periods: Floats, width: float) -> Self:
        """Only within these [periods, 2], which are in order and do not overlap."""
        first = np.floor((periods[:, 0] - scenario.begin) / width).astype(int)
        last = np.floor((periods[:, 1] - scenario.begin) / width).astype(int) + 1
        kept = np.unique(np.concatenate(list(map(np.arange, first, last + 1))))
        left_out = enumerate((np.diff(kept) - 1).tolist(), 1)
        skips = tuple((moment, count) for moment, count in left_out if count)
        return cls(scenario.begin + width * int(kept[0]), width, len(kept), skips)

    @classmethod
    def covering(cls, scenario: Scenario, episode: Episode, width: float | None = None) -> Self:
        """From the first departure until a mean trip after the episode's last agent arrived."""
        begin = float(episode.depart[: episode.agents].min())
        last = float((episode.travel_times + episode.depart[: episode.agents]).max())
        end = min(scenario.horizon, last + max(episode.mean_travel_time, scenario.step))
        return cls.spanning(scenario, begin, end, width)

    @classmethod
    def spanning(
        cls, scenario: Scenario, begin: float, end: float, width: float | None = None
    ) -> Self:
        if scenario.static:  # every moment is alike
            return cls(scenario.begin, scenario.horizon - scenario.begin, 2)
        width = width or usual_width(scenario, np.array([[begin, end]]))
        return cls(begin, width, int((end - begin) / width) + 2)

    @property
    def times(self) -> Floats:
        numbers = np.arange(self.bins, dtype=float)
        for moment, count in self.skips:
            numbers[moment:] += count
        return self.begin + self.width * numbers

    @property
    def span(self) -> float:
        return self.width * (self.bins - 1)

    def position(self, times: Floats | float) -> Floats:
        """Counted in bins. All that a skip leaves out lies within one bin."""
        position = np.subtract(times, self.begin) / self.width
        for moment, count in self.skips:
            position = position - count * np.clip((position - moment + 1) / (count + 1), 0, 1)
        return np.asarray(position)

    def bin(self, time: float) -> int:
        return int(self.position(time) if self.skips else (time - self.begin) / self.width)

    def locate(self, times: Floats) -> tuple[Ints, Floats]:
        """The moment at or before each time, and how far it is on towards the next."""
        position = np.minimum(np.maximum(self.position(times), 0), self.bins - 1.000001)
        before = position.astype(np.int64)
        return before, position - before


def usual_width(scenario: Scenario, periods: Floats) -> float:
    """Of the prior's time bins, for a clock over these [periods, 2]."""
    # With few destinations it is the delays, a row for each move, that set the size.
    cells = len(scenario.network.links) * max(len(scenario.destinations), 40)
    steps = np.diff(periods) / scenario.step
    for_size = min(ceil(steps.sum() / max(2, _MOST_CELLS // cells)), _WIDEST // scenario.step)
    return scenario.step * max(1.0, ceil(steps.max() / _MOST_BINS), for_size)


class Moves:
    """Numbers the moves of a network: its turns, then starts, then arrivals."""

    def __init__(self, scenario: Scenario) -> None:
        network = scenario.network
        self.links = len(network.links)
        self.turns = len(network.turns)
        self.static = scenario.static
        self.count = self.turns + 2 * self.links
        every = np.arange(self.links)
        outside = np.full(self.links, OUTSIDE)
        self.link = np.concatenate([network.turn_links[0], outside, every])
        self.onto = np.concatenate([network.turn_links[1], every, outside])
        self.crossing: Floats = np.concatenate([network.turn_times, np.zeros(2 * self.links)])
        self.time: Floats = self.crossing + np.append(network.link_times, 0.0)[self.onto]
        """Free-flow time from leaving `link` to the end of `onto`."""
        self.limits: Floats = np.append(network.speeds, 0.0)[self.onto]
        """The speed limit on `onto`."""
        self.group: Ints = np.where(self.link == OUTSIDE, self.links + self.onto, self.link)
        """Moves off one link queue together, unless they diverge by exit; starts do not."""
        if scenario.diverge == "by-exit":
            self.group = np.arange(self.count)
        self.cycle: Floats = np.zeros(self.group.max() + 1)
        """For each group, the cycle of its signal, or 0."""
        for number, turn in enumerate(network.turns):
            if turn.signal:
                self.cycle[self.group[number]] = turn.signal.cycle
        ranks = zip_longest(*(turns.values() for turns in network.successors), fillvalue=-1)
        self.turns_off: Ints = np.array([*ranks] or [(-1,) * self.links]).T.copy()
        """[links, most turns]: those that lead off each link, filled up with -1."""
        self.headway: Floats = np.array([link.delay_per_vehicle for link in network.links])
        keys = self._key(self.link, self.onto)
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def by_group(self, values: NDArray[Any]) -> Floats:
        """[moves, bins] summed to [groups, bins]."""
        every = np.arange(self.count)
        return np.asarray(csr_matrix((np.ones(self.count), (self.group, every))) @ values)

    def _key(self, link: Ints, onto: Ints) -> Ints:
        return link * np.int64(self.links + 1) + onto

    def find(self, link: Ints, onto: Ints) -> Ints:
        """A turn that agents may not make (a bus's, say) counts as an arrival on `link`."""
        keys = self._key(link, onto)
        at = np.minimum(np.searchsorted(self._keys, keys), self.count - 1)
        return np.where(self._keys[at] == keys, self._order[at], self.turns + self.links + link)
