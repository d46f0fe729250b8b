"""A signal's timing, as far as a planner may change it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from math import ceil
from typing import Self

from lxml import etree

from mrg_sumo.formats import xml

WALKING_SPEED = 1.2
"""Metres a second. It is below SUMO's 1.39, so that slower people get across too."""
_FOR_ACTUATION = ("minDur", "maxDur", "earliestEnd", "latestEnd", "earlyTarget", "finalTarget")


@dataclass(frozen=True)
class Timing:
    signal: str
    offset: float
    durations: tuple[float, ...]
    phases: tuple[Mapping[str, str], ...]
    """Their attributes in SUMO's file."""
    crossings: Mapping[int, float] = field(default_factory=dict)
    """The length of each pedestrian crossing, by its position in the states."""

    @property
    def cycle(self) -> float:
        return sum(self.durations)

    @property
    def states(self) -> list[str]:
        return [phase["state"] for phase in self.phases]

    @cached_property
    def greens(self) -> tuple[int, ...]:
        """The phases whose durations may change: those that give a stream its right of way.

        The others are amber, all-red, a clearance in which some streams merely go on, or a head
        start for people on foot.
        """
        steady = [i for i, state in enumerate(self.states) if not set(state) & set("yYu")]
        found = []
        for before, phase in zip([*steady[-1:], *steady], steady, strict=False):
            state = self.states[phase]
            after = self.states[(phase + 1) % len(self.states)]
            starting = _gaining(self.states[before], state)
            starting |= _gaining(self.states[phase - 1], state)  # she may start again after amber
            head_start = starting <= self.crossings.keys() and _going(state) < _going(after)
            if starting and not head_start:
                found.append(phase)
        return tuple(found)

    def least_greens(self, min_green: float) -> list[float]:
        """For each of the `greens`: `min_green`, or more if people need that to cross.

        Whoever steps out as her light turns green must be across before the next green begins. A
        crossing that has too little time today is given no less.
        """
        least = dict.fromkeys(self.greens, min_green)
        for position, length in self.crossings.items():
            for phases in self._times_to_cross(position):
                own = [phase for phase in phases if phase in least]
                today = sum(self.durations[phase] for phase in own)
                fixed = sum(self.durations[phase] for phase in phases) - today
                needed = min(ceil(length / WALKING_SPEED - fixed), today)
                for phase in own:
                    least[phase] = max(least[phase], needed * self.durations[phase] / (today or 1))
        return list(least.values())

    @property
    def hurries_walkers(self) -> bool:
        """Whether some crossing has less time than it takes."""
        return any(
            sum(self.durations[phase] for phase in phases) < length / WALKING_SPEED
            for position, length in self.crossings.items()
            for phases in self._times_to_cross(position)
        )

    def _times_to_cross(self, position: int) -> Iterator[list[int]]:
        """For each green of a crossing: its phases, and the clearances after them."""
        count = len(self.states)
        walk = [position in _going(state) for state in self.states]
        for first in (i for i in range(count) if walk[i] and not walk[i - 1]):
            in_turn = [(first + step) % count for step in range(count)]
            walking = list(takewhile(walk.__getitem__, in_turn))
            later = in_turn[len(walking) :]
            yield [*walking, *takewhile(lambda i: i not in self.greens and not walk[i], later)]

    @property
    def lost_time(self) -> float:
        return self.cycle - sum(self.durations[i] for i in self.greens)

    def with_greens(self, greens: Sequence[float]) -> Self:
        given = dict(zip(self.greens, greens, strict=True))
        return replace(self, durations=tuple(given.get(i, d) for i, d in enumerate(self.durations)))


def _going(state: str) -> set[int]:
    return {position for position, light in enumerate(state) if light in "Gg"}


def _gaining(before: str, state: str) -> set[int]:
    """The streams that turn green, or get priority."""
    lights = enumerate(zip(before, state, strict=False))
    return {i for i, (old, new) in lights if new in "Gg" and old not in (new, "G")}


def crossings_of(net: xml.Element) -> dict[str, dict[int, float]]:
    """By signal, as in `Timing.crossings`."""
    lengths = {
        edge.attrib["id"]: xml.number(lane, "length")
        for edge in net.iterfind("edge[@function='crossing']")
        for lane in edge.iterfind("lane")
    }
    found = defaultdict[str, dict[int, float]](dict)
    for way in net.iterfind("connection[@tl]"):
        length = lengths.get(way.attrib["to"]) or lengths.get(way.attrib["from"])
        if length:
            own = found[way.attrib["tl"]]
            position = int(way.attrib["linkIndex"])
            own[position] = max(length, own.get(position, 0.0))
    return found


def timings_file(timings: Iterable[Timing], program: str) -> bytes:
    """An additional file. SUMO runs the program that it loads last."""
    root = etree.Element("additional")
    for timing in timings:
        values = {"id": timing.signal, "type": "static", "programID": program}
        logic = xml.add(root, "tlLogic", values | {"offset": f"{timing.offset:.10g}"})
        for duration, phase in zip(timing.durations, timing.phases, strict=True):
            kept = {key: value for key, value in phase.items() if key not in _FOR_ACTUATION}
            xml.add(logic, "phase", kept | {"duration": f"{duration:.10g}"})
    etree.indent(root)
    return xml.serialise(root)
