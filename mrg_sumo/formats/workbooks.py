"""Excel workbooks. A sheet is handed on as CSV, so that one reader serves both."""

import csv
import datetime
import io
import warnings
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import read_bytes
from mrg_sumo.model.errors import InputError, suggestion

T = TypeVar("T")


def from_table(path: Path, read: Callable[[bytes, str], T], sheet: str | None = None) -> T:
    """`read(contents, where)` of a text file; or of a workbook's sheet, if only one can be read."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or encrypted workbook. Save it as .xlsx or CSV.")
    if not data.startswith(b"PK\x03\x04"):
        if sheet:
            raise InputError(f"{path}: is no workbook, so it has no table {sheet!r}.")
        return read(data, str(path))
    sheets = _sheets(data, path)
    if sheet and sheet not in sheets:
        raise InputError(f"{path}: has no sheet {sheet!r}.{suggestion(sheet, sheets)}")
    found, faults = {}, list[str]()
    for name in [sheet] if sheet else sheets:
        try:
            found[name] = read(sheets[name], f"{path}, sheet {name!r}")
        except InputError as error:
            faults += error.args
            # Only a sheet without numbers can be passed over as a page of notes.
            if _has_numbers(sheets[name]):
                found[name] = None  # type: ignore[assignment]
    if len(found) > 1:
        names = ", ".join(map(repr, found))
        raise InputError(f"{path}: has tables on the sheets {names}. Name one with --table.")
    if (result := next(iter(found.values()), None)) is None:
        raise InputError(*faults or [f"{path}: every sheet is empty."])
    return result


def _has_numbers(sheet: bytes) -> bool:
    rows = csv.reader(io.StringIO(sheet.decode()))
    return sum(any(cell.replace(".", "").isdigit() for cell in row[1:]) for row in rows) > 1


def _sheets(data: bytes, path: Path) -> dict[str, bytes]:
    from openpyxl import load_workbook

    try:
        size = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
        limits.within(size, limits.FILE_BYTES, f"bytes in {path}, unpacked,")
        with warnings.catch_warnings(action="ignore"):  # of styles and the like
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
            found = {s.title: _as_csv(s, formulas[s.title], path) for s in values.worksheets}
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError(f"{path}: is no Excel workbook, or is damaged ({error}).") from None
    return {name: text for name, text in found.items() if text.strip(b',\n"')}


def _as_csv(values: Any, formulas: Any, path: Path) -> bytes:
    text, count = io.StringIO(), 0
    writer = csv.writer(text, lineterminator="\n")
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    rows = []
    for row, written in zip(values.values, formulas.values, strict=True):
        limits.within(count := count + len(row) + 1, limits.CELLS, f"cells in {path}")
        # Some programs store a formula without its value. Left empty, it would be read as 0.
        cells = [_text(b if a is None else a) for a, b in zip(row, written, strict=True)]
        rows.append(cells)
    width = max(map(len, rows), default=0)
    limits.within(width * len(rows), limits.CELLS, f"cells in {path}")
    writer.writerows(cells + [""] * (width - len(cells)) for cells in rows)
    return text.getvalue().encode()


def _text(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.10f}"
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    return "" if value is None else str(value)
