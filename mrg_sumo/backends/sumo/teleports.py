"""Notices SUMO's teleports."""

from math import inf
from typing import Any

from mrg_sumo.model.scenario import Scenario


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
