"""A planner's zones: SUMO TAZ files, GeoJSON, or a table of centroids, nodes or links."""

import json
import logging
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from mrg_sumo.formats import tables, xml
from mrg_sumo.formats.files import decode, read_bytes, tidy
from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.names import listed, loosely, warn_of_lookalikes
from mrg_sumo.formats.workbooks import from_table
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network, Point
from mrg_sumo.model.places import Place, Places

log = logging.getLogger(__name__)

_FASTEST = 25.0  # m/s: trips do not begin or end on a motorway, if their zone has other roads
_NEAR, _FARTHEST = 500.0, 5000.0  # metres from a centroid to its node
_ID = ("zone", "zone_id", "id", "taz", "taz_id", "zoneid", "no", "nr", "number", "code", "name")
_ALIASES = {
    "zone": _ID[1:-1],
    "node": ("node_id", "junction", "place"),
    "link": ("link_id", "edge", "edge_id"),
    "x": ("x_coord", "xcoord", "easting"),
    "y": ("y_coord", "ycoord", "northing"),
    "lon": ("longitude", "lng", "long"),
    "lat": ("latitude",),
}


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


class ZoneFile:
    """What a file could call its zones is known at once, and helps in reading the matrix."""

    def __init__(self, path: Path, network: Network) -> None:
        self._path, self._network, self._features = path, network, list[Any]()
        self._zones: dict[str, Zone] = {}
        data = read_bytes(path)
        text = "" if data.startswith((b"PK", b"\xd0\xcf")) else decode(data, path).lstrip()
        if text.startswith("<"):
            self._zones = taz_zones([xml.parse(data, path)], network, path)
        elif text.startswith("{"):
            self._features, self._crs = _features(text, path)
        else:
            self._zones = from_table(path, partial(_table, network=network))
        self._labels = _labels(self._features)
        self.ids = {*self._zones, *(one for ids in self._labels.values() for one in ids)}
        if not self.ids:
            raise InputError(f"{path}: holds no zones with ids.")

    def zones(self, wanted: Collection[str], notes: list[str]) -> dict[str, Zone]:
        """GeoJSON's ids are from the property that names the most `wanted` zones."""
        zones, loose = self._zones, set(map(loosely, wanted))
        if self._features:
            known = {key: len(loose & set(map(loosely, ids))) for key, ids in self._labels.items()}
            best = [key for key in known if known[key] == max(known.values())]
            named = [key for key in best if key.casefold() in _ID] or best
            if known[best[0]] and len({tuple(self._labels[key]) for key in named}) > 1:
                raise InputError(
                    f"{self._path}: the properties {' and '.join(named)} could each be the "
                    "matrix's zones. Remove one."
                )
            notes.append(f"The zones' ids are their property {named[0]!r}.")
            zones = self._placed(self._labels[named[0]])
        warn_of_lookalikes(zones, self._path, "zones")
        return zones

    def _placed(self, ids: list[str]) -> dict[str, Zone]:
        import shapely

        ground, faults, shapes = Ground(self._network, self._path), Faults(), defaultdict(list)
        for number, (name, feature) in enumerate(zip(ids, self._features, strict=True), 1):
            with faults.at(f"{self._path}, feature {number}"):
                try:
                    shape = shapely.from_geojson(json.dumps(feature["geometry"]))
                except (KeyError, shapely.errors.ShapelyError) as error:
                    raise InputError(f"has no geometry that can be read ({error}).") from None
                if not name:
                    raise InputError("has no id.")
                shapes[name].append(shapely.transform(shape, partial(ground.to_xy, crs=self._crs)))
        faults.raise_any()
        return _areas(shapes, ground)


def _features(text: str, path: Path) -> tuple[list[Any], str | None]:
    try:
        document = json.loads(text)
        features = document.get("features", [document])
        if not all(feature["type"] == "Feature" for feature in features):
            raise KeyError("Feature")
        return features, (document.get("crs") or {}).get("properties", {}).get("name")
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            f"{path}: is cut short, or is no GeoJSON with features ({error})."
        ) from None


