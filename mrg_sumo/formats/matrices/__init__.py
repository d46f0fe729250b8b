"""Origin-destination matrices. A file's format is told from its contents."""

import re
from collections.abc import Collection, Mapping
from functools import partial
from pathlib import Path

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.matrices.omx import read_omx
from mrg_sumo.formats.matrices.relations import read_xml_matrix
from mrg_sumo.formats.matrices.sheets import read_sheet
from mrg_sumo.formats.matrices.visum import read_visum
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.workbooks import from_table, is_workbook
from mrg_sumo.model.errors import InputError

__all__ = ["Matrix", "read_matrix"]


def read_matrix(
    path: Path, zones: Collection[str], table: str | None, periods: Mapping[str, Period]
) -> Matrix:
    """`zones` are the known ids. `table` picks one of several, and `periods` have names."""
    data = read_bytes(path)
    if data.startswith(b"\x89HDF"):
        matrix = read_omx(data, path, zones, table)
    elif is_workbook(data):
        read = partial(read_sheet, zones=zones, periods=periods)
        matrix = from_table(path, read, table, limits.MATRIX_CELLS)
    elif (text := decode(data, path)).lstrip().startswith("<"):
        matrix = read_xml_matrix(data, path, table)
    elif not re.match(r"(\s|\*.*\n)*\$", text):
        matrix = read_sheet(data, str(path), zones, periods, table)
    elif table:
        raise InputError(f"{path}: holds one matrix, so there is no --table {table!r} to pick.")
    else:
        matrix = read_visum(text, path)
    limits.within(len(matrix.trips), limits.MATRIX_CELLS, f"cells with trips in {path}")
    if not matrix.trips:
        raise InputError(f"{path}: holds no trips.")
    return matrix
