"""`import-gmns`: a regional model as a links table, with its demand as single trips."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from mrg_sumo.formats import gmns
from mrg_sumo.formats.matrices import read_matrix
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.tables import write_table
from mrg_sumo.formats.zones import Zone
from mrg_sumo.importers.folder import scenario_folder
from mrg_sumo.importers.gmns_units import Units, find_units
from mrg_sumo.importers.matrix import write_demand
from mrg_sumo.importers.profile import DemandOptions, Profile
from mrg_sumo.importers.roads import Roads
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Places

# For a link that lacks them: vehicles an hour in a lane, and metres a second.
_CAPACITY, _SPEED = 1800.0, 50 / 3.6
_VEHICLE_SPACE = 7.5  # metres of lane in a jam, as on SUMO


@dataclass(frozen=True)
class GmnsOptions:
    demand: Path | None = None
    length_unit: str | None = None
    speed_unit: str | None = None


def import_gmns(source: Path, out: Path, own: GmnsOptions, options: DemandOptions) -> list[str]:
    """Write the scenario folder, and return what was kept, dropped and concluded."""
    profile, tables = Profile(options), gmns.Tables(source)
    nodes = tables.nodes()
    every = tables.roads(nodes)
    roads = [road for road in every if road.for_cars]
    if not roads:
        raise InputError(f"{tables.path('link')}: no link is open to cars.")
    units = find_units(tables.config(), roads, own.length_unit, own.speed_unit)
    ids = {*nodes, *(node.zone for node in nodes.values())}
    matrix = read_matrix(own.demand or tables.path("demand"), ids, options.table, profile.named)
    notes = [*units.notes, *_remarks(every, roads, tables)]
    with scenario_folder(out) as folder:
        links = _links(roads)
        keys = _write_network(folder, links, nodes, units, notes)
        if turns := _turns(tables, links, every, notes):
            write_table(folder / "turns.csv", ("from", "to", "time"), turns)
            keys["turns"] = "turns.csv"
        base = Roads.written(folder, keys)
        zones = _zones(nodes, matrix.zones, base.network, notes)
        notes += write_demand(base, matrix, zones, profile, options, folder, source.resolve().name)
    return [f"Kept {len(links):,} links.", *notes]


def _remarks(
    every: Sequence[gmns.Road], roads: Sequence[gmns.Road], tables: gmns.Tables
) -> list[str]:
    counts = {
        "are closed to cars, and were dropped": len(every) - len(roads),
        "have no length, and got their geometry's": sum(np.isnan(r.length) for r in roads),
        f"have no speed, and got {_SPEED * 3.6:.0f} km/h": sum(not r.speed > 0 for r in roads),
        f"have no capacity, and got {_CAPACITY:,.0f}": sum(not r.capacity > 0 for r in roads),
        "have no lanes, and got one": sum(np.isnan(r.lanes) for r in roads),
        "have a toll, which is left out": sum(r.toll > 0 for r in roads),
    }
    notes = ["Capacities are for each lane and hour."]
    if np.median([road.capacity if road.capacity > 0 else _CAPACITY for road in roads]) > 2600:
        notes.append("Most are more than a lane carries. Are they for whole links, or for days?")
    notes += [f"{count:,} links {what}." for what, count in counts.items() if count]
    if unknown := sorted({use for road in roads for use in road.unknown_uses}):
        notes.append(f"Links for the unknown uses {listed(unknown)} were kept open to cars.")
    if tables.not_read:
        notes.append(
            f"Did not read {', '.join(tables.not_read)}: there are no signals or timetables."
        )
    return notes


def _links(roads: Sequence[gmns.Road]) -> dict[str, gmns.Road]:
    """Each direction, by an id with no spaces. The way back along a two-way road ends in _r."""
    ways, links = {(road.source, road.target) for road in roads}, dict[str, gmns.Road]()
    taken = {road.id for road in roads}
    for road in roads:
        back = replace(road, source=road.target, target=road.source, points=road.points[::-1])
        both = road.directed is False or (
            not road.directed and (back.source, back.target) not in ways
        )
        for one, ending in [(road, ""), (back, "_r")][: 1 + both]:
            name = re.sub(r"\s+", "_", road.id) + ending
            while name in links or (name != road.id and name in taken):
                name += "_"
            links[name] = one
    return links


def _write_network(
    folder: Path,
    links: Mapping[str, gmns.Road],
    nodes: Mapping[str, gmns.Node],
    units: Units,
    notes: list[str],
) -> dict[str, object]:
    rows, digits = [], 7 if units.to_degrees else 2
    for name, road in links.items():
        length = units.metres(road.points) if np.isnan(road.length) else road.length * units.length
        speed = road.speed * units.speed if road.speed > 0 else _SPEED
        lanes = 1.0 if np.isnan(road.lanes) else road.lanes
        flow = lanes * (road.capacity if road.capacity > 0 else _CAPACITY) / 3600
        # A triangular fundamental diagram through that capacity, with waves no faster than cars.
        jam = max(lanes / _VEHICLE_SPACE, 2 * flow / speed)
        numbers = (f"{x:.10g}" for x in (length, speed, flow, jam, flow / (jam - flow / speed)))
        points = ",".join(f"{x:.{digits}f} {y:.{digits}f}" for x, y in units.placed(road.points))
        line = f"LINESTRING({points})" if len(road.points) > 2 else ""
        rows.append((name, road.source, road.target, *numbers, math.ceil(lanes), road.name, line))
    header = "id,from,to,length,speed,capacity,jam_density,wave_speed,lanes,name,geometry"
    write_table(folder / "links.csv", header.split(","), rows)
    used = list(dict.fromkeys(end for road in links.values() for end in (road.source, road.target)))
    places = units.placed(np.array([nodes[name].point for name in used]))
    write_table(
        folder / "nodes.csv",
        ("id", "lon", "lat") if units.to_degrees else ("id", "x", "y"),
        [
            (name, f"{x:.{digits}f}", f"{y:.{digits}f}")
            for name, (x, y) in zip(used, places, strict=True)
        ],
    )
    if two_way := len(links) - len({road.id for road in links.values()}):
        notes.append(f"{two_way:,} links are two-way, and have their lanes in each direction.")
    keys: dict[str, object] = {"backend": "ltm", "network": "links.csv", "nodes": "nodes.csv"}
    if centroids := [name for name in used if nodes[name].centroid]:
        keys["no_through"] = centroids
    return keys


def _turns(
    tables: gmns.Tables,
    links: Mapping[str, gmns.Road],
    every: Sequence[gmns.Road],
    notes: list[str],
) -> list[tuple[str, str, str]]:
    """A movement may be listed once for each lane. The least penalty counts."""
    directions, known, faults = defaultdict(list), {road.id for road in every}, Faults()
    for name, road in links.items():
        directions[road.id].append((name, road))
    turns: dict[tuple[str, str], float] = {}
    for where, node, into, out, penalty in tables.movements():
        meeting = [
            (a, b)
            for a, first in directions[into]
            for b, second in directions[out]
            if first.target == second.source and node in ("", first.target)
        ]
        if unknown := [name for name in (into, out) if name not in known]:
            faults.add(f"{where}: link.csv has no link {unknown[0]!r}.")
        elif directions[into] and directions[out] and not meeting:
            faults.add(f"{where}: the link {into!r} does not lead to {out!r} at that node.")
        turns |= {pair: min(penalty, turns.get(pair, math.inf)) for pair in meeting}
    faults.raise_any()
    if turns:
        notes.append(f"At a node that has movements, only those are legal: {len(turns):,} in all.")
    return [(a, b, f"{penalty:.10g}") for (a, b), penalty in turns.items()]


def _zones(
    nodes: Mapping[str, gmns.Node], wanted: Collection[str], network: Network, notes: list[str]
) -> dict[str, Zone]:
    """A zone is its centroids; or the node that bears its id, where that is the file's custom; or
    all of its nodes."""
    members = defaultdict(list)
    for name in network.leaving:
        members[nodes[name].zone].append(name)
    zoned = [name for name in wanted if name in nodes and nodes[name].zone]
    by_id = 2 * sum(nodes[name].zone == name for name in zoned) >= len(zoned)
    by_id = by_id and 2 * sum(name in nodes for name in wanted) > len(wanted)
    places, zones, kinds = Places(network), {}, Counter[str]()
    for name in dict.fromkeys([*wanted, *filter(None, members)]):
        ways = {
            "their centroids": [node for node in members[name] if nodes[node].centroid],
            "the node with the same id": [name] * (by_id and name in network.leaving),
            "the nodes with their zone_id": members[name],
        }
        if kind := next((kind for kind, found in ways.items() if found), ""):
            kinds[kind] += name in wanted
            zones[name] = zone = Zone(drawn=len(ways[kind]) > 1)
            for node in ways[kind]:
                zone.join(places.find(node))
    notes += [f"{count:,} zones start and end at {kind}." for kind, count in kinds.items() if count]
    return zones
