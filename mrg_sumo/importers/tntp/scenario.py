"""The steps of `import-tntp`, from the collection's files to the scenario's."""

import logging
import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mrg_sumo.formats import limits, link_table, tntp
from mrg_sumo.formats.geography import look_like_degrees
from mrg_sumo.formats.names import counted
from mrg_sumo.formats.tables import write_table
from mrg_sumo.importers.folder import ScenarioText, scenario_folder
from mrg_sumo.importers.rounding import rounded
from mrg_sumo.importers.tntp.costs import Costs, link_costs
from mrg_sumo.importers.tntp.static import static_costs
from mrg_sumo.importers.tolls import toll_entries
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.paths import ShortestPaths

log = logging.getLogger(__name__)

SECONDS = {"s": 1.0, "min": 60.0, "h": 3600.0}
PERIODS = SECONDS | {"day": 86400.0}
METRES = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "mi": 1609.344}
_SPEED = 15.0  # m/s, for a link that has a time but no length
_ROAD_SPEEDS = (3.0, 200.0)  # km/h: a network's median link is neither slower nor faster


@dataclass(frozen=True)
class TntpOptions:
    nodes: Path | None = None
    scale: float = 0.01
    capacity_scale: float | None = None
    window: float = 3600.0
    time_unit: str = "min"
    length_unit: str = "mi"
    capacity_unit: str = "h"
    seed: int = 0
    static: bool = False


def import_tntp(net: Path, trips: Path, out: Path, options: TntpOptions) -> list[str]:
    """Write the scenario folder, and return what was kept, dropped and guessed."""
    limits.check_ranges(
        scale=(options.scale, 1e-9, 1e3),
        capacity_scale=(options.capacity_scale, 1e-9, 1e9),
        window=(options.window, 0, 1e6),
        seed=(options.seed, 0, limits.SEED),
    )
    for key, units in (("time_unit", SECONDS), ("length_unit", METRES), ("capacity_unit", PERIODS)):
        if getattr(options, key) not in units:
            raise InputError(f"--{key.replace('_', '-')} must be one of {', '.join(units)}.")
    roads, demand = tntp.read_net(net), tntp.read_trips(trips)
    flows, weights = demand.flows, roads.weights | demand.weights
    costs = static_costs(roads, weights) if options.static else link_costs(roads, weights)
    if not costs.links:
        raise InputError(f"{net}: every link is closed, by an infinite time or no capacity.")
    nodes = {node for link in roads.links for node in link[:2]}
    if unknown := sorted({node for pair in flows if flows[pair] for node in pair} - nodes):
        raise InputError(f"{trips}: has trips at zone {unknown[0]}, which the network lacks.")
    limits.within(sum(flows.values()) * options.scale, limits.AGENTS, "agents (lower --scale)")
    with scenario_folder(out) as folder:
        links = _link_rows(costs, options)
        write_table(folder / "links.csv", list(links[0]), [list(row.values()) for row in links])
        ends = {node for link in costs.links for node in link[:2]}
        zones = [str(node) for node in sorted(ends) if node < roads.first_through]
        network = link_table.read_links((folder / "links.csv").read_bytes(), net, zones)
        drivable, longest, notes = _drivable(network, flows)
        if not drivable:
            raise InputError(f"{trips}: no trip has a route to another zone in {net}.")
        rows = _trip_rows(drivable, options)
        if not rows:
            raise InputError(
                f"--scale {options.scale:g} leaves no trip of {sum(drivable.values()):g}."
            )
        write_table(folder / "trips.csv", ("id", "origin", "destination", "depart"), rows)
        files = {"network": "links.csv", "trips": "trips.csv"}
        if options.nodes:
            files["nodes"] = _write_nodes(folder, options.nodes, network)

        text = ScenarioText("Imported from TNTP files. Units are metres, seconds and vehicles.")
        horizon = math.ceil(4 * options.window + 10 * longest + 60)
        step = float(np.clip(round(float(np.median(network.link_times)) / 50), 1, 10))
        if options.static:
            horizon = math.ceil(options.window + 60)  # it cuts off no trip with BPR times
            text.add("", {"backend": "delay", "static": True, "horizon": horizon} | files)
        else:
            text.add("", {"backend": "ltm", "horizon": horizon, "step": step} | files)
        if zones:
            text.add(
                "Zones: trips start and end there, but never pass through.", {"no_through": zones}
            )
        if options.static and any(link.toll for link in costs.links):
            prices = dict(zip(network.index, (link.toll for link in costs.links), strict=True))
            value = 1 / (weights["toll"] * SECONDS[options.time_unit])
            text.add_all(
                "The value of time is in money a second.",
                {"value_of_time": value, "tolls": toll_entries(prices)},
            )
        text.write(folder)
    if doubts := costs.doubts + _unit_doubts(roads, options):
        log.warning("%s: %s.", net, "; ".join(doubts))
    capacities = f"vehicles per {options.capacity_unit}"
    delay = "Delay comes from queues, which here take up no room, and not from the BPR function."
    if options.static:
        capacities = "trips"
        delay = "It is a static game, with the file's own BPR times. Results are in seconds."
    return [
        f"Kept {counted(len(costs.links), 'link')}, and {counted(len(rows), 'agent')} "
        f"who {'departs' if len(rows) == 1 else 'depart'} over "
        f"{options.window:g} s.",
        *costs.notes,
        *notes,
        f"Read times as {options.time_unit}, lengths as {options.length_unit} and capacities as "
        f"{capacities}, scaled by {options.capacity_scale or options.scale:g}.",
        delay,
    ]


