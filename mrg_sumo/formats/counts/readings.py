"""Adds up the figures of a file, lane by lane and class by class, into counts."""

import logging
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mrg_sumo.formats import limits
from mrg_sumo.formats.counts import classes
from mrg_sumo.formats.names import listed
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network, Route

log = logging.getLogger(__name__)

_MOST_FAULTS = 20


@dataclass(frozen=True)
class Reading:
    """One figure of a file. Without a `kind` or a `lane`, it is of all classes or all lanes."""

    where: str
    count: Count
    kind: str = ""
    lane: str = ""


def stop_if_many(faults: Faults) -> None:
    """In a file for another network every row is at fault, and seeking a like name is slow."""
    if len(faults.messages) >= _MOST_FAULTS:
        faults.add("the rest of the counts were not read. Are they for this network?")
        faults.raise_any()


def added_up(readings: Sequence[Reading], network: Network, where: object) -> tuple[Count, ...]:
    """One count for each place and period. A warning says what became of the classes."""
    groups = defaultdict[tuple[Route, float, float], list[Reading]](list)
    for reading in readings:
        groups[reading.count.links, reading.count.begin, reading.count.end].append(reading)
    limits.within(len(groups), limits.COUNTS, f"counts in {where}")
    faults, tally, found = Faults(), _ClassTally(), list[Reading]()
    for group in groups.values():
        with faults.at():
            _check(group, network)
            if parts := tally.motor_traffic(group):
                found.append(Reading(group[0].where, _sum(parts)))
    last: dict[Route, Count] = {}
    for reading in sorted(found, key=lambda one: one.count.begin):
        count = reading.count
        if count.links in last and last[count.links].end > count.begin:
            faults.add(
                f"{reading.where}: {count.place(network)} is counted twice at that time, in "
                "periods that overlap. Give all its lanes and classes the same periods."
            )
        last[count.links] = count
    faults.raise_any()
    tally.warn(where)
    if not found:
        raise InputError(f"{where}: holds no counts of motor traffic on roads that agents may use.")
    return tuple(reading.count for reading in found)


def _check(group: Sequence[Reading], network: Network) -> None:
    seen = set()
    for reading in group:
        count = reading.count
        for figure in (count.vehicles, count.departed, count.arrived):
            if figure is not None and not 0 <= figure < math.inf:
                raise InputError(f"{reading.where}: the count is {figure:g}.")
        part = reading.kind.casefold(), reading.lane.casefold()
        if part in seen:
            raise InputError(
                f"{reading.where}: {count.place(network)} is counted twice at that time. Keep one "
                "day and one direction, and name lanes or classes in a column `lane` or `class`."
            )
        seen.add(part)


def _sum(parts: Sequence[Count]) -> Count:
    def total(figures: list[float | None]) -> float | None:
        return None if None in figures else sum(filter(None, figures))

    return replace(
        parts[0],
        vehicles=sum(part.vehicles for part in parts),
        departed=total([part.departed for part in parts]),
        arrived=total([part.arrived for part in parts]),
    )


def _over_lanes(readings: Sequence[Reading]) -> Count:
    whole = [reading for reading in readings if classes.is_sum(reading.lane)]
    return _sum([reading.count for reading in whole[:1] or readings])


class _ClassTally:
    """Picks the motor traffic among the classes, and keeps the totals for the warning."""

    def __init__(self) -> None:
        self._added = defaultdict[str, float](float)
        self._left_out = defaultdict[str, float](float)
        self._within_sum = defaultdict[str, float](float)
        self._derived = defaultdict[str, float](float)

    def motor_traffic(self, group: Sequence[Reading]) -> list[Count]:
        """The parts to add up, of the readings of one place and period."""
        if len(group) == 1 and not group[0].kind:
            return [group[0].count]
        by_kind = defaultdict[str, list[Reading]](list)
        for reading in group:
            by_kind[reading.kind].append(reading)
        parts = {kind: _over_lanes(readings) for kind, readings in by_kind.items()}
        sums = [parts.pop(kind) for kind in by_kind if classes.is_sum(kind)]
        figures = {kind: part.vehicles for kind, part in parts.items()}
        for kind in [*filter(classes.is_derived, parts), *classes.subtotals(figures)]:
            self._derived[kind] += parts.pop(kind).vehicles
        of_all_parts = sum(part.vehicles for part in parts.values())
        for kind in list(filter(classes.is_off_the_road, parts)):
            self._left_out[kind] += parts.pop(kind).vehicles
        # A sum that its parts do not make up holds classes that the file does not list.
        if sums and not (parts and math.isclose(sums[0].vehicles, of_all_parts)):
            for kind, part in parts.items():
                self._within_sum[kind] += part.vehicles
            return sums[:1]
        for kind, part in parts.items():
            self._added[kind] += part.vehicles
        return list(parts.values())

    def warn(self, where: object) -> None:
        treatments = {
            "These classes are added up, and all count as cars": self._added,
            "These are taken to be within the total, which all counts as cars": self._within_sum,
            "These are no motor traffic, and are not added": self._left_out,
            "These are worked out from the others, and are not added": self._derived,
        }
        sentences = [
            f"{treatment}: {', '.join(_each(totals))}."
            for treatment, totals in treatments.items()
            if totals
        ]
        if sentences:
            log.warning("%s: counts by class. %s", where, " ".join(sentences))


def _each(totals: dict[str, float]) -> list[str]:
    named = [f"{kind} ({vehicles:,.0f})" for kind, vehicles in totals.items()]
    return [*named[:15], listed(named[15:])] if len(named) > 15 else named
