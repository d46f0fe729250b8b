"""Counts as SUMO writes them: edgeData, laneData, turn counts, and the output of detectors."""

import logging
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.counts import classes
from mrg_sumo.formats.counts.detectors import Detector
from mrg_sumo.formats.counts.readings import Reading, stop_if_many
from mrg_sumo.formats.counts.sites import Sites
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.unread import Schema, Unread, accounting
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Route

log = logging.getLogger(__name__)

MEASURES = frozenset(
    """sampledSeconds traveltime overlapTraveltime density overlapDensity laneDensity occupancy
    waitingTime timeLoss speed speedRelative laneChangedFrom laneChangedTo vaporized
    vaporizedOnNextEdge teleported flow distance departed arrived entered left""".split()  # noqa: SIM905
)
"""What edgeData says of a link. Beside the count itself, it follows from the traffic."""
_DETECTOR_MEASURES = frozenset(
    """nVehContrib nVehEntered nVehLeft nVehSeen harmonicMeanSpeed length meanSpeed meanTimeLoss
    meanOccupancy maxOccupancy meanMaxJamLengthInVehicles meanMaxJamLengthInMeters
    maxJamLengthInVehicles maxJamLengthInMeters jamLengthInVehiclesSum jamLengthInMetersSum
    meanHaltingDuration maxHaltingDuration haltingDurationSum meanIntervalHaltingDuration
    maxIntervalHaltingDuration intervalHaltingDurationSum startedHalts meanVehicleNumber
    maxVehicleNumber""".split()  # noqa: SIM905
)
# The attributes that may hold the count, the likeliest first.
_EDGE_COUNTS = ("entered", "count", "left")
_DETECTOR_COUNTS = ("nVehContrib", "nVehEntered", "entered")
# SUMO leaves out of `entered` the cars that start on the edge, and out of `left` those that end.
_COMPLEMENTS = {"entered": "departed", "left": "arrived"}
# As SUMO's tools and netedit name a detector after its lane.
_DETECTOR_PREFIX = re.compile(r"^(e[12](det|Detector)?|det|loop)_")


def sumo_readings(
    root: xml.Element,
    path: Path,
    sites: Sites,
    attribute: str | None,
    detectors: Mapping[str, Detector],
) -> list[Reading]:
    """The count is in `attribute`, if one is given."""
    elements = sum(1 for _ in root.iter("interval", "edge", "lane", "edgeRelation"))
    limits.within(elements, limits.COUNT_FIGURES, f"figures in {path}")
    with accounting(path) as unread:
        if root.tag == "detector":
            unread.xml(root, _detector_schema(attribute))
            return _DetectorOutput(path, sites, attribute, detectors).readings(root)
        unread.xml(root, _edge_schema(attribute))
        if next(root.iter("edge", "edgeRelation"), None) is None:
            raise InputError(
                f"{path}: holds no counts: no <edge> or <edgeRelation>, and no <interval> of an "
                "induction loop or a lane area detector."
            )
        return _edge_readings(root, path, sites, attribute, unread)


def _edge_schema(attribute: str | None) -> Schema:
    figures = {*MEASURES, "count", attribute or ""}
    return {
        "meandata": (),
        "data": (),
        "edgeRelations": (),
        "turns": (),
        "metadata": None,
        "interval": ("id", "begin", "end"),
        "edge": {"id", *figures},
        "lane": {"id", *figures},
        "edgeRelation": {"from", "to", "via", "probability", *figures},
    }


def _detector_schema(attribute: str | None) -> Schema:
    known = {"id", "begin", "end", attribute or "", *MEASURES, *_DETECTOR_MEASURES}
    return {"detector": (), "metadata": None, "interval": known}


def _period(interval: xml.Element) -> Period:
    begin, end = xml.number(interval, "begin"), xml.number(interval, "end")
    if not 0 <= begin < end:
        raise InputError(f"its <interval> is from {begin:g} to {end:g}.")
    return begin, end


def _count_key(element: xml.Element, attribute: str | None, usual: Collection[str]) -> str:
    if key := attribute or next((key for key in usual if key in element.attrib), None):
        return key
    raise InputError(
        f"<{element.tag!s}> has none of {', '.join(f'`{key}`' for key in usual)}. "
        "Name the attribute that holds the count with --table."
    )


def _vehicles(element: xml.Element, key: str) -> float:
    vehicles = xml.number(element, key)
    if key in _COMPLEMENTS and vehicles >= 0:
        vehicles += xml.number(element, _COMPLEMENTS[key], 0.0)
    return vehicles


def _edge_readings(
    root: xml.Element, path: Path, sites: Sites, attribute: str | None, unread: Unread
) -> list[Reading]:
    limits.within(_different_counts(root, sites), limits.COUNTS, f"counts in {path}")
    faults, found = Faults(), list[Reading]()
    for element in root.iter("edge", "edgeRelation"):
        stop_if_many(faults)
        with faults.at(where := f"{path}, line {element.sourceline}"):
            interval = next(element.iterancestors("interval"), None)
            if interval is None:
                raise InputError(f"<{element.tag!s}> stands in no <interval>.")
            for lane, count in _lane_counts(element, _period(interval), sites, attribute, unread):
                found.append(Reading(where, count, interval.get("id", ""), lane))
    faults.raise_any()
    return _with_classes_only(found)


def _different_counts(root: xml.Element, sites: Sites) -> int:
    """The places and periods, told by their text alone, which is quick."""
    found = set[tuple[object, ...]]()
    for interval in root.iter("interval"):
        times = interval.get("begin"), interval.get("end")
        for element in interval:
            if element.get("id", element.get("from")) in sites.network.index:
                found.add((times, *map(element.get, ("id", "from", "to", "via"))))
    return len(found)


