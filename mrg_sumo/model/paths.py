"""Shortest paths from every link to a set of destinations, over legal turns."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, dijkstra

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import Network, Route

Destination = tuple[int, ...]
"""The links at whose end a trip is over."""

FEW_PAIRS = 250_000
"""Up to this many links x destinations, it is quickest to work out everything at once."""
MOST_PAIRS = 10_000_000
"""The links x destinations whose trees are kept, at 12 bytes a pair."""

_TINY = 1e-9  # keeps links that cost nothing in the sparse graph, and routes free of idle loops


class ShortestPaths:
    """Trees of cheapest routes, one for each destination. Costs default to free-flow times.

    A tree is found when it is first asked for.
    """

    def __init__(
        self,
        network: Network,
        destinations: Sequence[Destination],
        link_costs: Floats | None = None,
        turn_costs: Floats | None = None,
    ) -> None:
        self.link_costs = network.link_times if link_costs is None else link_costs
        self.turn_costs = network.turn_times if turn_costs is None else turn_costs
        count = len(network.links)
        before, after = network.turn_links
        # The graph is reversed: a vertex for each link, then a root for each destination.
        roots = [count + d for d, links in enumerate(destinations) for _ in links]
        ends = [link for links in destinations for link in links]
        costs = np.concatenate([self.turn_costs + self.link_costs[after], np.zeros(len(ends))])
        size = count + len(destinations)
        rows, columns = (
            np.concatenate(p).astype(np.int32) for p in ((after, roots), (before, ends))
        )
        self._graph = csr_matrix((costs + _TINY, (rows, columns)), shape=(size, size))
        self._numbers = network.numbers
        self._destinations = len(destinations)
        self._trees: dict[int, tuple[Floats, Ints]] = {}

    def _tree(self, destination: int) -> tuple[Floats, Ints]:
        if destination not in self._trees:
            count = len(self._numbers)
            every = range(self._destinations)
            if len(self._trees) * count > MOST_PAIRS:
                del self._trees[next(iter(self._trees))]
            wanted = every if count * len(every) <= FEW_PAIRS else [destination]
            found = dijkstra(self._graph, indices=np.add(wanted, count), return_predecessors=True)
            for one, to_go, onward in zip(wanted, *found, strict=True):
                self._trees[one] = to_go[:count], onward[:count]
        return self._trees[destination]

    def forget(self, destination: int) -> None:
        """Free a tree that will not be needed again soon, if there are many."""
        if len(self._numbers) * self._destinations > FEW_PAIRS:
            self._trees.pop(destination, None)

    def to_go(self, destination: int) -> Floats:
        """[links]: the cost from the *end* of each, inf where there is no way."""
        return self._tree(destination)[0]

    def reaching(self, destination: int) -> NDArray[np.bool_]:
        """[links]: whether any turns lead from each to the destination, whatever they cost."""
        found = np.zeros(self._graph.shape[0], bool)
        count = len(self._numbers)
        found[breadth_first_order(self._graph, count + destination, True, False)] = True
        return found[:count]

    def cost(self, first_links: Iterable[int], destination: int) -> float:
        """The cost of the best route that starts with one of `first_links`."""
        to_go = self.to_go(destination)
        return float(min(self.link_costs[i] + to_go[i] for i in first_links))

    def route(self, first_links: Sequence[int], destination: int) -> Route:
        """The best route that starts with one of `first_links`; there must be one."""
        (to_go, tree) = self._tree(destination)
        link = first_links[0]
        if len(first_links) > 1:
            link = min(first_links, key=lambda i: self.link_costs[i] + to_go[i])
        onward = tree.data
        numbers = self._numbers
        route = []
        while 0 <= link < len(onward):
            route.append(numbers[link])
            link = onward[link]
        return tuple(route)

    def in_turn(self, goals: Sequence[int] | Ints) -> Iterator[int]:
        """The indices of `goals`, ordered so that only one tree is needed at a time."""
        last = -1
        for position in np.argsort(goals, kind="stable").tolist():
            if goals[position] != last:
                self.forget(last)
                last = goals[position]
            yield position
        self.forget(last)


class LinkSet:
    """Some of a network's links, at a bit for each."""

    def __init__(self, members: NDArray[np.bool_]) -> None:
        self._bits = np.packbits(members, bitorder="little").tobytes()

    def among(self, links: Iterable[int]) -> Route:
        """Those of `links` that it holds."""
        bits = self._bits
        return tuple([link for link in links if bits[link >> 3] >> (link & 7) & 1])
