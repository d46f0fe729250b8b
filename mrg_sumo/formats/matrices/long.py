"""Long matrices: a row for each origin and destination."""

import csv
import io
import logging
import re
from collections.abc import Collection, Mapping, Sequence
from math import isclose

from mrg_sumo.formats import limits, periods, tables
from mrg_sumo.formats.matrices.cells import NOTHING, Matrix, filled
from mrg_sumo.formats.matrices.vehicle_types import VehicleTypes
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import Header, Row, is_total
from mrg_sumo.model.errors import Faults, InputError

log = logging.getLogger(__name__)

REQUIRED = ("origin", "destination", "trips")
ORIGIN = ("origin", "origins", "o", "i", "orig", "org", "from", "source", "quelle", "von")
DESTINATION = (
    "destination",
    "destinations",
    "d",
    "j",
    "dest",
    "des",
    "to",
    "target",
    "ziel",
    "nach",
)


def _spellings(ends: Sequence[str]) -> list[str]:
    """Such as OTAZ, from_zone_id and zone_to."""
    places = ("zone", "taz", "node", "centroid", "district")
    numbers = ("", "_id", "_no", "_nr", "_num", "_number", "_code")
    bare = [end + number for end in ends for number in numbers]
    pairs = [(end, place + number) for end in ends for place in places for number in numbers]
    return [*bare, *(f"{a}_{b}" for a, b in pairs), *(f"{b}_{a}" for a, b in pairs)]


_USUAL = {
    "origin": re.compile(r"o|from|orig|(o|from|origin)_zone(_id)?|(o|orig|from)_taz|origin_id"),
    "destination": re.compile(
        r"d|to|dest|(d|to|destination)_zone(_id)?|(d|dest|to)_taz|destination_id"
    ),
    "trips": re.compile(r"volume|demand|count|flow|total|vehicles|value|od_demand"),
}
"""Where several columns could be the same one, these names go first."""
_AMOUNTS = ("trips", "trip", "volume", "vol", "demand", "count", "flow", "flows", "vehicles", "veh")
_ALIASES = periods.ALIASES | {
    "origin": _spellings(ORIGIN),
    "destination": _spellings(DESTINATION),
    "trips": (
        *_AMOUNTS,
        *("total", "value", "amount", "cars", "fahrten", "trip_count"),
        *(f"{a}_{b}" for a in ("n", "num", "no_of", "number_of", "total", "od") for b in _AMOUNTS),
    ),
}
_RATE = re.compile(r"(?<![a-z])(flows?|rate|vph|hourly)(?![a-z])|(/|per_?)(h|hr|hour)(?![a-z])")
_TYPE_COLUMNS = (
    "vehicle_type",
    "veh_type",
    "vtype",
    "vehicle_class",
    "agent_type",
    "mode",
    "class",
)
_HARMLESS = ("origin_name", "destination_name", "o_zone_name", "d_zone_name")


def find_header(text: str, where: str) -> Header:
    return tables.find_header(text, where, REQUIRED, _ALIASES)


def read_long(
    text: str,
    where: str,
    header: Header,
    zones: Collection[str],
    named: Mapping[str, Period],
    table: str | None,
) -> Matrix:
    matrix, faults = Matrix(where), Faults()
    aliases = _aliases_in(header)
    header = tables.find_header(text, where, REQUIRED, aliases)
    picked = _column_titled(table, header)
    amounts = {picked: None} if picked else _amount_columns(header, named, matrix)
    _refuse_too_many(text, header, amounts, where)
    titles = dict(zip(header.columns, header.titles, strict=True))
    matrix.rate_column = next(filter(_RATE.search, (titles.get(c, "") for c in amounts)), "")
    type_column = next((column for column in _TYPE_COLUMNS if column in header.columns), "")
    by_hour = "hour" in header.columns and not set(periods.COLUMNS).intersection(header.columns)
    others = [*periods.COLUMNS, *_HARMLESS, type_column]
    if by_hour:
        others.append("hour")
    if picked or any(amounts.values()):
        others.append("trips")  # their total
    required = ["origin", "destination", *amounts]
    rows = tables.read_table(text.encode(), where, required, (), list(amounts), aliases, others)
    cells, totals = _sorted_out(rows, zones)
    if by_hour:
        periods.hours_as_periods(cells)
    types, whole = VehicleTypes(None if picked else table), 0.0
    for row, own in zip(cells, periods.row_periods(cells, named), strict=True):
        with faults.at(row.where):
            kind = row.cells.get(type_column, "") if type_column else ""
            for column, period in amounts.items():
                trips = _trips(row, column, may_be_empty=len(amounts) > 1)
                whole += trips
                if types.keeps(kind, trips):
                    ends = row.text("origin"), row.text("destination")
                    matrix.add(*ends, period or own, trips, kind)
    faults.raise_any()
    _check_total(totals, amounts, whole)
    types.conclude(matrix)
    if totals:
        matrix.notes.append("Left out its rows of totals.")
    return matrix


