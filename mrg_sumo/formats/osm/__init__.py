"""Reads the drivable roads of an OpenStreetMap file, and writes them clean for netconvert."""

from mrg_sumo.formats.osm.classes import ROAD_CLASSES
from mrg_sumo.formats.osm.reading import read_roads
from mrg_sumo.formats.osm.roads import Box, Restriction, Roads
from mrg_sumo.formats.osm.writing import road_types, to_xml

__all__ = ["ROAD_CLASSES", "Box", "Restriction", "Roads", "read_roads", "road_types", "to_xml"]
