"""When it could pay an agent to leave. That depends on the peak, not on her window or the horizon.

Leaving x seconds before her on-time departure costs her at least `early` times x, and leaving x
after it `late` times x. So if her best departure costs less than some *slack* above a trip on empty
roads, only the departures within that slack need to be looked at.
"""

from collections import defaultdict

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.scenario import Agent, Scenario

_ROOM = 4.0  # the first slack, in Vickrey's costs: an even spread over so much makes no queue


def first_slack(scenario: Scenario) -> float:
    """From the longest wait at any link, if all left on time by their free-flow routes."""
    departures = defaultdict[int, list[float]](list)
    for agent, route in zip(scenario.agents, scenario.free_flow_routes, strict=True):
        for link in route:
            departures[link].append(agent.depart)
    longest = 0.0
    for link, times in departures.items():
        headway = scenario.network.links[link].delay_per_vehicle
        backlog = headway * np.arange(len(times)) - np.sort(times)
        longest = max(longest, float((backlog - np.minimum.accumulate(backlog)).max()))
    rates = {(one.early, one.late) for agent in scenario.agents if (one := agent.schedule)}
    per_second = max(early * late / max(early + late, 1e-9) for early, late in rates)
    return _ROOM * per_second * longest + max(scenario.free_flow_trip, 10 * scenario.step)


def reach(agent: Agent, slack: float) -> tuple[float, float]:
    """The part of her window that lies within the slack."""
    schedule = agent.schedule
    return schedule.around(agent.depart, slack) if schedule else (agent.depart, agent.depart)


def busy_periods(scenario: Scenario, slack: float, everyone: bool = False) -> Floats:
    """[periods, 2]: when those who choose their departure, or all agents, may be on the road."""
    spans = set()
    for i in range(len(scenario.agents)) if everyone else scenario.choosers:
        first, last = reach(scenario.agents[i], slack)
        trip = scenario.network.route_time(scenario.free_flow_routes[i])
        spans.add((first, min(last + trip + slack, scenario.horizon)))
    periods: list[list[float]] = []
    for begin, end in sorted(spans):
        if periods and begin <= periods[-1][1]:
            periods[-1][1] = max(periods[-1][1], end)
        else:
            periods.append([begin, end])
    return np.array(periods, float)
