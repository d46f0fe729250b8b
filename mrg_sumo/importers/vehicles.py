"""Splits new demand into agents and background, and writes it for SUMO."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.model.network import Network, Route


def agents_among(kinds: Sequence[Any], share: float) -> list[bool]:
    """Every so-manyth of the trips, with like ones together, so that the agents are a fair mix."""
    chosen = [False] * len(kinds)
    for turn, trip in enumerate(sorted(range(len(kinds)), key=kinds.__getitem__)):
        chosen[trip] = int((turn + 1) * share + 0.5) > int(turn * share + 0.5)
    return chosen


def write_vehicles(
    path: Path, vehicles: Iterable[tuple[str, float, Route]], network: Network, routed: bool
) -> None:
    """Each has an id, a departure and a route. Unless `routed`, only that route's ends are kept."""
    root = etree.Element("routes")
    for name, depart, route in vehicles:
        values = {"id": name, "depart": f"{depart:.2f}", "departLane": "best", "departSpeed": "max"}
        edges = network.route_ids(route)
        if routed:
            xml.add(xml.add(root, "vehicle", values), "route", {"edges": " ".join(edges)})
        else:
            xml.add(root, "trip", values | {"from": edges[0], "to": edges[-1]})
    path.write_bytes(xml.serialise(root))
