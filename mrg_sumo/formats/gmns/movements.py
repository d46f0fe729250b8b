"""movement.csv: the legal turns."""

import math
from typing import NamedTuple

from mrg_sumo.formats.gmns.folder import Folder, cell, identifier
from mrg_sumo.formats.gmns.timetable import Timetable
from mrg_sumo.formats.gmns.uses import Uses
from mrg_sumo.model.errors import Faults, InputError


class Movement(NamedTuple):
    where: str
    node: str
    """Empty if the file does not say."""
    link: str
    onto: str
    penalty: float
    """In seconds, and infinite if cars may not make it."""


def read_movements(folder: Folder, uses: Uses, timetable: Timetable) -> list[Movement]:
    faults, movements = Faults(), []
    changes = timetable.in_force("movement_tod", "mvmt_id")
    for row in folder.rows("movement"):
        change = changes.pop(identifier(row, "mvmt_id"), row)
        with faults.at(row.where):
            timed = change if cell(change, "penalty") else row
            penalty = timed.number("penalty") if cell(timed, "penalty") else 0.0
            if penalty < 0:
                raise InputError("`penalty` cannot be negative.")
            if not uses.admit_cars(cell(change, "allowed_uses") or cell(row, "allowed_uses")):
                penalty = math.inf
            links = row.text("ib_link_id"), row.text("ob_link_id")
            movements.append(Movement(row.where, identifier(row, "node_id"), *links, penalty))
    for name, row in changes.items():
        faults.add(f"{row.where}: movement.csv has no movement {name!r}.")
    faults.raise_any()
    return movements
