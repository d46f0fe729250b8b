"""The importers as public functions. Each has the options of its command, which calls it."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from mrg_sumo.api.arguments import checked
from mrg_sumo.experiment.activity import shown_activity
from mrg_sumo.model.errors import InputError

File = str | PathLike[str]


@dataclass(frozen=True)
class Imported:
    """A new scenario folder. It is accepted wherever a scenario's path is."""

    path: Path
    notes: list[str]
    """What the import found, assumed and left out, as its command prints it."""
    fit: tuple[list[str], list[list[str]]] | None = None
    """From counts: the header and rows of the table that sets simulated flows against them."""

    def __fspath__(self) -> str:
        return str(self.path)


def _path(file: File | None) -> Path | None:
    return None if file is None else Path(file)


def _commas(value: str | Sequence[float] | None) -> str | None:
    """Numbers as the command line gives them."""
    return value if value is None or isinstance(value, str) else ",".join(map(str, value))


def _profile(value: File | Sequence[float] | None) -> str | None:
    return str(Path(value)) if isinstance(value, PathLike) else _commas(value)


@checked
def import_osm(
    file: File | None = None,
    out: File | None = None,
    *,
    bbox: str | Sequence[float] | None = None,
    overpass: str = "https://overpass-api.de/api/interpreter",
    left: bool | None = None,
    agents: int = 120,
    groups: int = 4,
    window: float = 500,
    traffic: float = 1.0,
    seed: int = 0,
    progress: bool | None = None,
) -> Imported:
    """Make a scenario from an OpenStreetMap file. Without a file, `bbox` is downloaded."""
    if out is None:
        raise InputError("`out` is missing: give the new scenario's folder.")
    with shown_activity(f"importing {file or 'the area from OpenStreetMap'}", progress):
        from mrg_sumo.importers import osm

        area = _commas(bbox)
        options = osm.OsmOptions(overpass, area, left, agents, groups, traffic, seed, window)
        return Imported(Path(out), osm.import_osm(_path(file), Path(out), options))


@checked
def import_sumo(
    file: File,
    out: File,
    *,
    share: float | None = None,
    vtype: str | None = None,
    seed: int | None = None,
    free_via: bool = False,
    progress: bool | None = None,
) -> Imported:
    """Make a scenario from a SUMO simulation's .sumocfg file."""
    with shown_activity(f"importing {file}", progress) as shown:
        from mrg_sumo.importers import sumo

        options = sumo.SumoOptions(share, vtype, seed, free_via)
        return Imported(Path(out), sumo.import_sumo(Path(file), Path(out), options, shown))


@checked
def import_demand(
    network: File,
    out: File,
    *,
    matrix: File | None = None,
    zones: File | None = None,
    counts: File | None = None,
    detectors: File | None = None,
    share: float | None = None,
    scale: float = 1.0,
    period: str | None = None,
    profile: File | Sequence[float] | None = None,
    table: str | None = None,
    nodes: File | None = None,
    seed: int = 0,
    progress: bool | None = None,
) -> Imported:
    """Put your own demand on a network: a matrix with its zones, or traffic counts."""
    if bool(matrix) == bool(counts) or (counts and zones):
        raise InputError("give either --matrix with its --zones, or --counts.")
    if detectors and not counts:
        raise InputError("--detectors is for --counts.")
    network, out = fspath(network), Path(out)
    with shown_activity(f"importing {network}", progress) as shown:
        from mrg_sumo.importers.counts import import_counts
        from mrg_sumo.importers.matrix import import_matrix
        from mrg_sumo.importers.profile import DemandOptions
        from mrg_sumo.importers.roads import Roads

        options = DemandOptions(share, scale, period, _profile(profile), table, seed)
        shown.describe(f"reading {network}")
        roads = Roads.read(network, _path(nodes))
        if counts:
            notes, fit = import_counts(roads, Path(counts), out, options, _path(detectors), shown)
            plot = f"They are plotted in {out / 'counts.png'}."
            return Imported(out, [*notes, fit.verdict, plot], fit.table())
        assert matrix
        return Imported(out, import_matrix(roads, Path(matrix), _path(zones), out, options, shown))


@checked
def import_gmns(
    folder: File,
    out: File,
    *,
    static: bool = False,
    scale: float = 1.0,
    share: float = 1.0,
    demand: File | None = None,
    period: str | None = None,
    profile: File | Sequence[float] | None = None,
    table: str | None = None,
    length_unit: str | None = None,
    speed_unit: str | None = None,
    seed: int = 0,
    progress: bool | None = None,
) -> Imported:
    """Make a scenario from a GMNS network and its demand."""
    with shown_activity(f"importing {folder}", progress):
        from mrg_sumo.importers import gmns
        from mrg_sumo.importers.profile import DemandOptions

        own = gmns.GmnsOptions(_path(demand), length_unit, speed_unit, static)
        options = DemandOptions(share, scale, period, _profile(profile), table, seed)
        return Imported(Path(out), gmns.import_gmns(Path(folder), Path(out), own, options))


@checked
def import_tntp(
    net: File,
    trips: File,
    out: File,
    *,
    nodes: File | None = None,
    static: bool = False,
    scale: float | None = None,
    capacity_scale: float | None = None,
    window: float = 3600,
    time_unit: str = "min",
    length_unit: str = "mi",
    capacity_unit: str = "h",
    seed: int = 0,
    progress: bool | None = None,
) -> Imported:
    """Make a scenario from a TNTP network and trip table."""
    with shown_activity(f"importing {net}", progress):
        from mrg_sumo.importers import tntp

        units = time_unit, length_unit, capacity_unit
        if scale is None:  # a static game is quick enough to hold every trip
            scale = 1.0 if static else 0.01
        options = tntp.TntpOptions(
            _path(nodes), scale, capacity_scale, window, *units, seed, static
        )
        return Imported(Path(out), tntp.import_tntp(Path(net), Path(trips), Path(out), options))
