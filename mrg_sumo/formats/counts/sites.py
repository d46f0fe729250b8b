"""Finds the links that a count is of: by their ids or nodes, or by the counter's position."""

import logging
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from mrg_sumo.formats.geography import Ground
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Point, Route
from mrg_sumo.model.places import Places

log = logging.getLogger(__name__)

_REACH = 50.0  # metres from a counter to its link
_CLEARLY_NEARER = 10.0  # metres
_SAME_WAY = 45.0  # degrees between a counter's bearing and its link's
# A turn may skip a few links of any length, or more if they are short, as in a roundabout.
_FEW_SKIPPED, _MOST_SKIPPED, _JUNCTION_SIZE = 3, 8, 250.0
_MOST_WAYS = 20_000  # that are followed in search of those links


class Sites:
    """The counting sites of one file. It keeps what it had to guess, until `warn`."""

    def __init__(self, network: Network, net: Document | None, where: object) -> None:
        self.network, self._net, self._where = network, net, where
        self._places, self._ground = Places(network), Ground(network, where)
        self._filled: dict[tuple[int, int], Route] = {}
        self._left_out: dict[str, None] = {}
        self._doubtful: dict[str, None] = {}

    def link(self, name: str) -> int:
        return self._places.link(name)

    @cached_property
    def closed(self) -> set[str]:
        """The SUMO network's edges that are no links: footways, say, and those inside junctions."""
        edges = self._net.root.iterfind("edge") if self._net else ()
        return {edge.get("id", "") for edge in edges} - self.network.index.keys()

    @cached_property
    def open_lanes(self) -> set[str]:
        return {lane for link in self.network.links for lane in link.lane_ids}

    @cached_property
    def closed_lanes(self) -> set[str]:
        lanes = self._net.root.iterfind("edge/lane") if self._net else ()
        return {lane.get("id", "") for lane in lanes} - self.open_lanes

    def leave_out(self, way: str) -> None:
        """Record that traffic was counted on a closed edge or lane."""
        self._left_out[repr(way)] = None

    def along(self, names: Sequence[str]) -> Route:
        """These links, one after another, with any that lie between them."""
        links = [self.link(name) for name in names]
        route = links[:1]
        for before, after in pairwise(links):
            if after not in self.network.successors[before]:
                if (before, after) not in self._filled:
                    self._filled[before, after] = self._way(before, after)
                route += self._filled[before, after][1:-1]
            route.append(after)
        return tuple(route)

    def _way(self, first: int, last: int) -> Route:
        """The one way with the fewest links, on which no node is passed twice."""
        network = self.network
        one, other = network.route_ids((first, last))
        ways: list[Route] = [(first,)]
        for skipped in range(1, _MOST_SKIPPED + 1):
            if len(ways) > _MOST_WAYS:
                break
            ways = [longer for way in ways for longer in self._onward(way)]
            if skipped > _FEW_SKIPPED:
                ways = [w for w in ways if network.lengths[list(w[1:])].sum() <= _JUNCTION_SIZE]
            found = [(*way, last) for way in ways if last in network.successors[way[-1]]]
            if len(found) == 1:
                return found[0]
            if found:
                choices = listed((repr(" ".join(network.route_ids(w[1:-1]))) for w in found), "; ")
                raise InputError(
                    f"several ways lead from {one!r} to {other!r}. Give one as `via`: {choices}."
                )
        raise InputError(
            f"there is no turn from {one!r} onto {other!r}, and no short way between them. "
            "Check their direction, or give the links between them as `via`."
        )

    def _onward(self, way: Route) -> list[Route]:
        links = self.network.links
        passed = {links[way[0]].source, *(links[link].target for link in way)}
        following = self.network.successors[way[-1]]
        return [(*way, link) for link in following if links[link].target not in passed]

    def between(self, first: str, second: str) -> Route:
        """The turn between two links, or the link between two nodes."""
        network = self.network
        as_nodes = first in network.leaving and second in network.leaving
        if first in network.index and second in network.index:
            turn = network.index[second] in network.successors[network.index[first]]
            leaving = network.leaving[first] if as_nodes else []
            if turn and any(network.links[link].target == second for link in leaving):
                raise InputError(
                    f"{first!r} and {second!r} could be links or nodes. For a turn, name the first "
                    "column `link`; for a link, give its id alone."
                )
            if turn or not as_nodes:
                return self.along([first, second])
        start, end = self._places.find(first), self._places.find(second)
        links = set(start.first_links) & set(end.last_links)
        if len(links) != 1:
            raise InputError(f"{len(links)} links lead from {first!r} straight to {second!r}.")
        return tuple(links)

    def at(self, position: Point, crs: str | None, bearing: float | None) -> Route:
        """The link that a counter stands by. It is empty if that is a way closed to the agents."""
        x, y = self._ground.to_xy(np.array([position]), crs)[0]
        near = self._ground.links_near((x, y), _REACH)
        closed_distance, closed_way = self._nearest_closed((x, y))
        open_distance = near[0][0] if near else np.inf
        if closed_distance + _CLEARLY_NEARER < open_distance:
            self.leave_out(closed_way)
            return ()
        if bearing is not None:
            near = [one for one in near if abs((one[2] - bearing + 180) % 360 - 180) < _SAME_WAY]
        if not near:
            whereabouts = self._ground.whereabouts
            raise InputError(f"no link passes within {_REACH:g} m that way. {whereabouts}")
        distance, link, _ = near[0]
        rivals = tuple(one for far, one, _ in near if far < distance + _CLEARLY_NEARER)
        if len(rivals) > 1 and bearing is None:
            names = " or ".join(map(repr, self.network.route_ids(rivals)))
            raise InputError(f"could be on {names}. Add a column `bearing`, in degrees from north.")
        if closed_distance < open_distance:
            self._doubtful[f"{self.network.links[link].id!r} (beside {closed_way!r})"] = None
        return (link,)

    @cached_property
    def _every_way(self) -> Ground | None:
        if self._net is None:
            return None
        return Ground(read_network(self._net.root, self._net.where, "ignoring"), self._where)

    def _nearest_closed(self, point: Point) -> tuple[float, str]:
        if ground := self._every_way:
            for distance, way, _ in ground.links_near(point, _REACH):
                if (name := ground.network.links[way].id) in self.closed:
                    return distance, name
        return np.inf, ""

    def warn(self) -> None:
        filled = [" ".join(self.network.route_ids(way)) for way in self._filled.values()]
        guesses = {
            "left out the counts whose own or nearest way is closed to cars": list(self._left_out),
            "the nearest way to some counters is closed to cars. Check that they count the road "
            "that they were put on": list(self._doubtful),
            "some turns skip links, and are taken to go the shortest way": filled,
        }
        for guess, names in guesses.items():
            if names:
                log.warning("%s: %s: %s.", self._where, guess, listed(names, "; "))
