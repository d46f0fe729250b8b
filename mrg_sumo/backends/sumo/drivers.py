"""What the bridge keeps track of for each agent that it steers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import nan
from typing import Any

from mrg_sumo.model.network import OUTSIDE, Route

_ROUTE_INDEX = 0x69  # TraCI's VAR_ROUTE_INDEX


@dataclass
class Driver:
    """How far the steering of one agent has come."""

    name: str
    goal: int
    route: Route
    """What SUMO has: the links chosen, then a way on, since a car at its route's end vanishes."""
    chosen: list[int] = field(default_factory=list)
    position: int = -1
    """Where in `chosen` she is; -1 until SUMO has found room to insert her."""
    forgotten: int = 0
    """How many links SUMO has dropped from the start of her route."""
    entered: list[float] = field(default_factory=list)
    arrival: float = nan
    asked: float = 0.0
    """When she last chose."""
    former: int = OUTSIDE
    held: float = 0.0
    """As in `Decision`, until she has chosen again."""
    queued: bool = False
    """Whether she is to choose her second link while she waits to start."""
    diverted: bool = False
    """Whether something in SUMO has given her another route. She is then only followed."""


def position_reader(sumo: Any) -> tuple[Callable[[str], None], Callable[[str], int]]:
    """How to start watching a vehicle, and how to get her index in her route.

    Asking is cheapest inside the process; over the socket a subscription saves the round trips.
    """
    vehicle = sumo.vehicle
    if hasattr(sumo, "isLibsumo"):
        return lambda name: None, vehicle.getRouteIndex
    return (
        lambda name: vehicle.subscribe(name, [_ROUTE_INDEX]),
        lambda name: vehicle.getSubscriptionResults(name)[_ROUTE_INDEX],
    )
