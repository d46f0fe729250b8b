"""The links that an entry of [[changes]] names, and a planner's words for them."""

import math
from collections.abc import Sequence

from mrg_sumo.formats.names import listed
from mrg_sumo.formats.variation import named_links
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.streets import street_names

_BEARINGS = {
    "north": 0,
    "northeast": 45,
    "east": 90,
    "southeast": 135,
    "south": 180,
    "southwest": 225,
    "west": 270,
    "northwest": 315,
}
_MOST_IDS = 3
_WIDEST = 67.5  # degrees from its heading: both neighbours on the compass count, and no more


def selected(names: Sequence[str], heading: str | None, network: Network) -> list[int]:
    links = named_links(names, network)
    if heading is None:
        return links
    if not network.positions:
        raise InputError("`heading` needs the nodes' positions. Give `nodes`, or name link ids.")
    found = [link for link in links if _off_course(network, link, heading) < _WIDEST]
    for name in names:
        own = named_links([name], network)
        if set(own).isdisjoint(found):
            ways = sorted({_heading(network, link) for link in own})
            raise InputError(f"no link of {name!r} runs {heading}, only {listed(ways)}.")
    return found


def _heading(network: Network, link: int) -> str:
    return min(_BEARINGS, key=lambda way: _off_course(network, link, way))


def described_part(links: Sequence[int], network: Network) -> str:
    """As `described`, with a heading if that tells these links from the rest of their streets."""
    plain = described(links, network)
    if network.positions and "part of " in plain:
        for heading in sorted({_heading(network, link) for link in links}):
            if all(_off_course(network, link, heading) < _WIDEST for link in links):
                headed = described(links, network, heading)
                if "part of " not in headed:
                    return headed
    return plain


def _off_course(network: Network, link: int, heading: str) -> float:
    """In degrees, on the straight line from its first node to its last."""
    road = network.links[link]
    (x, y), (to_x, to_y) = network.positions[road.source], network.positions[road.target]
    if (x, y) == (to_x, to_y):
        return math.inf
    bearing = math.degrees(math.atan2(to_x - x, to_y - y))
    return abs((bearing - _BEARINGS[heading] + 180) % 360 - 180)


def described(links: Sequence[int], network: Network, heading: str | None = None) -> str:
    """Such as "High Street northbound", "part of High Street" or "the link a-b"."""
    names, parts = street_names(network), []
    unnamed = [names[link] for link in links if names[link] == network.links[link].id]
    for name in dict.fromkeys(names[link] for link in links if names[link] not in unnamed):
        street = {i for i, other in enumerate(names) if other == name}
        if heading:
            street = {i for i in street if _off_course(network, i, heading) < _WIDEST}
        parts.append(name if street <= set(links) else f"part of {name}")
    if len(unnamed) == 1:
        parts.append(f"the link {unnamed[0]}")
    elif 1 < len(unnamed) <= _MOST_IDS:
        parts.append(f"the links {', '.join(unnamed[:-1])} and {unnamed[-1]}")
    elif unnamed:
        parts.append(f"the link {unnamed[0]} and {len(unnamed) - 1:,} others")
    return listed(parts) + (f" {heading}bound" if heading else "")