def _labels(features: list[Any]) -> dict[str, list[str]]:
    """For each property, and for the features' own ids, what each feature has there."""

    def text(value: object) -> str:
        whole = isinstance(value, float) and value.is_integer()
        return "" if value is None else tidy(str(int(value) if whole else value))  # type: ignore[call-overload]

    rows: list[dict[str, Any]] = [
        one["properties"] if isinstance(one.get("properties"), dict) else {} for one in features
    ]
    keys = dict.fromkeys(key for row in rows for key in row)
    found = {key: [text(row.get(key)) for row in rows] for key in keys}
    if any("id" in feature for feature in features):
        found["the feature's id"] = [text(feature.get("id")) for feature in features]
    return found


def taz_zones(roots: Iterable[xml.Element], network: Network, where: object) -> dict[str, Zone]:
    """As od2trips reads them. A zone with a shape and no edges has the links within it."""
    zones, shapes, faults, unknown = dict[str, Zone](), {}, Faults(), list[str]()
    for element in (zone for root in roots for zone in root.iter("taz")):
        with faults.at(f"{where}, line {element.sourceline}"):
            if (name := tidy(xml.required(element, "id"))) in zones:
                raise InputError(f"the zone {name!r} is listed twice.")
            zone = zones[name] = Zone(drawn=True)
            for tag, ends in (("tazSource", zone.sources), ("tazSink", zone.sinks)):
                edges = dict.fromkeys(element.get("edges", "").split(), 1.0)
                edges |= {e.get("id", ""): xml.number(e, "weight", 1.0) for e in element.iter(tag)}
                ends |= {
                    network.index[e]: w for e, w in edges.items() if e in network.index and w > 0
                }
                unknown += [edge for edge in edges if edge not in network.index]
            if element.get("shape") and not (len(element) or element.get("edges")):
                shapes[name] = [_polygon(element.attrib["shape"])]
    faults.raise_any()
    if unknown:
        names = listed(map(repr, dict.fromkeys(unknown)))
        log.warning("%s: left out edges that are unknown or closed to cars: %s.", where, names)
    return zones | (_areas(shapes, Ground(network, where)) if shapes else {})


def _polygon(text: str) -> Any:
    import shapely

    try:
        return shapely.Polygon([tuple(map(float, p.split(",")[:2])) for p in text.split()])
    except ValueError:
        raise InputError("its `shape` is no polygon.") from None


def _areas(shapes: Mapping[str, list[Any]], ground: Ground) -> dict[str, Zone]:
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
    _snap(zones, centres, ground)
    return zones


def _snap(zones: Mapping[str, Zone], centres: Mapping[str, list[Point]], ground: Ground) -> None:
    places, far = Places(ground.network), []
    for name, points in centres.items():
        for point in points:
            node, distance = ground.nearest_node(point)
            if distance <= _FARTHEST:
                zones[name].join(places.find(node))
            far += [f"{name!r} ({distance:,.0f} m)"] * (distance > _NEAR)
    if not any(zone.sources or zone.sinks for zone in zones.values()):
        raise InputError(f"{ground.where}: no zone lies on the network. {ground.whereabouts}")
    if far:
        log.warning("%s: these zones are far from any road: %s.", ground.where, listed(far))


def _table(data: bytes, where: str, network: Network) -> dict[str, Zone]:
    """A zone may have several rows."""
    text, aliases = decode(data, where), dict(_ALIASES)
    if "zone" not in tables.columns_found(text, where, ["zone"], aliases):
        aliases["zone"] = ("name",)
    numbers = ("x", "y", "lon", "lat")
    rows = tables.read_table(data, where, ["zone"], list(aliases)[1:], numbers, aliases, ["name"])
    zones, centres, faults = defaultdict[str, Zone](Zone), defaultdict(list), Faults()
    places, ground = Places(network), Ground(network, where)
    for row in rows:
        with faults.at(row.where):
            zone, cells = zones[row.text("zone")], row.cells
            if cells.get("link"):
                zone.join(places.find(f"edge:{cells['link'].removeprefix('edge:')}"))
                zone.drawn = True
            elif cells.get("node"):
                zone.join(places.find(cells["node"]))
            elif cells.get("lon") or cells.get("x"):
                keys = numbers[2:] if cells.get("lon") else numbers[:2]
                point = np.array([[row.number(key) for key in keys]])
                point = ground.to_xy(point, "EPSG:4326" if cells.get("lon") else None)
                centres[row.text("zone")].append(tuple(point[0]))
            else:
                raise InputError("gives no `node`, `link`, `x` and `y`, or `lon` and `lat`.")
    faults.raise_any()
    _snap(zones, centres, ground)
    return dict(zones)
