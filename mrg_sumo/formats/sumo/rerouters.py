"""What the closings of SUMO's rerouters mean for the agents' roads."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from math import inf
from typing import NamedTuple

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.network import allows
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.simulation import Simulation
from mrg_sumo.model.closures import Closure
from mrg_sumo.model.incidents import Incident

REDIRECTING = ("destProbReroute", "routeProbReroute")


class _Closing(NamedTuple):
    begin: float
    end: float
    link: int
    lanes: frozenset[str]
    """Those that agents may not enter. None in a soft closing, which only diverts."""
    signs: frozenset[int]


def trigger_edges(rerouter: xml.Element) -> list[str]:
    return rerouter.get("edges", "").replace(";", " ").split()


def read_closures(
    simulation: Simulation, agent_types: Collection[str]
) -> tuple[tuple[Closure, ...], tuple[Incident, ...]]:
    """What is closed in turn, and the same as incidents on single links."""
    network = simulation.network
    closings = list(_closings(simulation, agent_types))
    ways = _ways(simulation) if closings else {}
    closures = []
    incidents = defaultdict[Incident, list[Incident]](list)
    for begin, end in pairwise(sorted({t for one in closings for t in (one.begin, one.end)})):
        active = [one for one in closings if one.begin <= begin < one.end]
        lanes = {lane for one in active for lane in one.lanes}
        soft = {one.link for one in active if not one.lanes}
        links = set()
        for link in {one.link for one in active}:
            count = len(lanes.intersection(network.links[link].lane_ids))
            if count and count == network.links[link].lanes:
                effect = Incident(link, 0, 0, closed="hard")
            else:
                effect = Incident(link, 0, 0, count, closed="soft" if link in soft else "")
            links |= {link} if effect.closed else set()
            spells = incidents[effect]
            start = spells.pop().begin if spells and spells[-1].end == begin else begin
            spells.append(replace(effect, begin=start, end=end))
        turns = {turn for turn, pairs in ways.items() if all(lanes & pair for pair in pairs)}
        if links or turns:
            signs = frozenset(sign for one in active for sign in one.signs)
            closures.append(Closure(begin, end, frozenset(links), frozenset(turns), signs))
    return tuple(closures), tuple(one for spells in incidents.values() for one in spells)


def _ways(simulation: Simulation) -> Mapping[int, list[set[str]]]:
    """For each turn, the pairs of the agents' lanes that it joins."""
    network = simulation.network
    ways = defaultdict[int, list[set[str]]](list)
    for way in simulation.net.root.iterfind("connection") if simulation.net else ():
        link, onto = (network.index.get(way.get(end, "")) for end in ("from", "to"))
        if link is not None and onto is not None and onto in network.successors[link]:
            pair = {f"{way.get(end)}_{way.get(end + 'Lane')}" for end in ("from", "to")}
            if pair <= {*network.links[link].lane_ids, *network.links[onto].lane_ids}:
                ways[network.successors[link][onto]].append(pair)
    return ways


def _closings(simulation: Simulation, agent_types: Collection[str]) -> Iterator[_Closing]:
    network, types = simulation.network, simulation.types
    theirs = {name for kind in agent_types for name in types.get(kind, ())}
    for rerouter in simulation.elements("rerouter"):
        meant = {
            name for kind in rerouter.get("vTypes", "").split() for name in types.get(kind, ())
        }
        diverts = (
            (not rerouter.get("vTypes") or bool(meant & theirs))
            and xml.number(rerouter, "probability", 1.0) > 0
            and not (is_on(rerouter.get("off")) or is_on(rerouter.get("optional")))
        )
        edges = trigger_edges(rerouter) if diverts else []
        signs = frozenset(network.index[edge] for edge in edges if edge in network.index)
        for closing in rerouter.iterfind("interval/*"):
            interval = closing.getparent()
            name = closing.get("id", "")
            assert interval is not None
            begin = max(xml.number(interval, "begin", 0.0), simulation.begin)
            end = xml.number(interval, "end", inf)
            whole = closing.tag == "closingReroute"
            link = network.index.get(name if whole else name.rpartition("_")[0])
            if link is None or end <= begin or not (whole or closing.tag == "closingLaneReroute"):
                continue
            stated = closing.get("allow") or closing.get("disallow")
            if whole and (not stated or closing.get("allow") == "all"):
                if diverts:
                    yield _Closing(begin, end, link, frozenset(), signs)
            # A closed lane that says nothing else stays open to the class `authority`.
            elif not (
                allows(closing, simulation.vehicle_class)
                if stated
                else simulation.vehicle_class == "authority"
            ):
                lanes = {lane for lane in network.links[link].lane_ids if whole or lane == name}
                if lanes:
                    yield _Closing(begin, end, link, frozenset(lanes), signs)
