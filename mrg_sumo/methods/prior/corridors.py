"""Choice sets: for each destination, the links that its agents might reasonably take.

In a large scenario these are the links of the routes that cost at most `slack` more than the
cheapest on empty roads. So what is kept for each grows with the trips, not with the whole network.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import inf

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from mrg_sumo.methods.settings import DETOUR
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.paths import FEW_PAIRS, LinkSet, ShortestPaths
from mrg_sumo.model.scenario import Scenario


def usual_slack(scenario: Scenario) -> float:
    """The scenario's `detour`, in seconds, for a method that has no typical trip of its own."""
    return float(scenario.learner.get("detour", DETOUR)) * scenario.free_flow_trip


def is_large(scenario: Scenario) -> bool:
    return len(scenario.network.links) * len(scenario.destinations) > FEW_PAIRS


class Corridors:
    """A *pair* is a destination and a link of its corridor. Pairs are sorted by both."""

    def __init__(self, scenario: Scenario, paths: ShortestPaths, slack: float) -> None:
        self.whole = slack == inf
        """Whether every corridor is the whole network."""
        self._count = len(scenario.network.links)
        goals = range(len(scenario.destinations))
        self._sets = []
        links = []
        to_go = []
        for goal, members in zip(goals, members_of(scenario, paths, slack, goals), strict=True):
            self._sets.append(LinkSet(members))
            links.append(np.flatnonzero(members).astype(np.int32))
            to_go.append(paths.to_go(goal)[members])
        self.bounds: Ints = np.cumsum([0, *map(len, links)])
        """[destinations + 1]: the first pair of each."""
        self.links: Ints = np.concatenate(links)
        self.to_go: Floats = np.concatenate(to_go)
        """[pairs]: the cost from the link's end on empty roads."""
        order = [np.argsort(costs, kind="stable").astype(np.int32) for costs in to_go]
        self.nearest_first: Ints = np.concatenate(order)
        """[pairs]: each destination's, counted from its first, in that order."""
        ranks = [np.argsort(one) for one in order] if self.whole else []
        self.ranks: Ints = np.array(ranks, np.int32).ravel()
        """[pairs]: the inverse of that order, if corridors are whole."""
        last_links = [(goal, end) for goal in goals for end in scenario.destinations[goal]]
        self.last_links: Ints = np.array(last_links, np.int64)
        """[rows, 2]: each destination, with each link at whose end it lies."""
        self._keys = np.repeat(np.multiply(goals, self._count), np.diff(self.bounds)) + self.links
        self.ends = np.isin(self._keys, self.last_links @ [self._count, 1])
        """[pairs]: whether the trip is over at the link's end."""

    def pairs(self, goal: Ints, link: Ints) -> Ints:
        """The numbers of these pairs, which must exist."""
        keys = goal * self._count + link
        return keys if self.whole else self._keys.searchsorted(keys)

    def among(self, links: Sequence[int], goal: int) -> Sequence[int]:
        """Those of `links` that lie in a destination's corridor."""
        return links if self.whole else self._sets[goal].among(links)


def corridors_of(scenario: Scenario, slack: float, reward: str = "time") -> Corridors:
    return _kept(scenario, widened(scenario, slack), "distance" if reward == "distance" else "time")


def widened(scenario: Scenario, slack: float) -> float:
    """A way round a toll may be longer by what the toll is worth."""
    return slack + Cost(scenario).dearest_toll if is_large(scenario) else inf


@lru_cache(maxsize=1)  # a worker's successive episodes all use the same corridors
def _kept(scenario: Scenario, slack: float, reward: str) -> Corridors:
    return Corridors(scenario, Cost(scenario, reward).empty_roads, slack)


def members_of(
    scenario: Scenario, paths: ShortestPaths, slack: float, goals: Iterable[int]
) -> Iterator[NDArray[np.bool_]]:
    """[links] for each of these destinations: whether it lies in the corridor.

    Dijkstra's search from all its origins at once, on reduced costs: what each turn adds to the
    cheapest route.
    """
    count = len(scenario.network.links)
    (before, after) = scenario.network.turn_links
    if slack == inf:
        yield from (np.ones(count, bool) for _ in goals)
        return
    origins: list[set[tuple[int, ...]]] = [set() for _ in scenario.destinations]
    for agent in scenario.agents:
        origins[agent.goal].add(agent.first_links)
    # One more vertex leads to every link. The graph's data say which turn or start each edge is.
    rows = np.append(before, np.full(count, count))
    columns = np.append(after, np.arange(count))
    graph = csr_matrix((np.arange(len(rows)) + 1, (rows, columns)), (count + 1,) * 2)
    edges = graph.data - 1
    for goal in goals:
        to_go = paths.to_go(goal)
        starts = np.full(count, inf)
        by_way_of = paths.link_costs + to_go
        for first in map(list, origins[goal]):
            starts[first] = np.minimum(starts[first], by_way_of[first] - by_way_of[first].min())
        turns = paths.turn_costs + by_way_of[after] - np.where(to_go < inf, to_go, 0)[before]
        graph.data = np.maximum(np.append(turns, starts).round(6), 0)[edges]
        yield dijkstra(graph, indices=count, limit=slack)[:count] <= slack
        paths.forget(goal)
