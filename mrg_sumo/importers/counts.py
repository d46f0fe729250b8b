"""`import-demand --counts`: traffic that matches counts, from SUMO's routeSampler."""

import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
from lxml import etree

from mrg_sumo.experiment.setup import prepare
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.counts import read_counts
from mrg_sumo.formats.sumo.programs import require_sumo, run_program
from mrg_sumo.formats.tables import write_table
from mrg_sumo.importers.demand import sample_routes
from mrg_sumo.importers.folder import scenario_folder
from mrg_sumo.importers.profile import DemandOptions
from mrg_sumo.importers.roads import Roads
from mrg_sumo.importers.vehicles import agents_among, write_vehicles
from mrg_sumo.methods.shortest import Original
from mrg_sumo.model.counts import Count, simulated
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.report.counts import CountFit
from mrg_sumo.report.figures import house_style, rendered

_SHARE = 0.1  # steered cars leave the counted routes, so by default few are
_ROUTES_EACH = 30  # the candidates that are added over each counted place


def import_counts(
    base: Roads, source: Path, out: Path, options: DemandOptions
) -> tuple[list[str], CountFit]:
    """Write the scenario folder. Returns what was done, and how a simulation of it fits."""
    if options.profile:
        raise InputError("--profile is for a matrix. Counts give their own times.")
    require_sumo()
    network, share, rng = base.network, options.share or _SHARE, np.random.default_rng(options.seed)
    counts = read_counts(source, network, options.times, options.table)
    counts = tuple(replace(count, vehicles=count.vehicles * options.scale) for count in counts)
    limits.within(
        sum(c.vehicles for c in counts), limits.VEHICLES, "counted vehicles (lower --scale)"
    )
    cuts = sorted({time for count in counts for time in (count.begin, count.end)})
    limits.within(len(cuts) - 1, limits.PERIODS, f"different periods in {source}")
    with scenario_folder(out) as folder:
        routes = _candidates(network, {count.links for count in counts}, rng)
        trips = sorted(
            (round(begin + (end - begin) * (i + offset) / number, 2), route)
            for begin, end in pairwise(cuts)
            for route, number in _sampled(routes, counts, begin, end, network, options.seed).items()
            for offset in [0.999 * rng.random()]
            for i in range(number)
        )
        chosen = agents_among([route for _, route in trips], share)
        if not any(chosen):
            raise InputError(f"{source}: a share of {share:g} of {len(trips)} trips is no agent.")
        demand: dict[str, object] = {"counts": "counts.csv", "trips": "agents.rou.xml"}
        for name, steered in (("agents.rou.xml", True), ("background.rou.xml", False)):
            if some := [(str(i), *trip) for i, trip in enumerate(trips) if chosen[i] == steered]:
                write_vehicles(folder / name, some, network, routed=True)
                demand |= {} if steered else {"routes": [name]}
        _write_counts(folder / "counts.csv", counts, network)
        longest = max(map(network.route_time, {route for _, route in trips}))
        heading = f"The demand matches the counts in {source.name}."
        base.write(folder, heading, demand, (cuts[0], cuts[-1]), longest)
        scenario = prepare(folder, quiet=True)
        trial = play(scenario, Original(), options.seed, True)
        fit = CountFit(
            scenario, simulated(scenario.counts, trial), f"simulated on {scenario.backend}"
        )
        with house_style():
            (folder / "counts.png").write_bytes(rendered(fit.figure(), "png"))
    notes = [
        f"Made {len(trips):,} trips for {len(counts):,} counts; {sum(chosen):,} are agents.",
        "Counts do not tell where trips begin and end, so this is one of many demands that fit.",
    ]
    if stuck := int(np.isnan(trial.arrival).sum()) + trial.teleports:
        notes.append(f"In the trial, {stuck:,} vehicles were teleported or did not finish.")
    return [*base.notes, *notes], fit


def _candidates(network: Network, places: set[Route], rng: np.random.Generator) -> list[Route]:
    """Quickest routes all over the network, and more by way of each counted place."""
    routes = sample_routes(network, rng)
    # For SUMO, a car that starts on a link has not `entered` it. So routes start earlier.
    entered = {place[0] for place in places if len(place) == 1} & {t.onto for t in network.turns}
    ends = sorted({route[-1] for route in routes} | {place[0] for place in places})
    paths, number = ShortestPaths(network, list(zip(ends))), {e: i for i, e in enumerate(ends)}
    found = {route for route in routes if route[0] not in entered}
    for place in sorted(places):
        over, to_place = [], paths.to_go(number[place[0]])
        for i in rng.permutation(len(routes))[: 10 * _ROUTES_EACH]:
            first, goal = routes[i][0], number[routes[i][-1]]
            if to_place[first] + paths.to_go(goal)[place[-1]] < np.inf:
                before = paths.route([first], number[place[0]])[:-1]
                over.append((*before, *place[:-1], *paths.route([place[-1]], goal)))
        nodes = ([network.links[link].target for link in route] for route in over)
        over = [
            route
            for route, passed in zip(over, nodes, strict=True)
            if len(set(passed)) == len(passed)
        ]
        over = [route for route in over if route[0] not in entered]
        found |= set(over[:_ROUTES_EACH] or [place])
    return sorted(found)


def _sampled(
    routes: Sequence[Route],
    counts: Sequence[Count],
    begin: float,
    end: float,
    network: Network,
    seed: int,
) -> Counter[Route]:
    """How many take each route in a period. A longer count gives it its share."""
    within = [count for count in counts if count.begin <= begin and end <= count.end]
    if not any(count.vehicles for count in within):
        return Counter()
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        # Links go by their numbers, so that no id can trouble the tool.
        folder, root, options = Path(name), etree.Element("routes"), []
        for i, route in enumerate(routes):
            xml.add(root, "route", {"id": i, "edges": " ".join(map(str, route))})
        (folder / "routes.xml").write_bytes(xml.serialise(root))
        for flag, tag, keys in (("-d", "edge", ("id",)), ("-t", "edgeRelation", ("from", "to"))):
            interval = xml.add(root := etree.Element("data"), "interval", {"begin": 0, "end": 3600})
            for count in (one for one in within if len(one.links) == len(keys)):
                rate = count.vehicles / (count.end - count.begin)
                part = round(rate * (end - count.begin)) - round(rate * (begin - count.begin))
                values = dict(zip(keys, count.links, strict=True))
                xml.add(interval, tag, values | {"entered": part, "count": part})
            if len(interval):
                (folder / f"{tag}.xml").write_bytes(xml.serialise(root))
                options += [flag, f"{tag}.xml"]
        options += ["-r", "routes.xml", "-o", "out.xml", "--optimize", "full", "--seed", str(seed)]
        # Without this, each car passes one counter, and the traffic between them is counted twice.
        options += ["--minimize-vehicles", "0.5"]
        run_program("routeSampler.py", options, folder)
        found = etree.parse(folder / "out.xml").iter("route")
        return Counter(tuple(map(int, route.attrib["edges"].split())) for route in found)


def _write_counts(path: Path, counts: Sequence[Count], network: Network) -> None:
    rows = [
        (
            *[*network.route_ids(c.links), ""][:2],
            f"{c.begin:.10g}s",
            f"{c.end:.10g}s",
            f"{c.vehicles:.4f}",
        )
        for c in counts
    ]
    write_table(path, ("link", "to", "begin", "end", "count"), rows)
