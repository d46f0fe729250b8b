"""node.csv, with the zones that it or zone.csv puts each node in."""

import math
import re
from dataclasses import dataclass, replace

from mrg_sumo.formats import limits
from mrg_sumo.formats.gmns.folder import Folder, cell, flag, identifier, plain
from mrg_sumo.formats.names import warn_of_lookalikes
from mrg_sumo.model.errors import Faults, InputError


@dataclass(frozen=True)
class Node:
    point: tuple[float, float]
    zones: tuple[str, ...]
    centroid: bool
    """Whether the table says so."""


def read_nodes(folder: Folder) -> dict[str, Node]:
    faults, nodes = Faults(), dict[str, Node]()
    for row in folder.rows("node", most=2 * limits.LINKS):
        with faults.at(row.where):
            name = row.text("node_id")
            if name in nodes:
                raise InputError(f"the node {name!r} is listed twice.")
            point = row.number("x_coord"), row.number("y_coord")
            if not all(map(math.isfinite, point)):
                raise InputError("a coordinate is not finite.")
            centroid = "centroid" in cell(row, "node_type").lower() or flag(row, "is_centroid")
            zone = identifier(row, "zone_id")
            nodes[name] = Node(point, (zone,) if zone else (), bool(centroid))
    faults.raise_any()
    warn_of_lookalikes(nodes, folder.path("node"), "nodes")
    _add_listed_zones(folder, nodes)
    return nodes


def node_named(name: str, nodes: dict[str, Node]) -> str:
    for spelling in (name, plain(name), f"{name}.0"):
        if spelling in nodes:
            return spelling
    raise InputError(f"node.csv has no node {plain(name)!r}.")


def _add_listed_zones(folder: Folder, nodes: dict[str, Node]) -> None:
    """DTALite and Path4GMNS may list a zone's nodes in zone.csv."""
    faults = Faults()
    for row in folder.rows("zone"):
        with faults.at(row.where):
            zone = plain(row.text("zone_id"))
            for word in re.findall(r"[^;,\s]+", cell(row, "access_node_vector", "activity_nodes")):
                name = node_named(word, nodes)
                if zone not in nodes[name].zones:
                    nodes[name] = replace(nodes[name], zones=(*nodes[name].zones, zone))
    faults.raise_any()
