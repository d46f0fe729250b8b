"""Link results as GeoJSON (RFC 7946), for a geo-referenced network."""

import json

from mrg_sumo.model.network import GeoReference
from mrg_sumo.report.data import RunData
from mrg_sumo.report.tables import link_columns


def link_results(data: RunData, geo: GeoReference) -> bytes:
    """A line for each link, with each method's figures from the first evaluation seed."""
    columns, features = link_columns(data), []
    for i in range(len(data.layout.lines)):
        points = [
            [round(v, 6) for v in geo.to_lon_lat(x, y)] for x, y in data.layout.lines[i].tolist()
        ]
        features.append(
            {
                "type": "Feature",
                "geometry": {"type": "LineString", "coordinates": points},
                "properties": {key: values[i] for key, values in columns.items()},
            }
        )
    collection = {
        "type": "FeatureCollection",
        "attribution": data.scenario.credit,
        "features": features,
    }
    return json.dumps(collection, ensure_ascii=False).encode()
