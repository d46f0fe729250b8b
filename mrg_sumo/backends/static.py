"""`delay` with `static = true`: the textbook game, in which a driver counts on her whole route.

All choose their first links, then their second, and so on, while the clock stands at `begin`. Only
then are the links' times known, and the trips are timed from each departure.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.traffic import SLACK, UNDECIDED, PythonEnvironment
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import OUTSIDE


class StaticEnvironment(PythonEnvironment):
    def _start(self, seed: int, plan: Plan) -> None:
        self._load(seed, plan)
        links = self.scenario.network.links
        self._slopes = np.array([link.delay_per_vehicle for link in links])
        self._on = [0] * len(links)
        for vehicle, route in enumerate(self._routes):
            for link in () if self._steered[vehicle] else route:
                self._on[link] += 1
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
        network = self.scenario.network
        horizon = self.scenario.horizon + SLACK
        times = (network.link_times + self._slopes * self._on).tolist()
        for vehicle, route in enumerate(self._routes):
            links = [link for link in route if link != OUTSIDE]
            time = self._depart[vehicle]
            if self._steered[vehicle]:
                self.mean_actions[vehicle] = [self._on[link] for link in links]
            for before, link in pairwise((OUTSIDE, *links)):
                if time <= horizon:
                    self._enter(vehicle, time)
                if before != OUTSIDE and link in network.successors[before]:
                    time += network.turns[network.successors[before][link]].time
                time += times[link]
            if time <= horizon and self._next[vehicle] != UNDECIDED:
                self._arrive(vehicle, time)

    def vehicles(self, link: int) -> int:
        return self._on[link]

    def halted(self, link: int) -> int:
        return 0

    def _traffic_times(self) -> Floats:
        return np.asarray(self.scenario.network.link_times + self._slopes * np.add(self._on, 1))
