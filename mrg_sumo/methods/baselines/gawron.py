"""`gawron`: the iterative assignment of the paper's appendix (Gawron, 1998), on any network.

Agents with the same origin, destination and departure time share a set of routes, and the
proportions in which they take them. Each iteration adds the route that now looks quickest, and
moves the proportions towards the quicker routes.

That evens out the routes' *mean* times. But agents who depart together go in turn, and meet
different queues. So unless it gave an equilibrium, the method is run again with proportions for
each agent, as Gawron's drivers have, and the better result is kept.

Departures are chosen as the learner chooses them.
"""

import math
from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import accumulate
from statistics import fmean
from typing import Self

import numpy as np

from mrg_sumo.methods.base import FixedRoutes, Strategy, Trainer, decayed
from mrg_sumo.methods.baselines.hindsight import Hindsight
from mrg_sumo.methods.baselines.shortest import Cheapest
from mrg_sumo.methods.departures import Departures
from mrg_sumo.methods.logit import GOLDEN
from mrg_sumo.methods.selection import Best
from mrg_sumo.methods.settings import DepartureSettings
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario

_A = 10.0  # the appendix's `a`: how sharply a difference in cost moves the proportions
_MEMORY = 0.98  # how much of what was found out about a route is kept for another iteration
_MOST_ROUTES = 8


@dataclass
class _Group:
    draws: dict[int, float]
    """Each agent's fixed number in [0, 1), which picks her route from the shares.

    It is fixed so that a small change in the shares moves only a few agents.
    """
    shares: dict[Route, float]
    costs: dict[Route, float] = field(default_factory=dict)
    errors: dict[Route, float] = field(default_factory=dict)
    """By how much the estimate for a route was out when it was last driven."""

    @classmethod
    def of(cls, agents: list[int], route: Route) -> Self:
        """Places are evenly spaced, so that the routes are taken in proportion, but shuffled."""
        scatter = sorted(((agent + 1) * GOLDEN % 1, agent) for agent in agents)
        offset = scatter[0][0] if len(agents) == 1 else 0.5
        draws = {agent: (i + offset) / len(agents) for i, (_, agent) in enumerate(scatter)}
        return cls(draws, {route: 1.0})

    def assign(self, routes: list[Route]) -> None:
        listed = list(self.shares)
        bounds = list(accumulate(self.shares.values()))[:-1]
        for agent, draw in self.draws.items():
            routes[agent] = listed[bisect(bounds, draw)]

    def shift(self, rate: float) -> None:
        """The appendix's update, between the quickest route and each of the others in turn."""
        shares, costs = self.shares, self.costs
        best = min(shares, key=costs.__getitem__)
        shares[best] = max(shares[best], rate * 0.1)  # a proportion of zero could never grow
        for other in [route for route in shares if route != best]:
            delta = min((costs[other] - costs[best]) / max(costs[other] + costs[best], 1e-9), 0.9)
            g = math.exp(_A * delta / (1 - delta**2))
            both = shares[best] + shares[other]
            target = both * shares[best] * g / (shares[best] * g + shares[other])
            shares[best] += rate * (target - shares[best])
            shares[other] = both - shares[best]
        kept = set(sorted(shares, key=shares.__getitem__)[-_MOST_ROUTES:])
        total = sum(shares[route] for route in kept)
        self.shares = {route: share / total for route, share in shares.items() if route in kept}


def train(trainer: Trainer) -> Strategy:
    if not Cost(trainer.scenario).per_second:
        return Cheapest()  # there is nothing to iterate on
    agents, choosers = trainer.scenario.agents, trainer.scenario.choosers
    few = len(agents) <= 200 or choosers
    usual = 180 if few else 40
    iterations = trainer.episodes or (20 if trainer.slow else usual)
    trainer.expect(iterations)
    together = defaultdict(list)
    for i, agent in enumerate(agents):
        tastes = agent.value_of_time, agent.schedule if Cost(trainer.scenario).priced else None
        together[agent.first_links, agent.goal, agent.depart, tastes].append(i)
    seeds = trainer.training_seeds(0, iterations)
    best = Best(trainer)
    first = iterations // 4 if len(together) < len(agents) and not choosers else 0
    if first:
        _iterate(trainer, list(together.values()), seeds[:first], best)
    if not best.settled or trainer.episodes:
        _iterate(trainer, [[i] for i in range(len(agents))], seeds[first:], best)
    assert best.strategy is not None
    return best.strategy


