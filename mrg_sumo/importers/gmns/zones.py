"""The nodes at which each zone's trips start and end."""

import logging
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from mrg_sumo.formats.gmns import Node, Road
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.zones import Zone
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Places

log = logging.getLogger(__name__)

_CENTROIDS = "their centroids"
_SAME_ID = "the node with the same id"
_MEMBERS = "the nodes with their zone_id"


def zone_nodes(
    nodes: Mapping[str, Node],
    roads: Sequence[Road],
    centroids: set[str],
    wanted: Collection[str],
    where: Path,
    notes: list[str],
) -> dict[str, list[str]]:
    """The nodes of each zone that the matrix wants or the network has."""
    neighbours = defaultdict[str, set[str]](set)
    for road in roads:
        neighbours[road.source].add(road.target)
        neighbours[road.target].add(road.source)
    members = defaultdict[str, list[str]](list)
    for name in neighbours:
        own_zone = (name,) if name in centroids else ()
        for zone in nodes[name].zones or own_zone:
            members[zone].append(name)
    stated = {zone for node in nodes.values() for zone in node.zones}
    by_id = _zones_bear_node_ids(nodes, wanted)

    zones, kinds = {}, defaultdict[str, list[str]](list)
    for zone in dict.fromkeys([*wanted, *members]):
        # A node that is in no zone does not stand for a zone that has nodes of its own.
        namesake = by_id and zone in neighbours and (nodes[zone].zones or zone not in stated)
        if own_centroids := [name for name in members[zone] if name in centroids]:
            kind, zones[zone] = _CENTROIDS, own_centroids
        elif namesake:
            kind, zones[zone] = _SAME_ID, [zone]
        elif members[zone]:
            kind, zones[zone] = _MEMBERS, members[zone]
        else:
            continue
        if zone in wanted:
            kinds[kind].append(zone)
    notes += [f"{len(found):,} zones start and end at {kind}." for kind, found in kinds.items()]

    if guessed := [zone for zone in kinds[_SAME_ID] if members[zone] != [zone]]:
        log.warning(
            "%s: these zones are taken to be the node with the same id, though `zone_id` gives "
            "them other nodes or none: %s. Set `node_type` to centroid to settle it.",
            where,
            listed(guessed),
        )
    crossed = [zone for zone in kinds[_SAME_ID] if len(neighbours[zone]) > 1]
    if crossed:
        notes.append(f"{len(crossed):,} zones' nodes are not centroids, so trips may cross them.")
    connected = {end for road in roads if road.connector for end in (road.source, road.target)}
    if doubtful := [zone for zone in crossed if zone in connected]:
        log.warning(
            "%s: these nodes bear a zone's id and have both connectors and roads, so trips may "
            "drive through them: %s. Set `node_type` to centroid to forbid that.",
            where,
            listed(doubtful),
        )
    return zones


def _zones_bear_node_ids(nodes: Mapping[str, Node], wanted: Collection[str]) -> bool:
    """Whether it is this file's custom to number a zone as its node."""
    namesakes = [zone for zone in wanted if zone in nodes]
    if any(node.zones for node in nodes.values()):
        namesakes = [zone for zone in namesakes if zone in nodes[zone].zones]
    return 2 * len(namesakes) > len(wanted)


def placed_zones(members: Mapping[str, Sequence[str]], network: Network) -> dict[str, Zone]:
    places, zones = Places(network), {}
    for name, nodes in members.items():
        zones[name] = Zone(drawn=len(nodes) > 1)
        for node in nodes:
            zones[name].join(places.find(node))
    return zones
