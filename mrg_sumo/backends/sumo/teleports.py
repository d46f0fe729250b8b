"""Notices teleports, and charges an agent for one, so that it never gains her time.

She is taken to have followed the next vehicle that really drove that way: off the link where she
stood and onto her next, and so on to the end of the link where SUMO set her down. If none did, her
trip is unfinished.
"""

from collections.abc import Sequence
from math import inf, nan
from typing import Any, NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario


class Teleport(NamedTuple):
    vehicle: int
    begin: float
    end: float


class Teleports:
    """Follows the teleports of one episode, by the vehicles' names."""

    def __init__(self, scenario: Scenario) -> None:
        self.lifted: dict[str, float] = {}
        """Since when those who are teleporting have been."""
        self.moved: set[str] = set()
        self._ended: list[tuple[str, float, float]] = []
        self._limit, self._meso = scenario.teleport, scenario.backend == "meso"
        self._stuck: dict[str, float] = {}
        self._total, self._next_scan = "0", -inf

    def note(self, sumo: Any, time: float) -> None:
        """After the step at `time`."""
        if self._meso:
            starting = self._starting_in_meso(sumo, time)
            still = sumo.vehicle.getTeleportingIDList() if starting or self.lifted else ()
            ending = [name for name in (*self.lifted, *starting) if name not in still]
        else:
            starting = sumo.simulation.getStartingTeleportIDList()
            ending = sumo.simulation.getEndingTeleportIDList()
        for name in starting:
            self.lifted[name] = time
            self.moved.add(name)
        for name in ending:
            self._ended.append((name, self.lifted.pop(name, time), time))

    def _starting_in_meso(self, sumo: Any, time: float) -> list[str]:
        """meso only counts them, so they are told by whose long wait ends as the count goes up."""
        vehicle, before, counted = sumo.vehicle, self._stuck, self._total
        self._total, names = sumo.simulation.getParameter("", "stats.teleports.total"), set(before)
        if time >= self._next_scan:
            self._next_scan, names = time + self._limit / 4, set(vehicle.getIDList())
        elif names:
            names.intersection_update(vehicle.getIDList())
        waits = {name: vehicle.getWaitingTime(name) for name in names if vehicle.getRoadID(name)}
        self._stuck = {name: wait for name, wait in waits.items() if wait > self._limit / 2}
        due = (name for name, wait in before.items() if wait >= self._limit)
        return sorted(n for n in due if self._total != counted and waits.get(n, 0) < before[n])

    def spans(self) -> list[tuple[str, float, float]]:
        """Each teleport's vehicle, begin and end."""
        return self._ended + [(name, begin, inf) for name, begin in self.lifted.items()]


def charged_arrivals(episode: Episode, teleports: Sequence[Teleport], horizon: float) -> Floats:
    """[vehicles]: the episode's arrivals, later for the agents who were teleported."""
    passages, arrival = episode.passages, episode.arrival.copy()
    onto = np.where(np.diff(passages.vehicle, append=-1) == 0, np.roll(passages.link, -1), OUTSIDE)
    driven, skipped = ~np.isnan(passages.leave), []
    for vehicle, begin, end in teleports:
        rows = np.arange(*passages.bounds[vehicle : vehicle + 2])
        skipped.append(rows[(passages.leave[rows] >= begin) & (passages.enter[rows] <= end)])
        driven[rows[(passages.leave[rows] >= begin) & (passages.leave[rows] <= end)]] = False
    for (vehicle, time, _), rows in zip(teleports, skipped, strict=True):
        if vehicle >= episode.agents or not len(rows):
            continue
        for row in rows:
            others = driven & (passages.link == passages.link[row]) & (passages.vehicle != vehicle)
            if row == rows[0]:
                same_way = (onto == onto[row]) | (onto[row] == OUTSIDE)
                others &= same_way & (passages.leave >= time)
            else:
                others &= passages.enter >= time
            time = passages.leave[others].min(initial=inf)
        arrival[vehicle] += max(time - passages.leave[rows[-1]], 0)
    return np.where(arrival <= horizon, arrival, nan)
