"""Reads the TNTP files of the Transportation Networks for Research collection."""

import logging
import math
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

# A link's columns in their standard order, with the titles that they go by.
_TITLES = {
    "source": r"(init\w*|from|tail|start|source|a)( ?node)?",
    "target": r"(term\w*|to|head|end|target|b(?= ?node))( ?node)?",
    "capacity": r"cap(acity)?",
    "length": r"len(gth)?|dist(ance)?",
    "time": r"free ?flow(?! speed)( travel)?( ?time)?|ff ?time|fftt?|ftime|(travel ?)?time|t0",
    "b": r"b|alpha",
    "power": r"pow(er)?|beta",
    "speed": r"(free ?flow )?speed( ?limit)?",
    "toll": r"toll",
    "type": r"(link ?)?type",
}
_REQUIRED = tuple(_TITLES)[:5]
_UNITS = {
    "ft": "ft", "feet": "ft", "mi": "mi", "mile": "mi", "miles": "mi", "km": "km", "m": "m",
    "meters": "m", "metres": "m", "s": "s", "sec": "s", "seconds": "s", "min": "min",
    "minutes": "min", "h": "h", "hr": "h", "hour": "h", "hours": "h", "day": "day",
}  # fmt: skip
USUAL_B = 0.15


class TntpLink(NamedTuple):
    """In the file's own units. At a flow v it takes time * (1 + b * (v / capacity) ** power)."""

    source: int
    target: int
    capacity: float
    length: float
    time: float
    b: float = USUAL_B
    power: float = 4.0
    toll: float = 0.0


@dataclass(frozen=True)
class TntpNet:
    links: list[TntpLink]
    first_through: int
    """The first node that traffic may pass through."""
    weights: dict[str, float]
    """The time that a unit of "toll" or of "distance" is worth, where the file says."""
    units: dict[str, str]
    """Of "time", "length" and "capacity", where the column titles say."""


@dataclass(frozen=True)
class TntpTrips:
    flows: dict[tuple[int, int], float]
    """From each origin to each destination."""
    weights: dict[str, float]
    """As for a network, whose own they override."""


class _Sections(NamedTuple):
    metadata: dict[str, str]
    titles: list[str]
    """The lines above the data that may name its columns."""
    lines: list[tuple[str, str]]
    """The data, each line with where it stands."""


def _sections(path: Path, titled: bool = True) -> _Sections:
    found = _Sections({}, [], [])
    for number, line in enumerate(decode(read_bytes(path), path).split("\n"), 1):
        data = line.partition("~")[0].strip()
        if tag := re.match(r"\s*<([A-Za-z_ ]+)>(.*)", line):
            key = " ".join(tag[1].upper().replace("_", " ").split())
            found.metadata[key] = tag[2] if "HEADER" in key else tag[2].partition("~")[0].strip()
        elif titled and not found.lines and not re.match(r"[-+.\d]", data):
            found.titles.append(line)
        elif data.strip("; \t"):
            found.lines.append((f"{path}, line {number}", data))
    return found


def _number(text: str, where: str, signed: bool = False, endless: bool = False) -> float:
    try:
        value = float(text)
    except ValueError:
        raise InputError(f"{where}: {text!r} should be a number with a decimal point.") from None
    if value < 0 and not signed:
        raise InputError(f"{where}: {text!r} should be zero or more.")
    if not (math.isfinite(value) or (endless and value == math.inf)):
        raise InputError(f"{where}: {text!r} should be a finite number.")
    return value


def _node(text: str, where: str) -> int:
    if (value := _number(text, where)) % 1:
        raise InputError(f"{where}: {text!r} is not a node number.")
    return int(value)


def _weights(metadata: dict[str, str], path: Path) -> dict[str, float]:
    return {
        name: _number(metadata[key], f"{path}, <{key}>")
        for name in ("toll", "distance")
        if (key := f"{name.upper()} FACTOR") in metadata
    }


def _columns(line: str) -> list[tuple[str, str]]:
    """What each title in a line stands for, and its unit; "" for either if that is not known."""
    if "\t" in line.strip("~; \t\r"):
        title = r"[^\t~;(\[]*[^\s~;(\[]"
    else:  # spaces part the titles, and also the words of those that are known
        known = "|".join(_TITLES.values()).replace(" ", "[ _]")
        title = rf"(?:{known})\b|[^\s~;(\[]+"
    columns = []
    for match in re.finditer(rf"(?P<title>{title}) *([(\[](?P<unit>.*?)[)\]])?", line.lower()):
        words = match["title"].replace("_", " ").strip()
        name = next((name for name, form in _TITLES.items() if re.fullmatch(form, words)), "")
        columns.append((name, _UNITS.get((match["unit"] or "").rpartition("/")[2].strip(), "")))
    return columns


