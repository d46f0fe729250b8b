"""A TNTP trips file: the flow from each origin to each destination."""

import logging
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from mrg_sumo.formats import limits
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.tntp.sections import WEIGHT_TAGS, number, read_text, sections, weights, whole
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class TntpTrips:
    flows: dict[tuple[int, int], float]
    """From each origin to each destination."""
    weights: dict[str, float]
    """As for a network, whose own they override."""


def read_trips(path: Path) -> TntpTrips:
    text, tags = read_text(path), ("TOTAL OD FLOW", *WEIGHT_TAGS)
    limits.within(max(map(text.count, ":,")), limits.CELLS, f"pairs of zones in {path}")
    with accounting(path) as unread:
        metadata, _, lines = sections(text, path, tags, unread, titled=False)
    repeated = []
    flows, origin = defaultdict[tuple[int, int], float](float), None
    for where, line in lines:
        if start := re.match(r"origin\s*([^\s;:]+):?", line, re.IGNORECASE):
            origin, line = whole(start[1], where), line[start.end() :]
        # The collection's notes give a comma where its files have a colon.
        mark = ":" if ":" in line else ","
        for entry in re.sub(rf"\s*{mark}\s*", mark, line).replace(";", " ").split():
            destination, marked, flow = entry.partition(mark)
            if origin is None or not marked:
                raise InputError(
                    f"{where}: expected `Origin N`, then `destination : flow;`. Is this a whole "
                    "TNTP trips file?"
                )
            pair = origin, whole(destination, where)
            if trips := number(flow, where):
                if pair in flows:
                    repeated.append(f"{pair[0]} to {pair[1]}")
                flows[pair] += trips
    if repeated:
        log.warning("%s: these are listed twice, and are added up: %s.", path, listed(repeated))
    total = sum(flows.values())
    stated = number(metadata.get("TOTAL OD FLOW", "0"), f"{path}, <TOTAL OD FLOW>")
    if not total:
        raise InputError(f"{path}: holds no trips.")
    mismatch = f"{path}: holds {total:,.0f} trips, but says {stated:,.0f}."
    if total < stated * 0.9999 - 1:
        raise InputError(f"{mismatch} Is it cut short?")
    if stated and total > stated * 1.0001 + 1:
        log.warning("%s All are kept.", mismatch)
    return TntpTrips(flows, weights(metadata, path))
