"""A signal's timing, as far as a planner may change it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from lxml import etree

from mrg_sumo.formats import xml

_FOR_ACTUATION = ("minDur", "maxDur", "earliestEnd", "latestEnd", "earlyTarget", "finalTarget")


@dataclass(frozen=True)
class Timing:
    signal: str
    offset: float
    durations: tuple[float, ...]
    phases: tuple[Mapping[str, str], ...]
    """Their attributes in SUMO's file."""

    @property
    def cycle(self) -> float:
        return sum(self.durations)

    @property
    def states(self) -> list[str]:
        return [phase["state"] for phase in self.phases]

    @cached_property
    def greens(self) -> tuple[int, ...]:
        """The phases whose durations may change. The others are amber, all-red, or a clearance:
        the same green, less a stream that needs no amber, such as a crossing."""
        going = [{i for i, light in enumerate(state) if light in "Gg"} for state in self.states]
        amber = [any(light in "yYu" for light in state) for state in self.states]
        always = set.intersection(*going)
        return tuple(
            i
            for i, streams in enumerate(going)
            if streams - always and not amber[i] and (amber[i - 1] or not streams < going[i - 1])
        )

    @property
    def lost_time(self) -> float:
        return self.cycle - sum(self.durations[i] for i in self.greens)

    def with_greens(self, greens: Sequence[float]) -> Self:
        given = dict(zip(self.greens, greens, strict=True))
        return replace(self, durations=tuple(given.get(i, d) for i, d in enumerate(self.durations)))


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
