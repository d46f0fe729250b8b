"""The nodes that stand for zones, and that nobody may drive through."""

import logging
from collections.abc import Collection, Mapping, Sequence
from functools import cache

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from mrg_sumo.formats.gmns import Node, Road
from mrg_sumo.formats.matrices import Matrix
from mrg_sumo.formats.names import listed

log = logging.getLogger(__name__)

_NO_ZONE = {"0", "-1"}  # as DTALite marks an ordinary node


def find_centroids(nodes: Mapping[str, Node], roads: Sequence[Road]) -> set[str]:
    """Those that node.csv marks, and the zones' nodes that only connectors lead to."""
    on_roads = {end for road in roads if not road.connector for end in (road.source, road.target)}
    linked = {end for road in roads for end in (road.source, road.target)}
    marked = {name for name in linked if nodes[name].centroid}
    return marked | {name for name in linked - on_roads if set(nodes[name].zones) - _NO_ZONE}


def closed_centroids(
    centroids: set[str],
    links: Collection[Road],
    zones: Mapping[str, Sequence[str]],
    matrix: Matrix,
    notes: list[str],
) -> list[str]:
    """The scenario's `no_through`. `zones` gives the nodes of each."""
    ends = list(dict.fromkeys(end for link in links for end in (link.source, link.target)))
    if not centroids:
        return []
    if len(centroids) == len(ends):
        notes.append("Every node is a centroid, so trips may drive through centroids.")
        return []
    notes.append(f"{len(centroids):,} nodes are centroids, which nobody drives through.")
    around, through = _Reach(links, centroids), _Reach(links, set())
    pairs = dict.fromkeys(
        (a, b) for a, b, _ in matrix.trips if a != b and a in zones and b in zones
    )
    cut_off = [
        f"{a} to {b}"
        for a, b in pairs
        if not around.joins(zones[a], zones[b]) and through.joins(zones[a], zones[b])
    ]
    if cut_off:
        log.warning(
            "%s: these trips could be made only by driving through a centroid: %s. If a centroid "
            "is also a junction, do not mark it as one in node.csv.",
            matrix.where,
            listed(cut_off),
        )
    return [name for name in ends if name in centroids]


class _Reach:
    """Which nodes lead to which, without passing through the `closed` ones."""

    def __init__(self, links: Collection[Road], closed: set[str]) -> None:
        ends = dict.fromkeys(end for link in links for end in (link.source, link.target))
        self._start = {name: i for i, name in enumerate(ends)}
        # A closed node is split in two: one to leave and one to enter.
        self._end = self._start | {name: len(ends) + i for i, name in enumerate(closed)}
        tails = np.array([self._start[link.source] for link in links])
        heads = np.array([self._end[link.target] for link in links])
        ones, size = np.ones(len(links)), len(ends) + len(closed)
        graph = csr_array((ones, (tails, heads)), shape=(size, size))
        # Most of a road network is one strong component, so a search among components is short.
        count, self._part = connected_components(graph, connection="strong")
        parts = csr_array((ones, (self._part[tails], self._part[heads])), shape=(count, count))

        @cache
        def reached(part: int) -> np.ndarray:
            found = np.zeros(count, bool)
            found[breadth_first_order(parts, part, return_predecessors=False)] = True
            return found

        self._reached = reached

    def joins(self, origins: Sequence[str], destinations: Sequence[str]) -> bool:
        return any(
            self._reached(self._part[self._start[origin]])[self._part[self._end[destination]]]
            for origin in origins
            for destination in destinations
        )
