"""The Nash gap, found by simulating again with one agent at a time on another route.

It is what agents would save by each switching alone to her best route, the others' routes held
fixed, divided by their total travel time. It looks at the routes driven, never at who chose them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import inf
from typing import Literal

import numpy as np

from mrg_sumo.backends import BACKENDS, make_environment
from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.experiment.workers import Workers
from mrg_sumo.methods.time_to_go import TimeToGo
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario

MOST_EXACT_AGENTS = 300
NOISY_SEEDS = 4
"""On SUMO, the first half of these choose a deviation and the second half score it."""

# Work is counted in links driven, so that the same scenario gets the same treatment anywhere.
_EXACT_WORK = 2_500_000
_SAMPLED_WORK = 4_000_000
_CANDIDATES = 3
_NOISY_AGENTS, _NOISY_CANDIDATES = 12, 2


@dataclass(frozen=True)
class Gap:
    value: float
    kind: Literal["exact", "sampled", "estimated"]
    ci95: float | None = None


def nash_gap(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap:
    """The gap of a method's first evaluation episode; on SUMO, of its first `NOISY_SEEDS`."""
    scenario, episode = workers.scenario, episodes[0]
    if BACKENDS[scenario.backend].sumo:
        return _estimated(episodes, workers, progress)
    routes, every = scenario.completed(episode.routes), _every_alternative(scenario, episode)
    candidates = every
    if candidates is None:
        count = int(np.clip(_SAMPLED_WORK / _CANDIDATES / len(episode.passages.link), 24, 100))
        candidates = _likely_alternatives(scenario, episode, count, _CANDIDATES)
    times = episode.travel_times
    calls = [
        (routes, episode.seed, agent, found, times[agent]) for agent, found in candidates.items()
    ]
    progress.expect(progress.stage, len(calls))
    savings = []
    for saving in workers.map(_best_saving, calls):
        savings.append(saving)
        progress.advance()
    if every is not None:
        return Gap(sum(savings) / max(float(times.sum()), SLACK), "exact")
    return _from_sample(savings, episode.mean_travel_time, "sampled")


def exact_gap(scenario: Scenario, episode: Episode, ceiling: float = inf) -> float | None:
    """The exact gap, in this process; None if that is too much work. Stops above `ceiling`."""
    candidates = _every_alternative(scenario, episode)
    if candidates is None:
        return None
    routes, times, gap = scenario.completed(episode.routes), episode.travel_times, 0.0
    for agent in np.argsort(-times).tolist():  # the slowest are the likeliest to gain
        saving = _best_saving(
            scenario, routes, episode.seed, agent, candidates[agent], times[agent]
        )
        gap += saving / max(float(times.sum()), SLACK)
        if gap > ceiling + SLACK:
            break
    return gap


def _deviating(
    env: Environment, routes: Sequence[Route], seed: int, agent: int, route: Route
) -> float:
    plan = [*routes[:agent], route, *routes[agent + 1 :]]
    env.detailed = False
    env.reset(seed, Plan(routes=plan, background=False, until=agent))
    env.advance()
    if agent not in env.arrivals:
        return float(env.result().travel_times[agent])
    return env.arrivals[agent] - env.departure(agent)


def _trip_time(
    scenario: Scenario, routes: Sequence[Route], seed: int, agent: int, route: Route
) -> float:
    with make_environment(scenario) as env:
        return _deviating(env, routes, seed, agent, route)


def _best_saving(
    scenario: Scenario,
    routes: Sequence[Route],
    seed: int,
    agent: int,
    others: list[Route],
    time: float,
) -> float:
    best = time
    with make_environment(scenario) as env:
        for route in others:
            if scenario.network.route_time(route) < best - SLACK:  # nobody beats free flow
                best = min(best, _deviating(env, routes, seed, agent, route))
    return float(time - best) if time - best > SLACK else 0.0


def _every_alternative(scenario: Scenario, episode: Episode) -> dict[int, list[Route]] | None:
    """For each agent, every other route that could be quicker; None if there are too many."""
    if len(scenario.agents) > MOST_EXACT_AGENTS:
        return None
    allowed = _EXACT_WORK // (len(episode.passages.link) + len(scenario.network.turns))
    found = {}
    for agent, time in enumerate(episode.travel_times.tolist()):
        routes = list(islice(_routes_within(scenario, agent, time - SLACK), allowed + 1))
        allowed -= len(routes)
        if allowed < 0:
            return None
        others = [route for route in routes if route != episode.routes[agent]]
        found[agent] = sorted(others, key=scenario.network.route_time)
    return found


