"""The commands that make a scenario folder from outside data."""

import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from mrg_sumo.cli.commands import app
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.model.errors import InputError

Out = Annotated[Path, Option(help="The new scenario folder.")]
Seed = Annotated[int, Option(help="For what the import draws at random.")]
Scale = Annotated[float, Option(help="Multiplies the demand. Capacities stay as they are.")]
Period = Annotated[
    str | None,
    Option(help="For demand without times, such as 07:00-08:00. Default: an hour from 0."),
]
Profile = Annotated[
    str | None, Option(help="Spreads the departures: weights such as 1,3,2,1, or a table.")
]
Table = Annotated[str | None, Option(help="The sheet, OMX matrix or XML attribute to read.")]


@dataclass
class _Import:
    """One that is under way, and what it will print when it is done."""

    progress: Progress
    notes: list[str] = field(default_factory=list)
    table: tuple[list[str], list[list[str]]] | None = None


@contextmanager
def _importing(source: object, out: Path) -> Iterator[_Import]:
    """Shows progress during the block, and the outcome after it."""
    from mrg_sumo.cli.activity import shown_activity

    scenario = out / "scenario.toml"
    existed = scenario.exists()
    try:
        with shown_activity(f"importing {source}") as progress:
            yield (work := _Import(progress))
        if work.table:
            from mrg_sumo.cli.display import print_table

            print_table(*work.table)
        print(*work.notes, sep="\n")
        print(f"Wrote {scenario} and {out / 'map.png'}.")
        print(f"Next: mrg-sumo run {shlex.quote(out.as_posix())}")
    except KeyboardInterrupt:
        # An import's folder appears whole, as its last step.
        if scenario.exists() and not existed:
            sys.exit(f"Stopped, but {out} was already written in full.")
        raise


@app.command()
def import_osm(
    out: Out,
    file: Annotated[Path | None, Argument(help=".osm, .osm.xml, .gz, .bz2 or .pbf.")] = None,
    bbox: Annotated[
        str | None, Option(help="W,S,E,N: crop the file, or download without one.")
    ] = None,
    overpass: Annotated[
        str, Option(help="The server to download from.")
    ] = "https://overpass-api.de/api/interpreter",
    left: Annotated[
        bool | None, Option("--left/--right", help="Side of the road. Default: the place's.")
    ] = None,
    agents: Annotated[int, Option(help="How many agents.")] = 120,
    groups: Annotated[int, Option(help="How many pairs of origin and destination.")] = 4,
    window: Annotated[float, Option(help="Seconds over which they depart.")] = 500,
    traffic: Annotated[float, Option(help="Multiplies the background traffic.")] = 1.0,
    seed: Seed = 0,
) -> None:
    """Make a scenario from an OpenStreetMap area."""
    with _importing(file or "the area from OpenStreetMap", out) as work:
        from mrg_sumo.importers import osm

        options = osm.OsmOptions(overpass, bbox, left, agents, groups, traffic, seed, window)
        work.notes = osm.import_osm(file, out, options)


@app.command()
def import_sumo(
    file: Annotated[Path, Argument(help="A .sumocfg file. It and its files are only read.")],
    out: Out,
    share: Annotated[
        float | None, Option(help="Of the cars, to become agents. Default: 0.1, or all of --vtype.")
    ] = None,
    vtype: Annotated[
        str | None, Option(help="Take agents only from this vType or distribution.")
    ] = None,
    seed: Annotated[
        int | None, Option(help="For what SUMO draws at random. Default: the simulation's own.")
    ] = None,
    free_via: Annotated[
        bool, Option("--free-via", help="Let cars with `via` be agents, who need not go that way.")
    ] = False,
) -> None:
    """Make a scenario from a SUMO simulation."""
    with _importing(file, out) as work:
        from mrg_sumo.importers import sumo

        options = sumo.SumoOptions(share, vtype, seed, free_via)
        work.notes = sumo.import_sumo(file, out, options, work.progress)


