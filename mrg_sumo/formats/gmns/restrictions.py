"""What the lane, segment and time-of-day tables change about the links."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mrg_sumo.formats.gmns.folder import Folder, amount, cell, identifier, plain
from mrg_sumo.formats.gmns.links import Road
from mrg_sumo.formats.gmns.timetable import Timetable
from mrg_sumo.formats.gmns.uses import Uses
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import Faults, InputError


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
    lanes = defaultdict[int, list[tuple[str, str]]](list)
    for row, allowed in _parts(folder, timetable, "lane"):
        with faults.at(row.where):
            for i in named_in(row):
                lanes[i].append((cell(row, "allowed_uses"), allowed))
    for i, uses_of_lanes in lanes.items():
        roads[i] = _with_lanes(roads[i], uses_of_lanes, uses)
    for row, allowed in _parts(folder, timetable, "segment"):
        with faults.at(row.where):
            for i in named_in(row):
                if not uses.admit_cars(allowed):
                    roads[i] = replace(roads[i], admits_cars=False)
    faults.raise_any()
    return roads


def _parts(folder: Folder, timetable: Timetable, table: str) -> Iterator[tuple[Row, str]]:
    """Each lane or segment, with the uses that it allows while the trips depart."""
    key = f"{table}_id"
    changes = timetable.in_force(f"{table}_tod", key)
    for row in folder.rows(table):
        change = changes.get(identifier(row, key), row)
        yield row, cell(change, "allowed_uses") or cell(row, "allowed_uses")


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


def _with_lanes(road: Road, lanes: Sequence[tuple[str, str]], uses: Uses) -> Road:
    """A link's `lanes` counts those of all motor vehicles, and lane.csv need not list them all.

    Each of `lanes` has its usual uses, and those while the trips depart.
    """
    closed = [usual for usual, now in lanes if not uses.admit_cars(now)]
    for_cars = len(lanes) - len(closed)
    if math.isnan(road.lanes):
        return replace(road, lanes=for_cars)
    reserved = sum(uses.admit_cars(usual) or uses.name_other_motors(usual) for usual in closed)
    return _narrowed(road, min(road.lanes, max(for_cars, road.lanes - reserved)))


def _narrowed(road: Road, lanes: float) -> Road:
    share = lanes / road.lanes if road.lanes > 0 else 1.0
    return replace(road, lanes=lanes, vdf_capacity=road.vdf_capacity * share)
