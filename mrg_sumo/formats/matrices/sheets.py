"""Matrices as tables: long, with a row for each cell, or square."""

import logging
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from math import isclose

from mrg_sumo.formats import limits, periods, tables
from mrg_sumo.formats.files import decode
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.names import listed, loosely
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import Row, is_total
from mrg_sumo.model.errors import Faults, InputError

log = logging.getLogger(__name__)

_REQUIRED = ("origin", "destination", "trips")
_ALIASES = periods.ALIASES | {
    "origin": (
        "o", "from", "orig", "o_zone", "o_zone_id", "orig_taz", "o_taz", "from_zone", "from_taz",
        "fromtaz", "origin_zone", "origin_id", "origin_zone_id", "from_zone_id", "o_node_id",
    ),
    "destination": (
        "d", "to", "dest", "d_zone", "d_zone_id", "dest_taz", "d_taz", "to_zone", "to_taz", "totaz",
        "destination_zone", "destination_id", "destination_zone_id", "to_zone_id", "d_node_id",
    ),
    "trips": ("volume", "demand", "count", "flow", "total", "vehicles", "value", "od_demand"),
}  # fmt: skip
_NOTHING = ("", "-", "\u2013", "\u2014", "0")
_Line = tuple[int, list[str]]


def read_sheet(
    data: bytes, where: str, zones: Collection[str], periods: Mapping[str, Period]
) -> Matrix:
    text = decode(data, where)
    if len(tables.columns_found(text, where, _REQUIRED, _ALIASES)) >= 2:
        return _long(data, where, zones, periods)
    return _square(text, where, zones)


def _long(data: bytes, where: str, zones: Collection[str], named: Mapping[str, Period]) -> Matrix:
    rows = tables.read_table(data, where, _REQUIRED, periods.COLUMNS, ["trips"], _ALIASES)
    matrix, faults = Matrix(where), Faults()
    cells, totals = [], []
    for row in rows:
        ends = row.cells.get("origin", ""), row.cells.get("destination", "")
        if any(is_total(end) and end not in zones for end in ends):
            totals += [row] * all(not end or is_total(end) for end in ends)
        elif tables.is_note(row):
            log.warning("%s: is taken for a note, and left out.", row.where)
        else:
            cells.append(row)
    for row, period in zip(cells, periods.row_periods(cells, named), strict=True):
        with faults.at(row.where):
            trips = 0.0 if row.cells.get("trips") in _NOTHING[1:] else row.number("trips")
            matrix.add(row.text("origin"), row.text("destination"), period, trips)
    for row in totals if len(totals) == 1 else ():
        with faults.at(row.where):
            _check_total(row.number("trips"), [*matrix.trips.values()], row.where)
    faults.raise_any()
    matrix.notes += ["Left out its rows of totals."] * bool(totals)
    return matrix


def _square(text: str, where: str, zones: Collection[str]) -> Matrix:
    delimiter, lines = tables.grid(text, where)
    limits.within(sum(len(cells) for _, cells in lines), limits.CELLS, f"cells in {where}")
    (_, header), body = _header_and_body(lines, where, zones)
    faults, matrix = Faults(), Matrix(where)
    mark = tables.decimal_mark([cell for _, cells in body for cell in cells[1:]], delimiter)
    rows = []
    for line, cells in body:
        with faults.at(place := f"{where}, row {line}"):
            if len(cells) < len(header) - header[::-1].index(next(filter(None, header[::-1]))):
                raise InputError(f"has only {len(cells)} cells. Is the file cut short?")
            if any(cells[len(header) :]):
                raise InputError(f"has {len(cells)} cells, and the header {len(header)}.")
            cells += [""] * (len(header) - len(cells))
            values = [
                0.0 if cell in _NOTHING else Row(place, {to: cell}, mark).number(to)
                for to, cell in zip(header[1:], cells[1:], strict=False)
            ]
            rows.append(values)
    faults.raise_any()
    columns = [[row[i] for row in rows] for i in range(len(header) - 1)]
    origins = _zone_lines([cells[0] for _, cells in body], rows, f"{where}: the row", zones)
    destinations = _zone_lines(header[1:], columns, f"{where}: the column", zones)
    for i, origin in origins.items():
        with faults.at(f"{where}, row {body[i][0]}"):
            matrix.add_row(origin, destinations.values(), None, [rows[i][j] for j in destinations])
    faults.raise_any()
    if lacking := [repr(zone) for zone in destinations.values() if zone not in origins.values()]:
        log.warning("%s: has a column but no row for %s.", where, listed(lacking))
    matrix.notes.append("Read its rows as origins and its columns as destinations.")
    if len(origins) < len(rows) or len(destinations) < len(columns):
        matrix.notes.append("Left out its totals.")
    return matrix


def _header_and_body(
    lines: list[_Line], where: str, zones: Collection[str]
) -> tuple[_Line, list[_Line]]:
    """The header is the first row that mostly names zones. Titles and notes have a single cell."""
    full = [cells for _, cells in lines if sum(map(bool, cells)) > 1]
    margin = min((next(i for i, cell in enumerate(cells) if cell) for cells in full), default=0)
    lines = [(line, cells[margin:]) for line, cells in lines if any(cells[margin:])]
    known = set(map(loosely, zones))
    for at, (line, cells) in enumerate(lines[: tables.HEADER_WITHIN]):
        below = lines[at + 1 :]
        labels = {loosely(row[0]) for _, row in below}
        if (
            below
            and cells[0]
            and len(cells) + 1 == len(below[0][1])
            and loosely(cells[0]) in labels
        ):
            cells = ["", *cells]  # it has no cell for the corner
        names = {loosely(cell) for cell in cells[1:] if cell and not is_total(cell)}
        if loosely(cells[0]).isdigit() and not (names <= labels and cells[0] == "0"):
            continue  # a row of trips can look like a row of zones
        if names and 2 * len(names & (labels | known)) > len(names):
            body = [(n, row) for n, row in below if any(row[1:]) or loosely(row[0]) in names]
            return (line, cells), body
    raise InputError(
        f"{where}: is no matrix. A long one has the columns origin,destination,trips. A square one "
        "has the zones' ids in its first row and its first column."
    )


def _zone_lines(
    labels: Sequence[str], lines: Sequence[Sequence[float]], what: str, zones: Collection[str]
) -> dict[int, str]:
    """By their places, the rows or the columns that are zones, and not totals or empty."""
    found = {
        i: label
        for i, label in enumerate(labels)
        if label and (label in zones or not is_total(label))
    }
    if twice := [label for label, uses in Counter(found.values()).items() if uses > 1]:
        raise InputError(f"{what} {twice[0]!r} appears twice.")
    parts = [sum(lines[i]) for i in found]
    for i, label in enumerate(labels):
        if i not in found and any(lines[i]):
            # The corner, where a row and a column of totals meet, may be empty.
            totals = sum(lines[i]), sum(lines[i][:-1])
            if any(
                isclose(t, s, rel_tol=0.01) for t in totals for s in (sum(parts), sum(parts) / 2)
            ):
                continue
            if not label:
                raise InputError(f"{what} at place {i + 1} has trips but names no zone.")
            log.warning("%s %r is not the sum of the others. Is some lost?", what, label)
    return found


def _check_total(total: float, parts: Sequence[float], where: str) -> None:
    if not isclose(total, sum(parts), rel_tol=0.01):
        log.warning("%s: the total is %g, but the trips add up to %g.", where, total, sum(parts))
