"""Matrices as tables. Tells a long one, with a row for each cell, from a square one."""

from collections.abc import Collection, Mapping

from mrg_sumo.formats import limits, tables
from mrg_sumo.formats.files import decode
from mrg_sumo.formats.matrices import long
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.matrices.layout import find_layout
from mrg_sumo.formats.matrices.square import read_square
from mrg_sumo.formats.periods import Period
from mrg_sumo.model.errors import InputError


def read_sheet(
    data: bytes,
    where: str,
    zones: Collection[str],
    periods: Mapping[str, Period],
    table: str | None = None,
) -> Matrix:
    """`table` picks a long matrix's column of trips, or one of its vehicle types."""
    text = decode(data, where)
    header = long.find_header(text, where)
    found = set(long.REQUIRED).intersection(header.columns)
    if not found >= {"origin", "destination"} or _labels_a_square(text, where, header):
        limits.within(max(map(text.count, ",;\t|")), limits.CELLS, f"cells in {where}")
        delimiter, lines = tables.grid(text, where)
        if layout := find_layout(lines, zones):
            if table:
                raise InputError(
                    f"{where}: holds one matrix, so there is no --table {table!r} to pick."
                )
            return read_square(layout, delimiter, where, zones)
    if len(found) < 2:
        raise InputError(
            f"{where}: is no matrix. A long one has the columns origin,destination,trips. "
            "A square one has the zones' ids in its first row and its first column."
        )
    return long.read_long(text, where, header, zones, periods, table)


def _labels_a_square(text: str, where: str, header: tables.Header) -> bool:
    """Whether "Destination" stands over several columns, with their zones in the row below."""
    pairs = list(zip(header.columns, header.titles, strict=True))
    if any(column == "trips" and not tables.is_total(title) for column, title in pairs):
        return False
    side, top = sorted(header.columns.index(end) for end in ("origin", "destination"))
    if header.titles[top + 1 : top + 2] not in ([], [""], [header.titles[top]]):
        return False
    rows = tables.split_rows(text, header.delimiter, where)
    below = next((cells for line, cells in rows if line > header.line and any(cells)), [])
    return sum(map(bool, below[top:])) > 1 and not below[side].isdigit()
