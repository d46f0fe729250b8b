"""The tables of the General Modeling Network Specification, as they are written."""

import logging
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import read_bytes
from mrg_sumo.formats.link_table import line_points
from mrg_sumo.formats.names import warn_of_lookalikes
from mrg_sumo.formats.tables import Row, read_table
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import Faults, InputError

log = logging.getLogger(__name__)

_NOT_CARS = {
    "walk", "w", "ped", "pedestrian", "foot", "bike", "b", "bicycle", "bus", "transit", "t", "rail",
    "railway", "tram", "truck", "hov", "hov2", "hov3", "hov3+", "none",
}  # fmt: skip
_CARS = {"all", "auto", "a", "c", "car", "sov", "drive", "passenger"}
_YES, _NO = ("1", "1.0", "true", "t", "yes"), ("0", "0.0", "false", "f", "no")
_NUMBERS = ("length", "free_speed", "capacity", "lanes", "toll")
_NOT_READ = ("link_tod", "movement_tod", "segment", "signal_timing_plan", "lane_tod")
_ALIASES = {
    "x_coord": ("x", "lon", "longitude"),
    "y_coord": ("y", "lat", "latitude"),
    "from_node_id": ("from_node", "a_node"),
    "to_node_id": ("to_node", "b_node"),
    "link_id": ("road_link_id",),
    "lanes": ("number_of_lanes",),
    "free_speed": ("speed_limit",),
}


@dataclass(frozen=True)
class Node:
    point: tuple[float, float]
    zone: str
    centroid: bool


@dataclass(frozen=True, eq=False)
class Road:
    """A row of link.csv. Numbers are in the file's units, and NaN where it has none."""

    id: str
    name: str
    source: str
    target: str
    directed: bool | None
    uses: frozenset[str]
    points: Floats
    """[n, 2], from its source to its target."""
    length: float
    speed: float
    capacity: float
    lanes: float
    toll: float

    @property
    def for_cars(self) -> bool:
        return not (self.uses and self.uses <= _NOT_CARS) and self.lanes != 0

    @property
    def unknown_uses(self) -> frozenset[str]:
        return frozenset() if self.uses & _CARS else self.uses - _NOT_CARS


class Tables:
    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise InputError(f"{folder}: is no folder. Give the one that holds link.csv.")
        self._folder = folder
        self._files = {
            re.sub(r"s?\.(csv|txt)(\.gz|\.bz2)?$", "", path.name.lower()): path
            for path in sorted(folder.iterdir(), reverse=True)
            if re.search(r"\.(csv|txt)(\.gz|\.bz2)?$", path.name.lower())
        }
        self.not_read = [self._files[name].name for name in _NOT_READ if name in self._files]

    def path(self, name: str) -> Path:
        if name not in self._files:
            raise InputError(f"{self._folder}: holds no {name}.csv.")
        return self._files[name]

    def _rows(self, name: str, required: Sequence[str], numbers: Sequence[str] = ()) -> list[Row]:
        """Only node.csv and link.csv must be there, and have rows."""
        if name not in ("node", "link") and name not in self._files:
            return []
        data = read_bytes(path := self.path(name))
        if name not in ("node", "link") and len(data.strip().splitlines()) < 2:
            return []
        return read_table(data, path, required, (), numbers, _ALIASES, others=None)

    def config(self) -> Mapping[str, str]:
        """The specification's one row, or a row for each setting."""
        if "config" not in self._files:
            return {}
        for key in ("long_length", "speed", "crs", "dataset_name"):
            try:
                return next((row.cells for row in self._rows("config", [key])), {})
            except InputError as error:
                fault = error
        log.warning("%s So it is not used.", fault)
        return {}

    def nodes(self) -> dict[str, Node]:
        faults, nodes, axes = Faults(), {}, ("x_coord", "y_coord")
        for row in self._rows("node", ("node_id", *axes), axes):
            with faults.at(row.where):
                if (name := row.text("node_id")) in nodes:
                    raise InputError(f"the node {name!r} is listed twice.")
                if not np.isfinite(point := (row.number(axes[0]), row.number(axes[1]))).all():
                    raise InputError("a coordinate is not finite.")
                centroid = "centroid" in row.cells.get("node_type", "").lower()
                nodes[name] = Node(point, _plain(row.cells.get("zone_id", "")), centroid)
        faults.raise_any()
        warn_of_lookalikes(nodes, self.path("node"), "nodes")
        return nodes

    def roads(self, nodes: Mapping[str, Node]) -> list[Road]:
        rows = self._rows("link", ("link_id", "from_node_id", "to_node_id"), _NUMBERS)
        limits.within(len(rows), limits.LINKS, f"links in {self.path('link')}")
        shapes = {
            row.cells.get("geometry_id"): row.cells.get("geometry", "")
            for row in self._rows("geometry", ("geometry_id", "geometry"))
        }
        groups = {
            row.text("use_group").lower(): _uses(row.cells.get("uses", ""))
            for row in self._rows("use_group", ("use_group", "uses"))
        }
        faults, roads = Faults(), dict[str, Road]()
        for row in rows:
            with faults.at(row.where):
                if (name := row.text("link_id")) in roads:
                    raise InputError(f"the link {name!r} is listed twice.")
                shape = row.cells.get("geometry") or shapes.get(row.cells.get("geometry_id"), "")
                roads[name] = _road(row, nodes, shape, groups)
        faults.raise_any()
        return list(roads.values())

    def movements(self) -> list[tuple[str, str, str, str, float]]:
        """Where each is written, its node, its links in and out, and its penalty in seconds."""
        faults, found, links = Faults(), [], ("ib_link_id", "ob_link_id")
        for row in self._rows("movement", links, ["penalty"]):
            with faults.at(row.where):
                uses = _uses(row.cells.get("allowed_uses", ""))
                if (penalty := row.number("penalty", 0.0)) < 0:
                    raise InputError("`penalty` cannot be negative.")
                closed = np.inf if uses and uses <= _NOT_CARS else 0.0
                ends = row.cells.get("node_id", ""), row.text(links[0]), row.text(links[1])
                found.append((row.where, *ends, penalty + closed))
        faults.raise_any()
        return found


