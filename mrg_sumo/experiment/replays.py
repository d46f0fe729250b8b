"""Drives a day again with one agent on another route, while all the others keep to theirs."""

from dataclasses import replace
from math import inf
from typing import Self

from mrg_sumo.backends import backend_named, make_environment
from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.backends.burning import Trip
from mrg_sumo.backends.queues.environment import QueueEnvironment
from mrg_sumo.experiment.deviations import Deviation
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

# Work is counted in links that the compiled core drives, so that the same scenario gets the same
# treatment on any machine.
_FROM_THE_START = 10  # for each link of a replay that Python has to set up or drive
_COPYING = 0.05  # for each link of the day
_CALLING = 1_500


def replay_work(scenario: Scenario, episode: Episode) -> int:
    """About what it takes to try one deviation in this episode."""
    cost, driven = Cost(scenario), 1 + len(episode.passages.link)
    steps = (episode.end - scenario.begin) / scenario.step if episode.queued else 0
    whole = driven + len(scenario.network.turns) + steps / 20
    if not backend_named(scenario.backend).queues or scenario.closures:
        return int(_FROM_THE_START * whole)
    first = float(episode.depart.min())
    part = episode.mean_travel_time / max(episode.end - first, scenario.step)
    if cost.shared or cost.social or scenario.choosers:
        part = 1.0
    return int((min(part, 1.0) + _COPYING) * whole) + _CALLING


class Replays:
    """On a queue model, all is as it was until she departs, and nothing matters once she is home.

    So one episode is driven forward, and each deviation is a short branch off it. That is quickest
    if agents are tried in the order in which they depart.
    """

    def __init__(self, scenario: Scenario, held: FixedRoutes, seed: int) -> None:
        self._env, self._cost = make_environment(scenario), Cost(scenario)
        self._held, self._seed = held, seed
        self._env.detailed = False
        self._latest = self._env
        self._reached = inf  # the time up to which the episode has been driven
        self._selfish = not (self._cost.shared or self._cost.social)

    def cost(self, agent: int, other: Deviation) -> float:
        """Her stake, if she deviates."""
        env, cost = self._env, self._cost
        until = agent if self._selfish else None
        if isinstance(env, QueueEnvironment) and not env.scenario.closures:
            env, depart = self._branch(env, agent, other, until)
            self._latest = env
            env.advance()
            if self._selfish and agent in env.arrivals:
                return self._own_cost(env, agent, other, depart)
        else:
            env.reset(self._seed, self._plan_with(agent, other, until))
            env.advance()
            if (
                self._selfish
                and agent in env.arrivals
                and not (cost.priced or env.scenario.closures)
            ):
                return self._own_cost(env, agent, other, env.departure(agent))
        return float(cost.stakes(env.result())[agent])

    def latest_trip(self, agent: int) -> Trip:
        """Hers in the last deviation that was tried, on a queue model."""
        assert isinstance(self._latest, QueueEnvironment)
        return self._latest.trip_of(agent)

    def _branch(
        self, env: QueueEnvironment, agent: int, other: Deviation, until: int | None
    ) -> tuple[Environment, float]:
        """The episode in which she deviates, and her departure in it."""
        if self._reached == inf:
            self._restart()
        own = env.departure(agent)
        depart = own if other.depart is None else other.depart
        if min(own, depart) < self._reached:
            self._restart()
        self._reached = min(own, depart)
        env.run_until(self._reached)
        return env.branch(agent, other.route, depart, until, other.speeds), depart

    def _restart(self) -> None:
        held = self._held
        social = self._cost.social
        plan = Plan(held.routes, background=social, departures=held.times, speeds=held.speeds)
        self._env.reset(self._seed, plan)
        self._reached = -inf

    def departure(self, agent: int, way: Deviation) -> float:
        if way.depart is not None:
            return way.depart
        return self._held.times[agent] if self._held.times else self._env.agents[agent].depart

    def _plan_with(self, agent: int, other: Deviation, until: int | None) -> Plan:
        routes, times = self._held.routes, self._held.times
        routes = (*routes[:agent], other.route, *routes[agent + 1 :])
        if times and other.depart is not None:
            times = (*times[:agent], other.depart, *times[agent + 1 :])
        plan = Plan(routes, background=self._cost.social, until=until, departures=times)
        if not (self._held.speeds or other.speeds):
            return plan
        speeds = self._held.speeds or ((),) * len(routes)
        return replace(plan, speeds=(*speeds[:agent], other.speeds, *speeds[agent + 1 :]))

    def _own_cost(self, env: Environment, agent: int, other: Deviation, depart: float) -> float:
        """As `Cost.trips`, without the work of recording everybody's."""
        cost, arrival = self._cost, env.arrivals[agent]
        own = cost.of_route(other.route, arrival - depart) + cost.penalty(agent, arrival)
        own += cost.walk(agent)
        if cost.tolls:
            paid, _ = cost.tolls.along(env.entries(agent))
            own += float(cost.per_money[agent] * paid)
        if cost.fuel:
            assert isinstance(env, QueueEnvironment)
            own += float(cost.per_millilitre[agent] * env.fuel_of(agent))
        return own

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._env.close()
