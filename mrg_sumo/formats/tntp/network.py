"""A TNTP network file: the links and their cost functions."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats import limits
from mrg_sumo.formats.link_table import refuse_long_table
from mrg_sumo.formats.tntp.columns import REQUIRED, cells, find_layout
from mrg_sumo.formats.tntp.sections import WEIGHT_TAGS, number, read_text, sections, weights, whole
from mrg_sumo.formats.unread import Unread, accounting
from mrg_sumo.model.errors import InputError

USUAL_B = 0.15
_TAGS = ("NUMBER OF LINKS", "FIRST THRU NODE", "ORIGINAL HEADER", *WEIGHT_TAGS)
_WHEN_EMPTY = {"length": 0.0, "b": USUAL_B, "power": 4.0, "toll": 0.0}


class TntpLink(NamedTuple):
    """In the file's own units. At a flow v it takes time * (1 + b * (v / capacity) ** power)."""

    source: int
    target: int
    capacity: float
    length: float
    time: float
    """NaN if it is left empty, as it may be on a link of no capacity."""
    b: float = USUAL_B
    power: float = 4.0
    toll: float = 0.0
    type: str = ""


@dataclass(frozen=True)
class TntpNet:
    links: list[TntpLink]
    first_through: int
    """The first node that traffic may pass through."""
    weights: dict[str, float]
    """The time that a unit of "toll" or of "distance" is worth, where the file says."""
    units: dict[str, str]
    """Of "time", "length" and "capacity", where the column titles say."""


def read_net(path: Path) -> TntpNet:
    text = read_text(path)
    refuse_long_table(text.encode(), path, limits.LINKS)
    with accounting(path) as unread:
        found = metadata, _, lines = sections(text, path, _TAGS, unread)
        if "NUMBER OF LINKS" not in metadata:
            raise InputError(f"{path}: is not a TNTP network file; it has no <NUMBER OF LINKS>.")
        expected = whole(metadata["NUMBER OF LINKS"], f"{path}, <NUMBER OF LINKS>")
        limits.within(expected, limits.LINKS, f"links in {path}")
        names, units = find_layout(found, path, unread) if lines else ([], {})
        links = [_link(line, where, names, unread) for where, line in lines]
    if len(links) != expected or not links:
        cure = "Is it cut short?" if len(links) <= expected else "Correct <NUMBER OF LINKS>."
        raise InputError(f"{path}: holds {len(links)} links, but says {expected}. {cure}")
    first_through = whole(metadata.get("FIRST THRU NODE", "1"), f"{path}, <FIRST THRU NODE>")
    return TntpNet(links, first_through, weights(metadata, path), units)


def _link(line: str, where: str, names: list[str], unread: Unread) -> TntpLink:
    found = cells(line, len(names))
    if len(found) < max(len(names), len(REQUIRED)):
        raise InputError(
            f"{where}: is cut short; a link has tail, head, capacity, length and time, and as "
            "many values as the others."
        )
    if len(found) > len(names):
        unread.add(f"the end of {where.rpartition(', ')[2]}, which is longer than the others")
    texts = dict(zip(names, found, strict=False))
    numbers = dict(_WHEN_EMPTY)
    for name in TntpLink._fields[2:-1]:
        if text := texts.get(name):
            endless = name in ("capacity", "time")
            numbers[name] = number(text, where, signed=name == "toll", endless=endless)
    if numbers.get("capacity") == 0:
        numbers.setdefault("time", math.nan)
    for name in REQUIRED:
        if not texts[name] and name not in numbers:
            raise InputError(f"{where}: the link's {name} is empty. Fill it in.")
    source, target = whole(texts["source"], where), whole(texts["target"], where)
    return TntpLink(source, target, **numbers, type=texts.get("type", ""))
