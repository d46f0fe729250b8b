"""Origin-destination matrices. A file's format is told from its contents."""

import re
from collections.abc import Collection, Mapping
from functools import partial
from pathlib import Path

from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.matrices.omx import read_omx
from mrg_sumo.formats.matrices.relations import read_relations
from mrg_sumo.formats.matrices.sheets import read_sheet
from mrg_sumo.formats.matrices.visum import read_visum
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.workbooks import from_table
from mrg_sumo.model.errors import InputError

__all__ = ["Matrix", "read_matrix"]


def read_matrix(
    path: Path, zones: Collection[str], table: str | None, periods: Mapping[str, Period]
) -> Matrix:
    """`zones` are the known ids. `table` picks one of several, and `periods` have names."""
    data = read_bytes(path)
    if data.startswith(b"\x89HDF"):
        matrix = read_omx(data, path, zones, table)
    elif data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        matrix = from_table(path, partial(read_sheet, zones=zones, periods=periods), table)
    elif (text := decode(data, path)).lstrip().startswith("<"):
        matrix = read_relations(data, path, table)
    elif table:
        raise InputError(f"{path}: holds one matrix, so there is no --table {table!r} to pick.")
    elif re.match(r"(\s|\*.*\n)*\$", text):
        matrix = read_visum(text, path)
    else:
        matrix = read_sheet(data, str(path), zones, periods)
    if not matrix.trips:
        raise InputError(f"{path}: holds no trips.")
    return matrix
