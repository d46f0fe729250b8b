"""A planner's zones: SUMO TAZ files, GeoJSON, or a table of centroids, nodes or links."""

from mrg_sumo.formats.zones.file import ZoneFile
from mrg_sumo.formats.zones.placing import Zone
from mrg_sumo.formats.zones.taz import taz_zones

__all__ = ["Zone", "ZoneFile", "taz_zones"]
