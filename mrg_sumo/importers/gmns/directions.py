"""The one-way links that GMNS's roads make, and the turns between them."""

import logging
import math
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from mrg_sumo.formats.gmns import Movement, Road, plain
from mrg_sumo.model.errors import Faults

log = logging.getLogger(__name__)


def directed_links(every: Sequence[Road], where: Path, notes: list[str]) -> dict[str, Road]:
    """Each direction that cars may drive, by an id with no spaces. A way back ends in _r."""
    roads = [road for road in every if road.for_cars]
    ways = {(road.source, road.target) for road in roads}
    taken = {road.id for road in every}
    links: dict[str, Road] = {}
    twins = Counter[str]()

    def add(road: Road, back: bool) -> None:
        name = re.sub(r"\s+", "_", road.id or f"{road.source}-{road.target}")
        if back or (road.id in links and links[road.id].id == road.id):
            name += "_r"
        twins[name] += 1
        if not road.id and twins[name] > 1:
            name += f"#{twins[name]}"
        while name in links or (name != road.id and name in taken):
            name += "_"
        links[name] = road

    guessed = 0
    for road in roads:
        add(road, back=False)
        lone = road.directed is None and (road.target, road.source) not in ways
        guessed += lone
        if lone or road.directed is False:
            add(road.reversed(), back=True)
    if guessed:
        log.warning(
            "%s: %d links are taken to be two-way, by their `dir_flag`, `direction` or `oneway`. "
            "Fill in `directed` to settle it.",
            where,
            guessed,
        )
    if two_way := len(links) - len(roads):
        notes.append(f"{two_way:,} links are two-way, and have their lanes in each direction.")
    if unnamed := sum(not road.id for road in roads):
        notes.append(f"{unnamed:,} links have no link_id, and are named after their two nodes.")
    return links


def legal_turns(
    movements: Sequence[Movement],
    links: Mapping[str, Road],
    every: Sequence[Road],
    notes: list[str],
) -> list[tuple[str, str, str]]:
    """The rows of turns.csv. A movement may be listed for each lane; the least penalty counts."""
    directions = defaultdict(list)
    for name, road in links.items():
        directions[road.id].append((name, road))
    ids = {plain(road.id): road.id for road in every} | {road.id: road.id for road in every}
    closed = {road.id for road in every if not road.for_cars}
    faults, turns = Faults(), dict[tuple[str, str], float]()
    for move in movements:
        into, out = (ids.get(name) or ids.get(plain(name), "") for name in (move.link, move.onto))
        if not (into and out):
            faults.add(f"{move.where}: link.csv has no link {move.onto if into else move.link!r}.")
            continue
        meeting = [
            (a, b)
            for a, first in directions[into]
            for b, second in directions[out]
            if first.target == second.source and move.node in ("", plain(first.target))
        ]
        if not meeting and not closed & {into, out}:
            faults.add(f"{move.where}: the link {into!r} does not lead to {out!r} at that node.")
        for pair in meeting:
            turns[pair] = min(move.penalty, turns.get(pair, math.inf))
    faults.raise_any()
    if turns:
        legal = sum(map(math.isfinite, turns.values()))
        notes.append(f"At a node that has movements, only those are legal: {legal:,} in all.")
    return [(a, b, f"{penalty:.10g}") for (a, b), penalty in turns.items()]
