"""The streets of a map, gathered as its nodes, ways and relations are read."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from mrg_sumo.formats import limits
from mrg_sumo.formats.osm import keys, layout
from mrg_sumo.formats.osm import tags as rules
from mrg_sumo.formats.osm.classes import ROAD_CLASSES
from mrg_sumo.formats.osm.tags import SIDES, Access, Tags
from mrg_sumo.model.errors import InputError

_NODE_TAGS = frozenset({"highway", "traffic_signals", "traffic_signals:direction", "crossing"})


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def parse(cls, text: str) -> Self:
        try:
            box = cls(*map(float, text.split(",")))
        except (TypeError, ValueError):
            raise InputError(f"--bbox {text}: give four numbers, WEST,SOUTH,EAST,NORTH.") from None
        if not (-180 <= box.west < box.east <= 180 and -90 <= box.south < box.north <= 90):
            raise InputError(
                f"--bbox {text}: the order is WEST,SOUTH,EAST,NORTH in degrees, with west "
                "less than east and south less than north."
            )
        return box

    @property
    def square_km(self) -> float:
        width = (self.east - self.west) * math.cos(math.radians((self.south + self.north) / 2))
        return width * (self.north - self.south) * 111.2**2


class Way(NamedTuple):
    nodes: list[int]
    tags: Tags
    """For netconvert: reduced to a plain `oneway`, speed and number of lanes."""
    access: tuple[Access, Access]
    """Along the nodes, and against them."""
    source: int
    """The id in the file of the way that this is, or is a piece of."""
    whole: bool = True


class Restriction(NamedTuple):
    """A turn restriction that binds cars. Ways go by their ids in the file."""

    rule: str
    from_ways: list[int]
    via_nodes: list[int]
    via_ways: list[int]
    to_ways: list[int]


@dataclass
class Roads:
    """The streets that cars may use, with their nodes as (lon, lat)."""

    points: dict[int, tuple[float, float]] = field(default_factory=dict)
    node_tags: dict[int, Tags] = field(default_factory=dict)
    barriers: set[int] = field(default_factory=set)
    """The nodes that cars cannot pass."""
    ways: dict[int, Way] = field(default_factory=dict)
    restrictions: list[Restriction] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)
    unmet: list[tuple[list[int], set[str]]] = field(default_factory=list)
    """Rules that cannot be honoured, with the nodes at which they would apply."""
    unread: list[tuple[list[int], set[str]]] = field(default_factory=list)
    """Tags that are neither used nor known to be harmless, with the nodes that they are at."""

    def add_node(self, node: int, lon: float, lat: float, tags: Tags) -> None:
        if not (abs(lon) <= 180 and abs(lat) <= 90):
            raise ValueError(f"node {node} lies at {lat}, {lon}, which is not on Earth")
        self.points[node] = (lon, lat)
        if len(self.points) > limits.OSM_NODES:
            raise InputError(
                f"the map has more than {limits.OSM_NODES:,} nodes. Crop it with `osmium extract`."
            )
        if not tags:
            return
        if kept := {key: value for key, value in tags.items() if key in _NODE_TAGS}:
            self.node_tags[node] = kept
        unmet: set[str] = set()
        if rules.stops_cars(tags, unmet):
            self.barriers.add(node)
        self._note([node], unmet, keys.unread_of_node(tags))

    def add_way(self, way: int, nodes: list[int], tags: Tags) -> None:
        if tags.get("highway") not in ROAD_CLASSES or tags.get("area") == "yes":
            if "highway" in tags:
                self.dropped["footways, service roads and other ways that are not streets"] += 1
            self._note(nodes, set(), keys.unread_of_other_way(tags))
            return
        unmet: set[str] = set()
        access = dict(zip(SIDES, rules.directions(tags, unmet), strict=True))
        lanes = layout.car_lanes(tags, unmet) if any(access.values()) else {}
        lanes = {side: count for side, count in lanes.items() if access[side] and count != 0}
        if not lanes:
            self.dropped["roads closed to cars"] += 1
            self._note(nodes, unmet, set())
            return
        plain = layout.plain_tags(tags, lanes, ROAD_CLASSES[tags["highway"]], unmet)
        forward, backward = (access[side] if side in lanes else Access.CLOSED for side in SIDES)
        self.ways[way] = Way(nodes, plain, (forward, backward), way)
        self._note(nodes, unmet, keys.unread_tags(tags))

    def add_relation(self, members: list[tuple[str, int, str]], tags: Tags) -> None:
        def having(kind: str, role: str) -> list[int]:
            return list(dict.fromkeys(ref for k, ref, r in members if (k, r) == (kind, role)))

        unmet: set[str] = set()
        if rule := rules.turn_rule(tags, unmet):
            via = having("node", "via"), having("way", "via")
            self.restrictions.append(
                Restriction(rule, having("way", "from"), *via, having("way", "to"))
            )
        if unmet:
            ways = [self.ways[way] for way in having("way", "via") if way in self.ways]
            nodes = having("node", "via") + [node for way in ways for node in way.nodes]
            self._note(nodes, unmet, set())
        if unread := keys.unread_of_relation(tags):
            streets = [self.ways[ref] for k, ref, _ in members if k == "way" and ref in self.ways]
            self._note([node for way in streets for node in way.nodes], set(), unread)

    def _note(self, nodes: list[int], unmet: set[str], unread: set[str]) -> None:
        if unmet:
            self.unmet.append((nodes, unmet))
        if unread:
            self.unread.append((nodes, unread))
