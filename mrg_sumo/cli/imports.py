"""The commands that make a scenario folder from outside data."""

import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from mrg_sumo.cli.commands import app

if TYPE_CHECKING:
    from mrg_sumo.api.imports import Imported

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
Static = Annotated[
    bool, Option("--static", help="Make a static game, with the files' BPR times and tolls.")
]
Table = Annotated[str | None, Option(help="The sheet, OMX matrix or XML attribute to read.")]


def _conclude(imported: "Imported") -> None:
    if imported.fit:
        from mrg_sumo.cli.display import print_table

        print_table(*imported.fit)
    out = imported.path
    print(*imported.notes, sep="\n")
    print(f"Wrote {out / 'scenario.toml'} and {out / 'map.png'}.")
    print(f"Next: mrg-sumo run {shlex.quote(out.as_posix())}")


@contextmanager
def _importing(out: Path) -> Iterator[None]:
    """Tells the truth about a Ctrl-C that comes too late to stop the import."""
    scenario = out / "scenario.toml"
    existed = scenario.exists()
    try:
        yield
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
    from mrg_sumo.api import imports

    with _importing(out):
        imported = imports.import_osm(
            file,
            out,
            bbox=bbox,
            overpass=overpass,
            left=left,
            agents=agents,
            groups=groups,
            window=window,
            traffic=traffic,
            seed=seed,
            progress=True,
        )
        _conclude(imported)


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
    from mrg_sumo.api import imports

    with _importing(out):
        imported = imports.import_sumo(
            file, out, share=share, vtype=vtype, seed=seed, free_via=free_via, progress=True
        )
        _conclude(imported)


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
    from mrg_sumo.api import imports

    with _importing(out):
        imported = imports.import_demand(
            network,
            out,
            matrix=matrix,
            zones=zones,
            counts=counts,
            detectors=detectors,
            share=share,
            scale=scale,
            period=period,
            profile=profile,
            table=table,
            nodes=nodes,
            seed=seed,
            progress=True,
        )
        _conclude(imported)


@app.command()
def import_gmns(
    folder: Annotated[Path, Argument(help="The folder with node.csv, link.csv and demand.csv.")],
    out: Out,
    static: Static = False,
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
    from mrg_sumo.api import imports

    with _importing(out):
        imported = imports.import_gmns(
            folder,
            out,
            static=static,
            scale=scale,
            share=share,
            demand=demand,
            period=period,
            profile=profile,
            table=table,
            length_unit=length_unit,
            speed_unit=speed_unit,
            seed=seed,
            progress=True,
        )
        _conclude(imported)


@app.command()
def import_tntp(
    net: Annotated[Path, Argument(help="The _net.tntp file.")],
    trips: Annotated[Path, Argument(help="The _trips.tntp file.")],
    out: Out,
    nodes: Annotated[Path | None, Option(help="The _node.tntp file, for maps.")] = None,
    static: Static = False,
    scale: Annotated[
        float | None,
        Option(help="Agents for each trip in the file. Default: 0.01, or 1 with --static."),
    ] = None,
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
    from mrg_sumo.api import imports

    with _importing(out):
        imported = imports.import_tntp(
            net,
            trips,
            out,
            nodes=nodes,
            static=static,
            scale=scale,
            capacity_scale=capacity_scale,
            window=window,
            time_unit=time_unit,
            length_unit=length_unit,
            capacity_unit=capacity_unit,
            seed=seed,
            progress=True,
        )
        _conclude(imported)
