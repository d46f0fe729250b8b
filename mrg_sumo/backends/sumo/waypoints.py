"""The speeds of an episode as SUMO's waypoints, which hold them with no script.

A waypoint has one speed, so one who eases off gets one for each step. It is also bound to a lane,
so they cover only the lane on which she drove furthest while she was held.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from lxml import etree

from mrg_sumo.backends.sumo.agents import vehicle_id
from mrg_sumo.backends.sumo.speeds import Caps, Hold
from mrg_sumo.formats import xml
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.scenario import Scenario

_SHORTEST = 0.5  # metres: SUMO refuses a stop of next to no length


@dataclass
class _Stretch:
    lane: int
    start: float
    end: float
    cap: float


class Waypoints:
    """Follows where the agents are held to their speeds."""

    def __init__(self, sumo: Any, caps: Caps) -> None:
        self._sumo, self._caps = sumo, caps
        self._stretches: dict[tuple[str, Hold], list[_Stretch]] = {}

    def note(self) -> None:
        """Before a step, once its caps are set. A cap holds for the step that starts here."""
        vehicle = self._sumo.vehicle
        for name, hold in self._caps.held.items():
            lane, at = vehicle.getLaneIndex(name), vehicle.getLanePosition(name)
            stretches = self._stretches.setdefault((name, hold), [])
            if stretches:
                stretches[-1].end = at
            if not stretches or (stretches[-1].lane, stretches[-1].cap) != (lane, hold.cap):
                stretches.append(_Stretch(lane, at, at, hold.cap))

    def table(self, agents: Mapping[str, int], links: Mapping[str, int]) -> Floats:
        """As `Episode.waypoints`. The arguments give the numbers of vehicles and edges."""
        rows = []
        for (name, hold), stretches in self._stretches.items():
            metres = defaultdict[int, float](float)
            for one in stretches:
                metres[one.lane] += one.end - one.start
            lane = max(metres, key=metres.__getitem__)
            rows += [
                (agents[name], links[hold.edge], lane, one.start, one.end, one.cap)
                for one in stretches
                if one.lane == lane and one.end - one.start >= _SHORTEST
            ]
        return np.array(rows).reshape(-1, 6)


def with_waypoints(routes: bytes, scenario: Scenario, table: Floats) -> bytes:
    """The agents' route file, with the waypoints of `table`."""
    stops = defaultdict[str, list[dict[str, object]]](list)
    for agent, link, lane, start, end, speed in table.tolist():
        stops[vehicle_id(scenario.agents[int(agent)])].append(
            {
                "lane": f"{scenario.network.links[int(link)].id}_{int(lane)}",
                "startPos": round(start, 2),
                "endPos": round(end, 2),
                "speed": round(speed, 3),
                "friendlyPos": True,
            }
        )
    root = etree.fromstring(routes)
    for vehicle in root:
        for stop in stops[vehicle.attrib["id"]]:
            xml.add(vehicle, "stop", stop)
    return xml.serialise(root)
