"""Closed links and turns, and the ways round them."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from mrg_sumo.model.network import OUTSIDE, Network, Route
from mrg_sumo.model.paths import Destination, ShortestPaths


@dataclass(frozen=True)
class Closure:
    """All that is closed from `begin` until `end`. Those on a closed link may still leave it."""

    begin: float
    end: float
    links: frozenset[int]
    turns: frozenset[int]
    signs: frozenset[int]
    """The links on which background vehicles learn of it. Agents know at once."""


def closure_at(closures: Sequence[Closure], time: float) -> Closure | None:
    """Of closures that follow one another."""
    at = bisect_right(closures, time, key=lambda closure: closure.begin) - 1
    return closures[at] if at >= 0 and time < closures[at].end else None


class Detours:
    """Routes that avoid one closure. A `link` is the agent's own, or OUTSIDE at her origin."""

    def __init__(self, network: Network, closure: Closure) -> None:
        self.closure, self._network = closure, network
        self._paths: dict[Destination, ShortestPaths] = {}
        self._link_costs = network.link_times.copy()
        self._turn_costs = network.turn_times.copy()
        self._link_costs[list(closure.links)] = self._turn_costs[list(closure.turns)] = inf

    def cuts(self, link: int, route: Sequence[int]) -> bool:
        closure = self.closure
        successors = self._network.successors
        turns = (successors[a][b] for a, b in pairwise((link, *route)) if a != OUTSIDE)
        return not (closure.links.isdisjoint(route) and closure.turns.isdisjoint(turns))

    def paths(self, destination: Destination) -> ShortestPaths:
        """To that one destination, on open roads at free flow."""
        if destination not in self._paths:
            costs = self._link_costs, self._turn_costs
            self._paths[destination] = ShortestPaths(self._network, [destination], *costs)
        return self._paths[destination]

    def open(self, link: int, options: Sequence[int], destination: Destination) -> Route:
        """The options that lead there without meeting the closure."""
        to_go = self.paths(destination).to_go(0)
        return tuple(i for i in options if to_go[i] < inf and not self.cuts(link, (i,)))

    def way_round(self, link: int, options: Sequence[int], destination: Destination) -> Route:
        """The quickest open route that starts with one of the options; empty if there is none."""
        if not (first := self.open(link, options, destination)):
            return ()
        paths = self.paths(destination)
        return paths.route(first, 0) if link == OUTSIDE else paths.route([link], 0)[1:]
