"""Shortest paths from every link to a set of destinations, over legal turns."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Network, Route

Destination = tuple[int, ...]
"""The links at whose end a trip is over."""

_TINY = 1e-9  # keeps links that cost nothing in the sparse graph, and routes free of idle loops
_BATCH = 64  # destinations


class ShortestPaths:
    """Trees of cheapest routes, one for each destination. Costs default to free-flow times.

    `to_go[destination, link]` is the cost from the *end* of the link, inf where there is no way.
    """

    def __init__(
        self,
        network: Network,
        destinations: Sequence[Destination],
        link_costs: Floats | None = None,
        turn_costs: Floats | None = None,
    ) -> None:
        self.link_costs = network.link_times if link_costs is None else link_costs
        turn_costs = network.turn_times if turn_costs is None else turn_costs
        count = len(network.links)
        before, after = network.turn_links
        # The graph is reversed: a vertex for each link, then a root for each destination.
        roots = [count + d for d, links in enumerate(destinations) for _ in links]
        ends = [link for links in destinations for link in links]
        costs = np.concatenate([turn_costs + self.link_costs[after], np.zeros(len(ends))]) + _TINY
        size = count + len(destinations)
        rows, columns = (
            np.concatenate(p).astype(np.int32) for p in ((after, roots), (before, ends))
        )
        graph = csr_matrix((costs, (rows, columns)), shape=(size, size))
        to_go, onward = dijkstra(graph, indices=np.arange(count, size), return_predecessors=True)
        self.to_go: Floats = to_go[:, :count]
        self._onward = onward[:, :count]
        self._numbers = network.numbers

    def cost(self, first_links: Iterable[int], destination: int) -> float:
        """The cost of the best route that starts with one of `first_links`."""
        return float(min(self.link_costs[i] + self.to_go[destination, i] for i in first_links))

    def route(self, first_links: Sequence[int], destination: int) -> Route:
        """The best route that starts with one of `first_links`; there must be one."""
        link = first_links[0]
        if len(first_links) > 1:
            link = min(first_links, key=lambda i: self.link_costs[i] + self.to_go[destination, i])
        onward, numbers = self._onward[destination].data, self._numbers
        route = []
        while 0 <= link < len(onward):
            route.append(numbers[link])
            link = onward[link]
        return tuple(route)


def by_destination(
    network: Network, destinations: Sequence[Destination], goals: Sequence[int]
) -> Iterator[tuple[int, ShortestPaths, int]]:
    """Each position in `goals`, with free-flow paths that lead there and its number in them.

    Only a few trees are held at a time, so the memory does not grow with links x destinations.
    """
    first, paths = -_BATCH, None
    for position in np.argsort(goals, kind="stable").tolist():
        if paths is None or goals[position] >= first + _BATCH:
            first = goals[position]
            paths = ShortestPaths(network, destinations[first : first + _BATCH])
        yield position, paths, goals[position] - first