def _plain(name: str) -> str:
    """A column of ids with gaps is often saved as decimals."""
    return re.sub(r"^(\d+)\.0+$", r"\1", name)


def _uses(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[\w+]+", text.lower()))


def _road(
    row: Row, nodes: Mapping[str, Node], shape: str, groups: Mapping[str, frozenset[str]]
) -> Road:
    ids = row.text("from_node_id"), row.text("to_node_id")
    source, target = ends = [end if end in nodes else _plain(end) for end in ids]
    if missing := [end for end in ends if end not in nodes]:
        raise InputError(f"node.csv has no node {missing[0]!r}.")
    first, last = corners = np.array([nodes[end].point for end in ends])
    points = np.array(line_points(shape) or corners)
    # Files disagree on what `dir_flag` means, but a line's own ends do not lie.
    if (
        np.hypot(*(points[[0, -1]] - corners).T).sum()
        > np.hypot(*(points[[-1, 0]] - corners).T).sum()
    ):
        points = points[::-1]
    if np.hypot(*(points[0] - first)) > 10 * np.hypot(*(last - first)) > 0:
        points = corners  # it is in other coordinates than the nodes
    numbers = [np.nan if _is_empty(row, key) else row.number(key) for key in _NUMBERS]
    for key, value in zip(_NUMBERS, numbers, strict=True):
        if value < 0 or value == np.inf:
            raise InputError(f"`{key}` is {value:g}.")
    directed = _plain(row.cells.get("directed", "").lower())
    if directed not in ("", *_YES, *_NO):
        raise InputError(f"`directed` is {directed!r}, which is neither true nor false.")
    one_way = directed in _YES if directed else None if row.cells.get("dir_flag") == "0" else True
    uses = _uses(row.cells.get("allowed_uses", ""))
    for _ in groups:  # a group may hold groups
        uses = frozenset().union(
            *({use} if use in _CARS else groups.get(use, {use}) for use in uses)
        )
    names = row.text("link_id"), row.cells.get("name", "")
    return Road(*names, source, target, one_way, uses, points, *numbers)


def _is_empty(row: Row, key: str) -> bool:
    return row.cells.get(key, "").lower() in ("", "na", "nan", "null")
