"""Incidents as things that SUMO knows: speed signs, and cars that stand in a lane."""

from math import inf

import numpy as np
from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.model.incidents import Condition, conditions
from mrg_sumo.model.network import Link
from mrg_sumo.model.scenario import Scenario

OBSTACLE = "mrg+obstacle"
"""How the ids of the standing cars start. They are no part of the traffic."""

_BLOCKED = 0.001  # m/s. At 0.01 vehicles leak through; at 0 a trip that starts there is aborted.
_SHORTEST = 30.0  # metres: on a shorter link there is no getting round a standing car
_SPACE, _HEADWAY = 7.5, 1.4  # a crawling queue passes a car every _HEADWAY + _SPACE / speed seconds


def incident_file(scenario: Scenario) -> bytes:
    root = etree.Element("additional")
    for number, states in conditions(scenario.network, scenario.incidents).items():
        link = scenario.network.links[number]
        values = {"id": f"mrg+incident{number}", "lanes": " ".join(link.lane_ids)}
        sign = xml.add(root, "variableSpeedSign", values)
        for state in states[1:]:
            xml.add(sign, "step", {"time": state.begin, "speed": _speed(link, state)})
        ends = [*(state.begin for state in states[1:]), scenario.horizon]
        for lane, lane_id in enumerate(link.lane_ids):
            closed = [lane < _obstacles(link, state) for state in states] + [False]
            for first, after in np.flatnonzero(np.diff(closed)).reshape(-1, 2):
                if ends[after] > scenario.begin:
                    _stand(root, link, lane_id, max(ends[first], scenario.begin), ends[after])
    return xml.serialise(root)


def _obstacles(link: Link, state: Condition) -> int:
    return link.lanes - state.lanes if state.lanes and link.length >= _SHORTEST else 0


def _speed(link: Link, state: Condition) -> float:
    """SUMO has no capacity to set, so the limit is lowered to where the lanes carry that flow."""
    if state.capacity == 0:
        return _BLOCKED
    lanes, speed = link.lanes - _obstacles(link, state), inf
    if state.capacity < link.capacity_at(state.speed) * lanes / link.lanes - 1e-9:
        crawl = _SPACE / (lanes / state.capacity - _HEADWAY)
        speed = 1.35 * crawl + 0.4  # measured: a queue of dawdling drivers stays below the limit
    speed = min(speed, state.speed)
    return round(speed, 3) if speed < link.speed else -1  # which restores each lane's own


def _stand(root: xml.Element, link: Link, lane_id: str, begin: float, end: float) -> None:
    """Closing the lane itself would cut the turns that only it serves."""
    values = {"id": f"{OBSTACLE}{len(root)}", "depart": begin, "color": "magenta"}
    car = xml.add(root, "vehicle", values | {"departLane": lane_id.rpartition("_")[2]})
    xml.add(car, "route", {"edges": link.id})
    xml.add(car, "stop", {"lane": lane_id, "endPos": min(20, link.length / 2), "until": end})
