"""Square matrices: origins down the side, destinations along the top, and perhaps totals."""

import logging
import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from math import isclose

import numpy as np

from mrg_sumo.formats import limits, tables
from mrg_sumo.formats.matrices.cells import NOTHING, Matrix, filled
from mrg_sumo.formats.matrices.layout import Layout
from mrg_sumo.formats.matrices.long import DESTINATION, ORIGIN
from mrg_sumo.formats.names import listed, loosely
from mrg_sumo.formats.tables import Line, is_total
from mrg_sumo.formats.unread import Unread, accounting
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import Faults, InputError

log = logging.getLogger(__name__)

_NAMES = re.compile(r"((zone|taz)[ _]?)?(names?|labels?|id|no\.?)?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+\u2212]?[.,]?\d[\d.,'\u2019\s]*([eE][-+]?\d+)?")


def read_square(layout: Layout, delimiter: str, where: str, zones: Collection[str]) -> Matrix:
    known = set(map(loosely, zones))
    with accounting(where) as unread:
        body = _rows_of_trips(layout, known, where, unread)
        places = _columns_of_trips(layout, body, known, unread)
    sides = [cells[layout.side] for _, cells in body]
    tops = [layout.header[i] for i in places]
    texts = [(line, [cells[i] for i in places]) for line, cells in body]
    _refuse_too_many(texts, sides, tops, where)
    values = _numbers(texts, tops, delimiter, where)
    rows = _zone_lines(sides, values, f"{where}: the row", known)
    columns = _zone_lines(tops, values.T, f"{where}: the column", known)
    with_a_row = set(map(loosely, rows.values()))
    if lacking := [repr(zone) for zone in columns.values() if loosely(zone) not in with_a_row]:
        log.warning("%s: has a column but no row for %s.", where, listed(lacking))

    matrix, faults = Matrix(where), Faults()
    values = values[np.ix_(list(rows), list(columns))]
    origins, destinations = list(rows.values()), list(columns.values())
    if _is_turned(layout, where):
        values, origins, destinations = values.T, destinations, origins
    else:
        matrix.notes.append("Read its rows as origins and its columns as destinations.")
    for origin, row in zip(origins, values, strict=True):
        with faults.at(where):
            matrix.add_row(origin, destinations, None, row.tolist())
    faults.raise_any()
    if len(rows) < len(sides) or len(columns) < len(tops):
        matrix.notes.append("Left out its totals.")
    return matrix


def _rows_of_trips(layout: Layout, known: set[str], where: str, unread: Unread) -> list[Line]:
    """Each as wide as the header. Notes and a row of the zones' names are left out."""
    header, side = layout.header, layout.side
    zones = known | {loosely(cell) for cell in header[side + 1 :] if cell}
    least = max(i for i, cell in enumerate(header) if cell) + 1
    rows, faults = list[Line](), Faults()
    for line, cells in layout.body:
        _move_total_to_the_side(cells, layout)
        label, values = "".join(cells[side : side + 1]), cells[side + 1 :]
        if loosely(label) not in zones and not any(map(_NUMBER.fullmatch, values)):
            if rows and not NOTHING.issuperset(values):
                unread.add(f"row {line}, which holds no trips,")
        elif len(cells) < least:
            faults.add(f"{where}, row {line}: has only {len(cells)} cells. Is the file cut short?")
        elif any(cells[len(header) :]):
            faults.add(f"{where}, row {line}: has {len(cells)} cells, the header {len(header)}.")
        else:
            rows.append((line, cells + [""] * (len(header) - len(cells))))
    faults.raise_any()
    if not rows:
        raise InputError(f"{where}: has a header but no rows of trips.")
    return rows


def _move_total_to_the_side(cells: list[str], layout: Layout) -> None:
    """VISUM writes one "Sum" where its row and its column of totals meet."""
    for i in range(layout.side + 1, min(len(cells), len(layout.header))):
        if layout.header[i] or cells[layout.side]:
            return
        if is_total(cells[i]):
            cells[layout.side], cells[i] = cells[i], ""


def _columns_of_trips(
    layout: Layout, body: Sequence[Line], known: set[str], unread: Unread
) -> list[int]:
    """Their places. The others hold words, such as the zones' names."""
    zones = known | {loosely(cells[layout.side]) for _, cells in body if cells[layout.side]}
    places = []
    for i, title in enumerate(layout.header):
        if i > layout.side and loosely(title) in zones:
            places.append(i)
        elif i != layout.side:
            texts = {cells[i] for _, cells in body} - NOTHING
            if i > layout.side and (not texts or any(map(_NUMBER.fullmatch, texts))):
                places.append(i)
            elif texts and not _NAMES.fullmatch(title) and not _ends_named([title]):
                unread.add(f"the column `{title}`")
    return places


