"""Departures where a toll changes in one step, or a window opens too late.

Two cars that follow each other past the step queue about as long, and only one pays. So a small
error in the expected delay moves a whole crowd, and no choice by the time of day settles. The logit
choice therefore sees each step as a steep ramp that begins at the step.

Where the toll falls, the equilibrium has a *mass* that leaves at one moment, so large that its last
member queues the saving away. So those whom the logit choice puts on that ramp then leave together.
They pass the bottleneck in the same order, and the others notice nothing.
"""

from collections import defaultdict
from copy import copy
from dataclasses import replace
from math import isfinite
from typing import NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.schedule import Schedule
from mrg_sumo.model.tolls import Toll, Tolls

_RISE = 25.0  # seconds of cost a second; steep, since those on this ramp pay more than they expect
_FALL = 0.65  # as a share of the steepest fall that a growing queue can offset
_SMALL = 0.025  # as a share of the mean cost above free flow
_STAIRS = 100  # of a ramp
_MARGIN = 2.0  # in temperatures: by how much an expected arrival may be out


class Mass(NamedTuple):
    """Those who would leave from `first` to `last` do so together, and no later than `latest`."""

    first: float
    latest: float
    last: float


def with_ramps(scenario: Scenario, cost: Cost, ceiling: float, excess: float) -> Cost:
    """With a ramp after each step of a toll, but for those too small to upset the logit choice.

    `ceiling` is the most that a departure which anybody chooses costs above free flow, and
    `excess` the mean.
    """
    changes = defaultdict[tuple[Toll, float], float](float)  # by a link or a cordon, and a moment
    for toll in cost.tolls.entries:
        cordon = Toll(toll.links, 0.0, once=True, closed=toll.closed)
        for place in [cordon] if toll.once else [Toll((link,), 0.0) for link in toll.links]:
            changes[place, toll.begin] += toll.price
            changes[place, toll.end] -= toll.price
    choosers = np.array(scenario.choosers)
    per_money, wishes = float(np.median(cost.per_money[choosers])), cost.wishes[choosers]
    # A ramp stands for a queue, which lasts no longer than all of them take to pass.
    longest = (len(choosers) - 1) * max(link.delay_per_vehicle for link in scenario.network.links)
    stairs = []
    for (place, time), change in changes.items():
        if abs(change) * per_money < _SMALL * excess or not isfinite(time):
            continue
        nearest = scenario.agents[choosers[np.abs(wishes[:, 0] - time).argmin()]]
        assert nearest.schedule
        link = min(place.links, key=lambda one: scenario.free_flow.cost([one], nearest.goal))
        arrival = time + scenario.free_flow.cost([link], nearest.goal)
        height = abs(change) * per_money
        if change < 0:
            # The part of a fall that nobody would queue for needs no ramp.
            rest = per_money * cost.tolls.price(link, time) + nearest.schedule.penalty(arrival)
            if ceiling > rest:
                height = min(height, ceiling - float(rest))
        parts = height * (np.arange(_STAIRS) + 0.5) / _STAIRS
        lags = parts / _RISE if change > 0 else _falling(nearest.schedule, arrival, parts)
        if longest > 0 and lags[-1] >= 2 * scenario.step:  # a shorter one would go unseen
            lags *= min(longest / lags[-1], 1)
            stair = -np.sign(change) * height / per_money / _STAIRS
            ends = (time + lags).tolist()
            stairs += [replace(place, price=stair, begin=time, end=end) for end in ends]
    if not stairs:
        return cost
    ramped = copy(cost)
    ramped.tolls = Tolls((*cost.tolls.entries, *stairs))
    return ramped


def _falling(schedule: Schedule, arrival: float, parts: Floats) -> Floats:
    """In how many seconds a growing queue takes up each of these parts of a fall.

    Each second costs 1 - early to one who is early, and 1 + late to one who is late. `arrival` is
    that of the first to pass after the fall.
    """
    slowly, quickly = _FALL * max(1 - schedule.early, 0.05), _FALL + schedule.late
    while_early = np.minimum(parts / slowly, max(schedule.arrive - arrival, 0.0))
    return np.asarray(while_early + (parts - while_early * slowly) / quickly)


def headway(scenario: Scenario, agent: int) -> float:
    """The seconds from one car to the next at the narrowest link of her free-flow route."""
    links = scenario.network.links
    return max(links[link].delay_per_vehicle for link in scenario.free_flow_routes[agent])


def mass_at_opening(opening: float, ends: Floats, costs: Floats) -> Mass:
    """Those who leave while the cost still rises from the `opening` of their window.

    They would all like to go sooner, so if they left one by one, anyone could jump the queue.
    """
    rising = int(np.argmin(np.append(np.diff(costs) > 0, False)))
    return Mass(opening, opening, ends[rising] if rising or len(ends) == 1 else opening)


def masses_at(
    times: Floats, added: Floats, arrivals: Floats, temperature: float, apart: float
) -> list[Mass]:
    """One for each run of these departures to whose cost a ramp has `added` something.

    Cars pass the bottleneck `apart` seconds from each other.
    """
    edges = np.flatnonzero(np.diff(added > 1e-3, prepend=False, append=False))
    found = []
    for begin, end in edges.reshape(-1, 2):
        # Behind a queue, the mass must begin with someone who still pays, or all would go first.
        first = np.argmax(arrivals >= arrivals[begin] - apart - _MARGIN * temperature)
        found.append(Mass(times[first], times[begin], times[min(end, len(times) - 1)]))
    return found


def gathered(departures: Floats, masses: list[Mass]) -> Floats:
    """A crowd's departures, with its masses formed.

    Those who leave together go in the order of their numbers. So the masses are given to the first
    of the crowd, and whoever else joins one is its last.
    """
    departures, apart = departures.copy(), np.ones(len(departures), bool)
    for first, latest, last in masses:
        members = apart & (first <= departures) & (departures <= last)
        departures[members] = departures[members].min(initial=latest)
        apart &= ~members
    return departures[np.argsort(apart, kind="stable")]
