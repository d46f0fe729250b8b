"""What the lane, segment and time-of-day tables change about the links."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from mrg_sumo.formats.gmns.folder import Folder, amount, cell, identifier, plain
from mrg_sumo.formats.gmns.links import Road
from mrg_sumo.formats.gmns.timetable import Timetable
from mrg_sumo.formats.gmns.uses import Uses
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import Faults, InputError


class _Part(NamedTuple):
    """A lane or a segment."""

    usual: Row
    now: Row
    """With the changes that hold while the trips depart."""

    @property
    def allowed(self) -> str:
        return cell(self.now, "allowed_uses")


def restricted(
    roads: Sequence[Road], folder: Folder, uses: Uses, timetable: Timetable
) -> list[Road]:
    roads, faults = list(roads), Faults()
    places = defaultdict[str, list[int]](list)
    for i, road in enumerate(roads):
        places[plain(road.id)].append(i)

    def named_in(row: Row) -> list[int]:
        link = plain(row.text("link_id"))
        if link not in places:
            raise InputError(f"link.csv has no link {link!r}.")
        return places[link]

    for row in timetable.in_force("link_tod", "link_id").values():
        with faults.at(row.where):
            for i in named_in(row):
                roads[i] = _at_that_time(roads[i], row, uses)
    lanes = defaultdict[int, list[_Part]](list)
    for lane in _parts(folder, timetable, "lane"):
        with faults.at(lane.usual.where):
            for i in named_in(lane.usual):
                lanes[i].append(lane)
    segments = _segments(folder, timetable, faults)
    whole = list(roads)
    for i, own in lanes.items():
        roads[i] = _with_lanes(roads[i], own, uses)
    # Each segment is compared with the link as it is between them, and the narrowest counts.
    between = list(roads)
    for segment, changes in segments:
        with faults.at(segment.usual.where):
            for i in named_in(segment.usual):
                if not uses.admit_cars(segment.allowed):
                    roads[i] = replace(roads[i], admits_cars=False)
                usual = _lane_count(between[i])
                left = usual + _gain(changes, lanes[i], _lane_count(whole[i]), uses)
                if cell(segment.now, "lanes"):
                    left = min(left, amount(segment.now, "lanes"))
                if left < _lane_count(roads[i]):
                    roads[i] = _narrowed(roads[i], max(left, 0))
    faults.raise_any()
    return roads


def _parts(folder: Folder, timetable: Timetable, table: str) -> Iterator[_Part]:
    key = f"{table}_id"
    changes = timetable.in_force(f"{table}_tod", key)
    for row in folder.rows(table):
        now = row
        if change := changes.get(identifier(row, key)):
            filled = {column: text for column in change.cells if (text := cell(change, column))}
            now = replace(change, cells=row.cells | filled)
        yield _Part(row, now)


def _segments(
    folder: Folder, timetable: Timetable, faults: Faults
) -> list[tuple[_Part, list[_Part]]]:
    """Each segment, with its rows of segment_lane.csv."""
    segments = list(_parts(folder, timetable, "segment"))
    lanes = {identifier(segment.usual, "segment_id"): list[_Part]() for segment in segments}
    for lane in _parts(folder, timetable, "segment_lane"):
        with faults.at(lane.usual.where):
            if (name := plain(lane.usual.text("segment_id"))) not in lanes:
                raise InputError(f"segment.csv has no segment {name!r}.")
            lanes[name].append(lane)
    return [(segment, lanes[identifier(segment.usual, "segment_id")]) for segment in segments]


def _gain(changes: Sequence[_Part], lanes: Sequence[_Part], marked: float, uses: Uses) -> int:
    """How many more lanes cars have on a segment than on its link, which has `marked` lanes.

    A segment's lane changes its parent, or drops it if its number is 0. With no parent it is
    added, unless the segment names no parents and the link has a lane of that number.
    """
    by_parent = any(cell(change.usual, "parent_lane_id") for change in changes)
    key, link_key = ("parent_lane_id", "lane_id") if by_parent else ("lane_num", "lane_num")
    parents = {identifier(lane.usual, link_key): lane.allowed for lane in lanes}
    gain = 0
    for change in changes:
        name = identifier(change.usual, key)
        before = parents.get(name, "") if name else ""
        on_the_link = name.isdecimal() and 1 <= int(name) <= marked
        replaces = bool(name) if by_parent else on_the_link
        if replaces and uses.admit_cars(before):
            gain -= 1
        if identifier(change.now, "lane_num") != "0" and uses.admit_cars(change.allowed or before):
            gain += 1
    return gain


def _lane_count(road: Road) -> float:
    return 1.0 if math.isnan(road.lanes) else road.lanes


def _at_that_time(road: Road, row: Row, uses: Uses) -> Road:
    if allowed := cell(row, "allowed_uses"):
        road = replace(road, admits_cars=uses.admit_cars(allowed))
    # The VDF columns are of the usual day, and would otherwise go before these.
    if cell(row, "free_speed"):
        speed = amount(row, "free_speed")
        road = replace(road, speed=speed, vdf_minutes=math.nan, vdf_mph=math.nan)
    if cell(row, "capacity"):
        road = replace(road, capacity=amount(row, "capacity"), vdf_capacity=math.nan)
    if cell(row, "lanes"):
        road = _narrowed(road, amount(row, "lanes"))
    return road


def _with_lanes(road: Road, lanes: Sequence[_Part], uses: Uses) -> Road:
    """A link's `lanes` counts those of all motor vehicles, and lane.csv need not list them all."""
    closed = [cell(a.usual, "allowed_uses") for a in lanes if not uses.admit_cars(a.allowed)]
    for_cars = len(lanes) - len(closed)
    if math.isnan(road.lanes):
        return replace(road, lanes=for_cars)
    reserved = sum(uses.admit_cars(usual) or uses.name_other_motors(usual) for usual in closed)
    return _narrowed(road, min(road.lanes, max(for_cars, road.lanes - reserved)))


def _narrowed(road: Road, lanes: float) -> Road:
    share = lanes / road.lanes if road.lanes > 0 else 1.0
    return replace(road, lanes=lanes, vdf_capacity=road.vdf_capacity * share)
