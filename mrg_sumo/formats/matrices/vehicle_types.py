"""The vehicle types that some matrices give their trips. An import makes cars of them all."""

import logging
import re
from collections import defaultdict

from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.tables import is_total
from mrg_sumo.model.errors import InputError, suggestion

log = logging.getLogger(__name__)

_CARS = re.compile(
    r"|cars?|auto|passenger(_?cars?)?|pkw|sov|hov\d?|veh(icles?)?|default_vehtype", re.IGNORECASE
)
_MOST_NAMED = 20


class VehicleTypes:
    """Counts the trips of each type, and keeps only the `wanted` one if that is given."""

    def __init__(self, wanted: str | None) -> None:
        self._wanted = wanted
        self._trips = defaultdict[str, float](float)

    def keeps(self, name: str, trips: float) -> bool:
        self._trips[name] += trips
        return self._wanted in (None, name)

    def conclude(self, matrix: Matrix) -> None:
        """Say what became of the types."""
        if self._wanted is not None:
            if self._wanted not in self._trips:
                hint = suggestion(self._wanted, self._trips)
                raise InputError(f"{matrix.where}: has no {self._wanted!r} for --table.{hint}")
            matrix.notes.append(f"Only its trips of the type {self._wanted!r} were read.")
            return
        names = [name for name, trips in self._trips.items() if trips]
        if all(map(_CARS.fullmatch, names)):
            return
        if len(names) == 1 and names[0].isdigit():
            matrix.notes.append(f"Its trips, all of the vehicle type {names[0]}, are cars.")
            return
        counts = [f"{name!r} ({self._trips[name]:,.10g})" for name in names[:_MOST_NAMED]]
        if len(names) > _MOST_NAMED:
            counts.append(f"{len(names) - _MOST_NAMED:,} more")
        cure = " In a CSV or XML file, --table picks one type." if len(names) > 1 else ""
        if len(names) > 1 and (total := next(filter(is_total, names), None)):
            cure = f" Where a cell has {total!r}, its other types are taken to be within it.{cure}"
        log.warning(
            "%s: the trips of every vehicle type become cars: %s.%s",
            matrix.where,
            ", ".join(counts),
            cure,
        )
