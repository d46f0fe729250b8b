"""Prices for entering links, which may change with the time of day."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints


@dataclass(frozen=True)
class Toll:
    """Money for entering any of `links`, from `begin` until just before `end`."""

    links: tuple[int, ...]
    price: float
    begin: float = -inf
    end: float = inf


@dataclass(frozen=True)
class Tolls:
    """Where several hold at once, they add up."""

    entries: tuple[Toll, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.entries)

    @cached_property
    def steps(self) -> tuple[Floats, Ints, Floats]:
        """The moments at which any price changes; each change's link and moment as one number,
        in order; and the price before the first change and after each."""
        changes = [
            (link, time, sign * toll.price)
            for toll in self.entries
            for link in toll.links
            for time, sign in ((toll.begin, 1), (toll.end, -1))
        ]
        link, time, change = np.reshape(changes, (-1, 3)).T
        moments = np.unique(time)
        keys = link.astype(np.int64) * (len(moments) + 1) + moments.searchsorted(time, "right")
        order = np.argsort(keys, kind="stable")
        return moments, keys[order], np.abs(np.append(0, change[order].cumsum()).round(9))

    def price(self, link: Ints | int, time: Floats | float) -> Floats:
        """For entering each link at each time. OUTSIDE is free."""
        moments, keys, prices = self.steps
        moment = moments.searchsorted(np.add(time, 1e-7), "right")
        return prices[keys.searchsorted(link * np.int64(len(moments) + 1) + moment, "right")]

    @property
    def highest(self) -> float:
        return float(self.steps[2].max())

    @cached_property
    def all_at_their_dearest(self) -> float:
        """The most that a route without loops could cost."""
        moments, keys, prices = self.steps
        highest = np.zeros(max(self.links, default=0) + 1)
        np.maximum.at(highest, keys // (len(moments) + 1), prices[1:])
        return float(highest.sum())

    @cached_property
    def links(self) -> frozenset[int]:
        return frozenset(link for toll in self.entries for link in toll.links)
