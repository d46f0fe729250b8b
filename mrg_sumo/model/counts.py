"""Traffic counts, and how near an episode comes to them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route

GOOD_GEH = 5.0
"""Practice asks for a GEH under this on 85% of the counts."""


@dataclass(frozen=True)
class Count:
    """The vehicles that entered a link; or, with two `links`, that turned from one to the other."""

    links: Route
    begin: float
    end: float
    vehicles: float

    @property
    def hours(self) -> float:
        return (self.end - self.begin) / 3600


def simulated(counts: Sequence[Count], episode: Episode) -> Floats:
    """[counts]: the vehicles of a detailed episode, agents and background together."""
    passages, found = episode.passages, []
    order = np.argsort(passages.link, kind="stable")
    links = passages.link[order]
    for count in counts:
        rows = order[slice(*links.searchsorted([count.links[-1], count.links[-1] + 1]))]
        if len(count.links) == 2:
            rows = rows[(rows > 0) & (passages.vehicle[rows - 1] == passages.vehicle[rows])]
            rows = rows[passages.link[rows - 1] == count.links[0]]
        times = passages.enter[rows]
        found.append(((count.begin <= times) & (times < count.end)).sum())
    return np.array(found, float)


def geh(counts: Sequence[Count], vehicles: Floats) -> Floats:
    """[counts]: GEH = sqrt(2 (m - c)^2 / (m + c)), of the simulated and counted hourly flows."""
    hours = np.array([count.hours for count in counts])
    m, c = vehicles / hours, np.array([count.vehicles for count in counts]) / hours
    return np.asarray(np.sqrt(2 * (m - c) ** 2 / np.maximum(m + c, 1e-9)))
