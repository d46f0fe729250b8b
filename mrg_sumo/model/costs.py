"""What a trip costs an agent. Learners, baselines, the Nash gap and PettingZoo all ask here."""

from functools import cached_property

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

# The paper's rewards: the price of a second and of a metre, and whether all bear the mean.
_REWARDS = {"time": (1, 0, False), "distance": (0, 1, False), "cooperative": (1, 0, True)}


class Cost:
    def __init__(self, scenario: Scenario, reward: str | None = None) -> None:
        self._scenario, self._network = scenario, scenario.network
        self.per_second, self.per_metre, self.shared = _REWARDS[reward or scenario.reward]

    def of_route(self, route: Route, seconds: float) -> float:
        """Her own part of the cost of a trip that took so long."""
        metres = self._network.lengths[list(route)].sum() if self.per_metre else 0.0
        return float(self.per_second * seconds + self.per_metre * metres)

    @cached_property
    def empty_roads(self) -> ShortestPaths:
        """The cheapest routes when nobody else is about."""
        return self.paths(self._network.link_times) if self.per_metre else self._scenario.free_flow

    def paths(self, times: Floats, extra: Floats | float = 0.0) -> ShortestPaths:
        """The cheapest routes, given each link's time and any `extra` cost of it."""
        links = self.per_second * times + self.per_metre * self._network.lengths + extra
        turns = self.per_second * self._network.turn_times
        return ShortestPaths(self._network, self._scenario.destinations, links, turns)

    def stranded(self, seconds: Floats | float) -> Floats:
        """What a trip that the horizon cut off after so long costs, beyond what she drove.

        Standing still adds no distance, so she is charged as if she had driven all that time.
        """
        fastest = max(link.speed for link in self._network.links) if self.per_metre else 0.0
        return np.multiply(seconds, self.per_metre * fastest)

    def trips(self, episode: Episode) -> Floats:
        """[agents]: what each one's trip cost her."""
        times, cut_off = episode.travel_times, np.isnan(episode.arrival[: episode.agents])
        own = self.per_second * times + self.per_metre * episode.distances(self._network)
        own = own + cut_off * self.stranded(times)
        return np.full_like(own, own.mean()) if self.shared else own

    def steps(
        self, episode: Episode, agent: Ints, time: Floats, onto: Ints, usual: Floats
    ) -> Floats:
        """What each of these decisions cost until the agent's next one, or until her trip ended.

        A trip that was cut off is also charged what was left of it, or being late would pay.
        Under a shared cost her last decision bears what the others lost against their `usual`
        times. That ranks her choices as the mean does, with far less noise.
        """
        following, paths = next_decisions(agent), self.empty_roads
        last, arrival = following < 0, episode.arrival[agent]
        until = np.where(last, np.where(np.isnan(arrival), episode.end, arrival), time[following])
        own = self.per_second * (until - time) + self.per_metre * self._network.lengths[onto]
        cut_off = np.flatnonzero(last & np.isnan(arrival))
        goals = [self._scenario.agents[who].goal for who in agent[cut_off]]
        for i in paths.in_turn(goals):
            link, stranded = (
                onto[cut_off[i]],
                self.stranded(episode.travel_times[agent[cut_off[i]]]),
            )
            driving = self.per_second * self._network.link_times[link]
            own[cut_off[i]] += driving + paths.to_go(goals[i])[link] + stranded
        lost = self.shared * self.per_second * (episode.travel_times - usual)
        return np.asarray(own + last * (lost.sum() - lost[agent]))


def next_decisions(agent: Ints) -> Ints:
    """For decisions in the order taken: the same agent's next one, or -1."""
    order, following = np.argsort(agent, kind="stable"), np.empty(len(agent), np.int32)
    following[order] = np.where(np.diff(agent[order], append=-1) != 0, -1, np.roll(order, -1))
    return following
