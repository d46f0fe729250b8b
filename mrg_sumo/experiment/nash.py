"""The Nash gap, found by simulating again with one agent at a time on another route.

It is what agents would save by each switching alone to her best route and departure, the others'
held fixed, divided by their total cost. It looks at what was driven, never at who chose them.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from math import inf
from typing import Literal

import numpy as np

from mrg_sumo.backends import backend_named, make_environment
from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.experiment.deviations import Deviation, Work, promising_deviations, routes_within
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.static_gap import exact_nash_gap
from mrg_sumo.experiment.workers import Workers
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.loop import play_episode
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.statistics import ci95, sample_by_size

SEEDS = 4
"""On SUMO, the first half of these choose a deviation and the second half score it."""

_EQUILIBRIUM = 0.01  # the gap up to which a method has converged
_MOST_EXACT_AGENTS = 300
_MOST_TRIPS = 200_000  # of the episodes that are held in memory together
# Work is counted in links driven, so that the same scenario gets the same treatment anywhere.
_EXACT_WORK = 2_500_000
_EXACT_STEPS = 150_000  # of the search for routes
_ROUNDING = 1e-5  # seconds
_SAMPLED_WORK = 4_000_000
_CANDIDATES = 3
_NOISY_AGENTS, _NOISY_CANDIDATES = 12, 2


@dataclass(frozen=True)
class Gap:
    value: float
    kind: Literal["exact", "sampled", "estimated"]
    ci95: float | None = None
    at_most: float | None = None
    """What the gap cannot exceed, if that is known. A search that finds little proves nothing."""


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
    if backend_named(scenario.backend).sumo:
        return SEEDS
    return 1 if scenario.every_day_alike else max(_MOST_TRIPS // len(scenario.agents), 1)


def nash_gap(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap:
    """The gap over these episodes together. One day of a random scenario proves no bound."""
    scenario = workers.scenario
    if backend_named(scenario.backend).sumo:
        return _estimated(episodes, workers, progress)
    if (static := exact_nash_gap(scenario, episodes)) is not None:
        gap = Gap(static, "exact", at_most=static)
    else:
        gap = _exact(episodes, workers, progress) or _sampled(episodes, workers, progress)
    return gap if scenario.every_day_alike or len(episodes) > 1 else replace(gap, at_most=None)


def _exact(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap | None:
    """None if that is too much work."""
    scenario, every = workers.scenario, []
    for episode in episodes:
        if (candidates := _every_alternative(scenario, episode, 1 / len(episodes))) is None:
            return None
        every.append(candidates)
    progress.extend(sum(map(len, every)))
    saved = 0.0
    for episode, candidates in zip(episodes, every, strict=True):
        savings = _savings(episode, candidates, workers, progress)
        saved += float(np.dot(savings, list(_alike(scenario, episode).values())))
    value = saved / sum(_total_cost(scenario, episode) for episode in episodes)
    return Gap(value, "exact", at_most=value)


def _sampled(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap:
    """Horvitz and Thompson's estimate, with trips drawn in proportion to what they could save.

    So a few badly placed agents among many, or one bad day, are sure to be tried.
    """
    scenario, cost, first = workers.scenario, Cost(workers.scenario), episodes[0]
    selfish = not (cost.shared or cost.social)  # or else her own trip does not bound her gain
    sizes = np.ones(len(episodes) * first.agents)
    if selfish:
        sizes = np.concatenate([_most_savings(scenario, episode) for episode in episodes])
    count = int(np.clip(_SAMPLED_WORK / _CANDIDATES / (1 + len(first.passages.link)), 24, 100))
    trips, chances = sample_by_size(sizes, count, np.random.default_rng(first.seed))
    day_of, agent_of = np.divmod(np.array(trips, int), first.agents)
    progress.extend(2 * len(trips))
    savings = np.zeros(len(trips))
    for day in np.unique(day_of):
        agents, candidates = agent_of[day_of == day].tolist(), {}
        deviations = promising_deviations(scenario, episodes[day], agents, _CANDIDATES)
        for agent, found in zip(agents, deviations, strict=True):
            candidates[agent] = found
            progress.advance()
        savings[day_of == day] = _savings(episodes[day], candidates, workers, progress)
    total = sum(_total_cost(scenario, episode) for episode in episodes)
    shares = savings / chances / total
    drawn = shares[chances < 1]  # only these are subject to the luck of the draw
    interval = ci95((drawn * len(drawn)).tolist()) if len(drawn) else 0.0
    bound = float(sizes.sum()) / total if selfish else None
    return Gap(float(shares.sum()), "sampled", interval, bound)


def _savings(
    episode: Episode, candidates: dict[int, list[Deviation]], workers: Workers, progress: Progress
) -> list[float]:
    """What each of these agents saves by the best of her deviations."""
    held, stakes = FixedRoutes.of(workers.scenario, episode), Cost(workers.scenario).stakes(episode)
    calls = [(held, episode.seed, a, found, stakes[a]) for a, found in candidates.items()]
    savings = []
    for saving in workers.map(_best_saving, calls):
        savings.append(saving)
        progress.advance()
    return savings


def _total_cost(scenario: Scenario, episode: Episode) -> float:
    return max(float(Cost(scenario).judged(episode).sum()), SLACK)


def _most_savings(scenario: Scenario, episode: Episode) -> Floats:
    """[agents]: each one's cost above that of her best route on empty roads."""
    cost, agents = Cost(scenario), scenario.agents
    excess, least = cost.judged(episode).copy(), cache(cost.empty_roads.cost)
    for i in cost.empty_roads.in_turn([agent.goal for agent in agents]):
        excess[i] = (
            0 if agents[i].bound else excess[i] - least(agents[i].first_links, agents[i].goal)
        )
    return np.where(excess > _ROUNDING, excess, 0.0)


