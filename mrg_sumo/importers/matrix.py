"""`import-demand --matrix`: an origin-destination matrix as single trips between zones."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from math import isclose
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.matrices import Matrix, read_matrix
from mrg_sumo.formats.names import listed, loosely
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.sumo.zones import Connectors
from mrg_sumo.formats.tables import write_table
from mrg_sumo.formats.zones import Zone, ZoneFile, taz_zones
from mrg_sumo.importers.folder import scenario_folder
from mrg_sumo.importers.profile import DemandOptions, Profile
from mrg_sumo.importers.roads import Roads
from mrg_sumo.importers.rounding import rounded
from mrg_sumo.importers.vehicles import agents_among, write_vehicles
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.paths import LinkSet, ShortestPaths
from mrg_sumo.model.places import Places
from mrg_sumo.report.clock import Clock

log = logging.getLogger(__name__)

_Pair = tuple[str, str]


class _Trip(NamedTuple):
    depart: float
    origin: str
    destination: str
    first_links: tuple[int, ...]
    last_links: tuple[int, ...]


def import_matrix(
    base: Roads,
    source: Path,
    zone_file: Path | None,
    out: Path,
    options: DemandOptions,
    progress: Progress | None = None,
) -> list[str]:
    """Write the scenario folder, and return what was kept, dropped and concluded."""
    profile, notes = Profile(options), list(base.notes)
    progress = progress or Progress()
    progress.describe(f"reading {source.name}")
    if connectors := _connectors(base):
        notes.append(
            f"The network's {len(connectors):,} connectors are not driven. "
            "Trips start and end on the roads that they join."
        )
    if zone_file:
        file = ZoneFile(zone_file, base.network, connectors)
        matrix = read_matrix(source, file.ids, options.table, profile.named)
        zones = file.zones(matrix.zones, notes)
    elif zones := _own_zones(base, connectors):
        notes.append("No --zones were given, so they are the scenario's own.")
        matrix = read_matrix(source, zones, options.table, profile.named)
    else:
        zones = _nodes_as_zones(base.network)
        matrix = read_matrix(source, zones, options.table, profile.named)
        _say_that_zones_are_nodes(matrix, zones, notes)
    with scenario_folder(out) as folder:
        notes += write_demand(base, matrix, zones, profile, options, folder, source.name, progress)
        progress.describe("checking the scenario and drawing its map")
    return notes


def _connectors(base: Roads) -> Connectors:
    net = base.simulation.net
    return Connectors(net.root if net else None, base.network, base.simulation.vehicle_class)


def _own_zones(base: Roads, connectors: Connectors) -> dict[str, Zone]:
    documents = filter(None, [base.simulation.net, *base.simulation.additional])
    roots = [document.root for document in documents]
    return taz_zones(roots, base.network, "the scenario", connectors)


def _nodes_as_zones(network: Network) -> dict[str, Zone]:
    places, zones = Places(network), dict[str, Zone]()
    for node in network.leaving:
        zones.setdefault(node, Zone()).join(places.find(node))
    return zones


def _say_that_zones_are_nodes(matrix: Matrix, nodes: Mapping[str, Zone], notes: list[str]) -> None:
    """Zones and nodes may share numbers or letters by chance, but not a whole set of names."""
    sentence = "No --zones were given, so each zone is the node with its id."
    if all(zone in nodes and len(zone) > 1 and not zone.isdecimal() for zone in matrix.zones):
        notes.append(sentence)
    else:
        log.warning("%s If %s numbers its zones otherwise, give --zones.", sentence, matrix.where)


def write_demand(
    base: Roads,
    matrix: Matrix,
    zones: Mapping[str, Zone],
    profile: Profile,
    options: DemandOptions,
    folder: Path,
    title: str,
    progress: Progress | None = None,
) -> list[str]:
    """Fill the folder, and return what became of the matrix's trips."""
    network, share, total = base.network, options.share or 1.0, sum(matrix.trips.values())
    limits.within(total * options.scale * share, limits.AGENTS, "agents (lower --scale or --share)")
    limits.within(total * options.scale, limits.VEHICLES, "trips (lower --scale)")
    if options.period and None not in {period for *_, period in matrix.trips}:
        raise InputError(f"{matrix.where}: has its own times, so --period cannot set them.")
    progress = progress or Progress()
    progress.describe(f"placing {len(matrix.trips):,} cells on the network")
    ends = _Ends(network, zones)
    kept, lost = _sorted_out(matrix, ends, profile.period)
    notes = [f"The matrix holds {_trips(total)}.", *matrix.notes, *_losses(lost, folder)]
    if not kept:
        known = f"The zones are {listed(map(repr, zones))}."
        raise InputError(" ".join([f"{matrix.where}: no trip can be made.", *notes[1:-1], known]))
    _warn_of_periods(matrix, kept)
    progress.describe(f"drawing {total * options.scale:,.0f} departures")
    trips = _departures(kept, ends, profile, options)
    chosen = agents_among([trip[1:3] for trip in trips], share)
    if not any(chosen):
        raise InputError(f"--scale {options.scale:g} and --share {share:g} leave no agent.")

    progress.describe(f"finding routes for {len(trips):,} trips")
    goals = {links: i for i, links in enumerate(dict.fromkeys(trip.last_links for trip in trips))}
    paths, routes = ShortestPaths(network, list(goals)), {}
    journeys = list(dict.fromkeys((trip.first_links, goals[trip.last_links]) for trip in trips))
    for i in paths.in_turn([goal for _, goal in journeys]):
        route = paths.route(*journeys[i])
        routes[journeys[i]] = (route[0], route[-1]), network.route_time(route)

    def only(links: Sequence[int], zone: str) -> str:
        return network.links[links[0]].id if zones[zone].drawn else ""

    rows = [
        (i, f"zone:{a}", f"zone:{b}", f"{depart:.2f}", only(first, a), only(last, b))
        for i, (depart, a, b, first, last) in enumerate(trips, 1)
        if chosen[i - 1]
    ]
    header = ("id", "origin", "destination", "depart", "first_link", "last_link")
    write_table(folder / "trips.csv", header, rows, guarded=True)
    used = {zone: zones[zone] for zone in _in_order({z for trip in trips for z in trip[1:3]})}
    _write_zones(folder / "zones.taz.xml", used, network)
    demand: dict[str, object] = {"trips": "trips.csv", "zones": "zones.taz.xml"}
    others = [
        (str(i), trip.depart, routes[trip.first_links, goals[trip.last_links]][0])
        for i, trip in enumerate(trips, 1)
        if not chosen[i - 1]
    ]
    if others:
        write_vehicles(folder / "background.rou.xml", others, network, routed=False)
        demand["routes"] = ["background.rou.xml"]
    window = min(begin for begin, _ in kept), max(end for _, end in kept)
    longest = max(time for _, time in routes.values())
    base.write(folder, f"The demand is from {title}.", demand, window, longest, used)
    scaled = f" at a scale of {options.scale:g}" if options.scale != 1 else ""
    agents = f"{len(rows):,} of them" if others else "All"
    when = Clock.until(window[1] - 1).period(*window)
    return [
        *notes,
        f"Made {len(trips):,} trips{scaled} between {len(used):,} zones, departing {when}. "
        f"{agents} are agents.",
    ]