@app.command()
def import_demand(
    network: Annotated[str, Argument(help="A .net.xml, a links table, or a scenario.")],
    out: Out,
    matrix: Annotated[
        Path | None, Option(help="CSV (long or square), Excel, OMX, VISUM, or tazRelation.")
    ] = None,
    zones: Annotated[
        Path | None, Option(help="SUMO TAZ, GeoJSON, or a table of centroids, nodes or links.")
    ] = None,
    counts: Annotated[
        Path | None,
        Option(help="In place of a matrix: edgeData, turn counts, detector output, or a table."),
    ] = None,
    detectors: Annotated[
        Path | None, Option(help="The SUMO file that defines the detectors of --counts.")
    ] = None,
    share: Annotated[
        float | None, Option(help="Of the trips, to be agents. Default: 1, or 0.1 with --counts.")
    ] = None,
    scale: Scale = 1.0,
    period: Period = None,
    profile: Profile = None,
    table: Table = None,
    nodes: Annotated[Path | None, Option(help="The positions of a links table's nodes.")] = None,
    seed: Seed = 0,
) -> None:
    """Put your own demand on a network: a matrix with its zones, or traffic counts."""
    if bool(matrix) == bool(counts) or (counts and zones):
        raise InputError("give either --matrix with its --zones, or --counts.")
    if detectors and not counts:
        raise InputError("--detectors is for --counts.")
    with _importing(network, out) as work:
        from mrg_sumo.importers.counts import import_counts
        from mrg_sumo.importers.matrix import import_matrix
        from mrg_sumo.importers.profile import DemandOptions
        from mrg_sumo.importers.roads import Roads

        options = DemandOptions(share, scale, period, profile, table, seed)
        work.progress.describe(f"reading {network}")
        roads = Roads.read(network, nodes)
        if matrix:
            work.notes = import_matrix(roads, matrix, zones, out, options, work.progress)
        elif counts:
            notes, fit = import_counts(roads, counts, out, options, detectors, work.progress)
            work.notes = [*notes, fit.verdict, f"They are plotted in {out / 'counts.png'}."]
            work.table = fit.table()


@app.command()
def import_gmns(
    folder: Annotated[Path, Argument(help="The folder with node.csv, link.csv and demand.csv.")],
    out: Out,
    scale: Scale = 1.0,
    share: Annotated[float, Option(help="Of the trips, to be agents.")] = 1.0,
    demand: Annotated[Path | None, Option(help="A matrix, in place of demand.csv.")] = None,
    period: Period = None,
    profile: Profile = None,
    table: Table = None,
    length_unit: Annotated[str | None, Option(help="m, km, ft or mi. Default: found.")] = None,
    speed_unit: Annotated[str | None, Option(help="km/h, mph or m/s. Default: found.")] = None,
    seed: Seed = 0,
) -> None:
    """Make a scenario from a GMNS network and its demand."""
    with _importing(folder, out) as work:
        from mrg_sumo.importers import gmns
        from mrg_sumo.importers.profile import DemandOptions

        own = gmns.GmnsOptions(demand, length_unit, speed_unit)
        options = DemandOptions(share, scale, period, profile, table, seed)
        work.notes = gmns.import_gmns(folder, out, own, options)


@app.command()
def import_tntp(
    net: Annotated[Path, Argument(help="The _net.tntp file.")],
    trips: Annotated[Path, Argument(help="The _trips.tntp file.")],
    out: Out,
    nodes: Annotated[Path | None, Option(help="The _node.tntp file, for maps.")] = None,
    scale: Annotated[float, Option(help="Agents for each trip in the file.")] = 0.01,
    capacity_scale: Annotated[
        float | None, Option(help="Default: as --scale, which keeps the congestion.")
    ] = None,
    window: Annotated[float, Option(help="Seconds over which they depart.")] = 3600,
    time_unit: Annotated[str, Option(help="Of free-flow times: s, min or h.")] = "min",
    length_unit: Annotated[str, Option(help="m, km, ft or mi.")] = "mi",
    capacity_unit: Annotated[
        str, Option(help="Capacities are vehicles per s, min, h or day.")
    ] = "h",
    seed: Seed = 0,
) -> None:
    """Make a scenario from a TNTP network and trip table."""
    with _importing(net, out) as work:
        from mrg_sumo.importers import tntp

        units = time_unit, length_unit, capacity_unit
        options = tntp.TntpOptions(nodes, scale, capacity_scale, window, *units, seed)
        work.notes = tntp.import_tntp(net, trips, out, options)