def exact_gap(scenario: Scenario, episode: Episode, ceiling: float = inf) -> float | None:
    """The exact gap, in this process; None if that is too much work. Stops above `ceiling`."""
    if (static := exact_nash_gap(scenario, [episode])) is not None:
        return static
    candidates = _every_alternative(scenario, episode)
    if candidates is None:
        return None
    held, costs, gap = FixedRoutes.of(scenario, episode), Cost(scenario).judged(episode), 0.0
    stakes, alike = Cost(scenario).stakes(episode), _alike(scenario, episode)
    for agent in sorted(alike, key=lambda one: -costs[one]):  # the worst off are likeliest to gain
        others = candidates[agent]
        saving = _best_saving(scenario, held, episode.seed, agent, others, stakes[agent])
        gap += alike[agent] * saving / max(float(costs.sum()), SLACK)
        if gap > ceiling + SLACK:
            break
    return gap


def may_be_exact(scenario: Scenario) -> bool:
    few = scenario.static or len(scenario.agents) <= _MOST_EXACT_AGENTS
    return few and not scenario.choosers


def _alike(scenario: Scenario, episode: Episode) -> Counter[int]:
    """The agents to try, each with how many she stands for: in a static game, all like her."""
    if not scenario.static:
        return Counter(range(episode.agents))
    first: dict[object, int] = {}
    return Counter(
        first.setdefault((route, who.first_links, who.goal, who.value_of_time, who.bound), i)
        for i, (who, route) in enumerate(zip(scenario.agents, episode.routes, strict=True))
    )


