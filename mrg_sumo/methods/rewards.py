"""The paper's three rewards, as costs: own travel time, distance, and the mean time of all."""

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario


def distances(scenario: Scenario) -> ShortestPaths:
    network = scenario.network
    return ShortestPaths(network, scenario.destinations, network.lengths, 0 * network.turn_times)


def empty_roads(scenario: Scenario) -> ShortestPaths:
    """The cheapest routes under the scenario's reward when nobody else is about."""
    return distances(scenario) if scenario.reward == "distance" else scenario.free_flow


def objective(scenario: Scenario, episode: Episode) -> float:
    """The mean cost of a trip under the scenario's reward."""
    if scenario.reward == "distance":
        return float(episode.distances(scenario.network).mean())
    return episode.mean_travel_time


def sequence(agent: Ints) -> tuple[Ints, Ints]:
    """For decisions in the order taken: the same agent's next one or -1, and how many remain."""
    order = np.argsort(agent, kind="stable")
    following, remaining = np.empty((2, len(agent)), np.int32)
    following[order] = np.where(np.diff(agent[order], append=-1) != 0, -1, np.roll(order, -1))
    ends = np.searchsorted(agent[order], agent[order], "right")
    remaining[order] = ends - 1 - np.arange(len(agent))
    return following, remaining


def step_costs(
    scenario: Scenario, episode: Episode, agent: Ints, time: Floats, onto: Ints, usual: Floats
) -> Floats:
    """What each decision cost until the agent's next one, or until her trip ended.

    A trip cut off by the horizon is charged what was left of it: treating the cut as an arrival
    would reward being late.

    The cooperative cost is the mean time of all agents. Here it is multiplied by their number, and
    the `usual` time of each of the others is taken off. Neither changes which choice is best, and
    it leaves her own time plus what the others lost.
    """
    following, _ = sequence(agent)
    arrival, paths = episode.arrival[agent], empty_roads(scenario)
    goal = np.array([who.goal for who in scenario.agents])[agent]
    left = paths.to_go[goal, onto] * np.isnan(arrival) * (following < 0)
    if scenario.reward == "distance":
        return np.asarray(paths.link_costs[onto] + left)
    finish = np.where(np.isnan(arrival), episode.end + paths.link_costs[onto], arrival)
    if scenario.reward == "cooperative":
        lost = episode.travel_times - usual
        finish = finish + lost.sum() - lost[agent]
    return np.asarray(np.where(following < 0, finish, time[following]) - time + left)