class _Ends:
    """Where on the network a trip between two zones can start and end."""

    def __init__(self, network: Network, zones: Mapping[str, Zone]) -> None:
        self.zones = zones
        sets = [tuple(zone.sinks) for zone in zones.values()]
        paths = ShortestPaths(network, [*zip(range(len(network.links))), *sets])
        self._number = {name: len(network.links) + i for i, name in enumerate(zones)}
        self._reaching = cache(lambda number: LinkSet(paths.reaching(number)))

    def sources(self, origin: str, destination: str) -> tuple[int, ...]:
        return self._reaching(self._number[destination]).among(self.zones[origin].sources)

    def draw(
        self, origin: str, destination: str, rng: np.random.Generator
    ) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Her first and last links: one of each where the zone is `drawn`, and otherwise all."""
        start, end = self.zones[origin], self.zones[destination]
        first, last = self.sources(origin, destination), tuple(end.sinks)
        if start.drawn:
            first = (next(_by_lot(first, start.sources, rng)),)
        if end.drawn:
            last = (
                next(i for i in _by_lot(last, end.sinks, rng) if self._reaching(i).among(first)),
            )
            first = self._reaching(last[0]).among(first)
        return first, last


def _by_lot(
    links: Sequence[int], weights: Mapping[int, float], rng: np.random.Generator
) -> Iterator[int]:
    """In a random order, in which each comes first with the chance of its weight."""
    links = sorted(links)
    keys = rng.exponential(size=len(links)) / [weights[link] for link in links]
    return (links[i] for i in np.argsort(keys))


def _sorted_out(
    matrix: Matrix, ends: _Ends, usual: Period
) -> tuple[dict[Period, dict[_Pair, float]], dict[str, dict[_Pair, float]]]:
    """The trips that can be made, by period; and the others, by the reason."""
    zones, names = ends.zones, _recognised(matrix, ends.zones)
    if matrix.repeated:
        pairs = listed(f"{a!r} to {b!r}" for a, b, _ in dict.fromkeys(matrix.repeated))
        log.warning(
            "%s: these are listed more than once, and are added up: %s.", matrix.where, pairs
        )
    kept = defaultdict[Period, dict[_Pair, float]](lambda: defaultdict(float))
    lost = defaultdict[str, dict[_Pair, float]](lambda: defaultdict(float))
    for (origin, destination, period), trips in matrix.trips.items():
        a, b = pair = names.get(origin, origin), names.get(destination, destination)
        if a not in zones or b not in zones:
            lost["at unknown zones"][pair] += trips
        elif a == b:
            lost["within one zone"][pair] += trips
        elif zones[a].nodes & zones[b].nodes:
            lost["between zones that share a node"][pair] += trips
        elif not ends.sources(a, b):
            lost["that have no route"][pair] += trips
        else:
            kept[period or usual][pair] += trips
    if unknown := [repr(zone) for zone in matrix.zones if names.get(zone, zone) not in zones]:
        log.warning("%s: names zones that are unknown: %s.", matrix.where, listed(unknown))
    return kept, lost


def _warn_of_periods(matrix: Matrix, kept: Mapping[Period, Mapping[_Pair, float]]) -> None:
    if matrix.rate_column and not all(isclose(end - begin, 3600) for begin, end in kept):
        log.warning(
            "%s: `%s` is read as the trips in each period, not as trips an hour. If that is "
            "right, name the column `trips`. If not, give the period's hours as --scale.",
            matrix.where,
            matrix.rate_column,
        )
    latest: dict[_Pair, Period] = {}
    for period in sorted(kept):
        for pair in kept[period]:
            if pair in latest and latest[pair][1] > period[0]:
                clock = Clock.until(period[1] - 1)
                log.warning(
                    "%s: periods overlap, and their trips are added up, as from %r to %r in %s "
                    "and %s. If one is a total, remove it.",
                    matrix.where,
                    *pair,
                    clock.period(*latest[pair]),
                    clock.period(*period),
                )
                return
            latest[pair] = period


def _recognised(matrix: Matrix, zones: Mapping[str, Zone]) -> dict[str, str]:
    """The matrix's unknown ids that differ from just one zone's only in case or a stray mark."""
    alike = defaultdict(list)
    for zone in zones:
        alike[loosely(zone)].append(zone)
    unknown = (name for name in matrix.zones if name not in zones)
    found = {name: alike[loosely(name)][0] for name in unknown if len(alike[loosely(name)]) == 1}
    if found:
        pairs = listed(f"{name!r} as {zone!r}" for name, zone in found.items())
        log.warning(
            "%s: ids differ from the zones' in case or a mark. Read %s.", matrix.where, pairs
        )
    return found


def _losses(lost: Mapping[str, Mapping[_Pair, float]], folder: Path) -> list[str]:
    notes, rows = [], []
    for why, cells in sorted(lost.items()):
        pairs = sorted(cells, key=lambda pair: (-cells[pair], _order(pair)))
        names = listed(a if a == b else f"{a} to {b}" for a, b in pairs)
        notes.append(f"Left out {_trips(sum(cells.values()))} {why}: {names}.")
        rows += [(*pair, f"{cells[pair]:.10g}", why) for pair in pairs]
    if rows:
        write_table(folder / "left-out.csv", ("origin", "destination", "trips", "why"), rows, True)
        notes.append("left-out.csv lists them all.")
    return notes


def _trips(count: float) -> str:
    return f"{count:,.2f}".rstrip("0").rstrip(".") + (" trip" if count == 1 else " trips")


def _order(names: Iterable[str]) -> list[tuple[str, str]]:
    """A key that puts 2 before 10."""
    return [(re.sub(r"\d+", lambda digits: digits[0].zfill(12), name), name) for name in names]


def _in_order(zones: Iterable[str]) -> list[str]:
    return sorted(zones, key=lambda zone: _order([zone]))


def _departures(
    kept: Mapping[Period, Mapping[_Pair, float]],
    ends: _Ends,
    profile: Profile,
    options: DemandOptions,
) -> list[_Trip]:
    """Cells are taken in a fixed order, so that the matrix's format makes no difference."""
    rng, trips, due = np.random.default_rng(options.seed), list[_Trip](), 0.0
    rank = {zone: i for i, zone in enumerate(_in_order(ends.zones))}
    for period in sorted(kept):
        pairs = sorted(kept[period], key=lambda pair: (rank[pair[0]], rank[pair[1]]))
        amounts = [round(kept[period][pair] * options.scale, 6) for pair in pairs]
        due += sum(amounts)
        counts = rounded(pairs, amounts, int(due + 0.5) - len(trips), rng)
        each = [(pair, count) for pair, count in zip(pairs, counts, strict=True) if count]
        # A cell's trips are evenly spread, from a random start.
        ranks = [(np.arange(count) + rng.random()) / count for _, count in each]
        times = iter(profile.departures(period, np.concatenate([[], *ranks])).tolist())
        for pair, count in each:
            trips += [_Trip(next(times), *pair, *ends.draw(*pair, rng)) for _ in range(count)]
    return sorted(trips, key=lambda trip: trip.depart)


def _write_zones(path: Path, zones: Mapping[str, Zone], network: Network) -> None:
    root = etree.Element("additional")
    for name, zone in zones.items():
        element = xml.add(root, "taz", {"id": name})
        for tag, links in (("tazSource", zone.sources), ("tazSink", zone.sinks)):
            for link, weight in links.items():
                xml.add(element, tag, {"id": network.links[link].id, "weight": f"{weight:.6g}"})
    path.write_bytes(xml.serialise(root))
