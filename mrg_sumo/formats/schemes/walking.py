"""How far it is on foot from the end of a trip to the nodes around it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Link, Network
from mrg_sumo.model.schemes import FARTHEST_WALK

_TINY = 1e-9  # keeps a link of no length in the sparse graph


class Walking:
    """In a straight line where coordinates are metres, and otherwise along any links."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._nodes = list(network.leaving)
        self._numbers = {node: number for number, node in enumerate(self._nodes)}
        self._straight = bool(network.geo or network.links[0].lane_ids)

    def around(self, links: Sequence[int], starting: bool, at_node: bool) -> dict[str, float]:
        """The nodes within reach of a trip that starts or ends on any of the links, and how far.

        Unless it is `at_node`, its door is halfway along the link. On a long link it is nearer to
        the end where the drive began or ended.
        """
        roads = [self._network.links[link] for link in links]
        metres = np.min([self._from_door(road, starting, at_node) for road in roads], axis=0)
        return {self._nodes[i]: float(metres[i]) for i in np.flatnonzero(metres <= FARTHEST_WALK)}

    def _from_door(self, road: Link, starting: bool, at_node: bool) -> Floats:
        """[nodes]"""
        ends = [self._numbers[road.source], self._numbers[road.target]]
        near, far = ends if starting else ends[::-1]
        inside = 0.0 if at_node else min(road.length, FARTHEST_WALK) / 2
        if self._straight:
            points = self._points
            door = points[near] + (points[far] - points[near]) * inside / (road.length or 1)
            return np.asarray(np.hypot(*(points - door).T))
        from_near, from_far = dijkstra(self._graph, False, [near, far], limit=FARTHEST_WALK)
        return np.asarray(np.minimum(from_near + inside, from_far + road.length - inside))

    @cached_property
    def _points(self) -> Floats:
        return np.array([self._network.positions[node] for node in self._nodes])

    @cached_property
    def _graph(self) -> csr_matrix:
        longest_first = sorted(self._network.links, key=lambda link: -link.length)
        lengths = {
            (self._numbers[link.source], self._numbers[link.target]): link.length + _TINY
            for link in longest_first
        }
        rows, columns = np.array(list(lengths), np.int32).T
        return csr_matrix((list(lengths.values()), (rows, columns)), shape=(len(self._nodes),) * 2)
