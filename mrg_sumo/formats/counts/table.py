"""Counts in a table: one in each row, or several side by side."""

import logging
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from mrg_sumo.formats import limits, periods, tables
from mrg_sumo.formats.counts import classes, sumo
from mrg_sumo.formats.counts.columns import ALIASES, MEASURES, PLACE, Column, wide_columns
from mrg_sumo.formats.counts.readings import Reading, stop_if_many
from mrg_sumo.formats.counts.sites import Sites
from mrg_sumo.formats.files import decode
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network, Route

log = logging.getLogger(__name__)

_COORDINATES = ("lon", "lat", "x", "y", "bearing")
_TRIP_ENDS = ("departed", "arrived")
_HARMLESS = (
    *("name", "street", "road", "comment", "comments", "note", "notes"),
    *("id", "site", "site_id", "station", "station_id", "counter", "counter_id"),
    *(
        f"{part}_{name.casefold()}"
        for part in ("edge", "lane")
        for name in sorted(sumo.MEASURES - {"entered", *_TRIP_ENDS})
    ),
)


def table_readings(data: bytes, where: str, sites: Sites, period: Period | None) -> list[Reading]:
    """`period` is for a table without times."""
    text = decode(data, where)
    limits.within(text.count("\n"), limits.COUNT_FIGURES, f"rows in {where}")
    rows, columns = _read(text, where, sites.network)
    limits.within(len(rows) * len(columns), limits.COUNT_FIGURES, f"figures in {where}")
    rows = _counted([row for row in rows if not _is_total(row, sites.network)], columns, where)
    limits.within(_different_counts(rows, columns), limits.COUNTS, f"counts in {where}")
    titled = _title_periods(columns, where)
    faults, found = Faults(), list[Reading]()
    places: dict[tuple[str, ...], Route] = {}
    for row, own in zip(rows, periods.row_periods(rows, {}), strict=True):
        if not (titled or own or period):
            raise InputError(f"{where}: has no times. Add a column `period`, or give --period.")
        stop_if_many(faults)
        with faults.at(row.where):
            for column in _on_the_road(row, columns, sites):
                key = column.link, *(row.cells.get(name, "") for name in PLACE)
                if key not in places:
                    places[key] = sites.along([column.link]) if column.link else _place(row, sites)
                times = titled.get(column.period) or own or period
                if places[key] and times:
                    found.append(_reading(row, column, places[key], times))
    faults.raise_any()
    hourly = all(math.isclose(reading.count.hours, 1) for reading in found)
    if Column("flow") in columns and not hourly:
        log.warning(
            "%s: `flow` is read as the vehicles in each period, not as vehicles an hour. "
            "If that is right, name the column `count`.",
            where,
        )
    return found


def _read(text: str, where: str, network: Network) -> tuple[list[Row], list[Column]]:
    """The rows, and the columns that hold their counts."""
    text, columns = wide_columns(text, where, network)
    # The wide columns mark the header, which a row that begins with "Total" could pass for.
    wanted = (*MEASURES, *(column.name for column in columns))
    present = tables.columns_found(text, where, wanted, ALIASES).intersection(MEASURES)
    measure = next((name for name in MEASURES if name in present), "count")
    # Beside periods or links, a column of counts holds the rows' totals.
    if not columns or (present and not any(column.period or column.link for column in columns)):
        columns.insert(0, Column(measure))
    figures = [column.name for column in columns]
    ends = _TRIP_ENDS if measure == "entered" else ()
    times = tables.columns_found(text, where, (*periods.COLUMNS, "hour"), ALIASES)
    by_hour = times == {"hour"}
    when = ("hour",) if by_hour else periods.COLUMNS
    known = (*PLACE, *when, "class", "lane", "interval_id", measure, *ends, *_HARMLESS)
    numeric = (*figures, *ends, *_COORDINATES)
    try:
        rows = tables.read_table(text.encode(), where, figures, (), numeric, ALIASES, known)
    except InputError as error:
        if figures != ["count"] or present:
            raise
        raise InputError(
            *error.args,
            f"{where}: in place of `count`, there may be a column for each class (cars, trucks), "
            "for each period (07:00-07:15), or for each link.",
        ) from None
    if by_hour:
        periods.hours_as_periods(rows)
    return tables.unguarded(rows, ("link", "from", "to", "via")), columns


