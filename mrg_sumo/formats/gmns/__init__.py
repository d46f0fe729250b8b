"""The tables of the General Modeling Network Specification (GMNS), in its common dialects."""

from mrg_sumo.formats.gmns.folder import Folder, plain
from mrg_sumo.formats.gmns.links import Road, read_roads
from mrg_sumo.formats.gmns.movements import Movement, read_movements
from mrg_sumo.formats.gmns.nodes import Node, read_nodes
from mrg_sumo.formats.gmns.restrictions import restricted
from mrg_sumo.formats.gmns.timetable import Timetable
from mrg_sumo.formats.gmns.uses import Uses

__all__ = [
    "Folder",
    "Movement",
    "Node",
    "Road",
    "Timetable",
    "Uses",
    "plain",
    "read_movements",
    "read_nodes",
    "read_roads",
    "restricted",
]
