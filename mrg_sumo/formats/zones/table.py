"""Zones as a table of their links, nodes or centroids."""

from collections import defaultdict

import numpy as np

from mrg_sumo.formats import tables
from mrg_sumo.formats.files import decode
from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.zones.placing import Zone, place_centroids
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Places

ID_NAMES = (
    "zone",
    "zone_id",
    "id",
    "taz",
    "taz_id",
    "zoneid",
    "no",
    "nr",
    "number",
    "code",
    "name",
)
_ALIASES = {
    "zone": ID_NAMES[1:-1],
    "node": ("node_id", "junction", "place"),
    "link": ("link_id", "edge", "edge_id"),
    "x": ("x_coord", "xcoord", "easting"),
    "y": ("y_coord", "ycoord", "northing"),
    "lon": ("longitude", "lng", "long"),
    "lat": ("latitude",),
}


def read_zone_table(data: bytes, where: str, network: Network) -> dict[str, Zone]:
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
    place_centroids(zones, centres, ground)
    return dict(zones)
