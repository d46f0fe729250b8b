"""Prices for entering links, which may change with the time of day.

A *cordon* is a set of links that a trip pays for only once. Wherever `paid` appears, it has a bit
for each of `Tolls.cordons` that the trip has paid for so far.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints

MOST_CORDONS = 3
"""Each doubles the work of finding routes, since the best one depends on which have been paid."""
FIRST_CORDON = -2
"""In `Tolls.steps`, cordons are listed as links with numbers from this one downwards."""


@dataclass(frozen=True)
class Toll:
    """Money for entering any of `links`, from `begin` until just before `end`."""

    links: tuple[int, ...]
    price: float
    begin: float = -inf
    end: float = inf
    once: bool = False
    """Whether its links are a cordon. All such tolls with the same links are one cordon."""
    closed: frozenset[str] = frozenset()
    """The ids of further links of it that a scheme has closed. They still tell cordons apart."""

    @property
    def cordon(self) -> tuple[frozenset[int], frozenset[str]]:
        return frozenset(self.links), self.closed


@dataclass(frozen=True)
class Tolls:
    """Where several hold at once, they add up."""

    entries: tuple[Toll, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.entries)

    @cached_property
    def _numbers(self) -> dict[tuple[frozenset[int], frozenset[str]], int]:
        cordons = dict.fromkeys(toll.cordon for toll in self.entries if toll.once)
        return {cordon: number for number, cordon in enumerate(cordons)}

    @cached_property
    def cordons(self) -> tuple[frozenset[int], ...]:
        return tuple(links for links, _ in self._numbers)

    @property
    def states(self) -> int:
        """How many values `paid` can have."""
        return 1 << len(self.cordons)

    @cached_property
    def steps(self) -> tuple[Floats, Ints, Floats]:
        """The moments at which any price changes; each change's link and moment as one number,
        in order; and the price before the first change and after each."""
        changes = [
            (link, time, sign * toll.price)
            for toll in self.entries
            for link in self._listed_as(toll)
            for time, sign in ((toll.begin, 1), (toll.end, -1))
        ]
        link, time, change = np.reshape(changes, (-1, 3)).T
        moments = np.unique(time)
        keys = link.astype(np.int64) * (len(moments) + 1) + moments.searchsorted(time, "right")
        order = np.argsort(keys, kind="stable")
        return moments, keys[order], np.abs(np.append(0, change[order].cumsum()).round(9))

    def _listed_as(self, toll: Toll) -> tuple[int, ...]:
        if not toll.once:
            return toll.links
        return (FIRST_CORDON - self._numbers[toll.cordon],)

    def _listed(self, link: Ints | int, time: Floats | float) -> Floats:
        moments, keys, prices = self.steps
        moment = moments.searchsorted(np.add(time, 1e-7), "right")
        return prices[keys.searchsorted(link * np.int64(len(moments) + 1) + moment, "right")]

    @cached_property
    def membership(self) -> Ints:
        """For each link, a bit for each cordon that it is in.

        It ends with a 0 after the last such link, which stands for all the others.
        """
        bits = np.zeros(max(map(max, self.cordons), default=-1) + 2, np.int64)
        for number, links in enumerate(self.cordons):
            bits[list(links)] |= 1 << number
        return bits

    def _cordon_prices(self, link: Ints | int, time: Floats | float) -> Iterator[Floats]:
        """For each cordon, what it asks of one who enters these links, and has yet to pay it."""
        for number in range(len(self.cordons)):
            bits = self.membership[np.minimum(link, len(self.membership) - 1)]
            yield (bits >> number & 1) * self._listed(FIRST_CORDON - number, time)

    def price(self, link: Ints | int, time: Floats | float, paid: Ints | int = 0) -> Floats:
        """For entering each link at each time. OUTSIDE is free."""
        total = self._listed(link, time)
        for number, price in enumerate(self._cordon_prices(link, time)):
            total = total + price * (~paid >> number & 1)
        return total

    def paid_after(self, link: Ints | int, time: Floats | float, paid: Ints | int) -> Ints:
        """Crossing a cordon while it is free does not pay for it."""
        after = np.zeros(np.broadcast(link, time).shape, np.int64) | paid
        for number, price in enumerate(self._cordon_prices(link, time)):
            after = after | (price > 0).astype(np.int64) << number
        return after

    def along(self, entries: Iterable[tuple[int, float]]) -> tuple[float, int]:
        """What one trip pays for entering these links at these times, and then has `paid`."""
        money, paid = 0.0, 0
        for link, time in entries:
            if link in self.links:
                money += float(self.price(link, time, paid))
                paid = int(self.paid_after(link, time, paid))
        return money, paid

    def charges(self, vehicle: Ints, link: Ints, time: Floats) -> Floats:
        """What is paid at each passage. They are in order of vehicle, and then as she drove."""
        total = self._listed(link, time)
        for prices in self._cordon_prices(link, time):
            rows = np.flatnonzero(prices)
            firsts = rows[np.diff(vehicle[rows], prepend=-1) != 0]
            total[firsts] += prices[firsts]
        return total

    def fees(self, time: float, paid: int = 0) -> dict[int, float]:
        """Each value that `paid` could go on to have, with what that costs at the prices of `time`.

        Shortest paths need a price for each link. So one who has paid a fee in advance is charged
        `price` with that `paid`, at every crossing. A route's true toll is the least over all fees.
        """
        prices = self._listed(FIRST_CORDON - np.arange(len(self.cordons)), time).tolist()
        return {
            state: sum(price for n, price in enumerate(prices) if (state & ~paid) >> n & 1)
            for state in range(self.states)
            if state & paid == paid
        }

    @cached_property
    def _dearest(self) -> dict[int, float]:
        """The highest price of each link and cordon in `steps`."""
        moments, keys, prices = self.steps
        found: dict[int, float] = {}
        listed = (keys // (len(moments) + 1)).tolist()
        for link, price in zip(listed, prices[1:].tolist(), strict=True):
            found[link] = max(found.get(link, 0.0), price)
        return found

    @property
    def highest(self) -> float:
        """Of any one link or cordon."""
        return max(self._dearest.values(), default=0.0)

    @property
    def all_at_their_dearest(self) -> float:
        """The most that a route without loops could cost."""
        return sum(self._dearest.values())

    @cached_property
    def links(self) -> frozenset[int]:
        return frozenset(link for toll in self.entries for link in toll.links)
