"""`import-demand --counts`: traffic that matches counts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats import limits
from mrg_sumo.formats.counts import read_counts
from mrg_sumo.formats.counts.detectors import read_detectors
from mrg_sumo.formats.files import refuse_existing
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.sumo.documents import read_document
from mrg_sumo.formats.tables import write_table
from mrg_sumo.importers.counts import bounds
from mrg_sumo.importers.counts.candidates import candidate_routes, shortest_trips
from mrg_sumo.importers.counts.fitting import RouteFit
from mrg_sumo.importers.folder import scenario_folder
from mrg_sumo.importers.profile import DemandOptions
from mrg_sumo.importers.roads import Roads
from mrg_sumo.importers.vehicles import agents_among, write_vehicles
from mrg_sumo.methods.baselines.shortest import Original
from mrg_sumo.model.counts import Count, simulated
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Route
from mrg_sumo.report.counts import CountFit
from mrg_sumo.report.figures import house_style, rendered

_SHARE = 0.1  # steered cars leave the counted routes, so by default few are

_Trip = tuple[float, Route]
"""The departure and the route."""


def import_counts(
    base: Roads,
    source: Path,
    out: Path,
    options: DemandOptions,
    detectors: Path | None = None,
    progress: Progress | None = None,
) -> tuple[list[str], CountFit]:
    """Write the scenario folder. Returns what was done, and how a simulation of it fits.

    `detectors` defines those whose output `source` is, unless the scenario of `base` does.
    """
    if options.profile:
        raise InputError("--profile is for a matrix. Counts give their own times.")
    refuse_existing(out)
    network, share, progress = base.network, options.share or _SHARE, progress or Progress()
    progress.describe(f"reading {source.name}")
    counts = _read(base, source, options, detectors)
    cuts = sorted({time for count in counts for time in (count.begin, count.end)})
    limits.within(len(cuts) - 1, limits.PERIODS, f"different periods in {source}")
    bounds.check_trips(bounds.fewest_trips(counts, cuts), share, source)
    bounds.check_capacities(counts, network, source)

    rng = np.random.default_rng(options.seed)
    flows = _fitted(network, counts, cuts, rng, progress)
    bounds.check_trips(sum(flow.total() for flow in flows.values()), share, source)
    trips = _spread(flows, rng)
    chosen = agents_among([route for _, route in trips], share)
    if not any(chosen):
        raise InputError(f"{source}: a share of {share:g} of {len(trips)} trips is no agent.")

    with scenario_folder(out) as folder:
        progress.describe(f"writing {len(trips):,} trips")
        demand = _write_demand(folder, trips, chosen, network)
        _write_counts(folder / "counts.csv", counts, network)
        longest = max(map(network.route_time, {route for _, route in trips}))
        heading = f"The demand matches the counts in {source.name}."
        base.write(folder, heading, demand, (cuts[0], cuts[-1]), longest)
        progress.describe(f"simulating {len(trips):,} trips")
        scenario = prepare(folder, quiet=True)
        trial = play(scenario, Original(), options.seed, True)
        vehicles = simulated(scenario.counts, trial)
        fit = CountFit(scenario, vehicles, f"simulated on {scenario.backend}")
        progress.describe("drawing the fit and the map")
        with house_style():
            (folder / "counts.png").write_bytes(rendered(fit.figure(), "png"))
    notes = [
        f"Made {len(trips):,} trips for {len(counts):,} counts; {sum(chosen):,} are agents.",
        "Counts do not tell where trips begin and end, so this is one of many demands that fit.",
        *_starts_on_counters(trips, counts, network),
    ]
    if stuck := int(np.isnan(trial.arrival).sum()) + trial.teleports:
        notes.append(f"In the trial, {stuck:,} vehicles were teleported or did not finish.")
    return [*base.notes, *notes], fit


def _read(base: Roads, source: Path, options: DemandOptions, detectors: Path | None) -> list[Count]:
    """The counts, times --scale."""
    simulation = base.simulation
    documents = [*simulation.additional, *([read_document(detectors)] if detectors else [])]
    counts = read_counts(
        source,
        base.network,
        options.times,
        options.table,
        simulation.net,
        read_detectors(documents),
    )

    def scaled(figure: float | None) -> float | None:
        return None if figure is None else figure * options.scale

    return [
        replace(
            count,
            vehicles=count.vehicles * options.scale,
            departed=scaled(count.departed),
            arrived=scaled(count.arrived),
        )
        for count in counts
    ]


def _fitted(
    network: Network,
    counts: Sequence[Count],
    cuts: Sequence[float],
    rng: np.random.Generator,
    progress: Progress,
) -> dict[Period, Counter[Route]]:
    """How many take each route, between each two `cuts`."""
    progress.describe("finding routes")
    journeys = candidate_routes(network, counts, rng, progress)
    fit, flows = RouteFit(network, counts, journeys, shortest_trips(network, counts)), {}
    for number, (begin, end) in enumerate(pairwise(cuts), 1):
        progress.describe(f"fitting period {number} of {len(cuts) - 1}")
        during = [count for count in counts if count.begin <= begin and end <= count.end]
        flows[begin, end] = fit.vehicles(during, (begin, end), rng)
    return flows


def _spread(flows: dict[Period, Counter[Route]], rng: np.random.Generator) -> list[_Trip]:
    """Each route's trips at even intervals over their period, in the order of departure."""
    trips = []
    for (begin, end), flow in flows.items():
        for route, number in flow.items():
            shares = (np.arange(number) + 0.999 * rng.random()) / number
            trips += [
                (depart, route) for depart in (begin + (end - begin) * shares).round(2).tolist()
            ]
    return sorted(trips)


def _starts_on_counters(
    trips: Sequence[_Trip], counts: Sequence[Count], network: Network
) -> list[str]:
    counted = {count.links[0] for count in counts if len(count.links) == 1}
    starts = Counter(route[0] for _, route in trips if route[0] in counted)
    if not starts:
        return []
    names = listed(network.links[link].id for link, _ in starts.most_common())
    return [
        f"{starts.total():,} trips start on a counted link ({names}), and count there. "
        "SUMO's edgeData has them as `departed`, not as `entered`."
    ]


def _write_demand(
    folder: Path, trips: Sequence[_Trip], chosen: Sequence[bool], network: Network
) -> dict[str, object]:
    """Returns the keys of scenario.toml that name the files."""
    agents = [(str(i), *trip) for i, trip in enumerate(trips) if chosen[i]]
    others = [(str(i), *trip) for i, trip in enumerate(trips) if not chosen[i]]
    keys: dict[str, object] = {"counts": "counts.csv", "trips": "agents.rou.xml"}
    write_vehicles(folder / "agents.rou.xml", agents, network, routed=True)
    if others:
        write_vehicles(folder / "background.rou.xml", others, network, routed=True)
        keys["routes"] = ["background.rou.xml"]
    return keys


def _write_counts(path: Path, counts: Sequence[Count], network: Network) -> None:
    header = ["link", "to", "begin", "end", "count"]
    if any(len(count.links) > 2 for count in counts):
        header.append("via")
    rows = []
    for count in counts:
        first, *onward = network.route_ids(count.links)
        times = f"{count.begin:.10g}s", f"{count.end:.10g}s"
        last, via = "".join(onward[-1:]), " ".join(onward[:-1])
        rows.append([first, last, *times, f"{count.vehicles:.4f}", via][: len(header)])
    write_table(path, header, rows, guarded=True)
