"""The link that an `add` of [[changes]] describes."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise, starmap

from mrg_sumo.formats import link_table
from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import InputError, suggestion
from mrg_sumo.model.network import Link, Network, Point, Turn
from mrg_sumo.model.places import Places

_SUMO_COLUMNS = ("id", "from", "to", "length", "speed", "lanes", "name", "class", "geometry")
_SUMO_ID = re.compile(r"[^:\s|\\;,'\"<>&*?!][^\s|\\;,'\"<>&*?!]*")


def with_link(
    network: Network, columns: Mapping[str, object], spec: ScenarioFile, on_sumo: bool
) -> Network:
    """With one more link, last, and every turn onto it and off it."""
    cells = _cells(columns, on_sumo)
    for end in ("from", "to"):
        cells[end] = _node(network, cells[end], end)
    if cells["from"] == cells["to"]:
        raise InputError("add: `from` and `to` are the same node.")
    shape = _shape(network, cells)
    if "length" not in cells:
        if not (on_sumo or network.geo):
            raise InputError("add: the key `length` is missing.")
        line = shape or [network.positions[cells[end]] for end in ("from", "to")]
        cells["length"] = f"{sum(starmap(math.dist, pairwise(line))):.2f}"
    link = replace(link_table.link_of(Row("add", cells, ".")), shape=shape)
    if link.id in network.index:
        raise InputError(f"add: there is already a link {link.id!r}. Give the new one another id.")
    if on_sumo and not _SUMO_ID.fullmatch(link.id):
        raise InputError(f"add: SUMO does not accept the id {link.id!r}. Use letters and digits.")
    if on_sumo and not link.length:
        raise InputError("add: on a SUMO network, `length` must be above 0.")
    turns = _turns(network, link, spec)
    return replace(network, links=(*network.links, link), turns=(*network.turns, *turns))


def _cells(columns: Mapping[str, object], on_sumo: bool) -> dict[str, str]:
    for key, value in columns.items():
        if key not in link_table.COLUMNS:
            raise InputError(f"add: unknown key `{key}`.{suggestion(key, link_table.COLUMNS)}")
        if on_sumo and key not in _SUMO_COLUMNS:
            raise InputError(
                f"add: an edge of a SUMO network has no `{key}`. It takes "
                f"{', '.join(_SUMO_COLUMNS)}."
            )
        numeric = key not in link_table.TEXT_COLUMNS
        if type(value) not in ((int, float) if numeric else (int, str)):
            kind = "a number" if numeric else "a text"
            raise InputError(f"add: `{key}` should be {kind}, not {value!r}.")
    for key in ("id", "from", "to", "speed"):
        if key not in columns:
            raise InputError(f"add: the key `{key}` is missing.")
    return {key: tidy(str(value)) for key, value in columns.items()}


def _node(network: Network, text: str, end: str) -> str:
    try:
        nodes = Places(network).find(text).nodes
    except InputError as error:
        raise InputError(f"add: `{end}` must be a node that exists: {error}") from None
    if len(nodes) != 1:
        choice = f" Use one of {', '.join(map(repr, sorted(nodes)))}." if nodes else ""
        raise InputError(f"add: `{end}` must be one node, which {text!r} is not.{choice}")
    return min(nodes)


def _shape(network: Network, cells: Mapping[str, str]) -> tuple[Point, ...]:
    """`geometry` is in longitude and latitude if the network is geo-referenced."""
    if "geometry" not in cells or not network.positions:
        return ()
    points = link_table.line_points(cells["geometry"])
    if network.geo:
        points = tuple(starmap(network.geo.to_xy, points))
    start, end = (network.positions[cells[key]] for key in ("from", "to"))
    if not points or not math.dist(points[0], start) < math.dist(start, end) / 2:
        units = "longitude and latitude" if network.geo else "the nodes' coordinates"
        raise InputError(f"add: `geometry` must be a LINESTRING in {units}, starting at `from`.")
    return points


def _turns(network: Network, link: Link, spec: ScenarioFile) -> list[Turn]:
    new, turns = len(network.links), list[Turn]()
    if link.source not in spec.no_through:
        turns += [Turn(before, new) for before in network.entering[link.source]]
    if link.target not in spec.no_through:
        turns += [Turn(new, after) for after in network.leaving[link.target]]
    return turns
