"""Tables as people and spreadsheets save them. Cells stay text until a number is asked for."""

import csv
import io
import logging
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats.files import decode, tidy, write_atomically
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import Faults, InputError, suggestion

log = logging.getLogger(__name__)

HEADER_WITHIN = 20  # rows
# What a spreadsheet would run. SUMO's ids such as -123#0 start with a minus and are harmless.
FORMULA = r"'*(?:[=+@\t\r]|-.*[(|!])"
_GUARD = re.compile(f"^'(?={FORMULA})")
_DELIMITERS = ",;\t|"
_SUMMED = (
    r"(grand|sub|rows?|columns?|col|trips?|zones?|all|origins?|destinations?|orig|dest|from|to|in"
    r"|out|productions?|attractions?|departures?|arrivals?|inbound|outbound|zeilen|spalten)"
)
_TOTAL = re.compile(
    rf"({_SUMMED}[ _-]?){{0,2}}"
    r"(totals?|totale|totaal|sums?|summe|suma|somme|gesamt(summe|ergebnis)?|insgesamt|all"
    r"|\u03c3|\u2211)"
    rf"([ _-](of|by|per|g\u00e9n\u00e9ral|general))?([ _-]\(?{_SUMMED}\)?){{0,2}}:?"
)
Line = tuple[int, list[str]]
"""A row's number in the file, and its cells."""
Aliases = Mapping[str, Sequence[str]]
"""The other names that each column may have."""
_EITHER_MARK = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1.234: about one, or over a thousand


class Header(NamedTuple):
    delimiter: str
    line: int
    titles: list[str]
    """As the file has them, in lower case and with underscores."""
    columns: list[str]
    """What each title stands for."""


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
        return to_number(self.text(column), self.decimal_mark, column)


def to_number(text: str, mark: str | None, column: str) -> float:
    """A cell's number, in a table whose decimal mark is `mark`."""
    if text.isascii() and text.isdigit():
        return float(text)
    plain = text.replace("\u2212", "-")
    if mark is None and _EITHER_MARK.fullmatch(plain):
        raise InputError(
            f"`{column}` is {text!r}, where the mark could set off decimals or thousands. "
            "Write it without a thousands mark, or with one more decimal."
        )
    groups = ("." if mark == "," else ",") + "'\u2019 \u00a0\u2009\u202f"
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}([{groups}]\d{{3}})+([.,]\d*)?", plain):
        plain = re.sub(f"[{groups}]", "", plain)
    if mark == ",":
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
    prefer_point: bool = False,
) -> list[Row]:
    """The rows under the header, wherever that stands and whatever separates its columns.

    A column that looks like a mistyped `optional` one is a fault. Any other that is not one of
    `others` gets a warning, unless `others` is None. `prefer_point` is as in `table_mark`.
    """
    text = decode(data, where)
    known = [*required, *optional]
    header = find_header(text, where, required, aliases or {}, [*optional, *(others or ())])
    missing = [column for column in required if column not in header.columns]
    faults, records = Faults(), list[tuple[str, dict[str, str]]]()
    with accounting(where) as unread:
        for column, title in zip(header.columns, header.titles, strict=True):
            if column and header.columns.count(column) > 1:
                faults.add(f"{where}: the column `{column}` appears twice{_names(column, header)}.")
            elif column and others is not None and column not in (*known, *others):
                if not missing and (hint := suggestion(column, set(known) - set(header.columns))):
                    faults.add(f"{where}: unknown column `{title}`.{hint}")
                elif hint := suggestion(column, set(others) - set(header.columns)):
                    unread.add(f"the column `{title}` ({hint.strip()})")
                else:
                    unread.add(f"the column `{title}`")
        if missing:
            raise InputError(
                f"{where}: the header lacks {', '.join(missing)}. It needs {','.join(required)}."
            )
        untitled = [i for i, column in enumerate(header.columns) if not column]
        for line, cells in _body(text, header, where, faults):
            records.append((f"{where}, row {line}", dict(zip(header.columns, cells, strict=False))))
            for i in untitled:
                # R and pandas write the rows' numbers into a first column with no title.
                if i < len(cells) and cells[i] and not (i == 0 and cells[i].isdigit()):
                    unread.add(f"column {i + 1}, which has no title,")
    faults.raise_any()
    if not records:
        raise InputError(f"{where}: has a header but no rows.")
    numbers = [[cells.get(column, "") for _, cells in records] for column in numeric]
    mark = table_mark(numbers, header.delimiter, where, prefer_point)
    return [Row(place, cells, mark) for place, cells in records]


def _body(text: str, header: Header, where: object, faults: Faults) -> Iterator[Line]:
    """The rows under the header, without empty ones and repeats of the header."""
    width, titles = len(header.titles), header.titles
    unended = None if text.endswith("\n") else text.count("\n") + 1
    for line, cells in split_rows(text, header.delimiter, where):
        if line <= header.line or not any(cells):
            continue
        if title_of(cells[0]) == titles[0] and [*map(title_of, cells)] == titles:
            continue
        if any(cells[width:]):
            faults.add(
                f"{where}, row {line}: has {len(cells)} cells, the header {width}. "
                f"Put quotes around a cell that holds {header.delimiter!r}."
            )
        elif len(cells) < width and line == unended and titles[-1]:
            faults.add(
                f"{where}, row {line}: has {len(cells)} cells, the header {width}. "
                "Is the file cut short?"
            )
        yield line, cells


