"""Writes links and their figures as GeoJSON (RFC 7946)."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from mrg_sumo.model.network import GeoReference, Point


def as_geojson(
    lines: Iterable[Sequence[Point]],
    columns: Mapping[str, Sequence[Any]],
    geo: GeoReference,
    credit: str,
) -> bytes:
    """`lines` are in the network's coordinates, and each column has a value for each."""
    features = []
    for i, line in enumerate(lines):
        points = [[round(degrees, 6) for degrees in geo.to_lon_lat(x, y)] for x, y in line]
        features.append(
            {
                "type": "Feature",
                "geometry": {"type": "LineString", "coordinates": points},
                "properties": {key: values[i] for key, values in columns.items()},
            }
        )
    collection = {"type": "FeatureCollection", "attribution": credit, "features": features}
    return json.dumps(collection, ensure_ascii=False).encode()