def _layout(sections: _Sections, path: Path) -> tuple[list[str], dict[str, str]]:
    """The columns' meanings in the file's order, and the units that their titles state."""
    width = len(_cells(sections.lines[0][1]))
    named = (c for c in map(_columns, reversed(sections.titles)) if dict(c).keys() >= {*_REQUIRED})
    columns = next(named, [])
    stated = [*_columns(sections.metadata.get("ORIGINAL HEADER", "")), *columns]
    units = {name: unit for name, unit in stated if unit and name in _REQUIRED}
    names, standard = [name for name, _ in columns], list(_TITLES)
    if len(names) == width or (names and names[:width] == standard[:width]):
        return names[:width], units
    if names and [name for name in names if name in _REQUIRED] != standard[:5]:
        raise InputError(
            f"{sections.lines[0][0]}: has {width} values under {len(names)} column titles. "
            "Give each column one title."
        )
    if width in (6, 8):  # eight may also end in speed, toll and type, as Philadelphia's notes say
        log.warning("%s: its %d columns lack titles, so only the first 5 are read.", path, width)
        return standard[:5] + [""] * (width - 5), units
    return standard[:width], units


def _cells(line: str) -> list[str]:
    return line.replace(";", " ").split()


def read_net(path: Path) -> TntpNet:
    sections = metadata, _, lines = _sections(path)
    if "NUMBER OF LINKS" not in metadata:
        raise InputError(f"{path}: is not a TNTP network file; it has no <NUMBER OF LINKS>.")
    expected = _node(metadata["NUMBER OF LINKS"], f"{path}, <NUMBER OF LINKS>")
    limits.within(expected, limits.LINKS, f"links in {path}")
    names, units = _layout(sections, path) if lines else ([], {})
    links = [_link(line, where, names) for where, line in lines]
    if len(links) != expected or not links:
        cure = "Is it cut short?" if len(links) <= expected else "Correct <NUMBER OF LINKS>."
        raise InputError(f"{path}: holds {len(links)} links, but says {expected}. {cure}")
    first_through = _node(metadata.get("FIRST THRU NODE", "1"), f"{path}, <FIRST THRU NODE>")
    return TntpNet(links, first_through, _weights(metadata, path), units)


def _link(line: str, where: str, names: list[str]) -> TntpLink:
    cells = dict(zip(names, _cells(line), strict=False))
    if len(_cells(line)) < max(len(names), len(_REQUIRED)):
        raise InputError(
            f"{where}: is cut short; a link has tail, head, capacity, length and time, and as "
            "many values as the first."
        )
    numbers = {
        name: _number(cells[name], where, name == "toll", name in ("capacity", "time"))
        for name in TntpLink._fields[2:]
        if name in cells
    }
    return TntpLink(_node(cells["source"], where), _node(cells["target"], where), **numbers)


def read_trips(path: Path) -> TntpTrips:
    metadata, _, lines = _sections(path, titled=False)
    flows, origin = defaultdict[tuple[int, int], float](float), None
    for where, line in lines:
        if start := re.match(r"origin\s*([^\s;:]+):?", line, re.IGNORECASE):
            origin, line = _node(start[1], where), line[start.end() :]
        # The collection's notes give a comma where its files have a colon.
        mark = ":" if ":" in line else ","
        for entry in re.sub(rf"\s*{mark}\s*", mark, line).replace(";", " ").split():
            destination, marked, flow = entry.partition(mark)
            if origin is None or not marked:
                raise InputError(
                    f"{where}: expected `Origin N`, then `destination : flow;`. Is this a whole "
                    "TNTP trips file?"
                )
            flows[origin, _node(destination, where)] += _number(flow, where)
    total = sum(flows.values())
    stated = _number(metadata.get("TOTAL OD FLOW", "0"), f"{path}, <TOTAL OD FLOW>")
    if not total:
        raise InputError(f"{path}: holds no trips.")
    mismatch = f"{path}: holds {total:,.0f} trips, but says {stated:,.0f}."
    if total < stated * 0.9999 - 1:
        raise InputError(f"{mismatch} Is it cut short?")
    if stated and total > stated * 1.0001 + 1:
        log.warning("%s All are kept.", mismatch)
    return TntpTrips(flows, _weights(metadata, path))


def read_nodes(path: Path) -> dict[int, tuple[float, float]]:
    _, titles, lines = _sections(path)
    # X comes first, unless the titles say otherwise.
    turned = re.search(r"\b(y|lat\w*)\W+(x|lon\w*)\b", "".join(titles).lower())
    points = {}
    for where, line in lines:
        if len(cells := _cells(line)) < 3:
            raise InputError(f"{where}: expected a node, its X and its Y.")
        x, y = (_number(cell, where, signed=True) for cell in cells[1:3])
        points[_node(cells[0], where)] = (y, x) if turned else (x, y)
    if not points:
        raise InputError(f"{path}: holds no nodes.")
    return points
