"""Makes up traffic for a network that has none: busy, but not more than its links can carry."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.paths import ShortestPaths

_DENSITY = 4 / 1000  # background vehicles on a metre of lane, were all to drive at free flow
_LANE_LOAD = 0.06  # veh/s: about a quarter of what a lane passes at a signal
_FLOW_RATE = 0.01  # veh/s in each background flow
_DESTINATIONS, _ORIGINS = 300, 12  # sampled; the origins for each destination


@dataclass(frozen=True)
class Demand:
    groups: list[Route]
    """The free-flow route of each group of agents."""
    flows: list[Route]
    rate: float
    """Of each flow, in vehicles a second."""
    incidents: list[int]
    """Links to block, the best first."""


def invent_demand(
    network: Network,
    groups: int,
    traffic: float,
    rng: np.random.Generator,
    avoid: Collection[int] = (),
) -> Demand:
    """No trip starts or ends on a link in `avoid`, unless all would."""
    routes = sample_routes(network, rng)
    routes = [r for r in routes if r[0] not in avoid and r[-1] not in avoid] or routes
    chosen = _groups(network, routes, groups)
    flows = _background(network, routes)
    return Demand(chosen, flows, _FLOW_RATE * traffic, _busy_links(network, chosen, flows))


def sample_routes(network: Network, rng: np.random.Generator) -> list[Route]:
    """Routes that exist, in random order, most of them between main roads at the map's edge."""
    neighbours = Counter(
        node for ends in {frozenset((a.source, a.target)) for a in network.links} for node in ends
    )
    # A car needs some room to start and to end on.
    size = np.array([a.lanes * a.speed**2 * (1 if a.length >= 20 else 0.01) for a in network.links])
    starts = size * [5 if neighbours[link.source] == 1 else 1 for link in network.links]
    ends = size * [5 if neighbours[link.target] == 1 else 1 for link in network.links]
    goals = rng.choice(len(ends), min(_DESTINATIONS, len(ends)), replace=False, p=ends / ends.sum())
    paths = ShortestPaths(network, [(int(goal),) for goal in goals])
    routes = set()
    for number, goal in enumerate(goals):
        to_go = paths.to_go(number)
        weights = (
            starts
            * np.sqrt(np.where(np.isfinite(to_go), to_go, 0))
            * (np.arange(len(starts)) != goal)
        )
        if weights.any():
            origins = rng.choice(len(weights), _ORIGINS, p=weights / weights.sum())
            routes |= {paths.route([int(origin)], number) for origin in origins}
    listed = sorted(route for route in routes if _is_a_journey(network, route)) or sorted(routes)
    if not listed:
        raise InputError("no road in this map leads on to another, so there is no route to choose.")
    worth = np.array([ends[route[-1]] for route in listed])
    return [listed[i] for i in np.argsort(rng.exponential(size=len(listed)) / worth)]


def _is_a_journey(network: Network, route: Route) -> bool:
    """It goes somewhere, and does not just turn round."""
    first, last = network.links[route[0]], network.links[route[-1]]
    nodes = [first.source, *(network.links[link].target for link in route)]
    return len(set(nodes)) == len(nodes) and first.source != last.target


def _groups(network: Network, routes: list[Route], count: int) -> list[Route]:
    """Longer routes, with ends of their own as far as there are enough."""
    least = np.percentile([network.route_time(route) for route in routes], 60)
    long = [route for route in routes if network.route_time(route) >= least]
    chosen: list[Route] = []
    uses = Counter[int]()
    for _ in range(count):
        chosen.append(min(long, key=lambda route: uses[route[0]] + uses[route[-1]]))
        uses.update((chosen[-1][0], chosen[-1][-1]))
    return chosen


def _background(network: Network, routes: list[Route]) -> list[Route]:
    room = np.array([link.lanes * _LANE_LOAD for link in network.links])
    wanted = _DENSITY * sum(link.lanes * link.length for link in network.links)
    flows = []
    for route in routes * 3:
        if wanted > 0 and room[list(route)].min() >= _FLOW_RATE:
            room[list(route)] -= _FLOW_RATE
            wanted -= _FLOW_RATE * network.route_time(route)
            flows.append(route)
    return flows


def _busy_links(network: Network, groups: list[Route], flows: Sequence[Route]) -> list[int]:
    """The busiest links on the agents' way; first those that they can drive round."""
    agents = Counter(link for route in groups for link in route[1:-1])
    others = Counter(link for route in flows for link in route)
    ends = {link for route in groups for link in (route[0], route[-1])}
    ranked = sorted(
        set(agents) - ends, key=lambda i: (network.lengths[i] < 30, -agents[i], -others[i], i)
    )

    def traps(link: int) -> bool:
        costs = network.link_times.copy()
        costs[link] = 1e9
        users = [route for route in groups if link in route][:50]
        paths = ShortestPaths(network, [route[-1:] for route in users], costs)
        return any(paths.cost(route[:1], i) >= 1e9 for i, route in enumerate(users))

    return sorted(ranked[:40], key=traps)
