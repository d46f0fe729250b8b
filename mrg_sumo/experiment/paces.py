"""The speeds that the Nash gap tries on a route. They are a search, and prove no optimum."""

from collections.abc import Iterator
from math import inf

import numpy as np

from mrg_sumo.backends.burning import Trip
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.experiment.deviations import Deviation
from mrg_sumo.experiment.replays import Replays
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.schedule import Schedule

Speeds = tuple[float, ...]


def least_paced_cost(scenario: Scenario, replays: Replays, agent: int, way: Deviation) -> float:
    """Her lowest stake on this route.

    She drives it at its own speeds, at the limit, and at the speed that is best on an empty road.
    Each of those drives shows where she would wait, and she then tries rolling up to those waits.
    If she chooses her departure, she also tries leaving at times that suit each speed.
    """
    network, fuel = scenario.network, scenario.fuel
    limits = network.speeds[list(way.route)].tolist()
    best = fuel.best_speed(scenario.agents[agent].value_of_time) if fuel else inf
    at_limit = (inf,) * len(limits)
    at_best = tuple(best if best < limit else inf for limit in limits)
    least = inf
    for speeds in dict.fromkeys([way.speeds or at_limit, at_limit, at_best]):
        least = min(least, replays.cost(agent, way._replace(speeds=speeds)))
        trip = replays.latest_trip(agent)
        others = []
        if fuel and fuel.price and tuple(trip.links.tolist()) == way.route:
            others = [way._replace(speeds=rolled) for rolled in _rolled(network, trip, speeds)]
        if schedule := scenario.agents[agent].schedule:
            tried = way._replace(speeds=speeds, depart=replays.departure(agent, way))
            others += _retimed(network, schedule, tried, trip)
        for other in dict.fromkeys(others):
            least = min(least, replays.cost(agent, other))
    return least


def _retimed(network: Network, schedule: Schedule, way: Deviation, trip: Trip) -> list[Deviation]:
    """She leaves earlier by what her speeds lose against the limit, or so as to be on time."""
    assert way.depart is not None
    metres, limits = network.lengths[list(way.route)], network.speeds[list(way.route)]
    lost = sum(
        length / min(speed, limit) - length / limit
        for length, limit, speed in zip(metres, limits, way.speeds, strict=False)
    )
    shifts = [lost]
    if len(trip.links) == len(way.route) and np.isfinite(trip.leave[-1]):
        shifts.append(trip.leave[-1] - schedule.arrive)
    times = (schedule.within(float(way.depart - shift)) for shift in shifts)
    return [way._replace(depart=time) for time in times if abs(time - way.depart) > SLACK]


def _rolled(network: Network, trip: Trip, speeds: Speeds) -> Iterator[Speeds]:
    """Speeds that use up each wait: on its own link, or on all links since the wait before."""
    metres, (start, reach) = network.lengths[trip.links], trip.drives
    waits = np.flatnonzero((trip.leave - reach > SLACK) & (metres > 0)).tolist()
    if not waits:
        return
    near, spread, first = list(speeds), list(speeds), 0
    for last in waits:
        near[last] = float(metres[last] / (trip.leave[last] - start[last]))
        stretch = slice(first, last + 1)
        driving = (reach - start)[stretch]
        slower = 1 + (trip.leave[last] - reach[last]) / driving.sum()
        slowed = np.full(len(driving), inf)
        np.divide(metres[stretch], slower * driving, out=slowed, where=metres[stretch] > 0)
        spread[stretch], first = slowed.tolist(), last + 1
    yield tuple(near)
    yield tuple(spread)
