"""A comparison counts fuel and CO2 unasked, wherever the figures mean something."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import median

from mrg_sumo.backends import backend_named
from mrg_sumo.formats.loader import with_fuel
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.scenario import Scenario

_ROAD_SPEEDS = 2.0, 45.0  # m/s; a network whose usual limit is outside them has other units


def counting(
    today: Scenario, schemes: Mapping[str, Scenario]
) -> tuple[Scenario, dict[str, Scenario]]:
    """Every side with a [fuel], or none. One that is added has no price, so it changes no trip."""
    sides = [today, *schemes.values()]
    if not (any(side.fuel for side in sides) or _has_real_units(today)):
        return today, dict(schemes)
    curve = replace(today.fuel or Fuel(), price=0.0)
    today, *others = (side if side.fuel else with_fuel(side, curve) for side in sides)
    return today, dict(zip(schemes, others, strict=True))


def _has_real_units(scenario: Scenario) -> bool:
    if scenario.static:
        return False
    slowest, fastest = _ROAD_SPEEDS
    usual = median(link.speed for link in scenario.network.links)
    return bool(scenario.native) or slowest <= usual <= fastest


def fuel_model(today: Scenario, scheme: Scenario) -> str:
    """Where the figures come from, as compare.json names it."""
    if backend_named(today.backend).sumo:
        return "sumo"
    curves = {replace(side.fuel or Fuel(), price=0.0) for side in (today, scheme)}
    if len(curves) > 1:
        return "two curves"
    return "default curve" if curves == {Fuel()} else "own curve"
