"""The queue models as an `Environment`: the Python round the compiled core."""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from math import inf
from typing import ClassVar, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Plan
from mrg_sumo.backends.burning import Drives, Trip, burnt
from mrg_sumo.backends.queues import building, lines, steps, tables
from mrg_sumo.backends.queues import links as units
from mrg_sumo.backends.queues.building import Model
from mrg_sumo.backends.queues.tables import LAST, NOBODY, Timetable, Traffic
from mrg_sumo.backends.teleports import Teleport, charged
from mrg_sumo.backends.traffic import SLACK, UNDECIDED, ModelEnvironment
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.compiled import Table, copied
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route


def _no_space(link: object, step: float) -> tuple[float, float]:
    return inf, 0.0


def _duplicate(array: Table) -> Table:
    return copied(array) if array.dtype.names else array.copy()


def _drives(paces: Table) -> Drives:
    return Drives(paces["start"], paces["reach"])


class QueueEnvironment(ModelEnvironment):
    """A compiled policy may drive `traffic` itself, and leave to `attend` what it cannot do."""

    model: ClassVar[Model]

    def _start(self, seed: int, plan: Plan) -> None:
        scenario, step = self.scenario, self.scenario.step
        self._depart, routes = self._trips(seed, plan)
        roads = building.empty_roads(scenario.network, step, self.model)
        roads.queues["sign"][list(self._signs)] = True
        changes, speeds = building.incident_tables(scenario, self._conditions, roads.queues)
        ready = np.divide(self._depart, step)
        vehicles, legs = building.vehicle_tables(ready, routes)
        choice = scenario.speed_choice
        self.traffic = Traffic(
            clock=self._clock(plan, len(legs)),
            queues=roads.queues,
            turns=roads.turns,
            vehicles=vehicles,
            legs=legs,
            paces=self._paces(routes, plan),
            lanes=building.empty_lanes(scenario.network) if choice else np.zeros((0, 1)),
            feeding=roads.feeding,
            waits=roads.waits,
            speeds=speeds,
            teleports=np.zeros(16, tables.TELEPORT),
            home=np.zeros(len(scenario.agents), np.int32),
            **building.heaps(roads.queues, len(vehicles)),
        )
        self.timetable = Timetable(
            departures=np.argsort(ready, kind="stable").astype(np.int32),
            changes=changes,
            celled_links=roads.celled_links,
            cells=roads.cells,
            questions=np.zeros(len(vehicles), tables.QUESTION),
        )
        self._bind_counts()
        self._chosen = defaultdict[int, list[int]](list)  # of the choices made in Python
        self._rows: dict[int, int] = {}  # each open question's, by agent

    def _paces(self, routes: Sequence[Route], plan: Plan) -> Table:
        scenario = self.scenario
        if not self._keeps_paces:
            return np.zeros(0, tables.PACE)
        speeds = plan.speeds if scenario.speed_choice else None
        return building.pace_table(routes, speeds or (), scenario.network)

    @property
    def _keeps_paces(self) -> bool:
        return self.scenario.speed_choice or self.scenario.fuel is not None

    def _bind_counts(self) -> None:
        queues = self.traffic.queues
        self._heading, self._starting = queues["heading"], queues["starting"]
        self._counts = queues["vehicles"]

    def _clock(self, plan: Plan, legs: int) -> Table:
        scenario, step = self.scenario, self.scenario.step
        values = {
            "step": step,
            "horizon": scenario.horizon / step,
            "patience": scenario.teleport / step or inf,
            "last_step": int(scenario.horizon / step + SLACK),
            "links": len(scenario.network.links),
            "agents": len(scenario.agents),
            "until": NOBODY if plan.until is None else plan.until,
            "background": plan.background,
            "by_exit": scenario.diverge == "by-exit",
            "cells": self.model.cells,
            "fixed_routes": plan.routes is not None,
            "pacing": scenario.speed_choice,
            "now": int(scenario.begin / step + SLACK),
            "queues": len(scenario.network.links),
            "legs": legs,
        }
        clock = np.zeros(1, tables.CLOCK)
        for name, value in values.items():
            clock[name] = value
        return clock

    def _advance(self) -> list[Decision]:
        stop = None
        while stop not in (steps.OVER, steps.ASKING):
            stop = steps.advance(self.traffic, self.timetable)
            self.attend(stop)
        return self._questions() if stop == steps.ASKING else []

    def attend(self, stop: int) -> None:
        """Do what `steps.advance` stopped for, but for answering, and bring `time` up to date."""
        traffic = self.traffic
        now, last, home = (traffic.clock[name].item() for name in ("now", "last_step", "home"))
        self.time = min(now, last) * self.scenario.step
        if home > len(self.arrivals):
            agents = traffic.home[len(self.arrivals) : home]
            times = traffic.vehicles["arrival"][agents]
            self.arrivals.update(zip(agents.tolist(), times.tolist(), strict=True))
        if stop == steps.SIGNED:
            self._divert(traffic.clock["signed"].item())
        elif stop == steps.PACING:
            self._pace(traffic.clock["entering"].item())
        elif stop == steps.FULL:
            self._make_room(len(traffic.vehicles))

    def _pace(self, queue: int) -> None:
        """Ask for the speed of the agent who is about to leave this queue for her next link."""
        traffic, network = self.traffic, self.scenario.network
        if self.pacer is None and not self._intended_speeds:
            traffic.clock["pacing"][0] = False
            return
        agent, turn = (traffic.queues[name].item(queue) for name in ("claimant", "claimed"))
        link, place, ready, leg, first_leg = (
            traffic.vehicles[name].item(agent)
            for name in ("onto", "entered", "ready", "leg", "first_leg")
        )
        start = max(ready, traffic.clock["now"].item()) + traffic.turns["crossing"].item(turn)
        road = network.links[link]
        ahead = self.vehicles(link) / max(road.lanes, 1)
        entry = Entry(agent, start * self.scenario.step, link, place, road.length, ahead)
        row = traffic.legs["following"].item(leg) if place else first_leg
        [speed] = building.cruising_speeds(network, [link], [self._speed_at(entry)])
        traffic.paces["speed"][row] = speed

    def _make_room(self, more_legs: int) -> None:
        traffic, clock = self.traffic, self.traffic.clock[0]
        if clock.legs + more_legs > len(traffic.legs):
            traffic = traffic._replace(legs=copied(traffic.legs, 2 * (clock.legs + more_legs)))
            if self._keeps_paces:
                traffic = traffic._replace(paces=copied(traffic.paces, len(traffic.legs)))
        if clock.teleports == len(traffic.teleports):
            traffic = traffic._replace(teleports=copied(traffic.teleports, 2 * clock.teleports))
        self.traffic = traffic

    def run_until(self, time: float) -> None:
        """Drive an episode on fixed routes up to the step in which `time` falls."""
        last_step = self.traffic.clock["last_step"]
        last = last_step.item()
        last_step[0] = min(int(time / self.scenario.step + SLACK) - 1, last)
        self.advance()
        last_step[0] = last

    def branch(
        self,
        agent: int,
        route: Route,
        depart: float,
        until: int | None,
        speeds: Sequence[float] = (),
    ) -> Self:
        """A copy of an episode on fixed routes, in which one agent takes another.

        Neither this departure nor her own may be past. `until` is as in `Plan`.
        """
        other = copy(self)
        other.arrivals, other._plan = dict(self.arrivals), replace(self._plan, until=until)
        other.traffic = Traffic(*map(_duplicate, self.traffic))
        other.timetable = Timetable(*map(_duplicate, self.timetable))
        other._bind_counts()
        clock, vehicle = other.traffic.clock[0], other.traffic.vehicles[agent]
        clock.until = NOBODY if until is None else until
        vehicle.first_leg, vehicle.onto = other._add_legs(route), route[0]
        if speeds:
            picked = building.cruising_speeds(self.scenario.network, route, speeds)
            other.traffic.paces["speed"][vehicle.first_leg :][: len(picked)] = picked
        if depart != self._depart[agent]:
            other._depart = [*self._depart[:agent], depart, *self._depart[agent + 1 :]]
            vehicle.ready = depart / self.scenario.step
            due = other.timetable.departures[clock.departed :]
            due[:] = due[np.lexsort((due, other.traffic.vehicles["ready"][due]))]
        return other

    def _add_legs(self, links: Sequence[int]) -> int:
        """Those of the rest of a route. Returns the row of the first."""
        self._make_room(len(links))
        clock = self.traffic.clock[0]
        first = int(clock.legs)
        new = self.traffic.legs[first : first + len(links)]
        new["link"], new["following"] = links, [*range(first + 1, first + len(links)), LAST]
        clock.legs += len(links)
        return first

    def _questions(self) -> list[Decision]:
        now, step, decisions = self.traffic.clock["now"].item(), self.scenario.step, []
        asked = self.timetable.questions[: self.traffic.clock["asked"].item()]
        links, ready = (self.traffic.vehicles[name] for name in ("link", "ready"))
        self._rows = {}
        for row, (agent, _, _, is_open) in enumerate(asked.tolist()):
            if is_open:
                self._rows[agent] = row
                lead = max(ready.item(agent) - now, 0) * step
                decisions.append(self._decision(agent, links.item(agent), lead))
        return decisions

    def _commit(self, agent: int, link: int) -> None:
        last = link in self.scenario.destinations[self.agents[agent].goal]
        self.timetable.questions[self._rows[agent]] = (agent, link, last, True)
        self._chosen[agent].append(link)

    def _legs_of(self, vehicle: int) -> list[int]:
        following, rows = self.traffic.legs["following"], []
        row = self.traffic.vehicles["first_leg"][vehicle]
        while row >= 0:
            rows.append(row)
            row = following[row]
        return rows

    def _divert(self, number: int) -> None:
        """Give a vehicle who has just passed a sign the legs of her way round, if she needs one."""
        rows, vehicle = self._legs_of(number), self.traffic.vehicles[number]
        route = tuple(self.traffic.legs["link"][rows].tolist())
        time = self.traffic.legs["enter"][vehicle.leg]
        rest = self._diverted(route, vehicle.entered, time)[vehicle.entered :]
        if rest == route[vehicle.entered :]:
            return
        first = self._add_legs(rest)
        self.traffic.legs["following"][vehicle.leg] = first
        if vehicle.onto != UNDECIDED:
            vehicle.onto = rest[0]

    def _chosen_by(self, agent: int) -> Sequence[int]:
        return self._chosen[agent]

    def entries(self, agent: int) -> list[tuple[int, float]]:
        entered = self.traffic.vehicles["entered"][agent]
        legs = self.traffic.legs[self._legs_of(agent)[:entered] if entered else []]
        return list(zip(legs["link"].tolist(), legs["enter"].tolist(), strict=True))

    def trip_of(self, agent: int) -> Trip:
        """Up to her arrival, or else to now. It needs fuel or a choice of speed."""
        entered = self.traffic.vehicles["entered"][agent]
        rows = self._legs_of(agent)[:entered] if entered else []
        legs, paces = self.traffic.legs[rows], self.traffic.paces[rows]
        enter = legs["enter"]
        leave = np.maximum(enter, np.append(enter, self.arrivals.get(agent, self.time))[1:])
        return Trip(legs["link"], enter, _drives(paces), leave)

    def fuel_of(self, agent: int) -> float:
        """The millilitres of her `trip_of`."""
        assert self.scenario.fuel
        trip = self.trip_of(agent)
        metres = self.scenario.network.lengths[trip.links]
        return float(burnt(self.scenario.fuel, metres, trip.enter, trip.drives, trip.leave).sum())

    def vehicles(self, link: int) -> int:
        return int(self._counts[link])

    def changes(self) -> int:
        return int(self.traffic.clock["changed"].item())

    def loads(self) -> Floats:
        return np.asarray(self._counts + self._heading, float)[: len(self.scenario.network.links)]

    def halted(self, link: int) -> int:
        if not self._counts[link]:
            return 0
        now = self.time / self.scenario.step
        return lines.halted(self.traffic.queues, self.traffic.vehicles, link, now)

    def _traffic_times(self) -> Floats:
        traffic, step = self.traffic, self.scenario.step
        times = np.empty(len(self.scenario.network.links))
        lines.queuing_times(
            traffic.queues, traffic.turns, traffic.vehicles, self.time / step, times
        )
        return times * step

    def result(self) -> Episode:
        if self.advance():
            raise RuntimeError("The episode is not over.")
        vehicles, count = self.traffic.vehicles, self.traffic.clock["teleports"].item()
        entered = vehicles["entered"].astype(np.int64)
        link = np.empty(entered.sum(), np.int32)
        enter = np.empty(len(link) if self._timed or count else 0)
        steps.list_passages(vehicles, self.traffic.legs, link, enter)
        episode = self._episode(self._depart, vehicles["arrival"].copy(), entered, link, enter)
        teleports = [Teleport(*row) for row in self.traffic.teleports[:count].tolist()]
        episode = charged(replace(episode, teleports=count), teleports, self.scenario)
        if not self._keeps_paces:
            return self._completed(episode, None)
        rows = np.empty(len(link), np.int32)
        steps.list_legs(vehicles, self.traffic.legs, rows)
        paces = self.traffic.paces[rows]
        if self.scenario.speed_choice:
            speed = np.where(paces["speed"] > 0, paces["speed"], inf)
            episode = replace(episode, passages=replace(episode.passages, speed=speed))
        return self._completed(episode, _drives(paces))


class PointQueue(QueueEnvironment):
    """`pq`: capacities alone; queues take up no room."""

    model = Model(_no_space)


class SpatialQueue(QueueEnvironment):
    """`sq`: a link also fills up, and room at its end is at once room at its start."""

    model = Model(lambda link, step: (units.storage(link, step), 0.0))


class LinkTransmission(QueueEnvironment):
    """`ltm` (Yperman, 2007): room travels back along a link at its wave speed."""

    model = Model(lambda link, step: (units.storage(link, step), units.wave_steps(link, step)))


class CellTransmission(QueueEnvironment):
    """`ctm`: a link receives what its first cell has room for."""

    model = Model(_no_space, cells=True)
