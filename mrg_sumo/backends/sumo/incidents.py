"""Incidents as things that SUMO knows: speed signs, and cars that stand in a lane."""

from collections.abc import Mapping
from dataclasses import replace
from math import inf

import numpy as np
from lxml import etree

from mrg_sumo.backends.sumo.signs import Limits, with_signs
from mrg_sumo.formats import xml
from mrg_sumo.model.incidents import Condition, conditions
from mrg_sumo.model.network import Link
from mrg_sumo.model.scenario import Scenario

INCIDENTS = "mrg+incidents.add.xml"
OBSTACLE = "mrg+obstacle"
"""How the ids of the standing cars start. They are no part of the traffic."""

_BLOCKED = 0.001  # m/s. At 0.01 vehicles leak through; at 0 a trip that starts there is aborted.
_SHORTEST = 30.0  # metres: on a shorter link there is no getting round a standing car
_SPACE, _HEADWAY = 7.5, 1.4  # a crawling queue passes a car every _HEADWAY + _SPACE / speed seconds
_MESO_HEADWAY = 1.13
_BRAKING = 4.5  # m/s², as SUMO's cars do
_OBSTACLE_TYPE = {
    "id": OBSTACLE,
    "vClass": "ignoring",
    "length": "1",
    "minGap": "0",
    "sigma": "0",
    "speedDev": "0",
    "color": "magenta",
    "timeToTeleport": "-1",
}


def incident_files(scenario: Scenario, additional: Mapping[str, bytes]) -> dict[str, bytes]:
    """The file `INCIDENTS`, and those of the user's `additional` files that it changes."""
    root, meso = etree.Element("additional"), scenario.backend == "meso"
    changed = with_signs(root, speed_limits(scenario), additional)
    for link, states in _conditions(scenario):
        if meso:
            _close(root, link, _spans(scenario, states, [state.capacity == 0 for state in states]))
            continue
        for lane, lane_id in enumerate(link.lane_ids):
            closed = [lane < _obstacles(link, state) for state in states]
            for begin, end in _spans(scenario, states, closed):
                _stand(root, link, lane_id, begin, end)
    return changed | {INCIDENTS: xml.serialise(root)}


def speed_limits(scenario: Scenario) -> dict[str, Limits]:
    """What the incidents allow on each of their lanes."""
    limits: dict[str, Limits] = {}
    meso = scenario.backend == "meso"
    for link, states in _conditions(scenario):
        steps = []
        for state in states[1:]:
            speed = _meso_speed(link, state) if meso else _speed(link, state)
            steps.append((state.begin, round(speed, 3) if speed < link.speed else inf))
        # meso takes a link's speed from its first lane, even if that is the pavement.
        lanes = [f"{link.id}_0", *link.lane_ids] if meso else link.lane_ids
        limits |= dict.fromkeys(lanes, steps)
    return limits


def _conditions(scenario: Scenario) -> list[tuple[Link, list[Condition]]]:
    incidents = [
        replace(one, begin=_on_step(scenario, one.begin), end=_on_step(scenario, one.end))
        for one in scenario.incidents
    ]
    found = conditions(scenario.network, incidents)
    return [(scenario.network.links[number], states) for number, states in found.items()]


def _on_step(scenario: Scenario, time: float) -> float:
    """The first step from `time` on. A sign that changes between two steps misses later changes."""
    steps = np.ceil((time - scenario.begin) / scenario.step - 1e-7)
    return round(float(scenario.begin + steps * scenario.step), 3)


def _spans(
    scenario: Scenario, states: list[Condition], marked: list[bool]
) -> list[tuple[float, float]]:
    """From when until when the marked conditions hold, within the episode."""
    times = [*(max(state.begin, scenario.begin) for state in states[1:]), scenario.horizon + 1]
    edges = np.flatnonzero(np.diff([*marked, False])).reshape(-1, 2)
    return [(times[first], times[after]) for first, after in edges if times[after] > times[first]]


def _close(root: xml.Element, link: Link, spans: list[tuple[float, float]]) -> None:
    """In meso a standstill never clears, so a blocked link is closed to newcomers instead."""
    if spans:
        values = {"id": f"mrg+closure{len(root)}", "edges": link.id, "probability": 0}
        rerouter = xml.add(root, "rerouter", values)
        for begin, end in spans:
            interval = xml.add(rerouter, "interval", {"begin": begin, "end": end})
            xml.add(interval, "closingReroute", {"id": link.id, "disallow": "all"})


def _meso_speed(link: Link, state: Condition) -> float:
    if 0 < state.capacity < link.capacity_at(state.speed) - 1e-9:
        return min(state.speed, _SPACE / (link.lanes / state.capacity - _MESO_HEADWAY))
    return state.speed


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
    return min(speed, state.speed)


def _stand(root: xml.Element, link: Link, lane_id: str, begin: float, end: float) -> None:
    """Closing the lane itself would cut the turns that only it serves.

    In heavy traffic a safe gap may never come. So the car, which is tiny, cuts in at the speed of
    the traffic and then brakes. Set down at rest, she would be driven through.
    """
    if root.find("vType") is None:
        root.insert(0, etree.Element("vType", _OBSTACLE_TYPE))
    values = {"id": f"{OBSTACLE}{len(root)}", "type": OBSTACLE, "depart": begin}
    values |= {"departLane": lane_id.rpartition("_")[2], "departSpeed": "max"}
    car = xml.add(root, "vehicle", values | {"insertionChecks": "collision leaderGap stop"})
    xml.add(car, "route", {"edges": link.id})
    place = min(max(20, link.speed**2 / (2 * _BRAKING)), link.length * 2 / 3)
    xml.add(car, "stop", {"lane": lane_id, "endPos": round(place, 2), "until": end})
