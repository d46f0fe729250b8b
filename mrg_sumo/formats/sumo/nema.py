"""A NEMA signal's two rings, as the fixed plan that they run when every phase is in demand."""

from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

from mrg_sumo.formats import xml
from mrg_sumo.model.errors import InputError

_BARRIERS = ("barrierPhases", "barrier2Phases", "coordinatePhases")


class Green(NamedTuple):
    begin: float
    end: float
    state: str


def fixed_plan(program: xml.Element) -> tuple[float, list[Green]]:
    """The cycle, and each phase's green within it, which lasts its `maxDur`.

    The rings run side by side and cross each barrier together, so the one that would be there
    first holds its last green.
    """
    settings = {one.get("key", ""): one.get("value", "") for one in program.iterfind("param")}
    phases = {phase.get("name", ""): phase for phase in program.iterfind("phase")}
    rings = [list(_sides(settings, ring, phases)) for ring in ("ring1", "ring2")]
    start = 0.0
    greens = []
    for side in zip_longest(*rings, fillvalue=[]):
        barrier = start + max(sum(map(_split, ring)) for ring in side)
        for ring in side:
            begin = start
            for phase in ring:
                end = barrier if phase is ring[-1] else begin + _split(phase)
                greens.append(Green(begin, end - _clearance(phase), phase.attrib["state"]))
                begin = end
        start = barrier
    return start, greens


def _sides(
    settings: Mapping[str, str], ring: str, phases: Mapping[str, xml.Element]
) -> Iterator[list[xml.Element]]:
    """A ring's phases, from one barrier to the next. A 0 stands for a phase that is left out."""
    if ring not in settings:
        raise InputError(f"a NEMA signal has no <param> `{ring}`.")
    barriers = {name for key in _BARRIERS for name in _listed(settings.get(key, ""))}
    side = []
    for name in _listed(settings[ring]):
        side.append(phases[name])
        if name in barriers:
            yield side
            side = []
    if side:
        yield side


def _listed(text: str) -> list[str]:
    return [name for name in text.replace(",", " ").split() if name != "0"]


def _clearance(phase: xml.Element) -> float:
    return xml.number(phase, "yellow", 0.0) + xml.number(phase, "red", 0.0)


def _split(phase: xml.Element) -> float:
    return xml.number(phase, "maxDur", xml.number(phase, "duration")) + _clearance(phase)
