"""Link results as GeoJSON (RFC 7946), for a geo-referenced network."""

import json
from typing import Any

import numpy as np

from mrg_sumo.model.network import GeoReference
from mrg_sumo.report.data import RunData


def link_results(data: RunData, geo: GeoReference) -> bytes:
    """A line for each link, with each method's figures from the first evaluation seed."""
    links = data.scenario.network.links
    columns: dict[str, list[Any]] = {}
    for name, episode in data.episodes.items():
        passages = episode.passages
        left = ~np.isnan(passages.leave)
        through = np.bincount(passages.link[left], minlength=len(links))
        spent = np.bincount(
            passages.link[left], (passages.leave - passages.enter)[left], len(links)
        )
        agents = passages.link[passages.vehicle < episode.agents]
        columns[f"{name}_vehicles"] = data.flows(name).tolist()
        columns[f"{name}_agents"] = np.bincount(agents, minlength=len(links)).tolist()
        columns[f"{name}_mean_time"] = [
            round(time / count, 2) if count else None
            for time, count in zip(spent.tolist(), through.tolist(), strict=True)
        ]
        columns[f"{name}_longest_queue"] = data.counts[name].queue.max(axis=1).tolist()
    features = []
    for i, link in enumerate(links):
        points = [
            [round(v, 6) for v in geo.to_lon_lat(x, y)] for x, y in data.layout.lines[i].tolist()
        ]
        properties = {
            "id": link.id,
            "name": link.name,
            "free_flow_time": round(link.free_flow_time, 2),
        }
        features.append({
            "type": "Feature",
            "geometry": {"type": "LineString", "coordinates": points},
            "properties": properties | {key: values[i] for key, values in columns.items()},
        })  # fmt: skip
    collection = {
        "type": "FeatureCollection",
        "attribution": data.scenario.credit,
        "features": features,
    }
    return json.dumps(collection, ensure_ascii=False).encode()
