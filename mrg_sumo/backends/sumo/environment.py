"""Runs an episode in SUMO: writes its files, steps it, and reads what it recorded."""

import sys
import tempfile
from array import array
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from dataclasses import replace
from itertools import takewhile
from math import inf
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from lxml.etree import XMLSyntaxError

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.sumo import inputs, outputs
from mrg_sumo.backends.sumo.agents import lane_follows_route, vehicle_id
from mrg_sumo.backends.sumo.bridge import Bridge
from mrg_sumo.backends.sumo.closures import turn_away
from mrg_sumo.backends.sumo.connection import connect
from mrg_sumo.backends.sumo.drivers import Driver, position_reader
from mrg_sumo.backends.sumo.emissions import Meter
from mrg_sumo.backends.sumo.incidents import speed_limits
from mrg_sumo.backends.sumo.interventions import warn_once
from mrg_sumo.backends.sumo.signs import Guard
from mrg_sumo.backends.sumo.speeds import Caps, with_speeds
from mrg_sumo.backends.sumo.watch import TRIPS, Watch
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.options import Options
from mrg_sumo.model.episode import Episode, Intervention
from mrg_sumo.model.errors import SimulationError
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")


class SumoEnvironment(Bridge):
    """A SUMO of our own, through libsumo or the traci socket."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._files = ExitStack()
        self._steps: Generator[list[Decision], None, None] | None = None

    @property
    def has_device(self) -> bool:
        # In meso there is no turning the device away from a closure.
        return not (self.scenario.backend == "meso" and self.scenario.closures)

    def _start(self, seed: int, plan: Plan) -> None:
        self.close()
        scenario = self.scenario
        routes = plan.routes or scenario.free_flow_routes
        drivers = [
            Driver(vehicle_id(agent), agent.goal, route)
            for agent, route in zip(scenario.agents, routes, strict=True)
        ]
        self._begin(drivers)
        folder = Path(self._files.enter_context(tempfile.TemporaryDirectory(prefix="mrg-sumo-")))
        self._folder = folder
        # In meso, a new route wipes out the links already driven, and SUMO's record of the trip
        # then crashes it. So there the steering keeps the agents' record itself.
        self._unrecorded = scenario.backend == "meso" and any(map(plan.steers, range(len(drivers))))
        self._teleports = (
            bool(scenario.teleport) or "collision.action" in sumo_files(scenario).options
        )
        # What a teleport costs an agent is found from the other vehicles' trips.
        routes_of_all = self.detailed or self._teleports
        options = inputs.write_episode(
            scenario,
            seed,
            folder,
            plan,
            prefix=f"{folder}/",
            recorded=not self._unrecorded,
            everyone=routes_of_all or plan.background,
        )
        if options.get("collision.action") == "warn":
            options["collision.action"] = "none"  # looking takes time, and warnings would go unread
        options |= outputs.output_options(folder, routes_of_all, plan.background, self.detailed)
        self._watch = Watch(scenario, options, others=plan.background)
        self._guard = Guard(speed_limits(self._day))
        self._meter = Meter(scenario) if scenario.fuel else None
        self._planned = self._planned_speeds(plan)
        self._trace = array("d")  # as in `Episode`, row after row
        self._picked: dict[tuple[int, int], float] = {}  # by agent and place in her route
        self._steps = self._run(options)

    def _planned_speeds(self, plan: Plan) -> dict[int, list[tuple[int, float]]]:
        """For each agent whom the plan slows down, her links with their speeds."""
        if not (plan.speeds and self.scenario.speed_choice) or plan.untouched:
            return {}
        return {
            agent: list(zip(route, plan.speeds[agent], strict=False))
            for agent, route in enumerate(plan.routes or ())
            if agent not in plan.asked and min(plan.speeds[agent], default=inf) < inf
        }

    def _advance(self) -> list[Decision]:
        assert self._steps is not None, "reset() comes first"
        return next(self._steps, [])

    def _run(self, options: Options) -> Generator[list[Decision], None, None]:
        scenario, plan, drivers, watch = self.scenario, self._plan, self._drivers, self._watch
        numbers = {driver.name: i for i, driver in enumerate(drivers)}
        free = {i for i, agent in enumerate(scenario.agents) if not agent.bound}
        steered = set(filter(plan.steers, free))
        driving: dict[str, int] = {}  # by name, the route index at which each was last seen
        rerouted: dict[str, int] = {}  # those on the road who are left to the device
        paced: dict[str, int] = {}  # as `driving`, for those who are only held to planned speeds
        on_road: dict[str, int] = {}  # all agents, however they are routed
        departures = deque(sorted((self.departure(i), i) for i in steered))
        detours = None
        lifted, leaving = watch.teleports.lifted, list[int]()
        with connect(options, self._folder, sumo_files(scenario).connection) as sumo:
            self._sumo, simulation = sumo, sumo.simulation
            follow, position_of = position_reader(sumo)
            watch.begin(sumo, self._files.enter_context((self._folder / TRIPS).open("rb")))
            self._probes.note_actors(sumo)
            self._caps = caps = Caps(sumo, scenario.step)
            tracing = (scenario.speed_choice or plan.glosa) and self.detailed and plan.background
            while self.time < scenario.horizon and not self._settled():
                moved = []
                for name, last in driving.items():
                    if (at := position_of(name)) != last and name not in lifted:
                        driving[name], driver = at, drivers[numbers[name]]
                        self._note_diversion(driver, at)
                        self._move(driver, at + driver.forgotten, self.time - scenario.step)
                        moved.append(numbers[name])
                entered = moved.copy()
                moved += [agent for agent in leaving if self._needs_lane(agent)]
                leaving = []
                while departures and departures[0][0] <= self.time:
                    leaving.append(departures.popleft()[1])
                moved += leaving
                if scenario.closures:
                    before, detours = detours, self.detours
                    if detours and plan.device:
                        turn_away(sumo, scenario, detours, (n for n in rerouted if n not in lifted))
                    if detours and detours is not before:
                        moved += [i for i in map(numbers.__getitem__, driving) if self._cut_off(i)]
                moved += self._in_doubt(numbers[name] for name in driving)
                moved = list(dict.fromkeys(moved))
                yield from self._decisions(moved)
                for driver in map(drivers.__getitem__, moved):
                    if not self._steer(driver):
                        continue
                    if self._unrecorded:
                        driver.forgotten = max(driver.position, 0)
                    if driver.name in driving:
                        driving[driver.name] = driver.position - driver.forgotten
                if scenario.speed_choice:
                    freed = [numbers[name] for name in caps.update() if name in driving]
                    for agent in entered + [one for one in freed if one not in self._intended]:
                        self._pace(agent)
                    for name, last in paced.items():
                        if (at := position_of(name)) != last and name not in lifted:
                            paced[name] = at
                            self._keep_pace(numbers[name], at)

                sumo.simulationStep()
                self._counts = {}
                self._guard.check(sumo, self.time)
                for name in watch.departures(self.time):
                    on_road[name] = numbers[name]
                    if numbers[name] in steered:
                        driving[name] = -1
                        follow(name)
                    elif plan.device and numbers[name] in free:
                        rerouted[name] = numbers[name]
                    elif numbers[name] in free and numbers[name] in self._planned:
                        paced[name] = -1
                        follow(name)
                if self._teleports:
                    watch.teleports.note(sumo, self.time)
                for name in (arrived := simulation.getArrivedIDList()):
                    if name not in numbers:
                        watch.arrived[name] = self.time
                    else:
                        on_road.pop(name, None)
                        rerouted.pop(name, None)
                        paced.pop(name, None)
                        caps.forget(name)
                        self._leave(numbers[name], driving.pop(name, None) is not None)
                if self._meter and scenario.backend != "meso":
                    for name in driving:
                        self._meter.read(sumo, numbers[name], name, self.time)
                for name, agent in on_road.items() if tracing else ():
                    speed = max(sumo.vehicle.getSpeed(name), 0.0)  # she has none while teleported
                    self._trace.extend((self.time, agent, speed))
                self.time = simulation.getTime()
                # Persons count among those expected, and may be the last to arrive.
                if (
                    arrived or scenario.background.persons
                ) and not simulation.getMinExpectedNumber():
                    break
            watch.finish(self.time)

    def _pace(self, agent: int) -> None:
        """Hold a steered agent to her speed on the link that she has entered, or its rest."""
        if (self.pacer or self._intended_speeds) and (entry := self._entry(agent)):
            self._hold(agent, entry.place, entry.link, self._speed_at(entry))

    def _keep_pace(self, agent: int, place: int) -> None:
        """As planned. After a detour her links have other places, or no speed at all."""
        planned = self._planned.get(agent, [])
        edge = self._sumo.vehicle.getRoadID(self._drivers[agent].name)
        for link, speed in (*planned[place : place + 1], *planned):
            if self._ids[link] == edge:
                self._hold(agent, place, link, speed)
                return

    def _hold(self, agent: int, place: int, link: int, speed: float) -> None:
        if self._caps.hold(self._drivers[agent].name, self.scenario.network.links[link], speed):
            self._picked.setdefault((agent, place), speed)

    def _leave(self, agent: int, steered: bool) -> None:
        """She has left the simulation, which need not mean that she has arrived."""
        driver, index = self._drivers[agent], self.scenario.network.index
        driver.arrival = self.time
        edge, removal = self._watch.ending(driver.name)
        teleported = driver.name in self._watch.teleports.moved
        home = index.get(edge) in self.scenario.destinations[driver.goal]
        if home and not removal and not teleported:  # after a teleport, `result` tells when
            self.arrivals[agent] = self.time
        if not steered:
            return
        if removal:
            seen = max(driver.position, 0)
            rest = driver.route[seen:]
            further = rest.index(index[edge]) if index.get(edge) in rest else 0
            self._move(driver, seen + further, self.time)
            self._withdraw(driver)
        else:
            last = driver.route if teleported or driver.diverted else driver.chosen
            self._move(driver, len(last) - 1, self.time)

    def _note_diversion(self, driver: Driver, at: int) -> None:
        """If SUMO has changed her route, to a charger say, steering must not undo that."""
        edges, index = self._sumo.vehicle.getRoute(driver.name), self.scenario.network.index
        links = tuple(map(index.get, edges))
        if links[at:] != driver.route[driver.forgotten + at :]:
            self._move(driver, max(driver.position, 0), self.time - self.scenario.step)
            self._withdraw(driver)
            known = takewhile(index.__contains__, edges)
            driver.route = driver.route[: driver.forgotten] + tuple(index[edge] for edge in known)
            driver.diverted = True

    def _needs_lane(self, agent: int) -> bool:
        """Whether she found no room to start, and her second link decides which lane she tries."""
        driver, scenario = self._drivers[agent], self.scenario
        driver.queued = (
            driver.position < 0
            and len(driver.chosen) == 1
            and scenario.network.links[driver.chosen[0]].lanes > 1
            and len(scenario.options(driver.chosen[0], driver.goal)) > 1
            and lane_follows_route(scenario, scenario.agents[agent])
            and self._watch.is_waiting(driver.name)
        )
        return driver.queued

    def _ask(self, question: Callable[..., T], *arguments: Any) -> T:
        try:
            return question(*arguments)
        except Exception:
            assert self._steps is not None
            # Raised again inside the connection, which knows how to explain SUMO's failures.
            self._steps.throw(sys.exception())  # type: ignore[arg-type]
            raise

    def result(self) -> Episode:
        if self.advance():
            raise RuntimeError("The episode is not over.")
        end = min(self.time, self.scenario.horizon) if self._settled() else self.scenario.horizon
        whole = self._plan.background and self._plan.until is None
        with self._files:
            try:
                source = self._day, self._folder, self._seed, end, self._watch, self._own_record()
                episode = outputs.read_episode(*source, whole, self.detailed, self._meter)
            except XMLSyntaxError:
                raise SimulationError(
                    f"SUMO's output in {self._folder.parent} is cut short. Is that disk full?"
                ) from None
        for driver, driven in zip(self._drivers, episode.routes, strict=True):
            if any(a != b for a, b in zip(driver.chosen, driven, strict=False)):
                raise SimulationError(f"Agent {driver.name!r} did not drive the links she chose.")
        lifted = [Intervention("lifted", lane) for lane in sorted(self._guard.lifted)]
        episode = replace(episode, interventions=(*episode.interventions, *lifted))
        if self.scenario.speed_choice:
            episode = with_speeds(episode, self._picked)
        episode = replace(episode, trace=np.reshape(self._trace, (-1, 3)))
        warn_once(self.scenario, episode.interventions)
        return episode

    def _own_record(self) -> Iterator[outputs.Drive]:
        for driver in self._drivers if self._unrecorded else ():
            if driver.entered:
                arrival = driver.arrival
                edges = [self._ids[link] for link in driver.chosen[: len(driver.entered)]]
                yield outputs.Drive(driver.name, edges, [*driver.entered, arrival], arrival)

    def close(self) -> None:
        with self._files:
            if self._steps is not None:
                self._steps.close()
