"""What the columns of a table of counts stand for. A wide table has a count in each of several."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from mrg_sumo.formats import periods, tables
from mrg_sumo.formats.counts import classes
from mrg_sumo.model.network import Network

PLACE = ("link", "from", "to", "via", "lon", "lat", "x", "y", "bearing")
MEASURES = ("count", "entered", "flow")
"""The columns that may hold a row's count, the likeliest first."""

# Those that begin with `interval_`, `edge_` or `lane_` are in SUMO's own CSV output.
ALIASES: tables.Aliases = {
    **periods.ALIASES,
    "begin": (*periods.ALIASES["begin"], "interval_begin"),
    "end": (*periods.ALIASES["end"], "interval_end"),
    "count": ("vehicles", "volume", "counted", "total", "counts", "vehicle_count", "all_vehicles"),
    "entered": ("edge_entered", "lane_entered"),
    "departed": ("edge_departed", "lane_departed"),
    "arrived": ("edge_arrived", "lane_arrived"),
    "class": (
        "vehicle_class",
        "vehicle_type",
        "veh_class",
        "veh_type",
        "vclass",
        "vtype",
        "mode",
        "type",
        "category",
    ),
    "lane": ("lane_id", "lane_number", "lane_no"),
    "link": ("edge", "link_id", "edge_id", "place", "location"),
    "from": ("from_link", "from_edge", "from_node", "from_node_id"),
    "to": ("to_link", "to_edge", "to_node", "to_node_id", "onto"),
    "lon": ("longitude", "lng"),
    "lat": ("latitude",),
    "hour": (),
    "x": (),
    "y": (),
    "bearing": ("heading",),
}
_KNOWN = {*ALIASES, *PLACE, *MEASURES}
_MEANING = {
    name.replace("_", ""): column
    for column in _KNOWN
    for name in (column, *ALIASES.get(column, ()))
}
_TIME = re.compile(
    r"(?P<label>\D*?)[\s_]*"
    r"(?P<time>\d{1,2}[:h]\d\d.*|(0\d|1\d|2[0-3])(00|15|30|45)|\d{1,2}\s*[ap]\.?m.*|[\d.]+s?\s*([-_\u2013]|to)\s*\d.*)",
    re.IGNORECASE,
)
_WORDS_AFTER = re.compile(r"(?P<time>.*\d(\s*[ap]m)?)[\s_(]+(?P<label>\D+)", re.IGNORECASE)
_PERIOD_NAME = re.compile(r"(am|pm|morning|midday|evening|off|inter)?[ _-]?(peak)?", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """One that holds counts. Its title may give their class, their period or their link."""

    name: str
    """In the cells of a row."""
    kind: str = ""
    period: str = ""
    link: str = ""


def wide_columns(text: str, where: str, network: Network) -> tuple[str, list[Column]]:
    """The columns whose titles are classes, periods or links; and the table with plain titles.

    Such titles are replaced, because reading a header loses the case and marks that they need.
    """
    delimiter, rows = tables.grid(text, where)
    rows = _with_one_header_row(rows)
    top = [cells for _, cells in rows[: tables.HEADER_WITHIN]]
    header = max(top, key=lambda cells: len(_KNOWN & set(map(_meaning, cells))), default=[])
    found = _by_position(header, network)
    if not found:
        return text, []
    plain = [found[i].name if i in found else title for i, title in enumerate(header)]
    if not plain[0] and any(column.period for column in found.values()) and not _has_place(header):
        plain[0] = "link"  # the corner of a pivot table
    written = io.StringIO()
    writer, line = csv.writer(written, delimiter=delimiter, lineterminator="\n"), 0
    for number, cells in rows:
        line += 1 + sum(cell.count("\n") for cell in cells)
        written.write("\n" * (number - line))  # so that messages give the file's own row numbers
        writer.writerow(plain if cells == header else cells)
        line = max(line, number)
    table = written.getvalue()
    return table if text.endswith("\n") else table.removesuffix("\n"), list(found.values())


def _with_one_header_row(rows: list[tables.Line]) -> list[tables.Line]:
    """Joins a row of periods with a row of classes under it. A period may span its classes."""
    for i, ((_, upper), (number, lower)) in enumerate(pairwise(rows[: tables.HEADER_WITHIN])):
        stacked = [
            _period_column("", above) and classes.is_class(below)
            for above, below in zip(upper, lower, strict=False)
        ]
        if not any(stacked) or any(cell.isdigit() for cell in lower):
            continue
        titles, period = [], ""
        for above, below in zip_longest(upper, lower, fillvalue=""):
            if above:
                period = above if _period_column("", above) else ""
            titles.append(f"{below} {period}" if period and below else above or below)
        return [*rows[:i], (number, titles), *rows[i + 2 :]]
    return rows


def _has_place(header: Sequence[str]) -> bool:
    return any(_meaning(title) in PLACE for title in header)


def _meaning(title: str) -> str:
    return _MEANING.get(re.sub(r"[\s_.-]", "", title.casefold()), "")


def _by_position(header: Sequence[str], network: Network) -> dict[int, Column]:
    has_times = any(_meaning(title) in (*periods.COLUMNS, "hour") for title in header)
    has_place = _has_place(header)
    found = {}
    for position, title in enumerate(header):
        name = f"figure{position}"
        if _meaning(title) in _KNOWN:
            continue
        if has_times and not has_place and title in network.index:
            found[position] = Column(name, link=title)
        elif not has_times and (column := _period_column(name, title)):
            found[position] = column
        elif classes.is_class(title):
            found[position] = Column(name, kind=title)
    # Beside periods or links, a class without either is a row's total, and no further count.
    spread = {i: column for i, column in found.items() if column.period or column.link}
    return spread or found


def _period_column(name: str, title: str) -> Column | None:
    """If the title is a period, with perhaps a class or the period's name beside it."""
    if not (match := _TIME.fullmatch(title)):
        return None
    label, time = match["label"].strip(" (_"), match["time"].removesuffix(")")
    if not label and (after := _WORDS_AFTER.fullmatch(time)) and classes.is_class(after["label"]):
        label, time = after["label"], after["time"]
    if classes.is_class(label):
        return Column(name, label, time)
    if classes.is_sum(label) or _PERIOD_NAME.fullmatch(label):
        return Column(name, period=time)
    return None
