"""A zone, and how an area or a centroid finds its links."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.names import listed
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Point
from mrg_sumo.model.places import Place, Places

log = logging.getLogger(__name__)

_FASTEST = 25.0  # m/s: trips do not begin or end on a motorway, if their zone has other roads
_NEAR, _FARTHEST = 500.0, 5000.0  # metres from a centroid to its node


@dataclass
class Zone:
    """The links on which its trips may start and end, each with a weight."""

    sources: dict[int, float] = field(default_factory=dict)
    sinks: dict[int, float] = field(default_factory=dict)
    drawn: bool = False
    """Whether a trip's first and last link are drawn by weight. If not, she chooses them."""
    nodes: frozenset[str] = frozenset()

    def join(self, place: Place) -> None:
        self.sources |= dict.fromkeys(place.first_links, 1.0)
        self.sinks |= dict.fromkeys(place.last_links, 1.0)
        self.nodes |= place.nodes


def place_areas(shapes: Mapping[str, list[Any]], ground: Ground) -> dict[str, Zone]:
    """A zone has the links whose middles it covers, weighted by their length of lane.

    A point, or an area with no road in it, has the nearest node.
    """
    import shapely

    links, zones, centres = ground.network.links, {}, {}
    for name, parts in shapes.items():
        areas = [shapely.make_valid(part) for part in parts if not part.is_empty]
        inside = sorted({i for area in areas if area.area for i in ground.links_within(area)})
        if inside := [i for i in inside if links[i].speed <= _FASTEST] or inside:
            weights = {i: max(links[i].length * links[i].lanes, 1e-3) for i in inside}
            zones[name] = Zone(weights, weights, drawn=True)
        else:
            zones[name], centres[name] = Zone(), [area.centroid.coords[0] for area in areas]
    place_centroids(zones, centres, ground)
    if empty := [repr(name) for name in centres if any(part.area for part in shapes[name])]:
        log.warning(
            "%s: these zones cover the middle of no link, and get the nearest node: %s.",
            ground.where,
            listed(empty),
        )
    return zones


def place_centroids(
    zones: Mapping[str, Zone], centres: Mapping[str, list[Point]], ground: Ground
) -> None:
    places, far = Places(ground.network), []
    for name, points in centres.items():
        for point in points:
            node, distance = ground.nearest_node(point)
            if distance <= _FARTHEST:
                zones[name].join(places.find(node))
            if distance > _NEAR:
                far.append(f"{name!r} ({distance:,.0f} m)")
    if not any(zone.sources or zone.sinks for zone in zones.values()):
        raise InputError(f"{ground.where}: no zone lies on the network. {ground.whereabouts}")
    if far:
        log.warning("%s: these zones are far from any road: %s.", ground.where, listed(far))
