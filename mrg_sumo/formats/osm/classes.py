"""The classes of road that are kept, by their `highway` tag."""

from typing import NamedTuple


class RoadClass(NamedTuple):
    """What is assumed of a road whose tags do not say."""

    speed: int  # km/h
    lanes: int  # each way
    priority: int


ROAD_CLASSES = {
    "motorway": RoadClass(100, 2, 14),
    "motorway_link": RoadClass(60, 1, 9),
    "trunk": RoadClass(60, 2, 13),
    "trunk_link": RoadClass(50, 1, 8),
    "primary": RoadClass(50, 2, 12),
    "primary_link": RoadClass(40, 1, 7),
    "secondary": RoadClass(50, 1, 11),
    "secondary_link": RoadClass(40, 1, 6),
    "tertiary": RoadClass(40, 1, 10),
    "tertiary_link": RoadClass(40, 1, 5),
    "unclassified": RoadClass(40, 1, 4),
    "road": RoadClass(40, 1, 4),
    "residential": RoadClass(30, 1, 3),
    "living_street": RoadClass(15, 1, 2),
}
