"""The commands that make a scenario folder from outside data."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from mrg_sumo.cli.commands import app

Out = Annotated[Path, Option(help="The new scenario folder.")]
Seed = Annotated[int, Option(help="For what the import draws at random.")]


def _conclude(notes: list[str], out: Path) -> None:
    print(*notes, sep="\n")
    print(f"Wrote {out / 'scenario.toml'} and {out / 'map.png'}.")
    print(f"Next: mrg-sumo run {shlex.quote(out.as_posix())}")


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
    from mrg_sumo.importers import osm

    options = osm.OsmOptions(overpass, bbox, left, agents, groups, traffic, seed, window)
    _conclude(osm.import_osm(file, out, options), out)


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
    from mrg_sumo.importers import sumo

    _conclude(sumo.import_sumo(file, out, sumo.SumoOptions(share, vtype, seed, free_via)), out)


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
    from mrg_sumo.importers import tntp

    units = time_unit, length_unit, capacity_unit
    options = tntp.TntpOptions(nodes, scale, capacity_scale, window, *units, seed)
    _conclude(tntp.import_tntp(net, trips, out, options), out)
