"""How a scheme differs from the scenario that it is based on."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["close", "lanes", "speed", "capacity", "bus_lanes", "ban_turn", "add"]


@dataclass(frozen=True)
class Change:
    """One thing that an entry of [[changes]] did to the roads."""

    kind: Kind
    links: tuple[str, ...]
    """Their ids. Those that were closed are only in the base, and those added only here."""
    sentence: str
    """In a planner's words, with no full stop: "close High Street northbound"."""


@dataclass(frozen=True)
class Scheme:
    """Links that a change leaves open keep their ids, and so do agents."""

    changes: tuple[Change, ...] = ()
    moved_agents: int = 0
    """Those whose trip began or ended on a closed street, and who now walk part of it."""
    moved_others: int = 0
    """The same for background vehicles, on a usual day."""
