"""Reads the TNTP files of the Transportation Networks for Research collection."""

import math
import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.model.errors import InputError


class TntpLink(NamedTuple):
    """In the file's own units."""

    source: int
    target: int
    capacity: float
    length: float
    time: float


def _sections(path: Path) -> tuple[dict[str, str], list[tuple[str, str]]]:
    """The metadata, and the other lines that are not comments, each with where it stands."""
    metadata, lines = {}, []
    for number, line in enumerate(decode(read_bytes(path), path).split("\n"), 1):
        if tag := re.match(r"\s*<([A-Za-z ]+)>(.*)", line):
            metadata[" ".join(tag[1].upper().split())] = tag[2].strip()
        elif line := line.partition("~")[0].strip():
            lines.append((f"{path}, line {number}", line))
    return metadata, lines


def _number(text: str, where: str, signed: bool = False) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value) or (value < 0 and not signed):
        wanted = "a number with a decimal point" if signed or math.isnan(value) else "zero or more"
        raise InputError(f"{where}: {text!r} should be {wanted}.")
    return value


def _node(text: str, where: str) -> int:
    if (value := _number(text, where)) % 1:
        raise InputError(f"{where}: {text!r} is not a node number.")
    return int(value)


def read_net(path: Path) -> tuple[list[TntpLink], int]:
    """The links, and the first node that traffic may pass through."""
    metadata, lines = _sections(path)
    if "NUMBER OF LINKS" not in metadata:
        raise InputError(f"{path}: is not a TNTP network file; it has no <NUMBER OF LINKS>.")
    expected = _node(metadata["NUMBER OF LINKS"], f"{path}, <NUMBER OF LINKS>")
    limits.within(expected, limits.LINKS, f"links in {path}")
    links: list[TntpLink] = []
    for where, line in lines:
        cells = line.replace(";", " ").split()
        if not links and cells and cells[0][0].isalpha():
            continue  # column titles without their ~
        if len(cells) < 5 or (lines[0][1].endswith(";") and not line.endswith(";")):
            raise InputError(
                f"{where}: is cut short; a link has tail, head, capacity, length and time."
            )
        source, target = (_node(cell, where) for cell in cells[:2])
        links.append(TntpLink(source, target, *(_number(cell, where) for cell in cells[2:5])))
    if len(links) != expected or not links:
        raise InputError(f"{path}: holds {len(links)} links, but says {expected}. Is it cut short?")
    return links, _node(metadata.get("FIRST THRU NODE", "1"), f"{path}, <FIRST THRU NODE>")


def read_trips(path: Path) -> dict[tuple[int, int], float]:
    """The flow from each origin to each destination."""
    metadata, lines = _sections(path)
    flows, origin = defaultdict[tuple[int, int], float](float), None
    for where, line in lines:
        if start := re.match(r"origin\s+(\S+)", line, re.IGNORECASE):
            origin, line = _node(start[1], where), line[start.end() :]
        for entry in filter(str.strip, line.split(";")):
            destination, colon, flow = entry.partition(":")
            if origin is None or not colon:
                raise InputError(
                    f"{where}: expected `Origin N`, then `destination : flow;`. Is this a whole "
                    "TNTP trips file?"
                )
            flows[origin, _node(destination.strip(), where)] += _number(flow.strip(), where)
    total = sum(flows.values())
    stated = _number(metadata.get("TOTAL OD FLOW", "0"), f"{path}, <TOTAL OD FLOW>")
    if not total:
        raise InputError(f"{path}: holds no trips.")
    if total < stated * 0.9999 - 1:
        raise InputError(
            f"{path}: holds {total:,.0f} trips, but says {stated:,.0f}. Is it cut short?"
        )
    return flows


def read_nodes(path: Path) -> dict[int, tuple[float, float]]:
    points = {}
    for i, (where, line) in enumerate(_sections(path)[1]):
        cells = line.replace(";", " ").split()
        if i == 0 and cells and cells[0][0].isalpha():
            continue
        if len(cells) < 3:
            raise InputError(f"{where}: expected a node, its X and its Y.")
        x, y = (_number(cell, where, signed=True) for cell in cells[1:3])
        points[_node(cells[0], where)] = (x, y)
    if not points:
        raise InputError(f"{path}: holds no nodes.")
    return points
