"""The speed signs of incidents, merged with the user's own signs on the same lanes.

In SUMO whichever sign spoke last sets a lane's limit, so two signs would undo each other. Such a
lane is taken from the user's sign, and gets one that shows the lower of the two limits.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import inf
from typing import Any

from lxml import etree

from mrg_sumo.formats import xml

Limits = Sequence[tuple[float, float]]
"""From each time on, a speed. At inf, the lane has its own limit."""

_TAG = "variableSpeedSign"


def with_signs(
    root: xml.Element, limits: Mapping[str, Limits], files: Mapping[str, bytes]
) -> dict[str, bytes]:
    """Add signs for these lanes' `limits` to `root`. Returns the user's `files` that changed."""
    theirs, changed = defaultdict[str, list[xml.Element]](list), {}
    for name, data in files.items():
        if not limits or _TAG.encode() not in data:
            continue
        document = xml.parse(data, name)
        for sign in list(document.iter(_TAG)):
            lanes = sign.get("lanes", "").split()
            for lane in limits.keys() & lanes:
                theirs[lane] += sign.findall("step")
            if kept := [lane for lane in lanes if lane not in limits]:
                sign.set("lanes", " ".join(kept))
            else:
                xml.replace(sign, [])
        changed[name] = xml.serialise(document)
    for number, (lane, ours) in enumerate(limits.items()):
        sign = xml.add(root, _TAG, {"id": f"mrg+incident{number}", "lanes": lane})
        sign.extend(_steps(ours, theirs[lane]))
    return changed


def _steps(ours: Limits, theirs: Sequence[xml.Element]) -> list[xml.Element]:
    """In a sign, a speed of -1 gives the lane its own limit back."""
    our_limits = dict(ours)
    their_steps = {xml.number(step, "time"): step for step in theirs}
    steps, our_limit, their_limit = [], inf, inf
    for time in sorted(our_limits.keys() | their_steps.keys()):
        step = etree.Element("step")
        our_limit = our_limits.get(time, our_limit)
        if time in their_steps:
            step.attrib.update(dict(their_steps[time].attrib))  # its friction, say
            speed = xml.number(step, "speed", -1.0)
            their_limit = speed if speed >= 0 else inf
        limit = min(our_limit, their_limit)
        step.attrib.update({"time": str(time), "speed": str(limit if limit < inf else -1)})
        steps.append(step)
    return steps


class Guard:
    """Puts an incident's limit back when anything else in the simulation has lifted it."""

    def __init__(self, limits: Mapping[str, Limits]) -> None:
        self.lifted: set[str] = set()
        """The lanes on which that happened."""
        self._spans = [
            (lane, begin, end, limit)
            for lane, steps in limits.items()
            for (begin, limit), (end, _) in zip(steps, [*steps[1:], (inf, inf)], strict=True)
            if limit < inf
        ]

    def check(self, sumo: Any, time: float) -> None:
        """After the step at `time`."""
        for lane, begin, end, limit in self._spans:
            if begin <= time < end and sumo.lane.getMaxSpeed(lane) > limit + 1e-6:
                sumo.lane.setMaxSpeed(lane, limit)
                self.lifted.add(lane)
