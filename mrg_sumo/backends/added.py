"""Another package's traffic model. It moves the vehicles; demand, choices and records stay ours."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.traffic import SLACK, UNDECIDED, PythonEnvironment
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import InputError, blamed
from mrg_sumo.model.incidents import Condition, condition_at
from mrg_sumo.model.network import OUTSIDE, Link


class TrafficModel(Protocol):
    """A new one is made for each episode. Vehicles and links are known by their numbers.

    It may also have `change(link, capacity, speed, time)`, to be told of incidents.
    """

    def __init__(self, links: Sequence[Link], seed: int) -> None: ...

    def ready(self, time: float) -> Iterable[int]:
        """The vehicles at the end of their link who want to leave it now, in order."""

    def move(self, vehicle: int, link: int | None, onto: int | None, time: float) -> bool:
        """Move her, if there is room. `link` is None as she starts, and `onto` as she arrives."""


class AddedEnvironment(PythonEnvironment):
    """Step by step. It holds vehicles at red lights and blocked links, whatever the model does."""

    def _start(self, seed: int, plan: Plan) -> None:
        self._load(seed, plan)
        links = self.scenario.network.links
        self._who = f"The backend {self.scenario.backend}"
        with blamed(self._who, "__init__()"):
            self._model: TrafficModel = backend_named(self.scenario.backend).model(links, seed)
        self._link_of: dict[int, int] = {}  # for each vehicle on the road
        self._since: list[dict[int, float]] = [{} for _ in links]  # when each on a link entered
        self._told: dict[int, Condition] = {link: c[0] for link, c in self._conditions.items()}
        self._steps = self._run()

    def _advance(self) -> list[Decision]:
        return next(self._steps, [])

    def _run(self) -> Iterator[list[Decision]]:
        scenario, depart = self.scenario, self._depart
        later = deque(sorted(range(len(depart)), key=depart.__getitem__))
        starting: list[int] = []
        for step in range(int((scenario.horizon - scenario.begin) / scenario.step + SLACK) + 1):
            self.time = scenario.begin + step * scenario.step
            if self._settled() or not (later or starting or self._link_of):
                return
            self._tell_of_incidents()
            while later and depart[later[0]] <= self.time + SLACK:
                starting.append(later.popleft())
            waiting = [*self._ready_vehicles(), *starting]
            choosing = [vehicle for vehicle in waiting if self._next[vehicle] == UNDECIDED]
            if choosing:
                yield [self._decision(one, self._link_of.get(one, OUTSIDE)) for one in choosing]
            for vehicle in waiting:
                self._try_move(vehicle)
            starting = [vehicle for vehicle in starting if vehicle not in self._link_of]

    def _tell_of_incidents(self) -> None:
        for link, states in self._conditions.items():
            state = condition_at(states, self.time)
            if state is not self._told[link] and hasattr(self._model, "change"):
                with blamed(self._who, "change()"):
                    self._model.change(link, state.capacity, state.speed, self.time)
            self._told[link] = state

    def _ready_vehicles(self) -> list[int]:
        with blamed(self._who, "ready()"):
            ready = list(dict.fromkeys(map(int, self._model.ready(self.time))))
        if stray := [vehicle for vehicle in ready if vehicle not in self._link_of]:
            raise InputError(f"{self._who} has vehicle {stray[0]} ready, but she is on no link.")
        if self.scenario.fuel:
            for vehicle in ready:
                self._note_drive(vehicle, self._since[self._link_of[vehicle]][vehicle], self.time)
        return ready

    def _is_held(self, link: int, onto: int) -> bool:
        here, there = self._told.get(link), self._told.get(onto)
        if (here and not here.capacity) or (there and (there.barred or not there.capacity)):
            return True
        network = self.scenario.network
        turn = network.successors[link].get(onto) if link != OUTSIDE else None
        signal = None if turn is None else network.turns[turn].signal
        return signal is not None and signal.wait(self.time) > 0

    def _try_move(self, vehicle: int) -> None:
        link, onto = self._link_of.get(vehicle, OUTSIDE), self._next[vehicle]
        if self._is_held(link, onto):
            return
        ends = [None if end == OUTSIDE else end for end in (link, onto)]
        with blamed(self._who, "move()"):
            moved = self._model.move(vehicle, ends[0], ends[1], self.time)
        if moved not in (True, False):
            raise InputError(f"{self._who} must return True or False from move(), not {moved!r}.")
        if not moved:
            return
        if link != OUTSIDE:
            del self._since[link][vehicle], self._link_of[vehicle]
        if onto == OUTSIDE:
            self._arrive(vehicle, self.time)
            return
        self._link_of[vehicle], self._since[onto][vehicle] = onto, self.time
        self._enter(vehicle, self.time)
        if self._steered[vehicle]:
            self._heading[onto] -= 1
            self._starting[onto] -= link == OUTSIDE

    def vehicles(self, link: int) -> int:
        return len(self._since[link])

    def halted(self, link: int) -> int:
        """Those who are more than a step overdue at its end."""
        due = self.time - self.scenario.network.links[link].free_flow_time - self.scenario.step
        return sum(entered < due for entered in self._since[link].values())

    def _traffic_times(self) -> Floats:
        longest = [self.time - next(iter(since.values()), self.time) for since in self._since]
        return np.asarray(np.maximum(self.scenario.network.link_times, longest))