def _refuse_too_many(
    texts: Sequence[Line], sides: Sequence[str], tops: Sequence[str], where: str
) -> None:
    if len(sides) * len(tops) <= limits.MATRIX_CELLS:
        return
    totals = [i for i, label in enumerate(tops) if is_total(label)]
    rows = [cells for (_, cells), label in zip(texts, sides, strict=True) if not is_total(label)]
    count = sum(filled(cells) - filled(cells[i] for i in totals) for cells in rows)
    limits.within(count, limits.MATRIX_CELLS, f"cells with trips in {where}")


def _numbers(texts: Sequence[Line], tops: Sequence[str], delimiter: str, where: str) -> Floats:
    """[row, column]. Each spelling is read once, since a large matrix repeats most."""
    spellings = set[str]().union(*(cells for _, cells in texts))
    mark = tables.table_mark([spellings], delimiter, where)
    numbers, faults = dict.fromkeys(NOTHING, 0.0), Faults()
    values = np.zeros((len(texts), len(tops)))
    for i, (line, cells) in enumerate(texts):
        with faults.at(f"{where}, row {line}"):
            for top, cell in zip(tops, cells, strict=True):
                if cell not in numbers:
                    numbers[cell] = tables.to_number(cell, mark, top)
            values[i] = [numbers[cell] for cell in cells]
    faults.raise_any()
    return values


def _zone_lines(labels: Sequence[str], lines: Floats, what: str, known: set[str]) -> dict[int, str]:
    """By their places, the rows or the columns that are zones, and not totals or empty."""
    found = {
        i: label
        for i, label in enumerate(labels)
        if label and (loosely(label) in known or not is_total(label))
    }
    if twice := [label for label, uses in Counter(found.values()).items() if uses > 1]:
        raise InputError(f"{what} {twice[0]!r} appears twice.")
    if (i := _total_by_another_name(found, lines, known)) is not None:
        log.warning("%s %r is the sum of the others, so it is left out.", what, found.pop(i))
    whole = float(lines[list(found)].sum())
    for i, label in enumerate(labels):
        if i in found or not lines[i].any():
            continue
        # The corner, where a row and a column of totals meet, may be empty.
        totals = lines[i].sum(), lines[i][:-1].sum(), lines[i][1:].sum()
        if any(isclose(t, s, rel_tol=0.01) for t in totals for s in (whole, whole / 2)):
            continue
        if not label:
            raise InputError(f"{what} at place {i + 1} has trips but names no zone.")
        log.warning("%s %r is not the sum of the others. Is some lost?", what, label)
    return found


def _total_by_another_name(found: dict[int, str], lines: Floats, known: set[str]) -> int | None:
    """The last line, if it alone is no known zone and is the sum of the others."""
    if len(found) < 3:
        return None
    *others, last = found
    if loosely(found[last]) in known or any(loosely(found[i]) not in known for i in others):
        return None
    sums = lines[others].sum(axis=0)
    same = np.isclose(lines[last], sums, rtol=0.01)
    return last if sums.any() and same[:-1].all() and (same[-1] or not lines[last][-1]) else None


def _is_turned(layout: Layout, where: str) -> bool:
    """Whether its labels put the origins along the top."""
    edge = layout.side + 1
    above = layout.above[-1][1] if layout.above else []
    top = _ends_named(above[edge:])
    beside = [cell for _, cells in layout.body for cell in cells[: layout.side]]
    side = _ends_named([*layout.header[:edge], *beside]) or _ends_named(above[:edge])
    if top == ["origin"] and side[:1] != ["origin"]:
        log.warning("%s: by its labels, the columns are read as the origins.", where)
        return True
    if side[:1] == ["destination"] and top != ["destination"]:
        log.warning(
            "%s: its corner names the destination first, but the rows are read as the origins. "
            "If the columns are, write Origin above them.",
            where,
        )
    return False


def _ends_named(cells: Iterable[str]) -> list[str]:
    """Which of "origin" and "destination" these labels name, in their order."""
    ends = dict.fromkeys(ORIGIN, "origin") | dict.fromkeys(DESTINATION, "destination")
    labels = [re.findall(r"[^\W_]+", cell.casefold()) for cell in cells]
    # A longer text is a title, such as "Trips to work".
    words = [word for label in labels for word in label if {*label} <= {*ends, "zone", "taz"}]
    return list(dict.fromkeys(ends[word] for word in words if word in ends))
