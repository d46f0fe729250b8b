"""link.csv, with its shapes and link types."""

import logging
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mrg_sumo.formats import limits
from mrg_sumo.formats.gmns.columns import ACCESS_FLAGS, ACCESS_TAGS, TYPE_COLUMNS, USE_COLUMNS
from mrg_sumo.formats.gmns.folder import Folder, amount, cell, flag, identifier, plain
from mrg_sumo.formats.gmns.nodes import Node, node_named
from mrg_sumo.formats.gmns.uses import Uses
from mrg_sumo.formats.link_table import line_points
from mrg_sumo.formats.names import listed, warn_of_lookalikes
from mrg_sumo.formats.osm.tags import Access, access_value
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Point

log = logging.getLogger(__name__)

_BOTH_WAYS = {"0", "2", "no", "false", "both", "two-way", "two way", "twoway", "bidirectional"}
_BACKWARDS = {"-1", "ba", "reverse", "backward"}
# Types of link that cars may use only where `allowed_uses` says so.
_PATHS = {
    "footway",
    "footpath",
    "sidewalk",
    "crosswalk",
    "pedestrian",
    "steps",
    "path",
    "bridleway",
    "cycleway",
    "bikeway",
    "busway",
    "rail",
    "railway",
    "tram",
    "subway",
    "aeroway",
}


@dataclass(frozen=True, eq=False)
class Road:
    """A row of link.csv. Numbers are in the file's units, and NaN where it has none."""

    id: str
    """Empty if the file gives none. The two directions of a road may share one."""
    name: str
    source: str
    target: str
    directed: bool | None
    """None if it may be either."""
    admits_cars: bool
    connector: bool
    points: Floats
    """[n, 2], from its source to its target."""
    length: float
    speed: float
    capacity: float
    lanes: float
    vdf_minutes: float
    vdf_capacity: float
    """For all its lanes."""
    vdf_miles: float
    vdf_mph: float
    road_class: str
    vdf_alpha: float = math.nan
    """This and the next two are read only for a static game."""
    vdf_beta: float = math.nan
    toll: float = math.nan

    @property
    def for_cars(self) -> bool:
        return self.admits_cars and self.lanes != 0

    def reversed(self) -> "Road":
        return replace(self, source=self.target, target=self.source, points=self.points[::-1])


def read_roads(folder: Folder, nodes: dict[str, Node], uses: Uses) -> list[Road]:
    rows = folder.rows("link", most=limits.LINKS)
    reader = _Reader(folder, nodes, uses)
    faults, roads, places = Faults(), list[Road](), defaultdict[str, list[int]](list)
    for row in rows:
        with faults.at(row.where):
            road = reader.road(row)
            if namesakes := places[road.id]:
                # AequilibraE writes a row for each direction, and calls the first one undirected.
                first = roads[namesakes[0]]
                if len(namesakes) > 1 or (first.target, first.source) != (road.source, road.target):
                    raise InputError(
                        f"the link {road.id!r} is listed twice. "
                        "Only the two directions of one road may share an id."
                    )
                roads[namesakes[0]] = replace(first, directed=True)
                road = replace(road, directed=True)
            if road.id:
                namesakes.append(len(roads))
            roads.append(road)
    faults.raise_any()
    warn_of_lookalikes(filter(None, places), folder.path("link"), "links")
    if reader.undrawn:
        log.warning(
            "%s: these links are taken to be straight, since their geometry is missing, is no WKT "
            "line or lies far from their nodes: %s.",
            folder.path("link"),
            listed(reader.undrawn),
        )
    if reader.unknown_access:
        log.warning(
            "%s: links whose access is %s are taken to be open to all cars. Write `no` to close "
            "them.",
            folder.path("link"),
            listed(sorted(reader.unknown_access)),
        )
    return roads