def _routes_within(scenario: Scenario, agent: int, limit: float) -> Iterator[Route]:
    """Her routes without loops that take less than `limit` on empty roads.

    Where turns are banned, a route may pass a node twice, though never a link.
    """
    network, who = scenario.network, scenario.agents[agent]
    to_go, times = scenario.free_flow.to_go[who.goal].tolist(), network.link_times.tolist()
    free = len(network.turns) == sum(len(network.leaving[link.target]) for link in network.links)
    partial: list[tuple[Route, float]] = [((link,), times[link]) for link in who.first_links]
    while partial:
        route, time = partial.pop()
        if time + to_go[route[-1]] >= limit:
            continue
        onward = scenario.options(route[-1], who.goal)
        if not onward:
            yield route
        passed = {network.links[link].source for link in route} if free else set()
        # The nearest is tried first, so that the search is never long without a find.
        for link in sorted(onward, key=to_go.__getitem__, reverse=True):
            if link not in route and network.links[link].target not in passed:
                turn = network.turns[network.successors[route[-1]][link]]
                partial.append(((*route, link), time + turn.time + times[link]))


def _likely_alternatives(
    scenario: Scenario, episode: Episode, count: int, most: int
) -> dict[int, list[Route]]:
    """For a random sample of agents, the other routes that the episode's delays make best.

    They are drawn from the quickest routes that leave hers at each of her choices.
    """
    seen, routes = TimeToGo.seen_in(scenario, episode), scenario.completed(episode.routes)
    found: dict[int, list[Route]] = {}
    sample = np.random.default_rng(episode.seed).permutation(len(routes))[:count]
    for agent in sample.tolist():
        who, route = scenario.agents[agent], routes[agent]
        starts = [
            (*route[:i], link)
            for i in range(len(route))
            for link in (scenario.options(route[i - 1], who.goal) if i else who.first_links)
            if link != route[i]
        ]
        found[agent] = []
        if starts:
            others = sorted({route, *seen.best_routes([agent] * len(starts), starts)})
            order = np.argsort(
                seen.route_times(others, np.full(len(others), episode.depart[agent]))
            )
            found[agent] = [others[i] for i in order if others[i] != route][:most]
    return found


def _estimated(episodes: Sequence[Episode], workers: Workers, progress: Progress) -> Gap:
    """On SUMO any change of route reshuffles the luck, so the best of several routes would seem a
    gain even if all were alike. Each deviation is chosen on some seeds, and scored on others.
    """
    scenario, half = workers.scenario, len(episodes) // 2
    routes = [scenario.completed(episode.routes) for episode in episodes]
    candidates = _likely_alternatives(scenario, episodes[0], _NOISY_AGENTS, _NOISY_CANDIDATES)
    progress.expect(
        progress.stage, len(episodes) + len(candidates) * half * (_NOISY_CANDIDATES + 1)
    )
    driven = []
    for times in workers.map(
        _replayed, [(r, e.seed) for r, e in zip(routes, episodes, strict=True)]
    ):
        driven.append(times)
        progress.advance()

    def savings(deviations: list[tuple[int, Route]], runs: range) -> list[float]:
        tries = [(run, agent, route) for agent, route in deviations for run in runs]
        calls = [(routes[run], episodes[run].seed, agent, route) for run, agent, route in tries]
        found = []
        for (run, agent, _), time in zip(tries, workers.map(_trip_time, calls), strict=True):
            found.append(driven[run][agent] - time)
            progress.advance()
        return [float(np.mean(found[i : i + len(runs)])) for i in range(0, len(found), len(runs))]

    tried = [(agent, route) for agent, others in candidates.items() for route in others]
    promising = sorted(zip(savings(tried, range(half)), tried, strict=True))
    chosen = {agent: route for saving, (agent, route) in promising if saving > 0}
    scored = savings(list(chosen.items()), range(half, len(episodes)))
    scored += [0.0] * (len(candidates) - len(chosen))
    return _from_sample(scored, float(np.mean(driven)), "estimated")


def _replayed(scenario: Scenario, routes: Sequence[Route], seed: int) -> list[float]:
    """Trip times with all on fixed routes, which on SUMO differ a little from steered ones."""
    with make_environment(scenario) as env:
        env.detailed = False
        env.reset(seed, Plan(routes=routes, background=False))
        return list(env.result().travel_times)


def _from_sample(
    savings: list[float], mean_trip: float, kind: Literal["sampled", "estimated"]
) -> Gap:
    shares = [saving / mean_trip for saving in savings]
    return Gap(max(float(np.mean(shares)), 0.0), kind, ci95(shares))