def _names(column: str, header: Header) -> str:
    pairs = zip(header.columns, header.titles, strict=True)
    names = dict.fromkeys(title for one, title in pairs if one == column)
    return f", as {' and '.join(names)}" if len(names) > 1 else ""


def columns_found(text: str, where: object, wanted: Sequence[str], aliases: Aliases) -> set[str]:
    """Those of the `wanted` columns that the likeliest header has."""
    return set(wanted) & set(find_header(text, where, wanted, aliases).columns)


def grid(text: str, where: object) -> tuple[str, list[Line]]:
    """The delimiter, and each row that is not empty with its number, of a table with no header."""

    def evenness(delimiter: str) -> tuple[int, bool]:
        widths = Counter(len(cells) for _, cells in split_rows(_top(text), delimiter, where))
        return max((n for width, n in widths.items() if width > 1), default=0), delimiter != ","

    delimiter = max(_DELIMITERS, key=evenness)
    return delimiter, [(n, cells) for n, cells in split_rows(text, delimiter, where) if any(cells)]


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


def unguarded(rows: list[Row], columns: Sequence[str]) -> list[Row]:
    """Without the ' that keeps a spreadsheet from running a name in these columns as a formula."""
    for row in rows:
        for column in columns:
            if row.cells.get(column, "").startswith("'"):
                row.cells[column] = _GUARD.sub("", row.cells[column])
    return rows


def write_table(
    path: Path, header: Sequence[str], rows: Iterable[Sequence[object]], guarded: bool = False
) -> None:
    write_atomically(path, as_csv(chain([header], rows), guarded))


def split_rows(text: str, delimiter: str, where: object) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            # Plain text needs no more than this, which is far quicker in a large matrix.
            clean = str.strip if "".join(cells).isascii() else tidy
            yield reader.line_num, list(map(clean, cells))
    except csv.Error as error:
        raise InputError(f"{where}, row {reader.line_num}: {error}.") from None


def title_of(cell: str) -> str:
    """A header's cell in lower case, with underscores between its words."""
    return re.sub(r"[\s_-]+", "_", cell.casefold())


def _top(text: str) -> str:
    return "\n".join(text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN])


def _letters(title: str) -> str:
    """FromZone, from_zone and R's from.zone are one name."""
    return re.sub(r"[_.]", "", title)


def find_header(
    text: str, where: object, required: Sequence[str], aliases: Aliases, known: Sequence[str] = ()
) -> Header:
    """The row near the top that has the most `required` columns. `known` are the other columns."""
    proper = [*required, *known, *aliases]
    meaning = {_letters(column): column for column in proper}
    meaning |= {_letters(alias): column for column, names in aliases.items() for alias in names}
    meaning |= {column: column for column in proper if meaning.get(column) not in aliases}
    candidates, top = [], _top(text)
    for delimiter in _DELIMITERS:
        for line, cells in split_rows(top, delimiter, where):
            titles = [title_of(cell) for cell in cells]
            meant = [meaning.get(title) or meaning.get(_letters(title), title) for title in titles]
            # Another name counts only where the proper one is absent.
            present = set(titles)
            columns = [t if m in present else m for t, m in zip(titles, meant, strict=True)]
            candidates.append(Header(delimiter, line, titles, columns))

    def fit(header: Header) -> tuple[int, int]:
        columns = set(header.columns)
        return len(columns.intersection(required)), len(columns.intersection(aliases))

    return max(candidates, key=fit, default=Header(",", 0, [], []))


def decimal_mark(numbers: Iterable[str], delimiter: str) -> str | None:
    """The mark that the table's own numbers give away."""
    numbers = set(numbers)
    marks = _marks_shown(numbers)
    if len(marks) == 1:
        return marks.pop()
    # Where commas set off decimals, they do not also separate the columns.
    if not marks and delimiter == "," and not any("," in number for number in numbers):
        return "."
    return None


def table_mark(
    columns: Iterable[Iterable[str]], delimiter: str, where: object, prefer_point: bool = False
) -> str | None:
    """The `decimal_mark` of these columns, with a warning where it is only a guess.

    With `prefer_point`, 1.250 between tabs or bars gets that warning and is not refused. A
    scenario's own tables need this, since run folders store them and must keep opening.
    """
    distinct = [set(column) for column in columns]
    numbers = set[str]().union(*distinct)
    mark = decimal_mark(numbers, delimiter)
    doubtful = sorted(filter(_EITHER_MARK.fullmatch, numbers))
    if not doubtful or _marks_shown(numbers) or delimiter == ";" or "," in "".join(doubtful):
        return mark
    padded = [number for number in doubtful if number.endswith("0")]
    mixed = any(
        not column.isdisjoint(doubtful) and any(n.isdigit() and n != "0" for n in column)
        for column in distinct
    )
    if mark is None and (padded or mixed) and not prefer_point:
        return None
    # What writes 980 with no decimals would write one and a quarter as 1.25, not as 1.250.
    if mark is None or (padded and mixed):
        log.warning(
            "%s: the point in %s is read as a decimal point. If it sets off thousands, remove it.",
            where,
            (padded or doubtful)[0],
        )
    return "."


def _marks_shown(numbers: Iterable[str]) -> set[str]:
    marks = set()
    for number in numbers:
        last = re.search(r"([.,])\d+([eE].*)?$", number)
        if not last or _EITHER_MARK.fullmatch(number):
            continue
        if number.count(last[1]) == 1:
            marks.add(last[1])
        elif re.fullmatch(r"[-+]?\d{1,3}([.,]\d{3})+", number):
            marks.add("," if last[1] == "." else ".")  # only a thousands mark comes twice
    return marks
