"""The rows of the time-of-day tables that are in force while the trips depart."""

import logging
import re

from mrg_sumo.formats.gmns.folder import Folder, cell, flag, identifier
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import Faults, InputError

log = logging.getLogger(__name__)

_DAY = 86400
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday")
_TIME_DAY = re.compile(r"(?:[01](?P<weekdays>[01]{5})[01]{1,2}_)?(?P<begin>[\d:]+)_(?P<end>[\d:]+)")


class Timetable:
    """A scenario has one network, so a row holds for the whole run or not at all.

    It holds if it covers most weekdays, and at least half of the `period`.
    """

    def __init__(self, folder: Folder, period: Period) -> None:
        self._folder, self._period = folder, period
        self._sets = {
            identifier(row, "timeday_id"): row for row in folder.rows("time_set_definitions")
        }

    def in_force(self, table: str, key: str) -> dict[str, Row]:
        """The rows that hold, by their `key` column."""
        rows, faults = self._folder.rows(table), Faults()
        covered: list[tuple[float, Row]] = []
        for row in rows:
            with faults.at(row.where):
                covered.append((self._share(row), row))
        faults.raise_any()
        held = [row for share, row in sorted(covered, key=lambda pair: pair[0]) if share >= 0.5]
        if rows:
            log.warning(
                "%s: the network is that of a weekday from %s to %s, when the trips depart. "
                "%d of its %d rows cover at least half of that time, and hold for the whole run. "
                "The others are not used.",
                self._folder.path(table),
                *map(_clock, self._period),
                len(held),
                len(rows),
            )
        return {identifier(row, key): row for row in held}

    def _share(self, row: Row) -> float:
        weekdays, begin, end = self._times(row)
        if 2 * weekdays < len(_WEEKDAYS):
            return 0.0
        if end <= begin:  # it runs past midnight
            end += _DAY
        first, last = self._period
        last = max(last, first + 1)
        midnight = first // _DAY * _DAY
        days = (midnight - _DAY, midnight, midnight + _DAY)
        overlaps = (min(last, day + end) - max(first, day + begin) for day in days)
        return sum(max(overlap, 0) for overlap in overlaps) / (last - first)

    def _times(self, row: Row) -> tuple[int, float, float]:
        """On how many weekdays the row holds, and from when until when, in seconds."""
        if text := cell(row, "time_day"):
            if not (match := _TIME_DAY.fullmatch(text)):
                raise InputError(f"`time_day` is {text!r}. Write it as 01111100_0700_0900.")
            weekdays = (match["weekdays"] or "11111").count("1")
            return weekdays, _seconds(match["begin"]), _seconds(match["end"])
        times = self._sets.get(identifier(row, "timeday_id"))
        if times is None:
            raise InputError("needs a `time_day`, or a `timeday_id` of time_set_definitions.csv.")
        weekdays = sum(flag(times, day) is not False for day in _WEEKDAYS)
        return weekdays, _seconds(cell(times, "start_time")), _seconds(cell(times, "end_time"))


def _seconds(text: str) -> float:
    match = re.fullmatch(r"([01]?\d|2[0-4]):?([0-5]\d)(?::([0-5]\d))?", text)
    if not match:
        raise InputError(f"{text!r} is no time of day. Write it as 0700 or 07:00.")
    return 3600 * int(match[1]) + 60 * int(match[2]) + int(match[3] or 0)


def _clock(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:02}:{minutes:02}"
