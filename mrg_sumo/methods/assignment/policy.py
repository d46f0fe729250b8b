"""The result of a static assignment, as a policy."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, pairwise
from typing import Any, NamedTuple, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.methods.base import Actor, State, Strategy, nested, unnested
from mrg_sumo.methods.baselines.shortest import costs_on
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import Destination, ShortestPaths
from mrg_sumo.model.scenario import Agent, Scenario


class Trip(NamedTuple):
    """What makes agents interchangeable, in terms that hold for any demand on the network."""

    first_links: tuple[int, ...]
    last_links: Destination
    value_of_time: float

    @classmethod
    def of(cls, scenario: Scenario, agent: Agent) -> Self:
        return cls(agent.first_links, scenario.destinations[agent.goal], agent.value_of_time)


@dataclass(frozen=True, eq=False)
class RouteFlows(Strategy):
    """Agents split over the routes of their trip in the assigned shares.

    One whose trip was not assigned takes the cheapest route at the assignment's link costs.
    """

    flows: Mapping[Trip, Mapping[Route, int]]
    link_costs: Floats
    """[links], in seconds."""
    tolls: Floats
    """[links], in money. One whose trip was not assigned reckons with a cordon at each gate."""
    header: Mapping[str, Any]
    """The reward and the settings that it was found with, for the run's summary."""

    def routes(self, scenario: Scenario) -> list[Route]:
        """Each agent's."""
        members = defaultdict[Trip, list[int]](list)
        for number, agent in enumerate(scenario.agents):
            members[Trip.of(scenario, agent)].append(number)
        routes: list[Route] = [()] * len(scenario.agents)
        paths = cache(lambda value_of_time: self.paths(scenario, value_of_time))
        for trip, numbers in members.items():
            flows = self.flows.get(trip)
            if not flows:
                goal = scenario.agents[numbers[0]].goal
                flows = {paths(trip.value_of_time).route(trip.first_links, goal): 1}
            for number, route in zip(numbers, _shared_out(flows, len(numbers)), strict=True):
                routes[number] = route
        return routes

    def paths(self, scenario: Scenario, value_of_time: float) -> ShortestPaths:
        costs = self.link_costs + self.tolls / value_of_time
        return ShortestPaths(scenario.network, scenario.destinations, costs)

    def plan(self, env: Environment, seed: int) -> Plan:
        return Plan(self.routes(env.scenario))

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Assigned(self, env)

    def saved(self, scenario: Scenario) -> State:
        rows = [(trip, *flow) for trip, flows in self.flows.items() for flow in flows.items()]
        arrays: Arrays = {
            "value_of_time": np.array([trip.value_of_time for trip, _, _ in rows], float),
            "agents": np.array([agents for _, _, agents in rows], np.int64),
            "link_costs": self.link_costs,
            "tolls": self.tolls,
        }
        arrays |= nested("first_links", _joined([trip.first_links for trip, _, _ in rows]))
        arrays |= nested("last_links", _joined([trip.last_links for trip, _, _ in rows]))
        arrays |= nested("routes", _joined([route for _, route, _ in rows]))
        return dict(self.header), arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        first, last, routes = (
            _parted(unnested(name, arrays)) for name in ("first_links", "last_links", "routes")
        )
        trips = map(Trip, first, last, arrays["value_of_time"].tolist())
        flows: dict[Trip, dict[Route, int]] = {}
        for trip, route, agents in zip(trips, routes, arrays["agents"].tolist(), strict=True):
            flows.setdefault(trip, {})[route] = agents
        return cls(flows, arrays["link_costs"], arrays["tolls"], settings)


def flows_by_trip(
    scenario: Scenario, assigned: Iterable[tuple[Sequence[int], Mapping[Route, int]]]
) -> dict[Trip, Counter[Route]]:
    """From groups of agents, each with how many of them take each route."""
    flows = defaultdict[Trip, Counter[Route]](Counter)
    for numbers, counts in assigned:
        for number, route in zip(numbers, _shared_out(counts, len(numbers)), strict=True):
            flows[Trip.of(scenario, scenario.agents[number])][route] += 1
    return dict(flows)


def _shared_out(flows: Mapping[Route, int], agents: int) -> list[Route]:
    """A route for each of so many agents. If the flows add up to that, they are kept exactly."""
    total, so_far, routes = sum(flows.values()), 0, list[Route]()
    for route, flow in flows.items():
        so_far += flow
        routes += [route] * (round(so_far * agents / total) - len(routes))
    return routes


def _joined(rows: Sequence[Sequence[int]]) -> Arrays:
    links = np.fromiter(chain.from_iterable(rows), np.int32)
    return {"links": links, "bounds": np.cumsum([0, *map(len, rows)])}


def _parted(arrays: Arrays) -> list[Route]:
    links = arrays["links"].tolist()
    return [tuple(links[a:b]) for a, b in pairwise(arrays["bounds"].tolist())]


class _Assigned(Actor):
    def __init__(self, policy: RouteFlows, env: Environment) -> None:
        super().__init__(env)
        # Both wait until they are needed, since an episode on planned routes asks for nothing.
        self._routes = cache(lambda: policy.routes(env.scenario))
        self._paths = cache(lambda value_of_time: policy.paths(env.scenario, value_of_time))

    def _paths_of(self, decision: Decision) -> ShortestPaths:
        return self._paths(self.env.agents[decision.agent].value_of_time)

    def pick(self, decision: Decision) -> int:
        if self.env.agents is self.env.scenario.agents:
            route = self._routes()[decision.agent]
            onward = dict(pairwise((OUTSIDE, *route))).get(decision.link)
            if onward is not None and onward in decision.options:
                return onward
        return self.env.towards(decision, self._paths_of(decision))

    def costs(self, decision: Decision) -> dict[int, float]:
        return costs_on(self._paths_of(decision), self.env, decision)
