"""A matrix, whatever its file was."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import inf

from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.tables import is_total
from mrg_sumo.model.errors import InputError

Cell = tuple[str, str, Period | None]
"""Origin, destination and, if the file gives one, the period."""


NOTHING = frozenset(("", "-", "\u2013", "\u2014", "0"))
"""What tables write in a cell without trips."""


def filled(texts: Iterable[str]) -> int:
    """How many of these cells hold trips. It is quick, so that too many are refused at once."""
    return sum(1 for text in texts if text.strip('0.,-\u2013\u2014 "'))


@dataclass
class Matrix:
    where: object
    trips: dict[Cell, float] = field(default_factory=dict)
    """The cells that hold any."""
    notes: list[str] = field(default_factory=list)
    """What was concluded in reading it."""
    repeated: list[Cell] = field(default_factory=list)
    """Cells that were listed more than once, and are added up."""
    rate_column: str = ""
    """The title of the trips' column, if it suggests trips an hour."""
    _totalled: set[Cell] = field(default_factory=set)
    _types: dict[Cell, str] = field(default_factory=dict)

    def add(
        self, origin: str, destination: str, period: Period | None, trips: float, kind: str = ""
    ) -> None:
        """`kind` is the vehicle type. A cell that is listed once for each is not repeated.

        A type such as "total" holds the cell's other types, and so replaces them.
        """
        if not 0 <= trips < inf:
            raise InputError(f"from {origin!r} to {destination!r} there are {trips:g} trips.")
        if not trips:
            return
        cell = origin, destination, period
        if kind and is_total(kind):
            if cell not in self._totalled:
                self.trips.pop(cell, None)
                self._totalled.add(cell)
        elif cell in self._totalled:
            return
        if cell in self.trips and self._types.get(cell, "") == kind:
            self.repeated.append(cell)
        if kind:
            self._types[cell] = kind
        self.trips[cell] = self.trips.get(cell, 0.0) + trips

    def add_row(
        self, origin: str, destinations: Sequence[str], period: Period | None, row: Sequence[float]
    ) -> None:
        for destination, trips in zip(destinations, row, strict=True):
            if trips:
                self.add(origin, destination, period, trips)

    @property
    def zones(self) -> list[str]:
        return list(dict.fromkeys(zone for cell in self.trips for zone in cell[:2]))
