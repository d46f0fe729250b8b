"""The steps of `import-gmns`, from the folder's tables to the scenario's."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mrg_sumo.formats import gmns
from mrg_sumo.formats.matrices import Matrix, read_matrix
from mrg_sumo.formats.names import counted, listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import write_table
from mrg_sumo.importers.folder import scenario_folder
from mrg_sumo.importers.gmns.centroids import closed_centroids, find_centroids
from mrg_sumo.importers.gmns.directions import directed_links, legal_turns
from mrg_sumo.importers.gmns.static import BPR_COLUMNS, bpr_cells, static_keys
from mrg_sumo.importers.gmns.supply import Supply
from mrg_sumo.importers.gmns.units import Units, find_units
from mrg_sumo.importers.gmns.zones import placed_zones, zone_nodes
from mrg_sumo.importers.matrix import write_demand
from mrg_sumo.importers.profile import DemandOptions, Profile
from mrg_sumo.importers.roads import Roads
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

_HEADER = "id,from,to,length,speed,capacity,jam_density,wave_speed,lanes,name,geometry,class"


@dataclass(frozen=True)
class GmnsOptions:
    demand: Path | None = None
    length_unit: str | None = None
    speed_unit: str | None = None
    static: bool = False


def import_gmns(source: Path, out: Path, own: GmnsOptions, options: DemandOptions) -> list[str]:
    """Write the scenario folder, and return what was kept, dropped and concluded."""
    profile, tables = Profile(options), gmns.Folder(source, own.static)
    tables.name_unread_files(own.demand)
    nodes, uses = gmns.read_nodes(tables), gmns.Uses(tables)
    every = gmns.read_roads(tables, nodes, uses)
    ids = {*nodes, *(zone for node in nodes.values() for zone in node.zones)}
    matrix = read_matrix(own.demand or tables.path("demand"), ids, options.table, profile.named)
    period = _departure_period(matrix, profile)
    timetable = gmns.Timetable(tables, period)
    every = gmns.restricted(every, tables, uses, timetable)
    movements = gmns.read_movements(tables, uses, timetable)
    if uses.unknown:
        log.warning(
            "%s: the uses %s are unknown, and are taken to admit cars. Say in use_group.csv what "
            "they stand for.",
            source,
            listed(sorted(uses.unknown)),
        )
    roads = [road for road in every if road.for_cars]
    if not roads:
        raise InputError(f"{tables.path('link')}: no link is open to cars.")

    notes: list[str] = []
    units = find_units(tables.config(), roads, own.length_unit, own.speed_unit, notes)
    supply = Supply(roads, units)
    notes += supply.review(tables.path("link"), period)
    if dropped := len(every) - len(roads):
        notes.append(f"{dropped:,} links are closed to cars, and were dropped.")
    links = directed_links(every, tables.path("link"), notes)
    turns = legal_turns(movements, links, every, notes)
    centroids = find_centroids(nodes, roads)
    members = zone_nodes(nodes, roads, centroids, matrix.zones, tables.path("node"), notes)
    no_through = closed_centroids(centroids, links.values(), members, matrix, notes)

    keys: dict[str, object] = {"backend": "ltm", "network": "links.csv", "nodes": "nodes.csv"}
    if no_through:
        keys["no_through"] = no_through
    if own.static:
        keys |= static_keys(links, period, tables.path("link"), notes)
    with scenario_folder(out) as folder:
        _write_links(folder / "links.csv", links, supply, units, period if own.static else None)
        _write_nodes(folder / "nodes.csv", links, nodes, units)
        if turns:
            write_table(folder / "turns.csv", ("from", "to", "time"), turns, guarded=True)
            keys["turns"] = "turns.csv"
        base = Roads.written(folder, keys)
        zones = placed_zones(members, base.network)
        notes += write_demand(base, matrix, zones, profile, options, folder, source.resolve().name)
    return [f"Kept {counted(len(links), 'link')}.", *notes]


def _departure_period(matrix: Matrix, profile: Profile) -> Period:
    periods = {period or profile.period for *_, period in matrix.trips}
    return min(begin for begin, _ in periods), max(end for _, end in periods)


def _coordinates(x: float, y: float, units: Units) -> tuple[str, str]:
    digits = 7 if units.to_degrees else 2
    return f"{x:.{digits}f}", f"{y:.{digits}f}"


def _write_links(
    path: Path,
    links: Mapping[str, gmns.Road],
    supply: Supply,
    units: Units,
    static_period: Period | None,
) -> None:
    header = [*_HEADER.split(","), *(BPR_COLUMNS if static_period else ())]
    rows = []
    for name, road in links.items():
        own = supply.of(road)
        numbers = (f"{number:.10g}" for number in own)
        bpr = bpr_cells(road, own.capacity, static_period) if static_period else ()
        line = ""
        if len(road.points) > 2:
            points = (" ".join(_coordinates(x, y, units)) for x, y in units.placed(road.points))
            line = f"LINESTRING({','.join(points)})"
        cells = name, road.source, road.target, *numbers, road.name, line, road.road_class
        rows.append((*cells, *(f"{number:.10g}" for number in bpr)))
    write_table(path, header, rows, guarded=True)


def _write_nodes(
    path: Path, links: Mapping[str, gmns.Road], nodes: Mapping[str, gmns.Node], units: Units
) -> None:
    used = list(dict.fromkeys(end for road in links.values() for end in (road.source, road.target)))
    places = units.placed(np.array([nodes[name].point for name in used]))
    rows = [(name, *_coordinates(x, y, units)) for name, (x, y) in zip(used, places, strict=True)]
    header = ("id", "lon", "lat") if units.to_degrees else ("id", "x", "y")
    write_table(path, header, rows, guarded=True)
