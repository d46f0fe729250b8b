"""Times of day and periods, as planners' tables give them."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import Faults, InputError

Period = tuple[float, float]
"""From and until, in seconds."""

COLUMNS = ("period", "begin", "end")
ALIASES = {
    "period": ("time", "time_period", "interval", "time_slice", "slice"),
    "begin": ("start", "start_time", "begin_time", "from_time", "time_from"),
    "end": ("until", "end_time", "to_time", "time_to", "stop"),
}

_HOUR, _DAY = 3600.0, 86400.0
_CLOCK = re.compile(r"(\d{1,2})[:h](\d\d)(?::(\d\d))?\s*(?:([ap])\.?m\.?)?", re.IGNORECASE)
_SECONDS = re.compile(r"(\d+(?:\.\d+)?)\s*s?")
_UNTIL = re.compile(r"\s*(?:-|\u2013|\u2014|_|\bto\b)\s*")
_HOW = "Write a time of day as 07:30, or seconds as 27000."


def moment(text: str) -> float:
    """A time of day, or seconds."""
    if clock := _CLOCK.fullmatch(text.strip()):
        hours, minutes, seconds = (int(part or 0) for part in clock.groups()[:3])
        if half := (clock[4] or "").lower():
            hours = hours % 12 + 12 * (half == "p")
        if minutes < 60 and seconds < 60:
            return hours * _HOUR + minutes * 60 + seconds
    elif (plain := _SECONDS.fullmatch(text.strip())) and not re.match(r"0\d", plain[1]):
        return float(plain[1])
    raise InputError(f"{text!r} is not a time. {_HOW}")


def period(text: str) -> Period:
    """07:00-08:00, 0700_0800 or 25200-28800."""
    if len(ends := _UNTIL.split(text.strip())) != 2:
        raise InputError(f"{text!r} is not a period, such as 07:00-08:00.")
    return _between(*ends)


def _between(first: str, last: str) -> Period:
    if re.fullmatch(r"0\d{3}", first) and re.fullmatch(r"\d{4}", last):
        first, last = (f"{text[:2]}:{text[2:]}" for text in (first, last))
    begin, end = moment(first), moment(last)
    bare = all(re.fullmatch(r"[\d.]+", text) for text in (first, last))
    on_the_clock = begin > 0 and all(re.fullmatch(r"[12]\d[0-5]\d", t) for t in (first, last))
    if bare and (end <= 24 or (on_the_clock and end <= 2400 and (begin % 300 or end % 300))):
        raise InputError(f"{first} to {last} could be seconds or a time of day. {_HOW}")
    if end == 0 < begin and not bare:
        end = _DAY
    if end <= begin:
        raise InputError(f"{first} to {last} does not end after it begins. Write 01:00 as 25:00.")
    return begin, end


def row_periods(rows: Sequence[Row], named: Mapping[str, Period]) -> list[Period | None]:
    """Each row's, from `period` or from `begin` and `end`. None, if the table has no times.

    Where only the beginnings are given, each lasts as long as the shortest step between them.
    """
    texts = [(r.cells.get("period") or r.cells.get("begin", ""), r.cells.get("end")) for r in rows]
    if not any(first or last for first, last in texts):
        return [None] * len(rows)
    faults, found, starts = Faults(), dict[tuple[str, str | None], Period](), {}
    for text, row in dict(zip(reversed(texts), reversed(rows), strict=True)).items():
        first, last = text
        with faults.at(row.where):
            if last and row.cells.get("begin"):
                found[text] = _between(row.cells["begin"], last)
            elif first.casefold() in named:
                found[text] = named[first.casefold()]
            elif re.match(r"\d.*\d", first) and _UNTIL.search(first):
                found[text] = period(first)
            elif _CLOCK.fullmatch(first):
                starts[text] = moment(first)
            else:
                raise InputError(
                    f"the period {first!r} has no times. Write it as 07:00-08:00, or give a "
                    "matrix a --profile with the columns period,begin,end."
                )
    if len(times := sorted(set(starts.values()))) == 1:
        faults.add(f"{rows[0].where}: the period has no end. Write it as 07:00-08:00.")
    faults.raise_any()
    length = min((b - a for a, b in pairwise(times)), default=0.0)
    found |= {text: (start, start + length) for text, start in starts.items()}
    return [found[text] for text in texts]
