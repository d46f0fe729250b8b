"""The routes among which traffic is shared out to match the counts."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.importers.demand import sample_routes
from mrg_sumo.model.counts import Count
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.paths import MOST_PAIRS, ShortestPaths

_ROUTES_EACH = 30  # that are added over a counted place, where there are few places
_MOST_ADDED = 20_000
_MOST_PLACES = 2_000  # that get routes of their own, since each takes a search of the network
_KNOWN_ENDS, _KNOWN_STARTS = 500, 40  # sampled; the starts for each end


def candidate_routes(
    network: Network, counts: Sequence[Count], rng: np.random.Generator, progress: Progress
) -> list[Route]:
    """Quickest routes all over the network, and more by way of the counted places."""
    places = sorted({count.links for count in counts})
    sampled = sample_routes(network, rng)
    known = list(_between_known_ends(network, counts, rng))
    uses = Counter(link for route in [*sampled, *known] for link in route)
    neediest = sorted(places, key=lambda place: (len(place) == 1, uses[place[0]]))[:_MOST_PLACES]
    over = list(_by_way_of(neediest, sampled, network, rng, progress))
    routes, counted = [*known, *sampled, *over], set(places)
    earlier = [one for route in routes if route[:1] in counted for one in _led_in(route, network)]
    return list(dict.fromkeys([*routes, *earlier]))


def shortest_trips(network: Network, counts: Sequence[Count]) -> list[Route]:
    """Each place alone, and from each link before it: for what no longer route can match."""
    places = sorted({count.links for count in counts})
    return [*places, *(route for place in places for route in _led_in(place, network))]


def _led_in(route: Route, network: Network) -> list[Route]:
    """The route from each link before its first, so that a car enters that link."""
    entering = network.entering[network.links[route[0]].source]
    longer = [(before, *route) for before in entering if route[0] in network.successors[before]]
    return [one for one in longer if _has_no_loop(one, network)]


def _between_known_ends(
    network: Network, counts: Sequence[Count], rng: np.random.Generator
) -> Iterator[Route]:
    """From the links where SUMO saw trips start to those where it saw them end."""
    starts = sorted({count.links[0] for count in counts if count.departed})
    ends = sorted({count.links[0] for count in counts if count.arrived})
    if not (starts and ends):
        return
    ends = rng.permutation(ends)[:_KNOWN_ENDS].tolist()
    paths = ShortestPaths(network, [(end,) for end in ends])
    for number in range(len(ends)):
        for start in rng.permutation(starts)[:_KNOWN_STARTS].tolist():
            if np.isfinite(paths.to_go(number)[start]):
                yield paths.route([start], number)
        paths.forget(number)


def _by_way_of(
    places: Sequence[Route],
    sampled: Sequence[Route],
    network: Network,
    rng: np.random.Generator,
    progress: Progress,
) -> Iterator[Route]:
    """Routes between the ends of the `sampled` ones that go the quickest way over each place."""
    # In a large network only so many trees are kept, and finding one again is slow.
    goals = list(dict.fromkeys(route[-1] for route in sampled))[: MOST_PAIRS // len(network.links)]
    number = {goal: i for i, goal in enumerate(goals)}
    to_goals = ShortestPaths(network, [(goal,) for goal in goals])
    to_places = ShortestPaths(network, [place[:1] for place in places])
    each = min(_ROUTES_EACH, _MOST_ADDED // len(places))
    sampled = [route for route in sampled if route[-1] in number]
    for i, place in enumerate(places):
        progress.describe(f"finding routes over place {i + 1:,} of {len(places):,}")
        found: dict[Route, None] = {}
        for pick in rng.permutation(len(sampled))[: 10 * each].tolist():
            first, goal = sampled[pick][0], number[sampled[pick][-1]]
            if np.isfinite(to_places.to_go(i)[first] + to_goals.to_go(goal)[place[-1]]):
                before, after = to_places.route([first], i), to_goals.route([place[-1]], goal)
                route = (*before[:-1], *place[:-1], *after)
                if _has_no_loop(route, network):
                    found[route] = None
            if len(found) == each:
                break
        to_places.forget(i)
        yield from found


def _has_no_loop(route: Route, network: Network) -> bool:
    nodes = [network.links[route[0]].source, *(network.links[link].target for link in route)]
    return len(set(nodes)) == len(nodes)
