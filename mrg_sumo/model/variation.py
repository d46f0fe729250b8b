"""What differs from day to day: incidents and demand that are drawn by the episode's seed."""

from dataclasses import dataclass
from math import inf

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import OUTSIDE

Range = tuple[float, float]
"""The least and the most. A value is drawn evenly between them."""


def _drawn(bounds: Range, share: float) -> float:
    low, high = bounds
    return low if low == high else low + (high - low) * share


@dataclass(frozen=True)
class RandomIncident:
    """With the given `chance`, an `Incident` on one of `links`, or on them all. It ends after
    `duration`, or at `end` if that comes first."""

    links: tuple[int, ...]
    """OUTSIDE stands for one that a scheme closed. If that is drawn, nothing happens."""
    begin: Range
    duration: Range = (inf, inf)
    end: float = inf
    lanes: Range = (0, 0)
    capacity: Range = (inf, inf)
    speed: Range = (inf, inf)
    chance: float = 1.0
    all_links: bool | None = None
    """None if the scenario does not set it, in which case one link is drawn."""
    name: str = ""
    """The links as the user named them."""
    made_up: bool = False

    @property
    def draws_link(self) -> bool:
        return len(self.links) > 1 and not self.all_links

    @property
    def otherwise_certain(self) -> bool:
        """Whether all but its link is the same every day."""
        ranges = (self.begin, self.duration, self.lanes, self.capacity, self.speed)
        return self.chance == 1 and all(low == high for low, high in ranges)

    @property
    def certain(self) -> bool:
        """Whether it is the same every day."""
        return self.otherwise_certain and not self.draws_link

    def may_last_until(self, time: float) -> bool:
        return min(self.begin[1] + self.duration[1], self.end) >= time

    def draw(self, rng: np.random.Generator) -> tuple[Incident, ...]:
        """An incident for each link that it is on that day."""
        happens, place, start, length, lanes, capacity, speed = rng.random(7).tolist()
        if happens >= self.chance:
            return ()
        begin = _drawn(self.begin, start)
        links = [self.links[int(place * len(self.links))]] if self.draws_link else self.links
        return tuple(
            Incident(
                link=link,
                begin=begin,
                end=min(begin + _drawn(self.duration, length), self.end),
                lanes=int(_drawn((self.lanes[0], self.lanes[1] + 1), lanes)),
                capacity=_drawn(self.capacity, capacity),
                speed=_drawn(self.speed, speed),
                remark=self._remark(),
            )
            for link in links
            if link != OUTSIDE
        )

    def _remark(self) -> str:
        remarks = ["made up"] if self.made_up else []
        if self.draws_link:
            remarks.append(f"one of the {len(self.links)} links of {self.name}, drawn on each seed")
        elif not self.certain:
            remarks.append("drawn on each seed")
        return "; ".join(remarks)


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
        return tuple(one for incident in self.incidents for one in incident.draw(rng))

    def draw_demand(self, seed: int, departures: Floats) -> tuple[float, Floats]:
        """The day's factor for the background, and its departures in place of the usual ones."""
        rng = np.random.default_rng([seed, 3])
        first = departures.min()
        background = _drawn(self.background, rng.random())
        rate = _drawn(self.agents, rng.random())
        shifts = rng.uniform(*self.shift, len(departures))
        return background, first + (departures - first) / rate + shifts
