"""Reads a network from links.csv, with its optional nodes.csv and turn bans."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import starmap
from math import dist, inf
from statistics import fmean

import numpy as np

from mrg_sumo.formats import limits
from mrg_sumo.formats.names import counted, warn_of_lookalikes
from mrg_sumo.formats.tables import HEADER_WITHIN, Row, read_table, unguarded
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Bpr, GeoReference, Link, Network, Point, Turn
from mrg_sumo.model.places import Places

log = logging.getLogger(__name__)

_REQUIRED = ("id", "from", "to", "length", "speed")
_NUMBERS = ("capacity", "jam_density", "wave_speed", "lanes", "priority", "slope")
_BPR = ("b", "power", "static_capacity")
_USUAL_POWER = 4.0
_COORDINATES = ("x", "y", "lon", "lat")
_NAMES = ("id", "from", "to", "name", "class")
TEXT_COLUMNS = (*_NAMES, "geometry")
COLUMNS = (*TEXT_COLUMNS, "length", "speed", *_NUMBERS, *_BPR)
_MOST_FAULTS = 50  # in a turns table, where each one searches the links for a likely name


def refuse_long_table(data: bytes, where: object, most: int) -> None:
    """Counts lines, so that a table far past a limit is refused before it is parsed."""
    if data.count(b"\n") > most + HEADER_WITHIN:
        filled = sum(bool(line.strip(b",;\t\r \0")) for line in data.split(b"\n"))
        if filled > most + HEADER_WITHIN:
            limits.within(filled - 1, most, f"rows in {where}")


def read_links(data: bytes, where: object, no_through: Sequence[str] = ()) -> Network:
    """Every turn is legal, U-turns too, except at the `no_through` nodes."""
    numeric = ("length", "speed", *_NUMBERS, *_BPR)
    refuse_long_table(data, where, limits.LINKS)
    optional = (*_NUMBERS, "name")
    others = ("geometry", "class", *_BPR)
    rows = read_table(data, where, _REQUIRED, optional, numeric, others=others, prefer_point=True)
    rows = unguarded(rows, _NAMES)
    limits.within(len(rows), limits.LINKS, f"links in {where}")
    faults, links = Faults(), []
    uses = Counter(row.cells.get("id") for row in rows)
    for row in rows:
        with faults.at(row.where):
            links.append(link_of(row))
            if uses[links[-1].id] > 1:
                raise InputError(f"the id {links[-1].id!r} is used {uses[links[-1].id]} times.")
    faults.raise_any()
    _warn_of_missing_b(rows)
    leaving, closed = Network(tuple(links), ()).leaving, set(no_through)
    warn_of_lookalikes(leaving, where, "nodes")
    warn_of_lookalikes((link.id for link in links), where, "links")
    if unknown := sorted(closed - set(leaving)):
        raise InputError(f"{where}: has no node {unknown[0]!r}, which `no_through` names.")
    count = sum(len(leaving[link.target]) for link in links if link.target not in closed)
    limits.within(count, limits.TURNS, f"turns between the links in {where}")
    turns = [
        Turn(i, onto)
        for i, link in enumerate(links)
        if link.target not in closed
        for onto in leaving[link.target]
    ]
    return Network(tuple(links), tuple(turns))


def link_of(row: Row) -> Link:
    faults, values = Faults(), {}
    if len(row.text("id").split()) > 1:
        faults.add(f"the id {row.text('id')!r} has a space, which separates the links of a route.")
    defaults = {"length": None, "speed": None, "lanes": 1.0, "priority": 0.0, "slope": 0.0}
    for column in ("length", "speed", *_NUMBERS):
        with faults.at():
            value = values[column] = row.number(column, defaults.get(column, inf))
            if column in defaults and abs(value) == inf:
                raise InputError(f"`{column}` must be finite.")
            if column in ("length", "slope") and value < 0:
                raise InputError(f"`{column}` cannot be negative.")
            if column not in ("length", "slope", "priority") and value <= 0:
                hint = "" if column in defaults else "; leave it empty for no limit"
                raise InputError(f"`{column}` must be above 0{hint}.")
            if column == "lanes" and value % 1:
                raise InputError("`lanes` must be a whole number.")
    faults.raise_any()
    return Link(
        id=row.text("id"),
        source=row.text("from"),
        target=row.text("to"),
        length=values["length"],
        speed=values["speed"],
        capacity=values["capacity"],
        jam_density=values["jam_density"],
        wave_speed=values["wave_speed"],
        lanes=int(values["lanes"]),
        priority=values["priority"],
        slope=values["slope"] if row.cells.get("slope") else None,
        name=row.cells.get("name", ""),
        shape=line_points(row.cells.get("geometry", "")),
        bpr=_bpr(row),
        road_class=row.cells.get("class", ""),
    )


def _bpr(row: Row) -> Bpr | None:
    if not row.cells.get("b"):
        return None
    b, power = row.number("b"), row.number("power", _USUAL_POWER)
    for column, value in (("b", b), ("power", power)):
        if not 0 <= value < inf:
            raise InputError(f"`{column}` must be finite, and 0 or more.")
    if not (b and power):
        return Bpr(b, power, inf)
    capacity = row.number("static_capacity", 0.0)
    if not capacity > 0:
        raise InputError(
            "a link with `b` needs a `static_capacity` above 0: the number of drivers at which "
            "its time is free flow x (1 + b)."
        )
    return Bpr(b, power, capacity)


def _warn_of_missing_b(rows: Sequence[Row]) -> None:
    idle = [row for row in rows if not row.cells.get("b") and any(map(row.cells.get, _BPR))]
    if idle:
        log.warning(
            "%s: `power` and `static_capacity` have no effect without `b`, which is empty in %s.",
            idle[0].where,
            counted(len(idle), "row"),
        )


def line_points(text: str) -> tuple[Point, ...]:
    """Those of a line in well-known text. It is only drawn, so anything else gives none."""
    if not text:
        return ()
    import shapely

    line = shapely.from_wkt(text, on_invalid="ignore")
    points = shapely.get_coordinates(line)
    return (
        tuple(map(tuple, points.tolist())) if len(points) > 1 and np.isfinite(points).all() else ()
    )


def with_nodes(network: Network, data: bytes, where: object) -> Network:
    """The network with positions from a table of `id,x,y` or of `id,lon,lat`."""
    refuse_long_table(data, where, limits.NODES)
    rows = read_table(data, where, ("id",), _COORDINATES, _COORDINATES, prefer_point=True)
    rows = unguarded(rows, _NAMES)
    geographic = "lon" in rows[0].cells
    faults, points = Faults(), {}
    for row in rows:
        with faults.at(row.where):
            x, y = map(row.number, _COORDINATES[2:] if geographic else _COORDINATES[:2])
            if row.text("id") in points:
                raise InputError(f"the node {row.text('id')!r} is listed twice.")
            if not (abs(x) <= 180 and abs(y) <= 90 if geographic else abs(x) + abs(y) < inf):
                raise InputError(f"({x}, {y}) is not a possible position.")
            points[row.text("id")] = (x, y)
    faults.raise_any()
    if missing := [node for node in network.leaving if node not in points]:
        raise InputError(f"{where}: gives no position for {', '.join(map(repr, missing[:5]))}.")
    points = {node: points[node] for node in network.leaving}
    # A line in other coordinates than its nodes' would stretch the map.
    size = float(np.ptp(list(points.values()), axis=0).max())
    links = [
        a if a.shape and dist(a.shape[0], points[a.source]) <= size else replace(a, shape=())
        for a in network.links
    ]
    if not geographic:
        return replace(network, links=tuple(links), positions=points)
    lon, lat = (fmean(axis) for axis in zip(*points.values(), strict=True))
    geo = GeoReference(f"+proj=tmerc +lon_0={lon:.4f} +lat_0={lat:.4f} +ellps=WGS84")
    links = [replace(a, shape=tuple(starmap(geo.to_xy, a.shape))) if a.shape else a for a in links]
    positions = {node: geo.to_xy(*point) for node, point in points.items()}
    return replace(network, links=tuple(links), positions=positions, geo=geo)


def with_turns(network: Network, data: bytes, where: object) -> Network:
    """At each node where a table of `from,to,time` lists turns, only those stay legal."""
    refuse_long_table(data, where, limits.TURNS)
    faults, places = Faults(), Places(network)
    times, nodes = dict[tuple[int, int], float](), set[str]()
    rows = read_table(data, where, ("from", "to"), ["time"], ["time"], prefer_point=True)
    for row in unguarded(rows, _NAMES):
        if len(faults.messages) >= _MOST_FAULTS:
            break
        with faults.at(row.where):
            link, onto = places.link(row.text("from")), places.link(row.text("to"))
            if (node := network.links[link].target) != network.links[onto].source:
                raise InputError(f"{row.text('from')!r} does not lead to {row.text('to')!r}.")
            if (time := row.number("time", 0.0)) < 0:
                raise InputError("`time` cannot be negative.")
            if times.get((link, onto), time) != time:
                log.warning("%s: lists a turn again, with another time. This one holds.", row.where)
            times[link, onto] = time
            nodes.add(node)
    faults.raise_any()
    turns = (
        replace(turn, time=times.get((turn.link, turn.onto), inf))
        if network.links[turn.link].target in nodes
        else turn
        for turn in network.turns
    )
    return replace(network, turns=tuple(turn for turn in turns if turn.time < inf))


def without_turns(network: Network, bans: Sequence[Sequence[str]]) -> Network:
    """The network without the turns named as [from link, to link]."""
    faults, places, banned = Faults(), Places(network), set()
    for number, (first, second) in enumerate(bans, 1):
        with faults.at(f"turn_bans[{number}]"):
            link, onto = places.link(first), places.link(second)
            if onto not in network.successors[link]:
                raise InputError(f"there is no turn from {first!r} onto {second!r} to ban.")
            banned.add((link, onto))
    faults.raise_any()
    return replace(network, turns=tuple(t for t in network.turns if (t.link, t.onto) not in banned))
