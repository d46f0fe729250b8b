"""The Nash gap, found by simulating again with one agent at a time on another route.

It is what agents would save by each switching alone to her best route, departure and speeds, the
others' held fixed, over their total cost. It looks at what was driven, never at who chose it.
SUMO cannot hold the others fixed in that way: see responses.py.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from math import inf
from typing import Literal

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.experiment.deviations import Deviation, Work, promising_deviations, routes_within
from mrg_sumo.experiment.paces import least_paced_cost
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.replays import Replays, replay_work
from mrg_sumo.experiment.static_gap import exact_nash_gap
from mrg_sumo.experiment.workers import Workers
from mrg_sumo.methods.base import FixedRoutes, Strategy
from mrg_sumo.methods.cruising import cruising_paths
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.statistics import ci95, sample_by_size

_EQUILIBRIUM = 0.01  # the gap up to which a method has converged
_MOST_EXACT_AGENTS = 300
_MOST_TRIPS = 200_000  # of the episodes that are held in memory together
# Work is counted as in `replay_work`.
_EXACT_WORK = 25_000_000
_SAMPLED_WORK = 40_000_000
_SEARCH_WORK = 2_000  # for each link of her route, in finding the deviations to try
_EXACT_STEPS = 150_000  # of the search for routes
_ROUNDING = 1e-5  # seconds
_CANDIDATES = 4
_PACES = 4  # about how many times the replays that a choice of speed takes
_FEWEST_SAMPLED = 24
_TASKS = 8  # into which the agents are split, at the least
_GLANCE = 0.05  # the share of that work which a gap during training gets

_Task = tuple[Episode, list[int], list[list[Deviation]] | None]  # the arguments of `_savings`


@dataclass(frozen=True)
class Gap:
    value: float
    kind: Literal["exact", "sampled", "estimated"]
    ci95: float | None = None
    at_most: float | None = None
    """What the gap cannot exceed, if that is known. A search that finds little proves nothing."""
    search: dict[str, object] | None = None
    """Of an estimated gap: the `response` that was scored, its `agents`, and all `episodes`."""


def converged(gap: Gap | None, unfinished: int) -> bool | None:
    """Yes needs proof, and None is for want of it. A gridlock is no equilibrium."""
    if unfinished:
        return False
    if gap is None:
        return None
    if gap.at_most is not None and gap.at_most <= _EQUILIBRIUM:
        return True
    if gap.kind != "exact" and gap.ci95 is None:
        return None
    return False if gap.value - (gap.ci95 or 0) > _EQUILIBRIUM else None


def episodes_wanted(scenario: Scenario) -> int:
    """How many of a method's evaluation episodes the gap looks at, at the most."""
    if backend_named(scenario.backend).sumo or scenario.every_day_alike:
        return 1
    return max(_MOST_TRIPS // len(scenario.agents), 1)


def estimated_gap(policy: Strategy, workers: Workers, progress: Progress) -> Gap:
    """For SUMO, where a day cannot be driven again with only one thing changed."""
    from mrg_sumo.experiment.responses import estimate_gap  # which brings in the learner

    found = estimate_gap(policy, workers, progress)
    search = {"response": found.response, "agents": found.agents, "episodes": found.episodes}
    return Gap(found.value, "estimated", found.ci95, search=search)


def nash_gap(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap:
    """The gap over these episodes together. One day of a random scenario proves no bound."""
    scenario = workers.scenario
    gap = _exact(episodes, workers, progress)
    if gap is None:
        count = max(_affordable(scenario, episodes[0], _SAMPLED_WORK), _FEWEST_SAMPLED)
        gap = _sampled(episodes, count, workers, progress)
    return gap if scenario.every_day_alike or len(episodes) > 1 else replace(gap, at_most=None)


def glance(episode: Episode, workers: Workers) -> float | None:
    """A quicker gap of one episode, to follow training by. None if even that is too much work."""
    if gap := _exact([episode], workers, Progress(), _GLANCE):
        return gap.value
    count = _affordable(workers.scenario, episode, _GLANCE * _SAMPLED_WORK)
    if count < min(_FEWEST_SAMPLED, episode.agents):
        return None
    return _sampled([episode], count, workers, Progress()).value


def _affordable(scenario: Scenario, episode: Episode, work: float) -> int:
    """How many agents can be searched for and tried with so much work."""
    links = episode.passages.bounds[episode.agents] / episode.agents
    replays = _CANDIDATES * (_PACES if scenario.speed_choice else 1)
    if scenario.speed_choice and scenario.choosers:
        replays *= 2  # each way of driving is tried at other departures too
    return int(work / (replays * replay_work(scenario, episode) + _SEARCH_WORK * (1 + links)))


def _exact(
    episodes: Sequence[Episode], workers: Workers, progress: Progress, effort: float = 1.0
) -> Gap | None:
    """None if that is too much work."""
    scenario, calls, weights = workers.scenario, list[_Task](), []
    if (static := exact_nash_gap(scenario, episodes)) is not None:
        return Gap(static, "exact", at_most=static)
    for episode in episodes:
        candidates = _every_alternative(scenario, episode, effort / len(episodes))
        if candidates is None:
            return None
        alike = _alike(scenario, episode)
        for agents in _shared_out(episode, [a for a in alike if candidates[a]], len(episodes)):
            calls.append((episode, agents, [candidates[agent] for agent in agents]))
            weights += [alike[agent] for agent in agents]
    saved = float(np.dot(_gathered(calls, workers, progress), weights))
    value = saved / sum(_total_cost(scenario, episode) for episode in episodes)
    return Gap(value, "exact", at_most=value)


def _sampled(episodes: Sequence[Episode], count: int, workers: Workers, progress: Progress) -> Gap:
    """Every trip, if `count` allows. Or else Horvitz and Thompson's estimate from so many.

    They are drawn in proportion to what they could save, so a few badly placed agents among many,
    or one bad day, are sure to be tried.
    """
    scenario, cost, first = workers.scenario, Cost(workers.scenario), episodes[0]
    selfish = not (cost.shared or cost.social)  # or else her own trip does not bound her gain
    sizes = np.ones(len(episodes) * first.agents)
    if selfish:
        sizes = np.concatenate([_most_savings(scenario, episode) for episode in episodes])
    trips, drawn_with = sample_by_size(sizes, count, np.random.default_rng(first.seed))
    chance_of = dict(zip(trips, drawn_with.tolist(), strict=True))
    day_of, agent_of = np.divmod(np.array(trips, int), first.agents)
    calls, listed = list[_Task](), []
    for day, episode in enumerate(episodes):
        for agents in _shared_out(episode, agent_of[day_of == day].tolist(), len(episodes)):
            calls.append((episode, agents, None))
            listed += [chance_of[day * first.agents + agent] for agent in agents]
    total, chances = sum(_total_cost(scenario, one) for one in episodes), np.array(listed)
    shares = np.array(_gathered(calls, workers, progress)) / chances / total
    drawn = shares[chances < 1]  # only these are subject to the luck of the draw
    interval = ci95((drawn * len(drawn)).tolist()) if len(drawn) else 0.0
    bound = float(sizes.sum()) / total if selfish else None
    return Gap(float(shares.sum()), "sampled", interval, bound)


def _shared_out(episode: Episode, agents: list[int], days: int) -> list[list[int]]:
    """One day's agents, in tasks for the workers, each in order of departure."""
    agents = sorted(agents, key=episode.depart.__getitem__)
    tasks = min(-(-_TASKS // days), -(-len(agents) // _FEWEST_SAMPLED) * 2, len(agents))
    return [agents[task::tasks] for task in range(tasks)]


def _gathered(calls: Sequence[_Task], workers: Workers, progress: Progress) -> list[float]:
    progress.extend(sum(len(agents) for _, agents, _ in calls))
    savings = []
    for some in workers.map(_savings, calls):
        savings += some
        progress.advance(len(some))
    return savings


def _savings(
    scenario: Scenario, episode: Episode, agents: list[int], given: list[list[Deviation]] | None
) -> list[float]:
    """What each saves by the best of her `given` deviations, or else of the most promising."""
    candidates = given or promising_deviations(scenario, episode, agents, _CANDIDATES)
    stakes, held = Cost(scenario).stakes(episode), FixedRoutes.of(scenario, episode)

    def own(agent: int) -> list[Deviation]:
        """Her own route, if she could drive it at other speeds."""
        if not scenario.speed_choice or scenario.agents[agent].bound:
            return []
        return [Deviation(held.routes[agent], speeds=held.speeds[agent] if held.speeds else ())]

    with Replays(scenario, held, episode.seed) as replays:
        return [
            _best_saving(scenario, replays, agent, own(agent) + others, stakes[agent])
            for agent, others in zip(agents, candidates, strict=True)
        ]


def _total_cost(scenario: Scenario, episode: Episode) -> float:
    return max(float(Cost(scenario).judged(episode).sum()), SLACK)


def _most_savings(scenario: Scenario, episode: Episode) -> Floats:
    """[agents]: each one's cost above that of her best route on empty roads."""
    cost, agents = Cost(scenario), scenario.agents
    excess = cost.judged(episode).copy()
    # Each is priced as one who minds money no more than she does, so that it stays a bound.
    rates = np.union1d(cost.classes, [cost.per_money.min()]) if cost.fuel else np.zeros(1)
    kinds = rates.searchsorted(cost.per_money, side="right") - 1
    for kind in np.unique(kinds):
        paths, some = _empty_roads(scenario, cost, rates[kind]), np.flatnonzero(kinds == kind)
        least = cache(paths.cost)
        for i in some[list(paths.in_turn([agents[agent].goal for agent in some]))]:
            who = agents[i]
            excess[i] = 0 if who.bound else excess[i] - least(who.first_links, who.goal)
    return np.where(excess > _ROUNDING, excess, 0.0)


def _empty_roads(scenario: Scenario, cost: Cost, per_money: float) -> ShortestPaths:
    """The least that links can cost in time and fuel, at any speed up to the limit."""
    if not cost.fuel or cost.per_metre:
        return cost.empty_roads
    return cruising_paths(scenario, cost.fuel, per_money)


def exact_gap(scenario: Scenario, episode: Episode, ceiling: float = inf) -> float | None:
    """The exact gap, in this process; None if that is too much work. Stops above `ceiling`."""
    if (static := exact_nash_gap(scenario, [episode])) is not None:
        return static
    candidates = _every_alternative(scenario, episode)
    if candidates is None:
        return None
    held, costs, gap = FixedRoutes.of(scenario, episode), Cost(scenario).judged(episode), 0.0
    stakes, alike = Cost(scenario).stakes(episode), _alike(scenario, episode)
    with Replays(scenario, held, episode.seed) as replays:
        for agent in sorted(alike, key=lambda one: -costs[one]):  # the likeliest to gain first
            saving = _best_saving(scenario, replays, agent, candidates[agent], stakes[agent])
            gap += alike[agent] * saving / max(float(costs.sum()), SLACK)
            if gap > ceiling + SLACK:
                break
    return gap


def may_be_exact(scenario: Scenario) -> bool:
    few = scenario.static or len(scenario.agents) <= _MOST_EXACT_AGENTS
    return few and not (scenario.choosers or scenario.speed_choice)


def _alike(scenario: Scenario, episode: Episode) -> Counter[int]:
    """The agents to try, each with how many she stands for: in a static game, all like her."""
    if not scenario.static:
        return Counter(range(episode.agents))
    first: dict[object, int] = {}
    return Counter(
        first.setdefault((route, who.first_links, who.goal, who.value_of_time, who.bound), i)
        for i, (who, route) in enumerate(zip(scenario.agents, episode.routes, strict=True))
    )


def _best_saving(
    scenario: Scenario, replays: Replays, agent: int, others: list[Deviation], paid: float
) -> float:
    best, cost = paid, Cost(scenario)
    for other in others:
        least = cost.of_route(other.route, scenario.network.route_time(other.route))
        if least >= _own_limit(scenario, best) - SLACK:
            continue
        if scenario.speed_choice:
            best = min(best, least_paced_cost(scenario, replays, agent, other))
        else:
            best = min(best, replays.cost(agent, other))
    return float(paid - best) if paid - best > SLACK else 0.0


def _own_limit(scenario: Scenario, paid: float) -> float:
    """What her own trip must cost less than, for her to pay less than she did."""
    return paid * (len(scenario.agents) if Cost(scenario).shared else 1)


def _every_alternative(
    scenario: Scenario, episode: Episode, share: float = 1.0
) -> dict[int, list[Deviation]] | None:
    """For each agent, every other route that could be cheaper.

    None if that takes more than this `share` of the work that is allowed.
    """
    if not may_be_exact(scenario):
        return None
    allowed = int(share * _EXACT_WORK) // replay_work(scenario, episode)
    work = Work(int(share * _EXACT_STEPS))
    found, cost = {}, Cost(scenario)
    stakes = cost.stakes(episode).tolist()
    for agent in _alike(scenario, episode):
        limit = _own_limit(scenario, stakes[agent]) - SLACK
        routes = list(islice(routes_within(scenario, cost, agent, limit, work), allowed + 1))
        allowed -= len(routes)
        if allowed < 0 or work.spent:
            return None
        others = [route for route in routes if route != episode.routes[agent]]
        found[agent] = [
            Deviation(route) for route in sorted(others, key=scenario.network.route_time)
        ]
    return found
