"""`import-osm`: from a map export to a scenario with traffic, agents and an incident."""

from mrg_sumo.importers.osm.scenario import OsmOptions, import_osm

__all__ = ["OsmOptions", "import_osm"]
