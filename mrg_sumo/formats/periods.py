"""Times of day and periods, as people type them and planners' tables give them."""

import logging
import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from mrg_sumo.formats.names import listed
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import Faults, InputError

log = logging.getLogger(__name__)

Period = tuple[float, float]
"""From and until, in seconds."""

COLUMNS = ("period", "begin", "end")
ALIASES = {
    "period": ("time", "time_period", "interval", "time_slice", "slice", "time_of_day", "tod"),
    "begin": ("start", "start_time", "begin_time", "from_time", "time_from"),
    "end": ("until", "end_time", "to_time", "time_to", "stop"),
}

_HOUR, _NOON, _DAY = 3600.0, 43200.0, 86400.0
_EVENING = 18 * _HOUR  # a period that begins this late may run past midnight
_NAMED_TIMES = {"noon": _NOON, "midday": _NOON, "midnight": 0.0}
_CLOCK = re.compile(
    r"(?P<hours>\d{1,2})"
    r"(?:(?P<mark>[:h.]?)(?P<minutes>\d\d)(?::(?P<seconds>\d\d(?:\.\d+)?))?)?"
    r"\s*(?P<suffix>(?P<half>[ap])\.?(?:\s?m\.?)?|h|hrs?|uhr)?",
    re.IGNORECASE,
)
_SECONDS = re.compile(r"((?:0|[1-9]\d*)(?:\.\d+)?)\s*(?:s|secs?|seconds)?")
_HHMM = re.compile(r"(?:[01]?\d|2[0-3])[0-5]\d|2400")
_HOURS_POINT_MINUTES = re.compile(r"(?:[01]?\d|2[0-4])\.[0-5]\d")
_UNTIL = re.compile(r"\s*(?:[-\u2010-\u2015\u2212_~]|\b(?:to|until|till|bis)\b)\s*", re.IGNORECASE)
_LABEL = re.compile(r"^[^\W\d_]+(?:[ _][^\W\d_]+)*[\s_:(]+(?=\d)|\)$")  # AM peak (07:00-09:00)
_DATE = re.compile(r"(\d{4}-\d\d-\d\d)[ T](?=\d)")
_HOW = "Write a time of day as 07:30, or seconds as 27000."


def moment(text: str) -> float:
    """A time of day (07:30, 7:30 pm, 7h30, 0730), or seconds."""
    if (time := _time_of_day(text)) is not None:
        return time
    if plain := _SECONDS.fullmatch(text.strip()):
        return float(plain[1])
    raise InputError(f"{text!r} is not a time. {_HOW}")


def period(text: str) -> Period:
    """07:00-08:00, 7-9am, 0700_0800 or 25200-28800. A doubtful reading gets a warning."""
    reader = _Reader(hhmm=False)
    found = reader.period(text)
    reader.warn("The period")
    return found


def row_periods(rows: Sequence[Row], named: Mapping[str, Period]) -> list[Period | None]:
    """Each row's, from `period` or from `begin` and `end`. None, if the table has no times.

    Where only the beginnings are given, each lasts as long as the shortest step between them.
    """
    texts = [_Texts(*(row.cells.get(column, "") for column in COLUMNS)) for row in rows]
    places: dict[_Texts, str] = {}
    for text, row in zip(texts, rows, strict=True):
        places.setdefault(text, row.where)
    if not any(map(any, places)):
        return [None] * len(rows)
    # Seconds have no leading zero, so one 0700 shows that the table's 1500 is on the clock too.
    cells = [cell for text in places for cell in text]
    reader = _Reader(hhmm=any(re.search(r"(?<![\d.:-])0\d{3}(?!\d)", cell) for cell in cells))
    faults, found, starts = Faults(), dict[_Texts, Period](), dict[_Texts, float]()
    for text, where in places.items():
        with faults.at(where):
            if not (text.begin or text.period):
                raise InputError("gives no period or beginning, though other rows have times.")
            begin, end = reader.without_dates(text.begin or text.period, text.end)
            if text.begin and end:
                found[text] = reader.between(begin, end)
            elif text.period.casefold() in named:
                found[text] = named[text.period.casefold()]
            elif _is_a_range(text.period) and not _DATE.match(text.period):
                found[text] = reader.period(text.period)
            elif (start := _time_of_day(reader.on_the_clock(begin))) is None:
                raise InputError(
                    f"the period {begin!r} has no times. Write it as 07:00-08:00, or give a "
                    "matrix a --profile with the columns period,begin,end."
                )
            elif end:
                found[text] = reader.between(begin, end)
            else:
                starts[text] = start
    if len(times := sorted(set(starts.values()))) == 1:
        faults.add(f"{rows[0].where}: the period has no end. Write it as 07:00-08:00.")
    faults.raise_any()
    table = re.sub(r", (row \d+|column '.*')$", "", rows[0].where)
    reader.warn(f"{table}: the period")
    length = min((b - a for a, b in pairwise(times)), default=0.0)
    found |= {text: (start, start + length) for text, start in starts.items()}
    on_the_clock = [found[text] for text in places if not text.begin.endswith("s")]
    _warn_if_the_clock_starts_again(on_the_clock, table)
    return [found[text] for text in texts]