def _unit_doubts(roads: tntp.TntpNet, options: TntpOptions) -> list[str]:
    """Where the file's titles, or the speeds that its numbers imply, speak against the options."""
    doubts = [
        f"its titles give {name} in {unit}, so you may want --{name}-unit {unit}"
        for name, unit in roads.units.items()
        if getattr(options, f"{name}_unit") != unit
    ]
    speeds = [link.length / link.time for link in roads.links if link.length and link.time > 0]
    if speeds and not doubts:
        in_km_h = 3.6 * METRES[options.length_unit] / SECONDS[options.time_unit]
        speed = float(np.median(speeds)) * in_km_h
        if not _ROAD_SPEEDS[0] <= speed <= _ROAD_SPEEDS[1]:
            doubts.append(
                f"with lengths in {options.length_unit} and times in {options.time_unit}, its "
                f"typical speed is {speed:,.1f} km/h, so check --length-unit and --time-unit"
            )
    return doubts


def _link_rows(costs: Costs, options: TntpOptions) -> list[dict[str, object]]:
    rows = []
    twins = Counter[str]()
    scale = options.capacity_scale or options.scale
    per_second = scale / PERIODS[options.capacity_unit]
    for i, link in enumerate(costs.links):
        name, time = f"{link.source}-{link.target}", link.time * SECONDS[options.time_unit]
        twins[name] += 1
        length = (link.length * METRES[options.length_unit] or time * _SPEED) if time else 0.0
        row: dict[str, object] = {
            "id": name if twins[name] == 1 else f"{name}#{twins[name]}",
            "from": link.source,
            "to": link.target,
            "length": f"{length:.12g}",
            "speed": f"{length / time if time else _SPEED:.12g}",
        }
        limited = link.capacity < math.inf
        if options.static:
            row["b"], row["power"] = f"{link.b:.12g}", f"{link.power:.12g}"
            row["static_capacity"] = f"{link.capacity * scale:.12g}" if limited else ""
        else:
            row["capacity"] = f"{link.capacity * per_second:.9g}" if limited else ""
        if costs.slopes:
            row["slope"] = f"{costs.slopes[i] * SECONDS[options.time_unit] / scale:.9g}"
        rows.append(row | {"class": link.type})
    return rows


def _drivable(
    network: Network, flows: dict[tuple[int, int], float]
) -> tuple[dict[tuple[int, int], float], float, list[str]]:
    """The flows that have a route, the longest of their free-flow times, and what was dropped."""
    flows = {pair: flow for pair, flow in flows.items() if flow}
    goals = {node: i for i, node in enumerate(sorted({destination for _, destination in flows}))}
    paths = ShortestPaths(network, [tuple(network.entering.get(str(node), ())) for node in goals])
    kept, longest, dropped = {}, 0.0, defaultdict[str, float](float)
    for (origin, destination), flow in flows.items():
        first = network.leaving.get(str(origin))
        time = paths.cost(first, goals[destination]) if first else math.inf
        if origin == destination or time == math.inf:
            why = "within one zone" if origin == destination else "that have no route"
            dropped[why] += flow
        else:
            kept[origin, destination], longest = flow, max(longest, time)
    return kept, longest, [f"Dropped {n:,.0f} unscaled trips {why}." for why, n in dropped.items()]


def _trip_rows(
    flows: dict[tuple[int, int], float], options: TntpOptions
) -> list[tuple[object, ...]]:
    """Rounding the running total, not each flow, keeps the sum right however small the flows."""
    totals = np.rint(np.cumsum([0.0, *flows.values()]) * options.scale).astype(int)
    rng, trips = np.random.default_rng(options.seed), []
    counts = np.diff(totals).tolist()
    if options.static:  # link flows are compared closely, so each zone keeps its sums too
        cells = [(str(origin), str(destination)) for origin, destination in flows]
        amounts = [round(flow * options.scale, 6) for flow in flows.values()]
        counts = rounded(cells, amounts, round(sum(amounts)), rng)
    for pair, count in zip(flows, counts, strict=True):
        offset = rng.random()
        trips += [(round((i + offset) / count * options.window, 1), *pair) for i in range(count)]
    return [(i, origin, to, depart) for i, (depart, origin, to) in enumerate(sorted(trips), 1)]


def _write_nodes(folder: Path, source: Path, network: Network) -> str:
    points = tntp.read_nodes(source)
    if missing := [node for node in network.leaving if int(node) not in points]:
        raise InputError(f"{source}: gives no position for node {missing[0]}. Is it cut short?")
    degrees = look_like_degrees(np.array(list(points.values())))
    rows = [(node, *point) for node, point in points.items()]
    write_table(folder / "nodes.csv", ("id", "lon", "lat") if degrees else ("id", "x", "y"), rows)
    return "nodes.csv"
