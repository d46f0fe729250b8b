"""What the columns of a table of counts stand for. A wide table has a count in each of several."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass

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
    "class": ("vehicle_class", "vehicle_type", "veh_class", "veh_type", "vclass", "vtype", "mode"),
    "lane": ("lane_id", "lane_number", "lane_no"),
    "link": ("edge", "link_id", "edge_id", "place", "location"),
    "from": ("from_link", "from_edge", "from_node", "from_node_id"),
    "to": ("to_link", "to_edge", "to_node", "to_node_id", "onto"),
    "lon": ("longitude", "lng"),
    "lat": ("latitude",),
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
    top = [cells for _, cells in rows[: tables.HEADER_WITHIN]]
    header = max(top, key=lambda cells: len(_KNOWN & set(map(_meaning, cells))), default=[])
    found = _by_position(header, network)
    if not found:
        return text, []
    plain = [found[i].name if i in found else title for i, title in enumerate(header)]
    written = io.StringIO()
    writer, line = csv.writer(written, delimiter=delimiter, lineterminator="\n"), 0
    for number, cells in rows:
        line += 1 + sum(cell.count("\n") for cell in cells)
        written.write("\n" * (number - line))  # so that messages give the file's own row numbers
        writer.writerow(plain if cells == header else cells)
        line = max(line, number)
    table = written.getvalue()
    return table if text.endswith("\n") else table.removesuffix("\n"), list(found.values())


def _meaning(title: str) -> str:
    return _MEANING.get(re.sub(r"[\s_.-]", "", title.casefold()), "")


def _by_position(header: Sequence[str], network: Network) -> dict[int, Column]:
    meanings = set(map(_meaning, header))
    has_times, has_place = meanings & set(periods.COLUMNS), meanings & set(PLACE)
    found = {}
    for position, title in enumerate(header):
        name, time = f"figure{position}", _TIME.fullmatch(title)
        if _meaning(title) in _KNOWN:
            continue
        if has_times and not has_place and title in network.index:
            found[position] = Column(name, link=title)
        elif time and not has_times and _is_label(time["label"]):
            kind = time["label"] if classes.is_class(time["label"]) else ""
            found[position] = Column(name, kind, period=time["time"])
        elif classes.is_class(title):
            found[position] = Column(name, kind=title)
    # Beside periods or links, a class without either is a row's total, and no further count.
    spread = {i: column for i, column in found.items() if column.period or column.link}
    return spread or found


def _is_label(words: str) -> bool:
    return classes.is_class(words) or classes.is_sum(words)
