"""`delay` with `static = true`: the textbook game, in which a driver counts on her whole route.

All choose their first links, then their second, and so on, while the clock stands at `begin`. Only
then are the links' times known, and the trips are timed from each departure. With no time of day,
the horizon cuts off no trip.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from math import nan

import numpy as np

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.burning import Drives
from mrg_sumo.backends.traffic import SLACK, PythonEnvironment
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Network
from mrg_sumo.model.static.times import StaticTimes


class StaticEnvironment(PythonEnvironment):
    def _start(self, seed: int, plan: Plan) -> None:
        self._load(seed, plan)
        network = self.scenario.network
        self._static_times = StaticTimes(network)
        links = np.fromiter(chain.from_iterable(self._routes), np.int32)
        self._on: list[int] = np.bincount(links, minlength=len(network.links)).tolist()
        self._driven: Episode | None = None
        self._steps = self._run()

    def _advance(self) -> list[Decision]:
        return next(self._steps, [])

    def _run(self) -> Iterator[list[Decision]]:
        going = [agent for agent in range(len(self._chosen)) if self._steered[agent]]
        for _ in range(3 * len(self._on)):  # an agent who needs more choices is driving in circles
            if not going:
                break
            routes = self._chosen
            yield [self._decision(a, routes[a][-1] if routes[a] else OUTSIDE) for a in going]
            going = [agent for agent in going if routes[agent][-1] != OUTSIDE]
        self._drive()

    def _commit(self, agent: int, link: int) -> None:
        self._on[link] += 1
        self._heading[link] -= 1
        self._starting[link] -= not self._chosen[agent]
        super()._commit(agent, link)

    def _drive(self) -> None:
        """Time all trips at once: everyone's first link, then everyone's second, and so on."""
        scenario, routes = self.scenario, list(self._routes)
        complete = np.ones(len(routes), bool)
        for agent in np.flatnonzero(self._steered).tolist():
            complete[agent] = routes[agent][-1] == OUTSIDE
            routes[agent] = [link for link in routes[agent] if link != OUTSIDE]
            self.mean_actions[agent] = [self._on[link] for link in routes[agent]]
        lengths = np.fromiter(map(len, routes), np.int64)
        links = np.fromiter(chain.from_iterable(routes), np.int32)
        first = lengths.cumsum() - lengths
        times = self._static_times.at(np.array(self._on))
        turns = _TurnTimes(scenario.network)
        clock, enter = np.array(self._depart, float), np.empty(len(links))
        going, start = np.arange(len(routes)), np.empty(len(links))
        for place in range(lengths.max()):
            going = going[lengths[going] > place]
            rows = first[going] + place
            enter[rows] = clock[going]
            if place:
                clock[going] += turns.between(links[rows - 1], links[rows])
            start[rows] = clock[going]
            clock[going] += times[links[rows]]
        self._steady = Drives(start, start + times[links]) if scenario.fuel else None
        arrival = np.where(complete, clock, nan)
        arrived = np.flatnonzero(~np.isnan(arrival[: len(scenario.agents)]))
        self.arrivals.update(zip(arrived.tolist(), arrival[arrived].tolist(), strict=True))
        enter = enter if self._timed else enter[:0]
        self._driven = self._episode(self._depart, arrival, lengths, links, enter)
        if (last := float(clock.max())) > scenario.horizon + SLACK:
            self._driven = replace(self._driven, end=last)

    def entries(self, agent: int) -> list[tuple[int, float]]:
        if self._driven is None:
            return []
        passages = self._driven.passages
        hers = slice(passages.bounds[agent], passages.bounds[agent + 1])
        return list(zip(passages.link[hers].tolist(), passages.enter[hers].tolist(), strict=True))

    def result(self) -> Episode:
        if self.advance() or self._driven is None:
            raise RuntimeError("The episode is not over.")
        return self._completed(self._driven, self._steady)

    def vehicles(self, link: int) -> int:
        return self._on[link]

    def halted(self, link: int) -> int:
        return 0

    def _traffic_times(self) -> Floats:
        return self._static_times.at(np.add(self._on, 1))


class _TurnTimes:
    """Looks up the times of many turns at once."""

    def __init__(self, network: Network) -> None:
        self._links = len(network.links)
        timed = np.flatnonzero(network.turn_times)
        keys = self._key(*network.turn_links[:, timed])
        order = keys.argsort()
        self._keys, self._times = keys[order], network.turn_times[timed][order]

    def _key(self, link: Ints, onto: Ints) -> Ints:
        return link.astype(np.int64) * self._links + onto

    def between(self, link: Ints, onto: Ints) -> Floats:
        if not len(self._keys):
            return np.zeros(len(link))
        keys = self._key(link, onto)
        places = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
        return np.where(self._keys[places] == keys, self._times[places], 0.0)