def _iterate(trainer: Trainer, members: list[list[int]], seeds: list[int], best: Best) -> None:
    """Whole vehicles never quite stop swapping routes, so `best` is shown the late iterations."""
    scenario = trainer.scenario
    routes = list(scenario.free_flow_routes)
    groups = [_Group.of(agents, routes[agents[0]]) for agents in members]
    cost = Cost(scenario, "time")
    expected = Departures.at_first(scenario, cost) if scenario.choosers else None
    for done, seed in enumerate(seeds):
        left = len(seeds) - done - 1
        leaving = expected.for_training() if expected and left else expected
        departures = tuple(leaving.chosen(scenario, cost)) if leaving else None
        strategy = FixedRoutes(tuple(routes), times=departures)
        (episode,) = trainer.rollouts(strategy, [seed])
        if expected:
            expected = expected.after(
                scenario, cost, [episode], done / len(seeds), DepartureSettings()
            )
        late = left < len(seeds) / 3 and left % 4 == 0
        if left == 0 or (late and not (trainer.slow or expected)):
            best.consider(strategy)
        _price(scenario, groups, routes, episode)
        for group in groups:
            if len(group.shares) > 1:
                group.shift(decayed(0.5, 0.15, done / len(seeds)))
                group.assign(routes)


def _price(scenario: Scenario, groups: list[_Group], routes: list[Route], episode: Episode) -> None:
    """Add each group's cheapest route, and cost all: as driven, or else from the delays seen."""
    seen = Hindsight(scenario, episode.seed, episode)
    for group, route in zip(groups, seen.best_routes([min(g.draws) for g in groups]), strict=True):
        group.shares.setdefault(route, 0.0)
    listed = [(group, route) for group in groups for route in group.shares]
    depart = episode.depart[[min(group.draws) for group, _ in listed]]
    start = _start_times(scenario, episode)
    enter = np.array([fmean(start(agent, route[0]) for agent in g.draws) for g, route in listed])
    driving = seen.route_costs([r for _, r in listed], [min(g.draws) for g, _ in listed], enter)
    estimates = iter((enter - depart + driving).tolist())
    cost = Cost(scenario)
    by_car = episode.travel_times - episode.walks[: episode.agents]  # as the estimates are
    paid = by_car + cost.per_money * cost.paid(episode) + cost.burnt(episode)
    if seen.punctual:
        paid += cost.penalties(episode).sum(axis=0)
    times = paid.tolist()
    for group in groups:
        driven = defaultdict(list)
        for agent in group.draws:
            driven[routes[agent]].append(times[agent])
        costs = {route: next(estimates) for route in group.shares}
        group.errors = {route: _MEMORY * group.errors.get(route, 0.0) for route in costs}
        group.errors |= {route: fmean(taken) - costs[route] for route, taken in driven.items()}
        group.costs = {
            route: max(guess + group.errors[route], 0.0) for route, guess in costs.items()
        }


def _start_times(scenario: Scenario, episode: Episode) -> Callable[[int, int], float]:
    """When an agent could get onto a first link: just after the last one before her who took it."""
    rows = episode.passages.bounds
    lines = defaultdict[int, list[tuple[float, int]]](list)
    depart = episode.depart.tolist()
    for agent in sorted(range(episode.agents), key=depart.__getitem__):
        if route := episode.routes[agent]:
            lines[route[0]].append((depart[agent], agent))

    def start(agent: int, link: int) -> float:
        ahead = bisect_left(lines[link], (depart[agent], agent))
        if not ahead:
            return float(depart[agent])
        entered = episode.passages.enter[rows[lines[link][ahead - 1][1]]]
        return float(max(depart[agent], entered + 1 / scenario.network.links[link].capacity))

    return start
