"""Traffic counts: SUMO's edgeData and turn counts, or a table of places, periods and counts."""

import logging
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from mrg_sumo.formats import limits, periods, tables, xml
from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.matrices.relations import interval_of
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import Row
from mrg_sumo.formats.workbooks import from_table
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.places import Places

log = logging.getLogger(__name__)

_REACH = 50.0  # metres from a counter to its link
_ATTRIBUTES = ("entered", "count", "left")
_NUMBERS = ("count", "lon", "lat", "x", "y", "bearing")
_OPTIONAL = ("link", "from", "to", *_NUMBERS[1:], *periods.COLUMNS)
_ALIASES = periods.ALIASES | {
    "count": ("vehicles", "volume", "entered", "flow", "counted", "total"),
    "link": ("edge", "link_id", "edge_id", "place", "location"),
    "from": ("from_link", "from_edge", "from_node", "from_node_id"),
    "to": ("to_link", "to_edge", "to_node", "to_node_id", "onto"),
    "lon": ("longitude", "lng"),
    "lat": ("latitude",),
    "bearing": ("heading",),
}
_Found = Iterator[tuple[str, Count]]


def read_counts(
    path: Path, network: Network, period: Period | None = None, table: str | None = None
) -> tuple[Count, ...]:
    """`period` is for a table without times, and `table` names a sheet or an XML attribute."""
    data, faults = read_bytes(path), Faults()
    if not data.startswith((b"PK", b"\xd0\xcf")) and decode(data, path).lstrip().startswith("<"):
        found = list(_elements(xml.parse(data, path), path, network, table, faults))
    else:
        found = from_table(path, partial(_table, network=network, period=period), table)
    limits.within(len(found), limits.COUNTS, f"counts in {path}")
    last: dict[Route, Count] = {}
    for where, count in sorted(found, key=lambda one: one[1].begin):
        if not 0 <= count.vehicles < np.inf:
            faults.add(f"{where}: the count is {count.vehicles:g}.")
        if count.links in last and last[count.links].end > count.begin:
            place = " to ".join(network.route_ids(count.links))
            faults.add(
                f"{where}: {place} is counted twice at that time. Add up its lanes or classes."
            )
        last[count.links] = count
    faults.raise_any()
    if not found:
        raise InputError(f"{path}: holds no counts: no <edge> or <edgeRelation>, and no rows.")
    return tuple(count for _, count in found)


def _elements(
    root: xml.Element, path: Path, network: Network, attribute: str | None, faults: Faults
) -> _Found:
    places = Places(network)
    for element in root.iter("edge", "edgeRelation"):
        with faults.at(where := f"{path}, line {element.sourceline}"):
            if element.get("via"):
                raise InputError("a count with `via` is not read. Count its turns one by one.")
            keys = ("id",) if element.tag == "edge" else ("from", "to")
            links = _joined([places.link(xml.required(element, k).strip()) for k in keys], network)
            parts = list(element.iter("lane")) or [element]
            key = attribute or next((k for k in _ATTRIBUTES if k in parts[0].attrib), "entered")
            vehicles = sum(xml.number(part, key) for part in parts)
            yield where, Count(links, *interval_of(element), vehicles)


def _joined(links: list[int], network: Network) -> Route:
    if len(links) == 2 and links[1] not in network.successors[links[0]]:
        first, second = network.route_ids(tuple(links))
        raise InputError(f"there is no turn from {first!r} onto {second!r}.")
    return tuple(links)


def _table(
    data: bytes, where: str, network: Network, period: Period | None
) -> list[tuple[str, Count]]:
    rows = tables.read_table(data, where, ["count"], (), _NUMBERS, _ALIASES, _OPTIONAL)
    rows = [
        row
        for row in rows
        if not any(tables.is_total(c) and c not in network.index for c in row.cells.values())
    ]
    if empty := [row.where.rpartition(" ")[2] for row in rows if not row.cells.get("count")]:
        log.warning("%s: left out the rows that have no count: %s.", where, listed(empty))
    rows = [row for row in rows if row.cells.get("count")]
    places, ground, faults, found = Places(network), Ground(network, where), Faults(), []
    for row, own in zip(rows, periods.row_periods(rows, {}), strict=True):
        if not (times := own or period):
            raise InputError(f"{where}: has no times. Add a column `period`, or give --period.")
        with faults.at(row.where):
            links = _place(row, places, ground)
            found.append((row.where, Count(links, *times, row.number("count"))))
    faults.raise_any()
    return found


def _place(row: Row, places: Places, ground: Ground) -> Route:
    network, cells = ground.network, row.cells
    first = (cells.get("link") or cells.get("from", "")).removeprefix("edge:")
    second = cells.get("to", "").removeprefix("edge:")
    if first and not second:
        return (places.link(first),)
    if not first:
        return (_nearest(row, ground),)
    as_nodes = first in network.leaving and second in network.leaving
    if first in network.index and second in network.index:
        turn = network.index[second] in network.successors[network.index[first]]
        nodes = as_nodes and any(network.links[i].target == second for i in network.leaving[first])
        if turn and nodes and not cells.get("link"):
            raise InputError(
                f"{first!r} and {second!r} could be links or nodes. For a turn, name the first "
                "column `link`; for a link, give its id alone."
            )
        if turn or not as_nodes:
            return _joined([network.index[first], network.index[second]], network)
    between = set(places.find(first).first_links) & set(places.find(second).last_links)
    if len(between) != 1:
        raise InputError(f"{len(between)} links lead from {first!r} straight to {second!r}.")
    return tuple(between)


def _nearest(row: Row, ground: Ground) -> int:
    if not (row.cells.get("lon") or row.cells.get("x")):
        raise InputError("gives no `link`, no `from` and `to`, and no `lon` and `lat`.")
    keys, crs = (("lon", "lat"), "EPSG:4326") if row.cells.get("lon") else (("x", "y"), None)
    x, y = ground.to_xy(np.array([[row.number(key) for key in keys]]), crs)[0]
    near = ground.links_near((x, y), _REACH)
    if row.cells.get("bearing"):
        near = [one for one in near if abs((one[2] - row.number("bearing") + 180) % 360 - 180) < 45]
    if not near:
        raise InputError(f"no link passes within {_REACH:g} m that way. {ground.whereabouts}")
    rivals = [link for distance, link, _ in near if distance < near[0][0] + 10]
    if len(rivals) > 1 and not row.cells.get("bearing"):
        names = " or ".join(map(repr, ground.network.route_ids(tuple(rivals))))
        raise InputError(f"could be on {names}. Add a column `bearing`, in degrees from north.")
    return near[0][1]