def _is_total(row: Row, network: Network) -> bool:
    """Whether it sums other places or periods. A sum of classes or lanes is a reading."""
    keys = (*PLACE, *periods.COLUMNS)
    labelled = any(row.cells.get(key) for key in keys)
    labels = [row.cells.get(key, "") for key in keys] if labelled else list(row.cells.values())
    return any(tables.is_total(label) and label not in network.index for label in labels if label)


def _counted(rows: Sequence[Row], columns: Sequence[Column], where: str) -> list[Row]:
    """Those that hold any count. An empty cell was not counted, which is not a count of 0."""
    kept, empty, gappy = [], [], []
    for row in rows:
        filled = [bool(row.cells.get(column.name)) for column in columns]
        number = row.where.rpartition(" ")[2]
        if not any(filled):
            empty.append(number)
            continue
        kept.append(row)
        if not all(filled):
            gappy.append(number)
    if empty:
        log.warning("%s: left out the rows that have no count: %s.", where, listed(empty))
    if gappy:
        log.warning("%s: left out the empty cells of the rows %s.", where, listed(gappy))
    return kept


def _different_counts(rows: Sequence[Row], columns: Sequence[Column]) -> int:
    """The places and periods, told by their text alone, which is quick."""
    keys = (*PLACE, *periods.COLUMNS)
    found = set[tuple[object, ...]]()
    for row in rows:
        own = tuple(map(row.cells.get, keys))
        found.update((own, c.period, c.link) for c in columns if row.cells.get(c.name))
    return len(found)


def _on_the_road(row: Row, columns: Sequence[Column], sites: Sites) -> list[Column]:
    """The columns that the row fills; none, if it names an edge or a lane closed to the agents."""
    filled = [column for column in columns if row.cells.get(column.name)]
    link, lane = row.cells.get("link", ""), row.cells.get("lane", "")
    if link not in sites.closed and lane not in sites.closed_lanes:
        return filled
    if any(_figure(row, column) for column in filled):
        sites.leave_out(link if link in sites.closed else lane)
    return []


def _title_periods(columns: Sequence[Column], where: str) -> Mapping[str, Period | None]:
    titles = [column.period for column in columns if column.period]
    as_rows = [Row(f"{where}, column {title!r}", {"period": title}, None) for title in titles]
    return dict(zip(titles, periods.row_periods(as_rows, {}), strict=True))


def _reading(row: Row, column: Column, links: Route, period: Period) -> Reading:
    cells = row.cells
    count = Count(links, *period, _figure(row, column))
    if column.name == "entered":
        departed, arrived = (row.number(end) if cells.get(end) else None for end in _TRIP_ENDS)
        vehicles = count.vehicles + (departed or 0)
        count = replace(count, vehicles=vehicles, departed=departed, arrived=arrived)
    kind = column.kind or cells.get("class", "")
    if not kind and classes.is_class(cells.get("interval_id", "")):
        kind = cells["interval_id"]
    return Reading(row.where, count, kind, cells.get("lane", ""))


def _figure(row: Row, column: Column) -> float:
    """A fault names the column as the user did."""
    title = column.period or column.link or column.kind or column.name
    return replace(row, cells={title: row.cells[column.name]}).number(title)


def _place(row: Row, sites: Sites) -> Route:
    """Empty, if the counter lies on a way that is closed to the agents."""
    link, start, end = (
        row.cells.get(key, "").removeprefix("edge:") for key in ("link", "from", "to")
    )
    via = row.cells.get("via", "").split()
    if not (link or start):
        return _by_position(row, sites)
    if link and start and _joins(link, start, end, sites.network):
        return sites.along([link])
    if not end:
        if via:
            raise InputError("has a `via`, but no `to`.")
        return sites.along([link or start])
    if via or (link and link in sites.network.index and end in sites.network.index):
        return sites.along([link or start, *via, end])
    return sites.between(link or start, end)


def _joins(name: str, start: str, end: str, network: Network) -> bool:
    """Whether `start` and `end` only repeat the nodes of the link."""
    if name not in network.index:
        return False
    link = network.links[network.index[name]]
    return (link.source, link.target) == (start, end)


def _by_position(row: Row, sites: Sites) -> Route:
    bearing = row.number("bearing") if row.cells.get("bearing") else None
    if row.cells.get("lon"):
        return sites.at((row.number("lon"), row.number("lat")), "EPSG:4326", bearing)
    if row.cells.get("x"):
        return sites.at((row.number("x"), row.number("y")), None, bearing)
    raise InputError("gives no `link`, no `from` and `to`, and no `lon` and `lat`.")
