"""Trips on empty roads, at the speed that costs an agent least in time and fuel."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from mrg_sumo.model.costs import Cost
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario


class CruisingTrip(NamedTuple):
    cost: float
    lost: float
    """The seconds that it takes longer than the same route at the limit."""


def cruising_paths(scenario: Scenario, fuel: Fuel, per_money: float) -> ShortestPaths:
    """By the least that links can cost in time and fuel, at any speed up to the limit."""
    network = scenario.network
    speeds = np.minimum(network.speeds, fuel.best_speed(1 / per_money))
    per_millilitre = per_money * fuel.price
    per_second = 1 + per_millilitre * fuel.idle
    links = network.lengths * (per_second / speeds + per_millilitre * fuel.per_metre(speeds))
    return ShortestPaths(network, scenario.destinations, links, per_second * network.turn_times)


def cruising_trips(scenario: Scenario, cost: Cost) -> Callable[[int], CruisingTrip]:
    """For an agent's number, her cheapest trip. Its route and cost are those of her class."""
    network, fuel = scenario.network, cost.fuel
    assert fuel
    paths = [cruising_paths(scenario, fuel, per_money) for per_money in cost.classes]
    classes = cost.class_of(cost.per_money)

    @cache
    def trip(kind: int, first_links: tuple[int, ...], goal: int, speed: float) -> CruisingTrip:
        route = list(paths[kind].route(first_links, goal))
        metres, limits = network.lengths[route], network.speeds[route]
        lost = metres / np.minimum(limits, speed) - metres / limits
        return CruisingTrip(paths[kind].cost(first_links, goal), float(lost.sum()))

    def of(agent: int) -> CruisingTrip:
        who = scenario.agents[agent]
        return trip(classes[agent], who.first_links, who.goal, fuel.best_speed(who.value_of_time))

    return of
