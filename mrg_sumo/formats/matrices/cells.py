"""A matrix, whatever its file was."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf

from mrg_sumo.formats import limits
from mrg_sumo.formats.periods import Period
from mrg_sumo.model.errors import InputError

Cell = tuple[str, str, Period | None]
"""Origin, destination and, if the file gives one, the period."""


@dataclass
class Matrix:
    where: object
    trips: dict[Cell, float] = field(default_factory=dict)
    """The cells that hold any."""
    notes: list[str] = field(default_factory=list)
    """What was concluded in reading it."""
    repeated: list[Cell] = field(default_factory=list)
    """Cells that were listed more than once, and are added up."""

    def add(self, origin: str, destination: str, period: Period | None, trips: float) -> None:
        if not 0 <= trips < inf:
            raise InputError(f"from {origin!r} to {destination!r} there are {trips:g} trips.")
        if not trips:
            return
        if (cell := (origin, destination, period)) in self.trips:
            self.repeated.append(cell)
        self.trips[cell] = self.trips.get(cell, 0.0) + trips
        if len(self.trips) > limits.MATRIX_CELLS:
            limits.within(len(self.trips), limits.MATRIX_CELLS, "cells with trips")

    def add_row(
        self, origin: str, destinations: Iterable[str], period: Period | None, row: Iterable[float]
    ) -> None:
        for destination, trips in zip(destinations, row, strict=True):
            self.add(origin, destination, period, trips)

    @property
    def zones(self) -> list[str]:
        return list(dict.fromkeys(zone for cell in self.trips for zone in cell[:2]))