def _aliases_in(header: Header) -> tables.Aliases:
    """Only those titles of this header that stand for a column."""
    aliases: dict[str, Sequence[str]] = dict(periods.ALIASES)
    for column, usual in _USUAL.items():
        pairs = zip(header.columns, header.titles, strict=True)
        titles = [title for one, title in pairs if one == column]
        aliases[column] = list(filter(usual.fullmatch, titles)) or titles
    return aliases


def _column_titled(title: str | None, header: Header) -> str | None:
    columns = dict(zip(header.titles, header.columns, strict=True))
    return columns.get(tables.title_of(title)) if title else None


def _amount_columns(
    header: Header, named: Mapping[str, Period], matrix: Matrix
) -> dict[str, Period | None]:
    """The columns that hold trips, each with the period that its title gives, if any."""
    spoken_for = ("", "hour", *REQUIRED, *periods.COLUMNS, *_TYPE_COLUMNS, *_HARMLESS)
    others = [column for column in header.columns if column not in spoken_for]
    times = {tables.title_of(name): period for name, period in named.items()}
    timed = {column: times.get(column) or _period_in(column) for column in others}
    if any(timed.values()):
        spans = set(filter(None, timed.values()))
        return {c: period for c, period in timed.items() if period and not _sums(period, spans)}
    if "trips" in header.columns or not others:
        return {"trips": None}
    likely = [column for column in others if set(column.split("_")) & set(_AMOUNTS)]
    if len(likely) != 1:
        raise InputError(
            f"{matrix.where}: the header lacks trips. Give that name to the column that holds "
            f"them, or in a CSV file pick it with --table. It has {listed(others)}."
        )
    matrix.notes.append(f"Its trips are in the column `{likely[0]}`.")
    return {likely[0]: None}


def _sums(whole: Period, spans: Collection[Period]) -> bool:
    """Whether other periods fill it from end to end, so that its column is their total."""
    reached = {whole[0]}
    for begin, end in sorted(spans):
        if begin in reached and (begin, end) != whole:
            reached.add(end)
    return whole[1] in reached


def _period_in(title: str) -> Period | None:
    # Titles such as 2019_2020 and 10_20 are no periods of a day.
    if not re.search(r"\d:\d|\d_?[ap]m|(?<!\d)\d\d[0134][05]_\d\d[0134][05]$", title):
        return None
    try:
        return periods.period(re.sub(r"_(?=[ap]m)|_to(?=_)", "", title))
    except InputError:
        return None


def _refuse_too_many(text: str, header: Header, amounts: Collection[str], where: str) -> None:
    """Counts without reading, which takes a small part of the time."""
    if (count := text.count("\n") * len(amounts)) <= limits.MATRIX_CELLS:
        return
    limits.within(count, limits.CELLS, f"cells in {where}")
    places = [i for i, column in enumerate(header.columns) if column in amounts]
    rows = csv.reader(io.StringIO(text), delimiter=header.delimiter)
    try:
        count = filled(row[i] for row in rows for i in places if i < len(row)) - len(places)
    except csv.Error:
        return  # the reader says where
    limits.within(count, limits.MATRIX_CELLS, f"cells with trips in {where}")


def _sorted_out(rows: Sequence[Row], zones: Collection[str]) -> tuple[list[Row], list[Row]]:
    """The rows of cells, and those of totals."""
    cells, totals = [], []
    for row in rows:
        ends = row.cells.get("origin", ""), row.cells.get("destination", "")
        unknown = [end for end in ends if end not in zones]
        # A pivot table closes each origin with a row such as "12 Total".
        subtotal = "" in ends and any(is_total(end.rpartition(" ")[2]) for end in unknown)
        if subtotal or any(map(is_total, unknown)):
            totals.append(row)
        elif tables.is_note(row):
            log.warning("%s: is taken for a note, and left out.", row.where)
        else:
            cells.append(row)
    return cells, totals


def _check_total(totals: Sequence[Row], amounts: Collection[str], whole: float) -> None:
    """Compares the grand total, if there is just one, with the `whole` that was read."""
    grand = [
        row
        for row in totals
        if all(not end or is_total(end) for end in map(row.cells.get, ("origin", "destination")))
    ]
    if len(grand) != 1:
        return
    try:
        total = sum(_trips(grand[0], column, may_be_empty=True) for column in amounts)
    except InputError as error:
        raise InputError(f"{grand[0].where}: {error}") from None
    if not isclose(total, whole, rel_tol=0.01):
        log.warning(
            "%s: the total is %g, but the trips add up to %g.", grand[0].where, total, whole
        )


def _trips(row: Row, column: str, may_be_empty: bool) -> float:
    text = row.cells.get(column, "")
    return 0.0 if text in NOTHING and (text or may_be_empty) else row.number(column)
