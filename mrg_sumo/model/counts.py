"""Traffic counts, and how near an episode comes to them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Network, Route

GOOD_GEH = 5.0
"""Practice asks for a GEH under this on 85% of the counts."""


@dataclass(frozen=True)
class Count:
    """The vehicles that came onto a link; or, with more `links`, that drove them one after another.

    A vehicle that starts on a link comes onto it too: in SUMO's words, `entered` plus `departed`.
    """

    links: Route
    begin: float
    end: float
    vehicles: float
    departed: float | None = None
    """How many trips start on the link, if that is known."""
    arrived: float | None = None
    """How many end on it."""

    @property
    def hours(self) -> float:
        return (self.end - self.begin) / 3600

    def place(self, network: Network) -> str:
        return " to ".join(network.route_ids(self.links))


def simulated(counts: Sequence[Count], episode: Episode) -> Floats:
    """[counts]: the vehicles of a detailed episode, agents and background together."""
    passages = episode.passages
    found = []
    order = np.argsort(passages.link, kind="stable")
    links = passages.link[order]
    for count in counts:
        rows = order[slice(*links.searchsorted([count.links[-1], count.links[-1] + 1]))]
        for back, link in enumerate(reversed(count.links[:-1]), 1):
            rows = rows[rows - back >= passages.bounds[passages.vehicle[rows]]]
            rows = rows[passages.link[rows - back] == link]
        times = passages.enter[rows]
        found.append(((count.begin <= times) & (times < count.end)).sum())
    return np.array(found, float)


def geh(counts: Sequence[Count], vehicles: Floats) -> Floats:
    """[counts]: GEH = sqrt(2 (m - c)^2 / (m + c)), of the simulated and counted hourly flows."""
    hours = np.array([count.hours for count in counts])
    m = vehicles / hours
    c = np.array([count.vehicles for count in counts]) / hours
    return np.asarray(np.sqrt(2 * (m - c) ** 2 / np.maximum(m + c, 1e-9)))
