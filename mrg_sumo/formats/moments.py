"""Moments in a scenario file and its trips table: seconds, or a time of day."""

import datetime
import logging
import re
from collections.abc import Sequence
from typing import Any

from mrg_sumo.formats.periods import moment, period
from mrg_sumo.formats.tables import Row
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

_BARE_NUMBER = re.compile(r"\s*\d+([.,]\d+)?\s*")
_PADDED_CLOCK = re.compile(r"0\d[0-5]\d")
_RANGE = re.compile(r"\d.*([-\u2013\u2014_]|\bto\b).*\d")
_EARLIEST_HOUR = 4  # a smaller number is far likelier to be the seconds that it says
_HOW = 'should be seconds without quotes, such as 27000, or a time of day, such as "07:30"'


def key_moment(value: Any) -> Any:
    """A key's value in seconds. What is no kind of time is left for the key's type to refuse."""
    if isinstance(value, datetime.time):
        return 3600 * value.hour + 60 * value.minute + value.second + value.microsecond / 1e6
    if isinstance(value, datetime.date):
        raise ValueError(f"a scenario has no date. It {_HOW}")
    if not isinstance(value, str):
        return value
    if _BARE_NUMBER.fullmatch(value):  # "7.30" and "1500" could be either
        raise ValueError(_HOW)
    try:
        return moment(value)
    except InputError:
        raise ValueError(_HOW) from None


def key_window(value: Any) -> Any:
    """[first, last] from a list, from one moment, or from a period such as "07:30-08:00"."""
    if isinstance(value, list):
        return value
    if not (isinstance(value, str) and _RANGE.search(value)):
        return [value, value]
    try:
        return list(period(value))
    except InputError:
        raise ValueError('should be [first, last], or a period such as "07:30-08:00"') from None


def key_duration(value: Any) -> Any:
    if isinstance(value, str | datetime.time):  # "10:00" could be ten hours or ten minutes
        raise ValueError("is a length of time, so it should be a number of seconds, such as 600")
    return value


def cell_moment(row: Row, column: str) -> float:
    """A number is seconds. Anything else with a digit in it must be a time of day."""
    try:
        return row.number(column)
    except InputError:
        text = row.text(column)
        if _BARE_NUMBER.fullmatch(text) or not re.match(r"\d", text):
            raise
    try:
        return moment(text)
    except InputError as error:
        raise InputError(f"`{column}`: {error}") from None


def warn_of_padded_clocks(rows: Sequence[Row], columns: Sequence[str]) -> None:
    for row in rows:
        for column in columns:
            if _PADDED_CLOCK.fullmatch(text := row.cells.get(column, "")):
                log.warning(
                    "%s: `%s` is %s, which is read as %d seconds. For a time of day, write %s:%s.",
                    row.where,
                    column,
                    text,
                    int(text),
                    text[:2],
                    text[2:],
                )
                return


def warn_of_hours_as_seconds(departures: Sequence[float], horizon: float, where: str) -> None:
    """Warns if all are tiny, and would fit the horizon as hours or as a spreadsheet's times."""
    first, last = min(departures), max(departures)
    for meaning, hours in (("hours", 1), ("fractions of a day", 24)):
        if first * hours >= _EARLIEST_HOUR and last * hours <= min(24, horizon / 3600):
            log.warning(
                "%s: `depart` is read as seconds, so everyone has left after %g s. If the numbers "
                'are %s, write them as times of day, such as "07:30".',
                where,
                last,
                meaning,
            )
