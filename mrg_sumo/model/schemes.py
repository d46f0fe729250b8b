"""How a scheme differs from the scenario that it is based on."""

from dataclasses import dataclass
from typing import Literal

WALKING_SPEED = 1.3
"""In m/s, between a closed street and the open one where a trip now starts or ends."""
FARTHEST_WALK = 500.0
"""In metres, at each end of a trip."""

Kind = Literal["close", "lanes", "speed", "capacity", "bus_lanes", "ban_turn", "add"]


@dataclass(frozen=True)
class Change:
    """One thing that an entry of [[changes]] did to the roads."""

    kind: Kind
    links: tuple[str, ...]
    """Their ids. Those that were closed are only in the base, and those added only here."""
    sentence: str
    """In a planner's words, with no full stop: "close High Street northbound"."""
    turns: tuple[tuple[str, str], ...] = ()
    """The turns that are banned. `links` are then those that they start from."""


@dataclass(frozen=True)
class Scheme:
    """Links that a change leaves open keep their ids, and so do agents."""

    changes: tuple[Change, ...] = ()
    moved_agents: int = 0
    """Those whose trip began or ended on a closed street, and who now walk part of it."""
    moved_others: int = 0
    """The same for background vehicles, on a usual day."""
    diverted_agents: int = 0
    """Those whose own route was cut, and now goes round."""
    diverted_others: int = 0
    """The same for background vehicles that have a route, and are not routed as they depart."""
    notes: tuple[str, ...] = ()
    """What became of buses and stops."""
