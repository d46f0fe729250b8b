"""What differs from day to day: incidents and demand that are drawn by the episode's seed."""

from dataclasses import dataclass
from math import inf

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.incidents import Incident

Range = tuple[float, float]
"""The least and the most. A value is drawn evenly between them."""


def _drawn(bounds: Range, share: float) -> float:
    low, high = bounds
    return low if low == high else low + (high - low) * share


@dataclass(frozen=True)
class RandomIncident:
    """With the given `chance`, an `Incident` on one of `links`; it ends after `duration`, or at
    `end` if that comes first."""

    links: tuple[int, ...]
    begin: Range
    duration: Range = (inf, inf)
    end: float = inf
    lanes: Range = (0, 0)
    capacity: Range = (inf, inf)
    speed: Range = (inf, inf)
    chance: float = 1.0

    @property
    def certain(self) -> bool:
        """Whether it is the same every day."""
        ranges = (self.begin, self.duration, self.lanes, self.capacity, self.speed)
        return self.chance == len(self.links) == 1 and all(low == high for low, high in ranges)

    def draw(self, rng: np.random.Generator) -> Incident | None:
        happens, place, start, length, lanes, capacity, speed = rng.random(7).tolist()
        begin = _drawn(self.begin, start)
        incident = Incident(
            link=self.links[int(place * len(self.links))],
            begin=begin,
            end=min(begin + _drawn(self.duration, length), self.end),
            lanes=int(_drawn((self.lanes[0], self.lanes[1] + 1), lanes)),
            capacity=_drawn(self.capacity, capacity),
            speed=_drawn(self.speed, speed),
        )
        return incident if happens < self.chance else None


@dataclass(frozen=True)
class Variation:
    """The ranges that a day is drawn from."""

    incidents: tuple[RandomIncident, ...] = ()
    background: Range = (1.0, 1.0)
    """Multiplies the number of background vehicles."""
    agents: Range = (1.0, 1.0)
    """Multiplies the rate at which the agents depart. Their number stays the same."""
    shift: Range = (0.0, 0.0)
    """Seconds added to a departure, drawn for each agent."""

    def draw_incidents(self, seed: int) -> tuple[Incident, ...]:
        rng = np.random.default_rng([seed, 2])
        return tuple(filter(None, (incident.draw(rng) for incident in self.incidents)))

    def draw_demand(self, seed: int, departures: Floats) -> tuple[float, Floats]:
        """The day's factor for the background, and its departures in place of the usual ones."""
        rng, first = np.random.default_rng([seed, 3]), departures.min()
        background, rate = _drawn(self.background, rng.random()), _drawn(self.agents, rng.random())
        shifts = rng.uniform(*self.shift, len(departures))
        return background, first + (departures - first) / rate + shifts
