"""Vehicles that drive partly aside from the agents' lanes, as a bus does through a bus gate.

A Python backend drives each shared leg as a vehicle of its own, which sets off when she would get
there on empty roads. Afterwards the legs are joined, so that she is one trip with all its time.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf, isnan, nan
from typing import NamedTuple

import numpy as np

from mrg_sumo.model.background import Leg, Way
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.network import Route


class Journey(NamedTuple):
    depart: float
    way: Way
    walk: float
    signals: bool
    """Whether the backend has any."""

    def pieces(self) -> Iterator[tuple[float, Route]]:
        """The departure and the route of each shared leg."""
        time = self.depart
        for leg in self.way:
            time = self.onto(leg, time)
            if leg.shared:
                yield time, leg.links
            time += leg.time

    def onto(self, leg: Leg, time: float) -> float:
        """When she is across the node before a leg, which she reached at `time`."""
        wait = leg.signal.wait(time) if leg.signal and self.signals else 0.0
        return time + wait + leg.crossing


def joined(episode: Episode, journeys: Sequence[Journey], static: bool) -> Episode:
    """With the journeys in place of their pieces, which are the episode's last vehicles."""
    if not journeys:
        return episode
    counts = [sum(leg.shared for leg in journey.way) for journey in journeys]
    whole = len(episode.depart) - sum(counts)
    firsts = whole + np.append(0, np.cumsum(counts))
    durations = episode.arrival - episode.depart
    end = inf if static else episode.end
    arrivals, rows = [], list[tuple[int, int, float, float]]()
    for number, journey in enumerate(journeys):
        own = durations[firsts[number] : firsts[number + 1]].tolist()
        arrival, passed = _timed(journey, iter(own), end)
        arrivals.append(arrival)
        rows += [(whole + number, *passage) for passage in passed]
    bounds = episode.passages.bounds
    return replace(
        episode,
        end=float(np.nanmax([episode.end, *arrivals])),
        depart=np.append(episode.depart[:whole], [journey.depart for journey in journeys]),
        arrival=np.append(episode.arrival[:whole], arrivals),
        walks=np.append(episode.walks[:whole], [journey.walk for journey in journeys]),
        passages=replace(episode.passages, bounds=np.append(bounds[:whole], bounds[firsts])),
        aside=Passages.from_rows(whole + len(journeys), rows) if rows else None,
    )


def _timed(
    journey: Journey, durations: Iterator[float], end: float
) -> tuple[float, list[tuple[int, float, float]]]:
    """Her arrival, and each link that she drove aside, with when she entered and left it."""
    time, passed = journey.depart, []
    for leg in journey.way:
        enter = time
        time = journey.onto(leg, time) + (next(durations) if leg.shared else leg.time)
        time = time if time <= end else nan
        if not leg.shared:
            passed.append((leg.links[0], enter, time))
        if isnan(time):
            break
    return time, passed
