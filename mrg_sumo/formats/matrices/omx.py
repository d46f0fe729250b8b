"""Open Matrix files: HDF5, with matrices under /data and the zones' ids under /lookup."""

import io
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.model.errors import Faults, InputError, suggestion


def read_omx(data: bytes, path: Path, zones: Collection[str], table: str | None) -> Matrix:
    import h5py

    matrix, faults = Matrix(path), Faults()
    with faults.at(str(path)):
        try:
            with h5py.File(io.BytesIO(data)) as file:
                _read(file, matrix, zones, table)
        except InputError:
            raise
        except (OSError, KeyError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"is cut short, or is no OMX file ({error}).") from None
    faults.raise_any()
    return matrix


def _own(file: Any, group: str) -> dict[str, Any]:
    """A group's arrays. HDF5 can also point into other files, which are not followed."""
    import h5py

    def inside(parent: Any, name: str) -> bool:
        return isinstance(parent.get(name, getlink=True), h5py.HardLink)

    members = file[group] if inside(file, group) else {}
    found = {name: members[name] for name in members if inside(members, name)}
    return {
        name: one
        for name, one in found.items()
        if isinstance(one, h5py.Dataset) and not (one.external or one.is_virtual)
    }


def _read(file: Any, matrix: Matrix, zones: Collection[str], table: str | None) -> None:
    tables = {name: one for name, one in _own(file, "data").items() if one.ndim == 2}
    if not tables:
        raise InputError("holds no matrix under /data.")
    if table is None and len(tables) > 1:
        raise InputError(f"holds the matrices {', '.join(tables)}. Name one with --table.")
    if table is not None and table not in tables:
        raise InputError(f"has no matrix {table!r}.{suggestion(table, tables)}")
    values = tables[table or next(iter(tables))]
    limits.within(max(values.size, *values.shape), limits.CELLS, "cells")
    origins, destinations = (_ids(file, n, i, matrix, zones) for i, n in enumerate(values.shape))
    cells = values[()]
    if (empty := values.attrs.get("NA")) is not None:
        cells = np.where((cells == empty) | (np.isnan(cells) & np.isnan(empty)), 0, cells)
    limits.within(int(np.count_nonzero(cells)), limits.MATRIX_CELLS, "cells with trips")
    for origin, row in zip(origins, cells, strict=True):
        used = np.flatnonzero(row)
        # By way of text, a 32-bit 0.1 is the 0.1 that was meant.
        trips = row[used].astype(str).astype(float).tolist()
        matrix.add_row(origin, [destinations[i] for i in used], None, trips)


def _ids(file: Any, size: int, axis: int, matrix: Matrix, zones: Collection[str]) -> list[str]:
    """From the lookup that names the most known zones."""
    lookups = {
        name: [_text(value) for value in one[()].tolist()]
        for name, one in _own(file, "lookup").items()
        if one.shape == (size,) and np.ravel(one.attrs.get("DIM", axis))[0] == axis
    }
    lookups = {name: ids for name, ids in lookups.items() if len(set(ids)) == size}
    if not lookups:
        matrix.notes += ["It lists no zones, so they are numbered from 1."] * (axis == 0)
        return [str(number + 1) for number in range(size)]
    known = {name: sum(one in zones for one in ids) for name, ids in lookups.items()}
    best = [name for name in lookups if known[name] == max(known.values())]
    if any(lookups[name] != lookups[best[0]] for name in best):
        raise InputError(f"its lookups {' and '.join(best)} could each be the zones. Remove one.")
    if len(lookups) > 1 and axis == 0:
        matrix.notes.append(f"Its zones are those of the lookup {best[0]!r}.")
    return lookups[best[0]]


def _text(value: object) -> str:
    if isinstance(value, bytes):
        return tidy(value.decode(errors="replace"))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
