"""Open Matrix files: HDF5, with matrices under /data and the zones' ids under /lookup."""

import io
import logging
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.names import loosely
from mrg_sumo.formats.unread import Unread, accounting
from mrg_sumo.model.errors import Faults, InputError, suggestion

log = logging.getLogger(__name__)

_AXES = ("rows", "columns")
# The specification numbers a lookup's DIM, and OMX's R library names it.
_DIM = {"0": (0,), "row": (0,), "1": (1,), "col": (1,), "both": (0, 1), "": (0, 1)}
_PYTABLES = ("CLASS", "FILTERS", "FLAVOR", "PYTABLES_FORMAT_VERSION", "TITLE", "VERSION")
_HARMLESS = (*_PYTABLES, "Description", "description", "rhdf5-NA.OK")
_OF_THE_FILE = (*_HARMLESS, "OMX_VERSION", "OMX_CREATED_WITH", "SHAPE")


def read_omx(data: bytes, path: Path, zones: Collection[str], table: str | None) -> Matrix:
    import h5py

    matrix, faults = Matrix(path), Faults()
    with faults.at(str(path)), accounting(path) as unread:
        try:
            with h5py.File(io.BytesIO(data)) as file:
                _read(file, matrix, set(map(loosely, zones)), table, unread)
        except InputError:
            raise
        except (OSError, KeyError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"is cut short, or is no OMX file ({error}).") from None
    faults.raise_any()
    return matrix


def _arrays(file: Any, group: str, dimensions: int, unread: Unread) -> dict[str, Any]:
    """A group's arrays. HDF5 can also point into other files, which are not followed."""
    import h5py

    def inside(parent: Any, name: str) -> bool:
        return isinstance(parent.get(name, getlink=True), h5py.HardLink)

    if not inside(file, group):
        return {}
    members, found = file[group], {}
    unread.fields("attribute", members.attrs, _HARMLESS)
    for name in members:
        one = members[name] if inside(members, name) else None
        is_own = isinstance(one, h5py.Dataset) and not (one.external or one.is_virtual)
        if one is not None and is_own and one.ndim == dimensions:
            found[name] = one
        else:
            unread.add(f"`/{group}/{name}`")
    return found


def _read(file: Any, matrix: Matrix, known: set[str], table: str | None, unread: Unread) -> None:
    unread.fields("attribute", file.attrs, _OF_THE_FILE)
    unread.fields("group", file, ("data", "lookup"))
    tables = _arrays(file, "data", 2, unread)
    if not tables:
        raise InputError("holds no matrix under /data.")
    if table is None and len(tables) > 1:
        raise InputError(f"holds the matrices {', '.join(tables)}. Name one with --table.")
    if table is not None and table not in tables:
        raise InputError(f"has no matrix {table!r}.{suggestion(table, tables)}")
    values = tables[table or next(iter(tables))]
    unread.fields("attribute", values.attrs, (*_HARMLESS, "NA"))
    limits.within(max(values.size, *values.shape), limits.CELLS, "cells")
    lookups = _lookups(file, values.shape, unread)
    origins, destinations = _ids(lookups, values.shape, matrix, known)
    cells = values[()]
    if (empty := values.attrs.get("NA")) is not None:
        cells = np.where((cells == empty) | (np.isnan(cells) & np.isnan(empty)), 0, cells)
    limits.within(int(np.count_nonzero(cells)), limits.MATRIX_CELLS, "cells with trips")
    for origin, row in zip(origins, cells, strict=True):
        used = np.flatnonzero(row)
        # By way of text, a 32-bit 0.1 is the 0.1 that was meant.
        trips = row[used].astype(str).astype(float).tolist()
        matrix.add_row(origin, [destinations[i] for i in used], None, trips)


def _lookups(file: Any, shape: tuple[int, int], unread: Unread) -> list[dict[str, list[str]]]:
    """For the rows and for the columns, the lookups that could be their zones."""
    found: list[dict[str, list[str]]] = [{}, {}]
    for name, one in _arrays(file, "lookup", 1, unread).items():
        unread.fields("attribute", one.attrs, (*_HARMLESS, "DIM"))
        dim = _text(np.ravel(one.attrs.get("DIM", "")).tolist()[0]).casefold()
        if (axes := _DIM.get(dim[:3] if dim.startswith(("row", "col")) else dim)) is None:
            raise InputError(f"the lookup {name!r} has the DIM {dim!r}. Give it 0, 1, row or col.")
        if not (axes := tuple(axis for axis in axes if shape[axis] == len(one))):
            unread.add(f"the lookup `{name}`, which is not as long as the matrix,")
            continue
        ids = [_text(value) for value in one[()].tolist()]
        if len(set(ids)) < len(ids):
            unread.add(f"the lookup `{name}`, in which an id comes twice,")
            continue
        for axis in axes:
            found[axis][name] = ids
    return found


def _ids(
    lookups: list[dict[str, list[str]]], shape: tuple[int, int], matrix: Matrix, known: set[str]
) -> list[list[str]]:
    """Of the rows and of the columns, each from the lookup that names the most known zones."""
    found, chosen, certain = [], dict[str, None](), True
    for own, size in zip(lookups, shape, strict=True):
        if not own:
            found.append([str(number + 1) for number in range(size)])
            continue
        hits = {name: len(known.intersection(map(loosely, ids))) for name, ids in own.items()}
        best = max(own, key=hits.__getitem__)
        different = [name for name in own if own[name] != own[best]]
        if tied := [name for name in different if hits[name] == hits[best]]:
            names = " and ".join([best, *tied])
            raise InputError(f"its lookups {names} could each be the zones. Remove one.")
        if different and (hits[best] < size or any(hits[name] for name in different)):
            certain = False
        chosen[best] = None
        found.append(own[best])
    if unlisted := [axis for axis, own in zip(_AXES, lookups, strict=True) if not own]:
        log.warning(
            "%s: lists no zones for its %s, so they are numbered from 1.",
            matrix.where,
            " and ".join(unlisted),
        )
    taken = " and ".join(map(repr, chosen))
    if others := ", ".join(repr(name) for name in lookups[0] | lookups[1] if name not in chosen):
        sentence = f"Its zones are those of the lookup {taken}, not of {others}."
        if certain:
            matrix.notes.append(sentence)
        else:
            log.warning("%s: several lookups could be the zones. %s", matrix.where, sentence)
    return found


def _text(value: object) -> str:
    if isinstance(value, bytes):
        return tidy(value.decode(errors="replace"))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
