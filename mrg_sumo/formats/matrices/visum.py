"""VISUM's text matrices: the O format lists cells, and the V format all values in order."""

import re
from collections.abc import Iterator
from math import isfinite
from pathlib import Path

from mrg_sumo.formats import limits
from mrg_sumo.formats.matrices.cells import Matrix, filled
from mrg_sumo.formats.matrices.vehicle_types import VehicleTypes
from mrg_sumo.formats.periods import Period
from mrg_sumo.model.errors import InputError


class _Lines:
    """Those that hold something, up to any list of names. `number` is that of the last one read."""

    def __init__(self, text: str) -> None:
        self._lines, self.number = enumerate(text.split("\n"), 1), 0

    def __iter__(self) -> Iterator[list[str]]:
        for self.number, line in self._lines:  # noqa: B020
            if line.strip().upper().startswith("$NAMES"):
                return
            if words := line.partition("*")[0].split():
                yield words

    def take(self, count: int, what: str) -> list[str]:
        words = next(iter(self), [])
        if len(words) != count:
            raise InputError(f"{what} should stand here.")
        return words


def read_visum(text: str, path: Path) -> Matrix:
    lines, matrix = _Lines(text), Matrix(path)
    try:
        kind = next(iter(lines))[0].upper().partition(";")[0]
        if not re.fullmatch(r"\$[OV][MNR]*", kind):
            raise InputError(f"{kind} is not read. Save the matrix in the O or the V format.")
        (mode,) = lines.take(1, "the means of transport") if "M" in kind else [""]
        period, factor = None, 1.0
        if "N" not in kind:
            period = _period(*lines.take(2, "the times from and until"))
            factor = _number(*lines.take(1, "the factor"))
        if kind[1] == "O":
            _refuse_too_many(text)
            _listed(lines, matrix, period, factor)
        else:
            _in_order(lines, matrix, period, factor)
    except InputError as error:
        raise InputError(f"{path}, line {lines.number}: {error}") from None
    types = VehicleTypes(None)
    types.keeps(mode, sum(matrix.trips.values()))
    types.conclude(matrix)
    return matrix


def _refuse_too_many(text: str) -> None:
    if text.count("\n") > limits.MATRIX_CELLS:
        rows = (line.split() for line in text.split("\n") if "*" not in line)
        count = filled(words[2] for words in rows if len(words) == 3)
        limits.within(count, limits.MATRIX_CELLS, "cells with trips")


def _listed(lines: _Lines, matrix: Matrix, period: Period | None, factor: float) -> None:
    for words in lines:
        if len(words) != 3:
            raise InputError("an origin, a destination and their trips should stand here.")
        matrix.add(words[0], words[1], period, factor * _number(words[2]))


def _in_order(lines: _Lines, matrix: Matrix, period: Period | None, factor: float) -> None:
    (count,) = lines.take(1, "the number of zones")
    if not count.isdecimal():
        raise InputError(f"the number of zones is {count}. Only square matrices are read.")
    limits.within(float(count) ** 2, limits.CELLS, "cells")
    size, words = int(count), [word for words in lines for word in words]
    if len(words) != size + size**2:
        raise InputError(
            f"{size} zones and {size**2} values should follow, but {len(words)} words do. "
            "Is the file cut short?"
        )
    limits.within(filled(words) - size, limits.MATRIX_CELLS, "cells with trips")
    zones = words[:size]
    for number, origin in enumerate(zones, 1):
        row = words[number * size : (number + 1) * size]
        matrix.add_row(origin, zones, period, [factor * _number(word) for word in row])


def _period(first: str, last: str) -> Period | None:
    begin, end = _time(first), _time(last)
    if end < begin or 0 < begin == end:
        raise InputError(f"{first} to {last} does not end after it begins.")
    return (begin, end) if end else None


def _time(text: str) -> float:
    """Hours.minutes, so that 7.30 is half past seven."""
    if not (parts := re.fullmatch(r"(\d{1,3})(?:[.,:](0|[0-5]\d))?", text)):
        raise InputError(f"{text} is not hours.minutes, in which half past seven is 7.30.")
    return 3600.0 * int(parts[1]) + 60 * int(parts[2] or 0)


def _number(text: str) -> float:
    try:
        if isfinite(value := float(text.replace(",", "."))):  # it has no marks for thousands
            return value
    except ValueError:
        pass
    raise InputError(f"{text!r} is not a number.")