class _Reader:
    def __init__(self, folder: Folder, nodes: dict[str, Node], uses: Uses) -> None:
        self._nodes, self._uses, self._static = nodes, uses, folder.static
        self._types = {identifier(row, "link_type"): row for row in folder.rows("link_type")}
        self._shapes = {
            identifier(row, "geometry_id"): cell(row, "geometry") for row in folder.rows("geometry")
        }
        self.undrawn: list[str] = []
        self.unknown_access: set[str] = set()

    def road(self, row: Row) -> Road:
        source = node_named(row.text("from_node_id"), self._nodes)
        target = node_named(row.text("to_node_id"), self._nodes)
        link_type = self._types.get(identifier(row, "link_type"))
        kinds = {cell(row, column).lower() for column in TYPE_COLUMNS.split()}
        if link_type:
            kinds.add(cell(link_type, "link_type_name").lower())
        road = Road(
            id=row.cells.get("link_id", ""),
            name=row.cells.get("name", ""),
            source=source,
            target=target,
            directed=_directed(row),
            admits_cars=self._admits_cars(row, link_type, kinds),
            connector=any("connector" in kind or "centroid" in kind for kind in kinds),
            points=self._points(row, source, target),
            length=amount(row, "length"),
            speed=amount(row, "free_speed"),
            capacity=amount(row, "capacity"),
            lanes=amount(row, "lanes"),
            vdf_minutes=amount(row, "vdf_fftt1", "vdf_fftt"),
            vdf_capacity=amount(row, "vdf_cap1", "vdf_cap"),
            vdf_miles=amount(row, "vdf_length_mi"),
            vdf_mph=amount(row, "vdf_free_speed_mph"),
            road_class=cell(row, *TYPE_COLUMNS.split()),
        )
        if self._static:
            road = replace(
                road,
                vdf_alpha=amount(row, "vdf_alpha1", "vdf_alpha"),
                vdf_beta=amount(row, "vdf_beta1", "vdf_beta"),
                toll=amount(row, "vdf_toll1", "vdf_toll", "toll"),
            )
        backwards = not cell(row, "directed") and _direction(row) in _BACKWARDS
        return road.reversed() if backwards else road

    def _admits_cars(self, row: Row, link_type: Row | None, kinds: set[str]) -> bool:
        if self._denies_access(row):
            return False
        allowed = cell(row, *USE_COLUMNS.split())
        if link_type:
            if self._uses.name_cars(cell(link_type, "agent_type_blocklist")):
                return False
            allowed = allowed or cell(link_type, "allowed_uses")
        return self._uses.admit_cars(allowed) if allowed else not kinds & _PATHS

    def _denies_access(self, row: Row) -> bool:
        if any(flag(row, column) is False for column in ACCESS_FLAGS.split()):
            return True
        if not (tag := cell(row, *ACCESS_TAGS.split())):
            return False
        # OSMnx writes the tags of ways that it has joined as a list: ['no', 'private'].
        access = access_value(";".join(re.findall(r"\w+", tag.lower())))
        if access not in (Access.OPEN, Access.CLOSED):
            self.unknown_access.add(repr(tag))
        return access == Access.CLOSED

    def _points(self, row: Row, source: str, target: str) -> Floats:
        ends = self._nodes[source].point, self._nodes[target].point
        shape_id = identifier(row, "geometry_id")
        text = cell(row, "geometry") or self._shapes.get(shape_id, "")
        line = _between(line_points(text), *ends)
        if not line and (text or shape_id):
            self.undrawn.append(row.cells.get("link_id") or f"{source} to {target}")
        return np.array(line or ends)


def _direction(row: Row) -> str:
    """As AequilibraE's own links table or OpenStreetMap gives it."""
    return plain(cell(row, "oneway", "direction")).lower()


def _directed(row: Row) -> bool | None:
    if (directed := flag(row, "directed")) is not None:
        return directed
    if direction := _direction(row):
        return None if direction in _BOTH_WAYS else True
    return True if identifier(row, "dir_flag") in ("", "1", "-1") else None


def _between(line: Sequence[Point], first: Point, last: Point) -> Sequence[Point]:
    """The line, turned to run from `first` to `last`. Empty if it is in other coordinates."""
    if not line:
        return ()
    # Files disagree on what `dir_flag` means, but a line's own ends do not lie.
    forwards = math.dist(line[0], first) + math.dist(line[-1], last)
    backwards = math.dist(line[-1], first) + math.dist(line[0], last)
    if backwards < forwards:
        line = line[::-1]
    return () if math.dist(line[0], first) > 10 * math.dist(first, last) > 0 else line