def _warn_if_the_clock_starts_again(in_order: Sequence[Period], table: str) -> None:
    """As where 1:00 follows 12:00, or 00:00 follows 23:00."""
    doubts = {
        _NOON: "If it is in the afternoon, use the 24-hour clock.",
        _DAY: "If it is on the next day, write 01:00 as 25:00.",
    }
    for (_, end), (begin, _) in pairwise(in_order):
        if begin < 2 * _HOUR and (cure := doubts.get(end - begin)):
            log.warning(
                "%s: the period from %02d:%02d is read as %d hours before the end of the one "
                "that it follows. %s",
                table,
                *divmod(begin // 60, 60),
                (end - begin) / _HOUR,
                cure,
            )
            return


def hours_as_periods(rows: Sequence[Row]) -> None:
    """Gives each row the `period` of its `hour`, in which 7 is from 07:00 to 08:00."""
    for row in rows:
        hour = row.cells.get("hour", "").removesuffix(".0")
        if hour.isdecimal() and int(hour) >= 24:
            raise InputError(f"{row.where}: `hour` is {hour}. Number the hours from 0 to 23.")
        row.cells["period"] = f"{hour}:00-{int(hour) + 1}:00" if hour.isdecimal() else hour


class _Texts(NamedTuple):
    period: str
    begin: str
    end: str


class _Reader:
    """Reads the periods of one table or option, and remembers which readings are guesses."""

    def __init__(self, hhmm: bool) -> None:
        self._hhmm = hhmm
        self._day = ""
        self._as_seconds: list[str] = []
        self._as_minutes: list[str] = []

    def warn(self, subject: str) -> None:
        if self._as_seconds:
            log.warning(
                "%s %s is read as seconds, but may be a time of day. Write a time of day as "
                "15:00-18:00, or seconds as 1500s-1800s.",
                subject,
                listed(self._as_seconds),
            )
        if self._as_minutes:
            log.warning(
                "%s %s is read as hours.minutes, but may be decimal hours. Write 7.30 as 07:30.",
                subject,
                listed(self._as_minutes),
            )

    def period(self, text: str) -> Period:
        times = _LABEL.sub("", text.strip()) if _is_a_range(text) else text.strip()
        if len(ends := _UNTIL.split(times)) != 2:
            ends = _UNTIL.split(text.strip())  # what looked like a label may be "noon to"
        if len(ends) != 2:
            raise InputError(f"{text!r} is not a period, such as 07:00-08:00.")
        # GMNS and DTALite join two times of day with an underscore.
        if "_" in times and all(len(end) == 4 and _HHMM.fullmatch(end) for end in ends):
            ends = [_with_colon(end) for end in ends]
        return self.between(*ends)

    def between(self, first: str, last: str) -> Period:
        begin_text, end_text = self._clock_forms(first, last)
        begin, end = moment(begin_text), moment(end_text)
        if all(re.fullmatch(r"[\d.]+", text) for text in (begin_text, end_text)):
            self._check_seconds(first, last)
        elif _time_of_day(end_text) is not None:
            begin = _begin_by_the_clock(begin_text, end_text)
            if end == 0 < begin or (_EVENING <= begin < _DAY and end <= begin - _NOON):
                end += _DAY
        if end <= begin:
            raise InputError(
                f"{first} to {last} does not end after it begins. Use the 24-hour clock, and "
                "write 01:00 on the next day as 25:00."
            )
        return begin, end

    def on_the_clock(self, text: str) -> str:
        return _with_colon(text) if self._hhmm and _HHMM.fullmatch(text) else text

    def without_dates(self, first: str, last: str) -> tuple[str, str]:
        """Time stamps as times of day. All must begin on one day."""
        if not (stamp := _DATE.match(first)):
            return first, last
        self._day = self._day or stamp[1]
        if stamp[1] != self._day:
            raise InputError(f"is on {stamp[1]}, and earlier rows on {self._day}. Keep one day.")
        first = first[stamp.end() :]
        if stamp := _DATE.match(last):
            days = (_date(stamp[1]) - _date(self._day)).days
            last = f"{days * _DAY + moment(last[stamp.end() :]):.0f}s"
        return first, last

    def _clock_forms(self, first: str, last: str) -> tuple[str, str]:
        """Both ends, with a colon where the pair shows that they are times of day."""
        ends = first, last
        if all(map(_HOURS_POINT_MINUTES.fullmatch, ends)):
            if not all(end.endswith(".00") for end in ends):
                self._as_minutes.append(f"{first}-{last}")
            return first.replace(".", ":"), last.replace(".", ":")
        if self._hhmm or any(_time_of_day(end) is not None for end in ends):
            return _beside_a_clock(first), _beside_a_clock(last)
        return ends

    def _check_seconds(self, first: str, last: str) -> None:
        """Two bare numbers are seconds, but may have been meant as hours, or as 1500 for 15:00."""
        begin, end = float(first), float(last)
        could_be_clock = all(map(_HHMM.fullmatch, (first, last)))
        odd_as_seconds = begin >= 1000 and (begin % 300 or end % 300)
        if end <= 24 or (could_be_clock and odd_as_seconds):
            raise InputError(f"{first} to {last} could be seconds or a time of day. {_HOW}")
        if could_be_clock:
            self._as_seconds.append(f"{first}-{last}")


def _time_of_day(text: str) -> float | None:
    """None unless the text can only be a time of day."""
    text = text.strip()
    if text.casefold() in _NAMED_TIMES:
        return _NAMED_TIMES[text.casefold()]
    if not (clock := _CLOCK.fullmatch(text)):
        return None
    if not (clock["mark"] in (":", "h", "H") or clock["suffix"] or re.fullmatch(r"0\d{3}", text)):
        return None
    hours, minutes, seconds = (float(clock[part] or 0) for part in ("hours", "minutes", "seconds"))
    half = (clock["half"] or "").lower()
    if minutes >= 60 or seconds >= 60 or hours > {"a": 12, "p": 23}.get(half, 99):
        return None
    if half:
        hours = hours % 12 + (12 if half == "p" else 0)
    return hours * _HOUR + minutes * 60 + seconds


def _beside_a_clock(text: str) -> str:
    """The 7 of 7-9am, the 7.30 of 7.30-9am and the 1000 of 0900-1000 are times of day."""
    if re.fullmatch(r"[01]?\d|2[0-4]", text):
        return f"{text}:00"
    if _HOURS_POINT_MINUTES.fullmatch(text):
        return text.replace(".", ":")
    return _with_colon(text) if _HHMM.fullmatch(text) else text


def _begin_by_the_clock(first: str, last: str) -> float:
    """In 4:00-6:00 pm, the pm is meant for both ends. In 11:00-1:00 pm it is not."""
    begin, end = moment(first), moment(last)
    begins, ends = (_CLOCK.fullmatch(text) for text in (first, last))
    if begins and ends and ends["half"] and not begins["half"] and _time_of_day(first):
        same_half = begin % _NOON + (_NOON if end >= _NOON else 0)
        if begin < _NOON + _HOUR and same_half < end:
            return same_half
    return begin


def _is_a_range(text: str) -> bool:
    return bool(re.search(r"\d", text)) and len(_UNTIL.split(text)) > 1


def _with_colon(hhmm: str) -> str:
    return f"{hhmm[:-2]}:{hhmm[-2:]}"


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise InputError(f"{text!r} is not a date.") from None