def _lane_counts(
    element: xml.Element, period: Period, sites: Sites, attribute: str | None, unread: Unread
) -> Iterator[tuple[str, Count]]:
    """The count of each <lane>; or, with "" for the lane, that of the whole edge or turn."""
    if element.tag == "edge":
        names = [xml.required(element, "id").strip()]
    else:
        first, last = (xml.required(element, key).strip() for key in ("from", "to"))
        names = [first, *element.get("via", "").split(), last]
    if names[0].startswith(":") and names[0] not in sites.network.index:
        return  # inside a junction, where the same cars are counted again
    for part in element.findall("lane") or [element]:
        key = _count_key(part, attribute, _EDGE_COUNTS)
        if key != "count" and "count" in part.attrib:
            unread.add(f"the attribute `count` of <{part.tag!s}>")
        vehicles = _vehicles(part, key)
        lane = "" if part is element else part.get("id", f"line {part.sourceline}")
        if closed := _closed_part(names, lane, sites):
            if vehicles:
                sites.leave_out(closed)
            continue
        count = Count(sites.along(names), *period, vehicles)
        if element.tag == "edge" and key in _COMPLEMENTS:
            departed, arrived = (_optional(part, end) for end in ("departed", "arrived"))
            count = replace(count, departed=departed, arrived=arrived)
        yield lane, count


def _optional(element: xml.Element, key: str) -> float | None:
    return xml.number(element, key) if key in element.attrib else None


def _closed_part(edges: list[str], lane: str, sites: Sites) -> str:
    """The edge or the lane that agents may not use, if there is one."""
    for edge in edges:
        if edge in sites.closed:
            return edge
    return lane if lane in sites.closed_lanes else ""


def _with_classes_only(readings: list[Reading]) -> list[Reading]:
    """An interval's id is a class if it names one, or if another id counts the same thing.

    Otherwise it is just the name of the measurement.
    """
    ids = defaultdict[tuple[Route, float, float], set[str]](set)
    for reading in readings:
        ids[reading.count.links, reading.count.begin, reading.count.end].add(reading.kind)
    kinds = {kind for together in ids.values() if len(together) > 1 for kind in together}
    kinds.update(filter(classes.is_class, {reading.kind for reading in readings}))
    return [one if one.kind in kinds else replace(one, kind="") for one in readings]


class _DetectorOutput:
    """That of induction loops (E1) and lane area detectors (E2)."""

    def __init__(
        self, path: Path, sites: Sites, attribute: str | None, detectors: Mapping[str, Detector]
    ) -> None:
        self._path, self._sites, self._attribute = path, sites, attribute
        self._detectors = dict(detectors)
        self._guessed: list[str] = []
        self._first_on: dict[Detector, str] = {}
        self._repeated: dict[str, None] = {}

    def readings(self, root: xml.Element) -> list[Reading]:
        intervals = root.findall("interval")
        names = dict.fromkeys(interval.get("id", "") for interval in intervals)
        if unknown := [repr(name) for name in names if name and not self._locate(name)]:
            raise InputError(
                f"{self._path}: does not say where the detectors {listed(unknown)} lie. Give the "
                "file that defines them, as <inductionLoop> or <laneAreaDetector>, with "
                "--detectors."
            )
        faults, found = Faults(), list[Reading]()
        for interval in intervals:
            stop_if_many(faults)
            with faults.at(where := f"{self._path}, line {interval.sourceline}"):
                found += self._read(interval, where)
        faults.raise_any()
        self._warn()
        return found

    def _locate(self, name: str) -> bool:
        if name in self._detectors:
            return True
        bare = _DETECTOR_PREFIX.sub("", name)
        for lane in (name, bare, bare.rpartition("_")[0]):
            if lane in self._sites.open_lanes or lane in self._sites.closed_lanes:
                self._detectors[name] = Detector(lane)
                self._guessed.append(f"{name!r} on {lane!r}")
                return True
        return False

    def _read(self, interval: xml.Element, where: str) -> list[Reading]:
        name = xml.required(interval, "id")
        if name not in self._detectors:
            raise InputError("the `id` of <interval> is empty.")
        detector = self._detectors[name]
        vehicles = _vehicles(interval, _count_key(interval, self._attribute, _DETECTOR_COUNTS))
        if closed := _closed_part([detector.edge], detector.lane, self._sites):
            if vehicles:
                self._sites.leave_out(closed)
            return []
        if self._first_on.setdefault(detector, name) != name:
            self._repeated[repr(name)] = None
            return []
        count = Count(self._sites.along([detector.edge]), *_period(interval), vehicles)
        # In SUMO's mesoscopic model, which writes `entered`, a loop counts its whole edge.
        lane = "" if "entered" in interval.attrib else detector.lane
        return [Reading(where, count, detector.types, lane)]

    def _warn(self) -> None:
        network, watched = self._sites.network, {detector.lane for detector in self._first_on}
        partly = [
            repr(link.id)
            for link in network.links
            if 0 < len(watched.intersection(link.lane_ids)) < len(link.lane_ids)
        ]
        doubts = {
            "without --detectors, placed detectors by their names": self._guessed,
            "left out detectors whose lane has one already": list(self._repeated),
            "only some lanes of these links have a detector, so their counts may be low": partly,
        }
        for doubt, names in doubts.items():
            if names:
                log.warning("%s: %s: %s.", self._path, doubt, listed(names))
