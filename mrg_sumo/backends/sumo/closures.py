"""Turns SUMO's rerouting device away from closures, to which it is blind or is made so."""

from collections.abc import Iterable
from typing import Any

from mrg_sumo.backends.sumo.agents import IGNORE_CLOSURES
from mrg_sumo.model.closures import Detours
from mrg_sumo.model.scenario import Scenario

_OWN_WEIGHTS = 4  # SUMO's routing mode: the device's link times, but for those set for a vehicle
_PROHIBITIVE = 1e6  # seconds


def turn_away(sumo: Any, scenario: Scenario, detours: Detours, names: Iterable[str]) -> None:
    """Have SUMO find another route for each of these vehicles whose own meets the closure."""
    vehicle, network = sumo.vehicle, scenario.network
    closed = network.route_ids(tuple(detours.closure.links))
    for name in names:
        edges = vehicle.getRoute(name)[vehicle.getRouteIndex(name) :]
        link, *rest = (network.index[edge] for edge in edges)
        onward = list(network.successors[link])
        if detours.cuts(link, rest) and detours.open(link, onward, (rest[-1],)):
            for edge in closed:
                vehicle.setAdaptedTraveltime(name, edge, _PROHIBITIVE)
            vehicle.setRoutingMode(name, _OWN_WEIGHTS)
            vehicle.rerouteTraveltime(name, False)
            vehicle.setRoutingMode(name, IGNORE_CLOSURES)
            for edge in closed:
                vehicle.setAdaptedTraveltime(name, edge)
