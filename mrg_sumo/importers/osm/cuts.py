"""Cuts a map's roads where they leave the box or the file, and at barriers that stop cars."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import count, groupby, pairwise

from mrg_sumo.formats.osm import Box, Roads
from mrg_sumo.model.network import Point

_GAP = 1e-5  # degrees, about a metre: how far short of a barrier a road ends


def cut_to_size(roads: Roads, box: Box | None) -> Roads:
    """The stretches of road that a car can drive from end to end, under positive ids."""

    def inside(node: int) -> bool:
        lon, lat = roads.points.get(node, (math.nan, math.nan))
        west, south, east, north = box or (-180, -90, 180, 90)
        return west <= lon <= east and south <= lat <= north

    # JOSM's new objects have negative ids, but to SUMO a minus means the opposite direction.
    new_ids = count(max([0, *roads.points, *roads.ways]) + 1)
    node_ids = {node: node if node > 0 else next(new_ids) for node in roads.points}
    kept = Roads(dropped=Counter(roads.dropped))

    def add_node(node: int, neighbour: int) -> int:
        if node not in roads.barriers:
            kept.add_node(node_ids[node], *roads.points[node], roads.node_tags.get(node, {}))
            return node_ids[node]
        # Each road gets a dead end of its own, set back since netconvert merges nodes that touch.
        kept.barriers.add(node_ids[node])
        end = next(new_ids)
        kept.add_node(end, *_short_of(roads.points[node], roads.points[neighbour]), {})
        return end

    for number, way in roads.ways.items():
        if any(node not in roads.points for node in way.nodes):
            kept.dropped["stretches of road whose nodes are not in the file"] += 1
        nodes = [node for node, _ in groupby(way.nodes)]
        runs = (list(run) for keep, run in groupby(nodes, inside) if keep)
        pieces = [piece for run in runs for piece in _between(run, roads.barriers)]
        # A way that no longer leads through does not lend its id to one of its halves.
        renamed = number <= 0 or any(n in roads.barriers and inside(n) for n in nodes[1:-1])
        for i, piece in enumerate(pieces):
            ids = list(map(add_node, piece, [piece[1], *piece[:-1]]))
            whole = piece == nodes and roads.barriers.isdisjoint(piece)
            kept.ways[next(new_ids) if i or renamed else number] = way._replace(
                nodes=ids, whole=whole
            )

    kept.restrictions = [
        restriction._replace(via_nodes=[node_ids.get(node, 0) for node in restriction.via_nodes])
        for restriction in roads.restrictions
    ]
    on_roads = {node for way in roads.ways.values() for node in way.nodes}
    kept.unmet = [
        (nodes, rules)
        for nodes, rules in roads.unmet
        if any(inside(node) and (len(nodes) > 1 or node in on_roads) for node in nodes)
    ]
    kept.unread = [
        (nodes, names)
        for nodes, names in roads.unread
        if any(node in on_roads and inside(node) for node in nodes)
    ]
    return kept


def _between(nodes: list[int], barriers: set[int]) -> Iterator[list[int]]:
    cuts = {0, len(nodes) - 1, *(i for i, node in enumerate(nodes) if node in barriers)}
    return (nodes[first : last + 1] for first, last in pairwise(sorted(cuts)))


def _short_of(barrier: Point, neighbour: Point) -> Point:
    share = _GAP / max(math.dist(barrier, neighbour), 3 * _GAP)
    lon, lat = (
        here + share * (there - here) for here, there in zip(barrier, neighbour, strict=True)
    )
    return lon, lat
