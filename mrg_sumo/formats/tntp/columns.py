"""Which column of a TNTP network file holds what."""

import logging
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats.tntp.sections import Sections, values
from mrg_sumo.formats.unread import Unread
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

# A link's columns in their standard order, with the titles that they go by.
_TITLES = {
    "source": r"(init\w*|from|tail|start|source|a)( ?node)?",
    "target": r"(term\w*|to|head|end|target|b(?= ?node))( ?node)?",
    "capacity": r"cap(acity)?",
    "length": r"len(gth)?|dist(ance)?",
    "time": r"free ?flow(?! speed)( travel)?( ?time)?|ff ?time|fftt?|ftime|(travel ?)?time|t0",
    "b": r"b|alpha",
    "power": r"pow(er)?|beta",
    "speed": r"(free ?flow )?speed( ?limit)?",
    "toll": r"toll",
    "type": r"(link ?)?type",
}
_STANDARD = list(_TITLES)
REQUIRED = _STANDARD[:5]
_HARMLESS = r"(link ?)?(id|no|number)|name"
_UNITS = {
    "ft": r"ft|feet",
    "mi": r"mi|miles?",
    "km": r"km",
    "m": r"m|meters|metres",
    "s": r"s|sec|seconds",
    "min": r"min|minutes",
    "h": r"h|hr|hours?|vph",
    "day": r"day|vpd",
}


class _Title(NamedTuple):
    text: str
    meaning: str
    """Empty if it is unknown."""
    unit: str
    """As it is written in brackets."""


class Layout(NamedTuple):
    names: list[str]
    """The columns' meanings in the file's order, with "" for one that is not read."""
    units: dict[str, str]
    """Those that the titles state."""


def cells(line: str, width: int) -> list[str]:
    """A line's values. Two tabs hold an empty one, where that makes the line `width` long."""
    spaced = values(line)
    if len(spaced) >= width:
        return spaced
    tabbed = _between_tabs(line)
    if len(tabbed) == width + 1 and not tabbed[-1]:  # the tab before the closing semicolon
        tabbed.pop()
    return tabbed if len(tabbed) == width else spaced


def _between_tabs(line: str) -> list[str]:
    return [cell.strip() for cell in line.removesuffix(";").split("\t")]


def find_layout(sections: Sections, path: Path, unread: Unread) -> Layout:
    titles = _column_titles(sections.titles)
    width = _width([line for _, line in sections.lines], len(titles))
    original = _titles(sections.metadata.get("ORIGINAL HEADER", ""))
    units = _units([*original, *titles], unread)
    for title in titles:
        if not title.meaning and not re.fullmatch(_HARMLESS, _words(title.text)):
            unread.add(f"the column `{title.text}`")
    names = [title.meaning for title in titles]
    if twice := [name for name, count in Counter(names).items() if name and count > 1]:
        same = " and ".join(f"`{title.text}`" for title in titles if title.meaning == twice[0])
        if twice[0] not in ("speed", "type"):
            raise InputError(f"{path}: the titles {same} mean the same. Rename one of them.")

    if set(REQUIRED) <= set(names) and (len(names) == width or names[:width] == _STANDARD[:width]):
        return Layout(names[:width], units)
    if names and not set(REQUIRED) <= set(names):
        lacking = ", ".join(name for name in REQUIRED if name not in names)
        if any(name not in ("", usual) for name, usual in zip(names, REQUIRED, strict=False)):
            raise InputError(
                f"{path}: no column title stands for {lacking}. Use the titles init_node, "
                "term_node, capacity, length and free_flow_time."
            )
        log.warning("%s: no title stands for %s, so the standard order is used.", path, lacking)
        if len(names) == width:
            return Layout(REQUIRED + names[len(REQUIRED) :], units)
    elif names and [name for name in names if name in REQUIRED] != REQUIRED:
        raise InputError(
            f"{sections.lines[0][0]}: has {width} values under {len(names)} column titles. "
            "Give each column one title."
        )
    # Eight may also end in speed, toll and type, as Philadelphia's notes say.
    known = len(REQUIRED) if width in (6, 8) else min(width, len(_STANDARD))
    for place in range(known, width):
        unread.add(f"the untitled column {place + 1}")
    return Layout(_STANDARD[:known] + [""] * (width - known), units)


def _width(lines: list[str], titled: int) -> int:
    """As many as there are titles, if a line has that many values; or else as most lines have."""
    if titled and any(len(cells(line, titled)) == titled for line in lines):
        return titled
    counts = Counter(len(values(line)) for line in lines)
    return max(counts, key=lambda width: (counts[width], width))


def _column_titles(lines: list[str]) -> list[_Title]:
    """Those of the last line that names the required columns, or else all but one or two."""

    def fit(titles: list[_Title]) -> int:
        return len({title.meaning for title in titles} & set(REQUIRED))

    best = max(map(_titles, reversed(lines)), key=fit, default=[])
    # A remark in prose may hold "from", "to" and "time" too, but among many other words.
    mostly_known = 2 * sum(bool(title.meaning) for title in best) > len(best)
    return best if fit(best) == len(REQUIRED) or (fit(best) >= 3 and mostly_known) else []


def _titles(line: str) -> list[_Title]:
    if "\t" in line.strip("~; \t\r"):
        title = r"[^\t~;(\[]*[^\s~;(\[]"
    else:  # spaces part the titles, and also the words of those that are known
        known = "|".join(_TITLES.values()).replace(" ", "[ _]")
        title = rf"(?:{known})\b|[^\s~;(\[]+"
    pattern = rf"(?P<title>{title}) *([(\[](?P<unit>.*?)[)\]])?"
    return [
        _Title(match["title"].strip(), _meaning(match["title"], _TITLES), match["unit"] or "")
        for match in re.finditer(pattern, line, re.IGNORECASE)
    ]


def _units(titles: list[_Title], unread: Unread) -> dict[str, str]:
    units = {}
    for title in titles:
        if title.unit and title.meaning in ("capacity", "length", "time"):
            if unit := _meaning(title.unit.rpartition("/")[2], _UNITS):
                units[title.meaning] = unit
            else:
                unread.add(f"the unit `{title.unit}` of `{title.text}`")
    return units


def _meaning(text: str, forms: dict[str, str]) -> str:
    return next((name for name, form in forms.items() if re.fullmatch(form, _words(text))), "")


def _words(text: str) -> str:
    return re.sub(r"[_-]", " ", text.lower()).strip()
