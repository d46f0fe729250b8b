"""Finds a GMNS folder's tables, and accounts for every file and column in it."""

import logging
import re
from collections.abc import Collection, Mapping
from pathlib import Path

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.gmns.columns import ALIASES, OFTEN_MEANT, REMARKS, STATIC_TABLES, TABLES
from mrg_sumo.formats.link_table import refuse_long_table
from mrg_sumo.formats.tables import Header, Row, as_csv, find_header, grid, read_table, split_rows
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

_TABLE_FILE = re.compile(r"(.+)\.(csv|txt|tsv)(\.gz|\.bz2)?")
# Hidden files, documents, pictures, scripts, places beside the road, and the results of a run.
_HARMLESS_FILE = re.compile(
    r"\..*|(readme|licen[cs]e|datapackage)\b.*"
    r"|.*\.(md|pdf|html|png|jpe?g|svg|qgz|qgs|py|ipynb|exe|dll|log)"
    r"|(poi|location|curb_seg|log|agent|route_assignment|(link|od)_performance)\.(csv|txt)"
)
_MISSING = {"", "na", "nan", "null"}
_NO_EFFECT = {*_MISSING, "0", "0.0", "none", "no_control"}
_ESSENTIAL = ("node", "link")
_NEEDED_IF_THERE = (*_ESSENTIAL, "geometry", "movement", "use_group")
_BLANK_BYTES = 5  # a byte order mark and a line end


class Folder:
    def __init__(self, folder: Path, static: bool = False) -> None:
        if not folder.is_dir():
            raise InputError(f"{folder}: is no folder. Give the one that holds link.csv.")
        self._folder, self.static = folder, static
        self._files = sorted(path for path in folder.iterdir() if path.is_file())
        self._tables: dict[str, Path] = {}
        for path in self._files:
            if match := _TABLE_FILE.fullmatch(path.name.lower()):
                self._tables.setdefault(match[1].removesuffix("s"), path)

    def path(self, table: str) -> Path:
        if not self._has(table):
            raise InputError(f"{self._folder}: holds no {table}.csv.")
        return self._tables[table.removesuffix("s")]

    def _has(self, table: str) -> bool:
        return table.removesuffix("s") in self._tables

    def name_unread_files(self, demand: Path | None) -> None:
        """`demand` is the user's own matrix, which stands in for demand.csv."""
        read = {self.path(table).resolve() for table in (*TABLES, "demand") if self._has(table)}
        if demand:
            read.add(demand.resolve())
        with accounting(self._folder) as unread:
            for path in self._files:
                if path.resolve() not in read and not _HARMLESS_FILE.fullmatch(path.name.lower()):
                    unread.add(f"the file `{path.name}`")

    def rows(self, table: str, most: int = limits.GMNS_ROWS) -> list[Row]:
        """Only node.csv and link.csv must be there, and have rows."""
        optional = table not in _ESSENTIAL
        if optional and not (self._has(table) and self.path(table).stat().st_size > _BLANK_BYTES):
            return []
        path = self.path(table)
        data = read_bytes(path)
        refuse_long_table(data, path, most)
        text = decode(data, path)
        if optional and not re.search(r"\n.*[^\s,;]", text.strip()):
            return []
        if table == "config":
            text = _as_one_row(text, path)
        columns = (STATIC_TABLES if self.static else TABLES)[table]
        required, numbers = columns.required.split(), columns.numbers.split()
        used = [*required, *columns.texts.split(), *numbers]
        known = [*used, *columns.harmless.split(), *REMARKS]
        aliases = {column: ALIASES.get(column, ()) for column in used}
        header = find_header(text, path, required, aliases, known)
        lacking = [column for column in required if column not in header.columns]
        if lacking and table not in _NEEDED_IF_THERE and "allowed_uses" not in header.columns:
            log.warning(
                "%s: is not used, since its columns (%s) lack %s.",
                path,
                ", ".join(header.titles),
                " and ".join(lacking),
            )
            return []
        known += _without_effect(text, path, header, columns.unmodelled.split())
        # GMNS allows columns of one's own, so one that resembles ours is named, and not refused.
        others = [column for column in known if column in header.columns or column in OFTEN_MEANT]
        return read_table(text.encode(), path, required, (), numbers, aliases, others)

    def config(self) -> Mapping[str, str]:
        rows = self.rows("config")
        if len(rows) > 1:
            log.warning("%s: is not used. A config has one row under its titles.", rows[1].where)
        return {key: cell(rows[0], key) for key in rows[0].cells} if rows else {}


def _as_one_row(config: str, path: Path) -> str:
    """The specification's config is one row, but people also write a row for each setting."""
    settings = f"{TABLES['config'].texts} {TABLES['config'].harmless}".split()
    rows = [cells[:2] for _, cells in grid(config, path)[1] if len(cells) > 1]
    keyed = [value for key, value in rows[1:] if key.lower() in settings]
    if not keyed or any(value.lower() in settings for value in keyed):
        return config
    if rows[0][1].lower() in ("value", "unit", "units"):
        del rows[0]
    return as_csv(zip(*rows, strict=True), guarded=False).decode()


def _without_effect(text: str, path: Path, header: Header, columns: Collection[str]) -> list[str]:
    """Those of `columns` that hold only blanks and zeros, as the tools' spare columns do."""
    idle = [i for i, column in enumerate(header.columns) if column in columns]
    for line, cells in split_rows(text, header.delimiter, path):
        if not idle:
            break
        if line > header.line:
            idle = [i for i in idle if i >= len(cells) or cells[i].lower() in _NO_EFFECT]
    return [header.columns[i] for i in idle]


def cell(row: Row, *columns: str) -> str:
    """The first of these cells that is filled, or ""."""
    texts = (row.cells.get(column, "") for column in columns)
    return next((text for text in texts if text.lower() not in _MISSING), "")


def identifier(row: Row, column: str) -> str:
    return plain(cell(row, column))


def plain(name: str) -> str:
    """A column of ids with gaps is often saved as decimals."""
    return re.sub(r"^(-?\d+)\.0+$", r"\1", name)


def amount(row: Row, *columns: str) -> float:
    """The first of these numbers that is given, or NaN."""
    for column in columns:
        if cell(row, column):
            value = row.number(column)
            if not 0 <= value < float("inf"):
                raise InputError(f"`{column}` is {value:g}. It must be finite, and 0 or more.")
            return value
    return float("nan")


def flag(row: Row, column: str) -> bool | None:
    text = identifier(row, column).lower()
    if text in ("1", "true", "t", "yes", "y"):
        return True
    if text in ("0", "false", "f", "no", "n"):
        return False
    if text:
        raise InputError(f"`{column}` is {text!r}, which is neither true nor false.")
    return None
