"""Tables as people and spreadsheets save them. Cells stay text until a number is asked for."""

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from mrg_sumo.formats.files import decode, tidy, write_atomically
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import Faults, InputError, suggestion

HEADER_WITHIN = 20  # rows
# What a spreadsheet would run. SUMO's ids such as -123#0 start with a minus and are harmless.
FORMULA = r"'*(?:[=+@\t\r]|-.*[(|!])"
_DELIMITERS = ",;\t|"
_TOTAL = re.compile(
    r"((grand|row|column|col|sub)[ _-]?)?"
    r"(totals?|totale?|totaal|sum|summe|suma|somme|gesamt|all|\u03c3|\u2211)"
    r"([ _-](trips|origins?|destinations?|from|to|in|out))?:?"
)
Aliases = Mapping[str, Sequence[str]]
"""The other names that each column may have."""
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
        if (text := self.text(column)).isascii() and text.isdigit():
            return float(text)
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
    aliases: Aliases | None = None,
    others: Sequence[str] | None = (),
) -> list[Row]:
    """The rows under the header, wherever that stands and whatever separates its columns.

    A column that looks like a mistyped `optional` one is a fault. Any other that is not one of
    `others` gets a warning, unless `others` is None.
    """
    text = decode(data, where)
    delimiter, start, titles, header = _find_header(text, where, required, aliases or {})
    faults = Faults()
    known = [*required, *optional]
    missing = [column for column in required if column not in header]
    with accounting(where) as unread:
        for column in filter(None, header):
            if header.count(column) > 1:
                names = _names(column, header, titles)
                faults.add(f"{where}: the column `{column}` appears twice{names}.")
            elif others is not None and column not in (*known, *others):
                if not missing and (hint := suggestion(column, set(known) - set(header))):
                    faults.add(f"{where}: unknown column `{column}`.{hint}")
                else:
                    hint = suggestion(column, set(others) - set(header))
                    unread.add(f"the column `{column}`" + f" ({hint.strip()})" * bool(hint))
    if missing:
        raise InputError(
            f"{where}: the header lacks {', '.join(missing)}. It needs {','.join(required)}."
        )
    records, last_line = [], text.count("\n") + 1
    for line, cells in _rows(text, delimiter, where):
        if (
            line <= start
            or not any(cells)
            or (_column(cells[0]) == titles[0] and [*map(_column, cells)] == titles)
        ):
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
    mark = decimal_mark([cells.get(c, "") for _, cells in records for c in numeric], delimiter)
    return [Row(place, cells, mark) for place, cells in records]


def _names(column: str, header: list[str], titles: list[str]) -> str:
    names = dict.fromkeys(title for one, title in zip(header, titles, strict=True) if one == column)
    return f", as {' and '.join(names)}" if len(names) > 1 else ""


def columns_found(text: str, where: object, wanted: Sequence[str], aliases: Aliases) -> set[str]:
    """Those of the `wanted` columns that the likeliest header has."""
    return set(wanted) & set(_find_header(text, where, wanted, aliases)[3])


def grid(text: str, where: object) -> tuple[str, list[tuple[int, list[str]]]]:
    """The delimiter, and each row that is not empty with its number, of a table with no header."""

    def evenness(delimiter: str) -> tuple[int, bool]:
        widths = Counter(len(cells) for _, cells in _rows(_top(text), delimiter, where))
        return max((n for width, n in widths.items() if width > 1), default=0), delimiter != ","

    delimiter = max(_DELIMITERS, key=evenness)
    return delimiter, [(n, cells) for n, cells in _rows(text, delimiter, where) if any(cells)]


def is_total(label: str) -> bool:
    return _TOTAL.fullmatch(label.casefold()) is not None


def is_note(row: Row) -> bool:
    """Whether it holds only some words in its first cell, as a source line under a table does."""
    first, *rest = row.cells.values()
    return " " in first and not any(rest)


def as_csv(rows: Iterable[Sequence[object]], guarded: bool) -> bytes:
    """If `guarded`, a name that a spreadsheet would run as a formula gets a leading '."""
    formula, text = re.compile(FORMULA), io.StringIO()
    if guarded:
        rows = (
            [f"'{c}" if type(c) is str and formula.match(c) else c for c in row] for row in rows
        )
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def write_table(
    path: Path, header: Sequence[str], rows: Iterable[Sequence[object]], guarded: bool = False
) -> None:
    write_atomically(path, as_csv(chain([header], rows), guarded))


def _rows(text: str, delimiter: str, where: object) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, [tidy(cell) for cell in cells]
    except csv.Error as error:
        raise InputError(f"{where}, row {reader.line_num}: {error}.") from None


def _column(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.casefold())


def _top(text: str) -> str:
    return "\n".join(text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN])


def _find_header(
    text: str, where: object, required: Sequence[str], aliases: Aliases
) -> tuple[str, int, list[str], list[str]]:
    """The delimiter, the row's number, its titles, and the columns that they stand for."""
    meaning = {alias: column for column, names in aliases.items() for alias in names}
    candidates = []
    for delimiter in _DELIMITERS:
        for line, cells in _rows(_top(text), delimiter, where):
            titles = [_column(cell) for cell in cells]
            # Another name counts only where the proper one is absent.
            header = [t if meaning.get(t, t) in titles else meaning.get(t, t) for t in titles]
            candidates.append((delimiter, line, titles, header))

    def fit(candidate: tuple[str, int, list[str], list[str]]) -> tuple[int, int]:
        return len(set(required) & set(candidate[3])), len(aliases.keys() & set(candidate[3]))

    return max(candidates, key=fit, default=(",", 0, [], []))


def decimal_mark(numbers: list[str], delimiter: str) -> str | None:
    """The mark that the table's own numbers give away."""
    telling = [n for n in numbers if not _EITHER_MARK.fullmatch(n)]
    marks = {match[1] for n in telling if (match := re.search(r"([.,])\d+([eE].*)?$", n))
             if n.count(match[1]) == 1}  # fmt: skip
    if len(marks) == 1:
        return marks.pop()
    if not marks and delimiter != ";" and not any("," in n for n in numbers):
        return "."
    return None
