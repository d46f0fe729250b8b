"""Zones as GeoJSON features (RFC 7946), with their ids in any property."""

import json
import logging
from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal, InvalidOperation
from functools import partial
from pathlib import Path
from typing import Any

from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.names import listed, loosely
from mrg_sumo.formats.unread import Unread
from mrg_sumo.formats.zones.placing import Zone, place_areas
from mrg_sumo.formats.zones.table import ID_NAMES
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network

log = logging.getLogger(__name__)

_OWN_ID = "the feature's id"
_OF_A_COLLECTION = ("type", "features", "crs", "bbox", "name")
_OF_A_FEATURE = ("type", "geometry", "properties", "id", "bbox")
_OF_A_GEOMETRY = ("type", "coordinates", "geometries", "bbox")
_LABELS = (*ID_NAMES, _OWN_ID, "label", "zone_name", "description", "fid", "gid", "objectid")
_MEASURES = ("area", "perimeter", "shape_area", "shape_leng", "shape_length")
_STYLES = ("color", "fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity")


class Features:
    def __init__(self, text: str, path: Path) -> None:
        self._path, self._unread = path, Unread()
        try:
            # As a float, the id 101.10 would lose its last digit.
            document = json.loads(text, parse_float=Decimal)
            self._features: list[Any] = document.get("features", [document])
            self._account(document)
            for number, feature in enumerate(self._features, 1):
                if (kind := feature.get("type")) != "Feature":
                    raise ValueError(f"the `type` of feature {number} is {kind!r}, not 'Feature'")
            self._crs = _crs(document.get("crs") or {})
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            self._unread.warn(path)
            raise InputError(
                f"{path}: is cut short, or is no GeoJSON with features ({error})."
            ) from None
        self._values = _values(self._features)
        self.ids = {one for values in self._values.values() for one in _ids(values, ())}
        """All that any property could call a zone."""
        if not self.ids:
            self._unread.warn(path)

    def zones(self, wanted: Collection[str], network: Network, notes: list[str]) -> dict[str, Zone]:
        """Their ids are from the property that names the most `wanted` zones."""
        labels = {key: _ids(values, wanted) for key, values in self._values.items()}
        key = self._id_property(labels, wanted)
        harmless = (*_LABELS, *_MEASURES, *_STYLES)
        unused = [name for name in labels if name.casefold() not in harmless]
        self._unread.fields("property", unused, [key])
        self._unread.warn(self._path)
        notes.append(f"The zones' ids are their property {key!r}.")
        ground = Ground(network, self._path)
        shapes = self._shapes(labels[key], ground)
        if shared := [repr(name) for name, parts in shapes.items() if len(parts) > 1]:
            log.warning(
                "%s: features that share an id are joined into one zone: %s.",
                self._path,
                listed(shared),
            )
        return place_areas(shapes, ground)

    def _account(self, document: dict[str, Any]) -> None:
        unread = self._unread
        if "features" in document:
            unread.fields("key", document, _OF_A_COLLECTION)
        crs = document.get("crs") or {}
        unread.fields("key", crs, ("type", "properties"))
        unread.fields("key", crs.get("properties") or {}, ("name", "code"))
        for feature in self._features:
            unread.fields(
                "key", feature, (*_OF_A_FEATURE, "crs") if feature is document else _OF_A_FEATURE
            )
            geometry = feature.get("geometry") or {}
            for part in [geometry, *geometry.get("geometries", ())]:
                unread.fields("key", part, _OF_A_GEOMETRY)

    def _id_property(self, labels: dict[str, list[str]], wanted: Collection[str]) -> str:
        loose = set(map(loosely, wanted))
        hits = {key: len(loose.intersection(map(loosely, ids))) for key, ids in labels.items()}
        best = [key for key in hits if hits[key] == max(hits.values())]
        named = [key for key in best if key.casefold() in ID_NAMES] or best
        if hits[best[0]] and len({tuple(labels[key]) for key in named}) > 1:
            raise InputError(
                f"{self._path}: the properties {' and '.join(named)} could each be the "
                "matrix's zones. Remove one."
            )
        if hits[best[0]] and (rivals := [k for k in best if labels[k] != labels[named[0]]]):
            log.warning(
                "%s: the zones' ids are taken from %r, but %s would fit the matrix too.",
                self._path,
                named[0],
                listed(map(repr, rivals)),
            )
        return named[0]

    def _shapes(self, ids: list[str], ground: Ground) -> dict[str, list[Any]]:
        import shapely

        faults, shapes, unplaced = Faults(), defaultdict(list), []
        for number, (name, feature) in enumerate(zip(ids, self._features, strict=True), 1):
            with faults.at(f"{self._path}, feature {number}"):
                if (shape := _geometry(feature)) is None:
                    unplaced.append(repr(name) if name else f"feature {number}")
                elif not name:
                    raise InputError("has no id.")
                else:
                    to_xy = partial(ground.to_xy, crs=self._crs)
                    shapes[name].append(shapely.transform(shape, to_xy))
        faults.raise_any()
        if unplaced:
            log.warning("%s: left out what has no geometry: %s.", self._path, listed(unplaced))
        return shapes


def _geometry(feature: dict[str, Any]) -> Any:
    """None for a feature that lies nowhere."""
    import shapely

    try:
        if feature["geometry"] is None:
            return None
        shape = shapely.from_geojson(json.dumps(feature["geometry"], default=float))
    except (KeyError, shapely.errors.ShapelyError) as error:
        raise InputError(f"has no geometry that can be read ({error}).") from None
    return None if shape.is_empty else shape


def _crs(member: dict[str, Any]) -> str | None:
    """Files from before RFC 7946, and QGIS's, name their coordinate system."""
    properties = member.get("properties") or {}
    return f"EPSG:{properties['code']}" if "code" in properties else properties.get("name")


def _values(features: list[Any]) -> dict[str, list[object]]:
    """For each property, and for the features' own ids, what each feature has there."""
    rows: list[dict[str, Any]] = [
        one["properties"] if isinstance(one.get("properties"), dict) else {} for one in features
    ]
    keys = dict.fromkeys(key for row in rows for key in row)
    found = {key: [row.get(key) for row in rows] for key in keys}
    if any("id" in feature for feature in features):
        found[_OWN_ID] = [feature.get("id") for feature in features]
    return found


def _ids(values: list[object], wanted: Collection[str]) -> list[str]:
    """A number is spelt as the matrix spells it, if each file has only one spelling of it."""
    ours, theirs = defaultdict[Decimal, set[str]](set), defaultdict[Decimal, set[str]](set)
    for value in values:
        if isinstance(value, Decimal):
            ours[value].add(str(value))
    for name in wanted if ours else ():
        try:
            if (number := Decimal(name)).is_finite():
                theirs[number].add(name)
        except InvalidOperation:
            continue

    def spelt(value: object) -> str:
        if not isinstance(value, Decimal):
            return "" if value is None else tidy(str(value))
        if len(ours[value]) == len(theirs[value]) == 1:
            return next(iter(theirs[value]))
        whole, _, decimals = str(value).partition(".")
        return str(value) if decimals.strip("0") or str(value) in theirs[value] else whole

    return list(map(spelt, values))
