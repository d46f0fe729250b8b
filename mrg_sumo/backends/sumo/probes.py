"""Live link times, as a navigation service would have them from the vehicles on the road."""

from collections.abc import Sequence
from itertools import compress, count
from math import inf
from operator import ne
from typing import Any

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.scenario import Scenario

_STANDSTILL = 0.01  # m/s: a limit this low is a blockage


class Probes:
    """Follows who is on each link from one reading to the next."""

    def __init__(self, scenario: Scenario) -> None:
        links = scenario.network.links
        self._edges = [link.id for link in links]
        self._lanes = [link.lane_ids[0] for link in links]
        self._network, self._meso = scenario.network, scenario.backend == "meso"
        self._since: list[dict[str, float]] = [{} for _ in links]
        self._present: list[Sequence[str]] = [()] * len(links)
        self._longest = np.full(len(links), inf)  # since when the longest on each has been there
        self._counts = dict.fromkeys(range(len(links)), 0)
        self._read = inf
        self._lasting: Floats | None = None  # the times at the speed limits, if those never change

    def note_actors(self, sumo: Any) -> None:
        """In a simulation that no script touches, only these can change a limit or close a lane."""
        actors = sumo.variablespeedsign, sumo.calibrator, sumo.rerouter
        if not any(kind.getIDList() for kind in actors):
            self._lasting = self._at_the_limit(sumo)

    def link_times(self, sumo: Any, now: float) -> Floats:
        """[links]: the time at the present speed limit, or what the longest there has spent.

        One whom later vehicles have passed, a bus at its stop say, tells nothing of the link.
        """
        entered, self._read = (min(self._read, now) + now) / 2, now
        present = list(map(sumo.edge.getLastStepVehicleIDs, self._edges))
        for link in compress(count(), map(ne, present, self._present)):
            self._follow(link, present[link], entered)
        self._present = present
        free = self._at_the_limit(sumo) if self._lasting is None else self._lasting
        return np.asarray(np.maximum(free, now - self._longest))

    def _follow(self, link: int, vehicles: Sequence[str], entered: float) -> None:
        """Those on a link have changed. Newcomers are taken to have `entered` then."""
        before = self._since[link]
        since = self._since[link] = {name: before.pop(name, entered) for name in vehicles}
        longest = min(since.values(), default=inf)
        if before and longest < (passed := _latest(before)):
            since |= {name: inf for name, time in since.items() if time < passed}
            longest = min(since.values())
        self._longest[link], self._counts[link] = longest, len(since)

    def _at_the_limit(self, sumo: Any) -> Floats:
        limits = np.array(list(map(sumo.lane.getMaxSpeed, self._lanes)))
        if self._meso:  # where a blocked link is closed to all, not slowed
            limits *= [
                bool(sumo.lane.getAllowed(lane) or not sumo.lane.getDisallowed(lane))
                for lane in self._lanes
            ]
        free = self._network.lengths / np.maximum(limits, _STANDSTILL)
        return np.where(limits < _STANDSTILL, inf, free)

    def counts(self) -> dict[int, int]:
        """The vehicles on each link at the last reading."""
        return self._counts.copy()


def _latest(since: dict[str, float]) -> float:
    return max((time for time in since.values() if time < inf), default=-inf)
