"""Excel workbooks. A sheet is handed on as CSV, so that one reader serves both."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import read_bytes
from mrg_sumo.formats.tables import as_csv
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import InputError, suggestion

T = TypeVar("T")

_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_LABELS = 8  # cells of a row that may hold ids, times and totals


def is_workbook(data: bytes) -> bool:
    return data.startswith((_XLSX, _XLS))


def from_table(
    path: Path,
    read: Callable[[bytes, str], T],
    sheet: str | None = None,
    most_values: int = limits.CELLS,
) -> T:
    """`read(contents, where)` of a text file; or of a workbook's sheet, if only one can be read.

    A sheet with more than `most_values` cells that are not 0 is refused before it is read.
    """
    data = read_bytes(path)
    if data.startswith(_XLS):
        raise InputError(f"{path}: is an old or encrypted workbook. Save it as .xlsx or CSV.")
    if not data.startswith(_XLSX):
        if sheet:
            raise InputError(f"{path}: is no workbook, so it has no table {sheet!r}.")
        return read(data, str(path))
    sheets = _sheets(data, path, sheet, most_values)
    found, failed, faults = dict[str, T](), list[str](), list[str]()
    for name, rows in sheets.items():
        try:
            found[name] = read(as_csv(rows, guarded=False), f"{path}, sheet {name!r}")
        except InputError as error:
            faults += error.args
            failed.append(name)
    # Only a sheet without a table of numbers can be passed over.
    tables = [name for name in sheets if name in found or _rows_with_numbers(sheets[name]) > 1]
    if len(tables) > 1:
        names = ", ".join(map(repr, tables))
        raise InputError(f"{path}: has tables on the sheets {names}. Name one with --table.")
    if not found:
        raise InputError(*faults or [f"{path}: every sheet is empty."])
    with accounting(path) as unread:
        unread.fields("sheet", [name for name in failed if not _is_prose(sheets[name])], ())
    return next(iter(found.values()))


def _is_number(cell: str) -> bool:
    return cell.replace(".", "").isdigit()


def _rows_with_numbers(rows: list[list[str]]) -> int:
    return sum(any(map(_is_number, row[1:])) for row in rows)


def _is_prose(rows: list[list[str]]) -> bool:
    """Whether it is a page of notes: one cell of words to a row."""
    return all(sum(map(bool, row)) <= 1 and not any(map(_is_number, row)) for row in rows)


def _sheets(
    data: bytes, path: Path, wanted: str | None, most_values: int
) -> dict[str, list[list[str]]]:
    """The cells of the `wanted` sheet, or of each that is not empty."""
    from openpyxl import load_workbook

    found = {}
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        size = sum(part.file_size for part in archive.infolist())
        limits.within(size, limits.FILE_BYTES, f"bytes in {path}, unpacked,")
        with warnings.catch_warnings(action="ignore"):  # of styles and the like
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
            if wanted and wanted not in sheets:
                raise InputError(f"{path}: has no sheet {wanted!r}.{suggestion(wanted, sheets)}")
            for name in [wanted] if wanted else sheets:
                # A sheet that openpyxl streams tells neither its size nor its merged cells.
                source = archive.read(sheets[name]._worksheet_path)
                _refuse_too_many(source, most_values, f"{path}, sheet {name!r},")
                formulas = None
                if _FORMULA.search(source):
                    formulas = load_workbook(io.BytesIO(data), read_only=True)[name]
                found[name] = _cells(sheets[name], formulas, path)
                for cells in _MERGED.findall(source):
                    _fill_down(found[name], cells.decode())
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError(f"{path}: is no Excel workbook, or is damaged ({error}).") from None
    return {name: rows for name, rows in found.items() if any(map(any, rows))}


def _refuse_too_many(source: bytes, most_values: int, where: str) -> None:
    limits.within(source.count(b"<c "), limits.CELLS, f"cells in {where}")
    values = source.count(b"<v>") - source.count(b"<v>0</v>")
    if values - _LABELS * source.count(b"<row ") > most_values:
        limits.within(values, most_values, f"filled cells in {where}")


def _cells(values: Any, formulas: Any, path: Path) -> list[list[str]]:
    rows, count = [], 0
    values.reset_dimensions()  # some programs state them wrongly
    for row in values.values:
        limits.within(count := count + len(row) + 1, limits.CELLS, f"cells in {path}")
        rows.append(list(map(_text, row)))
    if formulas is not None:
        # Some programs store a formula without its value. Left empty, it would be read as 0.
        formulas.reset_dimensions()
        for cells, row, written in zip(rows, values.values, formulas.values, strict=True):
            for i, value in enumerate(row):
                if value is None:
                    cells[i] = _text(written[i])
    width = max(map(len, rows), default=0)
    limits.within(width * len(rows), limits.CELLS, f"cells in {path}")
    return [cells + [""] * (width - len(cells)) for cells in rows]


def _fill_down(rows: list[list[str]], merged: str) -> None:
    """Gives a label that is merged over several rows to each of them.

    A number with nothing to its right is no label, and must not be counted again.
    """
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = (bound or 0 for bound in range_boundaries(merged))
    if top > len(rows) or left > len(rows[0]):
        return
    label = rows[top - 1][left - 1]
    for row in rows[top:bottom]:
        if any(row[right:] if _is_number(label) else row):
            row[left - 1] = label


def _text(value: object) -> str:
    if isinstance(value, float):
        # Three decimals could be taken for thousands, and a zone 1.1 must not become 1.1000.
        text = f"{value:.10f}".rstrip("0").rstrip(".")
        return f"{text}0" if len(text.partition(".")[2]) == 3 else text
    if isinstance(value, datetime.datetime) and value.date() == datetime.date(1900, 1, 1):
        value = value - datetime.datetime(1899, 12, 31)  # Excel's 24:00 and later
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    return "" if value is None else str(value)
