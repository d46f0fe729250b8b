"""Tables as people and spreadsheets save them. Cells stay text until a number is asked for."""

import csv
import io
import logging
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mrg_sumo.formats.files import decode, tidy
from mrg_sumo.model.errors import Faults, InputError, suggestion

log = logging.getLogger(__name__)

_HEADER_WITHIN = 20  # rows
_EITHER_MARK = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1.234: about one, or over a thousand


@dataclass(frozen=True)
class Row:
    where: str
    cells: dict[str, str]
    decimal_mark: str | None
    """None if nothing in the table tells which it is."""

    def text(self, column: str) -> str:
        if not self.cells.get(column):
            raise InputError(f"`{column}` is empty.")
        return self.cells[column]

    def number(self, column: str, default: float | None = None) -> float:
        if default is not None and not self.cells.get(column):
            return default
        text = plain = self.text(column).replace("\u2212", "-")
        if self.decimal_mark is None and _EITHER_MARK.fullmatch(text):
            raise InputError(
                f"`{column}` is {text!r}, where the mark could set off decimals or thousands. "
                "Write it without a thousands mark, or with one more decimal."
            )
        groups = ".' \u00a0\u202f" if self.decimal_mark == "," else ",' \u00a0\u202f"
        if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}([{groups}]\d{{3}})+([.,]\d*)?", text):
            plain = re.sub(f"[{groups}]", "", text)
        if self.decimal_mark == ",":
            plain = plain.replace(",", ".")
        try:
            value = math.nan if "_" in plain else float(plain)
        except ValueError:
            value = math.nan
        if math.isnan(value):
            raise InputError(f"`{column}` is {text!r}, which is not a number.")
        return value


def read_table(
    data: bytes,
    where: object,
    required: Sequence[str],
    optional: Sequence[str],
    numeric: Sequence[str],
) -> list[Row]:
    """The rows under the header, wherever that stands and whatever separates its columns."""
    text = decode(data, where)
    delimiter, start, header = _find_header(text, where, required)
    faults = Faults()
    known = [*required, *optional]
    for column in filter(None, header):
        if header.count(column) > 1:
            faults.add(f"{where}: the column `{column}` appears twice.")
        elif column not in known:
            if hint := suggestion(column, set(known) - set(header)):
                faults.add(f"{where}: unknown column `{column}`.{hint}")
            else:
                log.warning("%s: the column `%s` is not used.", where, column)
    records, last_line = [], text.count("\n") + 1
    for line, cells in _rows(text, delimiter, where):
        if line <= start or not any(cells) or [_column(cell) for cell in cells] == header:
            continue
        if any(cell for i, cell in enumerate(cells) if i >= len(header)):
            faults.add(
                f"{where}, row {line}: has {len(cells)} cells, the header {len(header)}. "
                f"Put quotes around a cell that holds {delimiter!r}."
            )
        elif (
            len(cells) < len(header)
            and line == last_line
            and not text.endswith("\n")
            and header[-1]
        ):
            faults.add(
                f"{where}, row {line}: has {len(cells)} cells, the header {len(header)}. "
                "Is the file cut short?"
            )
        records.append((f"{where}, row {line}", dict(zip(header, cells, strict=False))))
    faults.raise_any()
    if not records:
        raise InputError(f"{where}: has a header but no rows.")
    mark = _decimal_mark([cells.get(c, "") for _, cells in records for c in numeric], delimiter)
    return [Row(place, cells, mark) for place, cells in records]


def _rows(text: str, delimiter: str, where: object) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, [tidy(cell) for cell in cells]
    except csv.Error as error:
        raise InputError(f"{where}, row {reader.line_num}: {error}.") from None


def _column(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.casefold())


def _find_header(text: str, where: object, required: Sequence[str]) -> tuple[str, int, list[str]]:
    top = "\n".join(text.split("\n", _HEADER_WITHIN)[:_HEADER_WITHIN])
    candidates = [
        (delimiter, line, [_column(cell) for cell in cells])
        for delimiter in ",;\t|"
        for line, cells in _rows(top, delimiter, where)
    ]
    best = max(candidates, key=lambda c: len(set(required) & set(c[2])), default=(",", 0, []))
    if missing := [column for column in required if column not in best[2]]:
        raise InputError(
            f"{where}: the header lacks {', '.join(missing)}. It needs {','.join(required)}."
        )
    return best


def _decimal_mark(numbers: list[str], delimiter: str) -> str | None:
    """The mark that the table's own numbers give away."""
    telling = [n for n in numbers if not _EITHER_MARK.fullmatch(n)]
    marks = {match[1] for n in telling if (match := re.search(r"([.,])\d+([eE].*)?$", n))
             if n.count(match[1]) == 1}  # fmt: skip
    if len(marks) == 1:
        return marks.pop()
    if not marks and delimiter != ";" and not any("," in n for n in numbers):
        return "."
    return None
