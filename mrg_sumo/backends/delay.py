"""`delay`: a link's time is its free-flow time plus its slope for each vehicle on it.

The time is fixed on entry, and counts the vehicle herself and all who enter with her, as in the
paper's Braess examples. Time is continuous; there are no queues and no signals.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from math import inf

import numpy as np

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.traffic import SLACK, UNDECIDED, PythonEnvironment
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.incidents import Condition, condition_at, crossing_time
from mrg_sumo.model.network import OUTSIDE

_MOST_ROUNDS = 100  # at one instant; only a loop of links that take no time needs more


class DelayEnvironment(PythonEnvironment):
    def _start(self, seed: int, plan: Plan) -> None:
        self._load(seed, plan)
        self._on = [0] * len(self.scenario.network.links)
        self._held = [0] * len(self._on)
        self._steps = self._run()

    def _advance(self) -> list[Decision]:
        return next(self._steps, [])

    def _run(self) -> Iterator[list[Decision]]:
        scenario, ahead = self.scenario, self._next
        events = [(time, vehicle, OUTSIDE) for vehicle, time in enumerate(self._depart)]
        heapify(events)
        held: set[int] = set()
        rounds = 0
        while events and events[0][0] <= scenario.horizon + SLACK and not self._settled():
            rounds = rounds + 1 if events[0][0] <= self.time + SLACK else 0
            self.time = now = events[0][0]
            ready = []
            while events and events[0][0] <= now + SLACK:
                ready.append(heappop(events)[1:])
            # Those at the end of a link count as gone from it for all who enter at this instant.
            for vehicle, link in ready:
                self._count(link, -1, vehicle in held)
                held.discard(vehicle)
            questions = [self._decision(v, link) for v, link in ready if ahead[v] == UNDECIDED]
            if questions:
                # Their order changes no one's time. Those whom a toll deters least go first, so
                # that the others can see how many have taken the tolled link.
                yield sorted(questions, key=lambda one: -scenario.agents[one.agent].value_of_time)

            entering = defaultdict[int, list[tuple[int, int]]](list)
            for vehicle, link in ready:
                onto = ahead[vehicle]
                opens = max(self._opens(link, entering=False), self._opens(onto, entering=True))
                if rounds > _MOST_ROUNDS:
                    opens = max(opens, now + scenario.step)
                if opens > now:
                    held.add(vehicle)
                    self._count(link, 1, held=True)
                    heappush(events, (opens, vehicle, link))
                    continue
                if onto == OUTSIDE:
                    self._arrive(vehicle, now)
                    continue
                entering[onto].append((vehicle, link))
                self._enter(vehicle, now)
            for onto, movers in entering.items():
                self._on[onto] += len(movers)
                time = self._link_time(onto, self._on[onto])
                turns = scenario.network.successors
                for vehicle, link in movers:
                    crossing = (
                        0.0 if link == OUTSIDE else scenario.network.turns[turns[link][onto]].time
                    )
                    heappush(events, (now + crossing + time, vehicle, onto))
                    if scenario.fuel:
                        self._note_drive(vehicle, now + crossing, now + crossing + time)
                    if self._steered[vehicle]:
                        self._heading[onto] -= 1
                        self._starting[onto] -= link == OUTSIDE
                        self.mean_actions[vehicle][-1] = self._on[onto]

    def _count(self, link: int, change: int, held: bool) -> None:
        if link != OUTSIDE:
            self._on[link] += change
            self._held[link] += change * held

    def _opens(self, link: int, entering: bool) -> float:
        """The first moment from now at which a link is not blocked."""

        def passable(state: Condition) -> bool:
            return state.capacity > 0 and not (entering and state.barred)

        states = self._conditions.get(link, ())
        if not states or passable(condition_at(states, self.time)):
            return self.time
        return next((s.begin for s in states if s.begin > self.time and passable(s)), inf)

    def _link_time(self, link: int, vehicles: int, foreseen: bool = True) -> float:
        road = self.scenario.network.links[link]
        time, slope = road.free_flow_time, road.delay_per_vehicle
        if link in self._conditions:
            capacity = condition_at(self._conditions[link], self.time).capacity
            if 0 < capacity < road.capacity:
                slope += 1 / capacity - 1 / road.capacity
            if foreseen and link in self._slowed:
                time = crossing_time(road, self._slowed[link], self.time)
        return time + slope * vehicles

    def vehicles(self, link: int) -> int:
        return self._on[link]

    def halted(self, link: int) -> int:
        return self._held[link]

    def _traffic_times(self) -> Floats:
        links = range(len(self._on))
        return np.array([self._link_time(i, self.mean_action(i), foreseen=False) for i in links])
