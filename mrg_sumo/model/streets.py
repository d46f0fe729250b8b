"""What a planner calls each link."""

import re

from mrg_sumo.model.network import Link, Network

_PART_OF_WAY = re.compile(r"-?(\d+)(#\d+)?")  # netconvert's ids for the pieces of a mapped road


def street_names(network: Network) -> list[str]:
    """For each link, what to call it. Links that are called the same make one street."""
    at_node = {
        node: link.name
        for link in network.links
        if link.name
        for node in (link.source, link.target)
    }
    ways: dict[str, str] = {}

    def called(link: Link) -> str:
        if link.name:
            return link.name
        way = _PART_OF_WAY.fullmatch(link.id) if link.lane_ids else None
        if not way:
            return link.id
        near = at_node.get(link.source) or at_node.get(link.target)
        return ways.setdefault(way[1], f"unnamed road off {near}" if near else f"road {way[1]}")

    return [called(link) for link in network.links]
