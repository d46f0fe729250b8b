"""Finds a square matrix among the titles, labels and names that stand around it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from mrg_sumo.formats.names import loosely
from mrg_sumo.formats.tables import HEADER_WITHIN, Line, is_total

_SIDE_WITHIN = 4  # columns that may stand before the zones' ids, and the ids' own
_ROWS_COMPARED = 10_000


@dataclass(frozen=True)
class Layout:
    above: list[Line]
    header: list[str]
    """The row with the zones' ids."""
    body: list[Line]
    side: int
    """The place of the column with the zones' ids."""


def find_layout(lines: Sequence[Line], zones: Collection[str]) -> Layout | None:
    """The header is the first row that mostly names zones: known ones, or those of the rows.

    Where the zones have both names and ids, those that are known go first.
    """
    full = [cells for _, cells in lines if sum(map(bool, cells)) > 1]
    margin = min((next(i for i, cell in enumerate(cells) if cell) for cells in full), default=0)
    if margin:
        lines = [(line, cells[margin:]) for line, cells in lines if any(cells[margin:])]
    found = max(_candidates(lines, zones), key=lambda candidate: candidate[0], default=None)
    return found[1] if found else None


def _candidates(
    lines: Sequence[Line], zones: Collection[str]
) -> Iterator[tuple[tuple[int, ...], Layout]]:
    """Each way to read the table, after a key that is highest for the best."""
    loose = cache(loosely)
    known = set(map(loosely, zones))

    def zone_names(cells: Sequence[str]) -> set[str]:
        return {loose(cell) for cell in set(cells) if cell and not is_total(cell)}

    for at, (_, cells) in enumerate(lines[:HEADER_WITHIN]):
        if not (below := list(lines[at + 1 :])):
            break
        for side in range(min(_SIDE_WITHIN, len(cells))):
            labels = zone_names([row[side] for _, row in below[:_ROWS_COMPARED] if row[side:]])
            if not side and len(cells) + 1 == len(below[0][1]) and loose(cells[0]) in labels:
                cells = ["", *cells]  # it has no cell for the corner
            corner = loose(cells[side])
            if corner.isdigit() and (corner != "0" or not zone_names(cells[side + 1 :]) <= labels):
                break  # a row of trips can look like a row of zones
            if side and corner in known:
                break
            names = zone_names(cells[side + 1 :])
            if _mostly(names, labels | known) and (not side or _mostly(labels, names | known)):
                is_known = _mostly(names, known) and _mostly(labels, known)
                key = is_known, -at, len(labels & (names | known)), -side
                yield key, Layout(list(lines[:at]), cells, below, side)


def _mostly(names: set[str], among: set[str]) -> bool:
    return 2 * len(names & among) > len(names)
