"""The speeds of an episode as SUMO's waypoints, which hold them with no script.

A waypoint is bound to a lane, and a car brakes before its start. So each begins where she had
finished braking, on the lane where she then drove furthest.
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
_BEYOND = 0.1  # metres: she was first held in the step that left the place where she was seen


@dataclass
class _Stretch:
    lane: int
    start: float
    end: float


class Waypoints:
    """Follows where the agents are held to their speeds."""

    def __init__(self, sumo: Any, caps: Caps) -> None:
        self._sumo, self._caps = sumo, caps
        self._stretches: dict[tuple[str, Hold], list[_Stretch]] = {}

    def note(self) -> None:
        """Before a step, once its caps are set."""
        vehicle = self._sumo.vehicle
        for name, hold in self._caps.held.items():
            if hold.cap > hold.target:
                continue
            lane, at = vehicle.getLaneIndex(name), vehicle.getLanePosition(name)
            stretches = self._stretches.setdefault((name, hold), [])
            if not stretches or stretches[-1].lane != lane:
                stretches.append(_Stretch(lane, at + _BEYOND, at))
            stretches[-1].end = at

    def table(self, agents: Mapping[str, int], links: Mapping[str, int]) -> Floats:
        """As `Episode.waypoints`. The arguments give the numbers of vehicles and edges."""
        rows = []
        for (name, hold), stretches in self._stretches.items():
            one = max(stretches, key=lambda stretch: stretch.end - stretch.start)
            end = one.end
            if one is stretches[-1] and hold.over:
                end = self._sumo.lane.getLength(f"{hold.edge}_{one.lane}")
            if end - one.start >= _SHORTEST:
                rows.append((agents[name], links[hold.edge], one.lane, one.start, end, hold.target))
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