def _deviating(
    env: Environment, held: FixedRoutes, seed: int, agent: int, other: Deviation
) -> float:
    scenario, cost, departures = env.scenario, Cost(env.scenario), held.times
    routes = [*held.routes[:agent], other.route, *held.routes[agent + 1 :]]
    if departures and other.depart is not None:
        departures = (*departures[:agent], other.depart, *departures[agent + 1 :])
    until, env.detailed = None if cost.shared or cost.social else agent, False
    env.reset(seed, Plan(routes, background=cost.social, until=until, departures=departures))
    env.advance()
    if until is None or cost.tolls or scenario.closures or agent not in env.arrivals:
        return float(cost.stakes(env.result())[agent])
    arrival = env.arrivals[agent]
    return cost.of_route(other.route, arrival - env.departure(agent)) + cost.penalty(agent, arrival)


def _trip_cost(
    scenario: Scenario, held: FixedRoutes, seed: int, agent: int, other: Deviation
) -> float:
    with make_environment(scenario) as env:
        return _deviating(env, held, seed, agent, other)


def _best_saving(
    scenario: Scenario,
    held: FixedRoutes,
    seed: int,
    agent: int,
    others: list[Deviation],
    paid: float,
) -> float:
    best, cost = paid, Cost(scenario)
    with make_environment(scenario) as env:
        for other in others:
            least = cost.of_route(other.route, scenario.network.route_time(other.route))
            if least < _own_limit(scenario, best) - SLACK:
                best = min(best, _deviating(env, held, seed, agent, other))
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
    idle_steps = (episode.end - scenario.begin) / scenario.step if episode.queued else 0
    each = 1 + len(episode.passages.link) + len(scenario.network.turns) + int(idle_steps / 20)
    allowed, work = int(share * _EXACT_WORK) // each, Work(int(share * _EXACT_STEPS))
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


def _estimated(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap:
    """On SUMO any change of route reshuffles the luck, so the best of several routes would seem a
    gain even if all were alike. Each deviation is chosen on some seeds, and scored on others.
    """
    scenario, half = workers.scenario, len(episodes) // 2
    held = [FixedRoutes.of(scenario, episode) for episode in episodes]
    rng = np.random.default_rng(episodes[0].seed)
    agents = rng.permutation(len(scenario.agents))[:_NOISY_AGENTS].tolist()
    deviations = promising_deviations(scenario, episodes[0], agents, _NOISY_CANDIDATES)
    candidates = dict(zip(agents, deviations, strict=True))
    progress.extend(len(episodes) + len(candidates) * half * (_NOISY_CANDIDATES + 1))
    driven = []
    for times in workers.map(_replayed, [(r, e.seed) for r, e in zip(held, episodes, strict=True)]):
        driven.append(times)
        progress.advance()

    def savings(deviations: list[tuple[int, Deviation]], runs: range) -> list[float]:
        tries = [(run, agent, route) for agent, route in deviations for run in runs]
        calls = [(held[run], episodes[run].seed, agent, route) for run, agent, route in tries]
        found = []
        for (run, agent, _), time in zip(tries, workers.map(_trip_cost, calls), strict=True):
            found.append(driven[run][agent] - time)
            progress.advance()
        return [float(np.mean(found[i : i + len(runs)])) for i in range(0, len(found), len(runs))]

    tried = [(agent, route) for agent, others in candidates.items() for route in others]
    promising = sorted(zip(savings(tried, range(half)), tried, strict=True))
    chosen = {agent: route for saving, (agent, route) in promising if saving > 0}
    scored = savings(list(chosen.items()), range(half, len(episodes)))
    scored += [0.0] * (len(candidates) - len(chosen))
    mean_cost = np.mean([Cost(scenario).judged(episode).mean() for episode in episodes])
    shares = [saving / float(mean_cost) for saving in scored]
    return Gap(max(float(np.mean(shares)), 0.0), "estimated", ci95(shares))


def _replayed(scenario: Scenario, held: FixedRoutes, seed: int) -> list[float]:
    """The costs with all on fixed routes, which on SUMO differ a little from steered ones."""
    with make_environment(scenario) as env:
        env.detailed = False
        return list(Cost(scenario).stakes(play_episode(env, held, seed, Cost(scenario).social)))
