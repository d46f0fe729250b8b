"""The road network. Units are metres, seconds and vehicles; links are known by their index."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import Any

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints

Point = tuple[float, float]
Route = tuple[int, ...]

OUTSIDE = -1
"""Stands for a link where there is none: before an agent's first link, and after her last."""


@dataclass(frozen=True)
class Bpr:
    """In a static game a link takes free flow x (1 + b x (drivers / capacity) ** power)."""

    b: float
    power: float
    capacity: float
    """In drivers."""


@dataclass(frozen=True)
class Link:
    """One direction of a road. Capacity (veh/s) and jam density (veh/m) are for all its lanes."""

    id: str
    source: str
    target: str
    length: float
    speed: float
    capacity: float = inf
    jam_density: float = inf
    wave_speed: float = inf
    lanes: int = 1
    priority: float = 0.0
    """At a merge, a link with a higher priority goes first."""
    slope: float | None = None
    name: str = ""
    shape: tuple[Point, ...] = ()
    lane_ids: tuple[str, ...] = ()
    """If its file names them, the lanes that agents may use, from the kerb outwards."""
    bpr: Bpr | None = None
    """In a static game it takes the place of `slope`."""
    road_class: str = ""
    """In the words of its source, such as "primary"."""

    @property
    def free_flow_time(self) -> float:
        return self.length / self.speed

    @property
    def delay_per_vehicle(self) -> float:
        """What one more vehicle adds to the link's time: its `slope`, or else one headway."""
        return 1 / self.capacity if self.slope is None else self.slope

    def capacity_at(self, speed: float) -> float:
        """The peak of the triangular fundamental diagram falls with the speed."""
        if speed >= self.speed or self.wave_speed == inf:
            return self.capacity
        return min(self.capacity, self.jam_density / (1 / speed + 1 / self.wave_speed))

    @property
    def storage(self) -> float:
        """The vehicles it holds when jammed; at least one, however short it is."""
        return inf if self.jam_density == inf else max(1.0, self.jam_density * self.length)


@dataclass(frozen=True)
class Signal:
    """A fixed plan: green during each (from, until) of `greens`, in every `cycle` from time 0."""

    cycle: float
    greens: tuple[tuple[float, float], ...]
    fixed: bool = True
    """Or else the real signal responds to traffic, and the plan only stands for it."""

    @property
    def green_share(self) -> float:
        return min(sum(end - begin for begin, end in self.greens) / self.cycle, 1.0) or 1.0

    def wait(self, time: float) -> float:
        """How long it is until green; 0 if it never shows green."""
        waits = (
            0.0 if (time - begin) % self.cycle < end - begin else (begin - time) % self.cycle
            for begin, end in self.greens
        )
        return min(waits, default=0.0)


@dataclass(frozen=True)
class Turn:
    """A legal move from the end of `link` to `onto`, which takes `time` to cross the node."""

    link: int
    onto: int
    time: float = 0.0
    signal: Signal | None = None


@dataclass(frozen=True)
class GeoReference:
    """Network coordinates are those of the PROJ `projection`, plus `offset`."""

    projection: str
    offset: Point = (0.0, 0.0)

    def to_xy(self, lon: float, lat: float) -> Point:
        x, y = self._proj(lon, lat)
        return x + self.offset[0], y + self.offset[1]

    def to_lon_lat(self, x: float, y: float) -> Point:
        lon, lat = self._proj(x - self.offset[0], y - self.offset[1], inverse=True)
        return lon, lat

    @cached_property
    def _proj(self) -> Any:
        from pyproj import Proj

        return Proj(self.projection)


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Links and the legal turns between them. `positions` is empty if nodes have no coordinates."""

    links: tuple[Link, ...]
    turns: tuple[Turn, ...]
    positions: Mapping[str, Point] = field(default_factory=dict)
    geo: GeoReference | None = None

    def __repr__(self) -> str:
        return f"Network({len(self.leaving)} nodes, {len(self.links)} links)"

    @cached_property
    def index(self) -> dict[str, int]:
        return {link.id: i for i, link in enumerate(self.links)}

    @cached_property
    def numbers(self) -> list[int]:
        """One int object for each link. Routes share them, which saves memory."""
        return list(range(len(self.links)))

    @cached_property
    def leaving(self) -> dict[str, list[int]]:
        """The links that start at each node."""
        return self._by_node([link.source for link in self.links])

    @cached_property
    def entering(self) -> dict[str, list[int]]:
        """The links that end at each node."""
        return self._by_node([link.target for link in self.links])

    def _by_node(self, nodes: list[str]) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {
            node: [] for link in self.links for node in (link.source, link.target)
        }
        for i, node in enumerate(nodes):
            found[node].append(i)
        return found

    @cached_property
    def successors(self) -> list[dict[int, int]]:
        """For each link, the links that may follow it, each with the index of that turn."""
        found: list[dict[int, int]] = [{} for _ in self.links]
        for i, turn in enumerate(self.turns):
            found[turn.link][turn.onto] = i
        return found

    @property
    def connections(self) -> dict[str, set[str]]:
        """`successors`, by the links' ids."""
        pairs = zip(self.links, self.successors, strict=True)
        return {link.id: set(self.route_ids(tuple(onward))) for link, onward in pairs}

    @cached_property
    def turn_links(self) -> Ints:
        """[2, turns]: the link that each turn leaves, and the one it enters."""
        return np.array([[t.link for t in self.turns], [t.onto for t in self.turns]], np.int64)

    @cached_property
    def link_times(self) -> Floats:
        """[links]: free-flow times."""
        return np.array([link.free_flow_time for link in self.links])

    @cached_property
    def turn_times(self) -> Floats:
        """[turns]: free-flow times across the node."""
        return np.array([turn.time for turn in self.turns])

    @cached_property
    def exit_capacities(self) -> Floats:
        """[links]: the capacity of each, times the mean share of green of the turns off it."""
        shares = [turn.signal.green_share if turn.signal else 1.0 for turn in self.turns]
        total, count = (np.bincount(self.turn_links[0], x, len(self.links)) for x in (shares, None))
        share = np.where(count > 0, total / np.maximum(count, 1), 1.0)
        return np.asarray(share * [link.capacity for link in self.links])

    @cached_property
    def lengths(self) -> Floats:
        return np.array([link.length for link in self.links])

    @cached_property
    def speeds(self) -> Floats:
        """[links]: the limits."""
        return np.array([link.speed for link in self.links])

    @cached_property
    def has_bpr(self) -> bool:
        return any(link.bpr for link in self.links)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for networks with the same links and turns, whatever their speeds and limits."""
        links = [(link.id, link.source, link.target) for link in self.links]
        return hashlib.sha256(ascii((links, self.turn_links.tolist())).encode()).hexdigest()[:16]

    def route_time(self, route: Route) -> float:
        """The free-flow time of a route, its turns included."""
        turns = [self.successors[a][b] for a, b in pairwise(route)]
        return float(self.link_times[list(route)].sum() + self.turn_times[turns].sum())

    def route_ids(self, route: Route) -> list[str]:
        return [self.links[link].id for link in route]
