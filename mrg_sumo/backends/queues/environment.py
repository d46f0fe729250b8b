"""Moves single vehicles from queue to queue, visiting a link only when something can happen on it.

The four models share their sending flow and their node model, and differ in what a link can
receive. Within this module times are in steps. A vehicle keeps her exact time inside a step, so
that no rounding adds up along a route and a short link is crossed within one step.
"""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import count
from math import ceil, inf

import numpy as np

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.queues import links as units
from mrg_sumo.backends.queues.cells import Cells
from mrg_sumo.backends.queues.state import Queues
from mrg_sumo.backends.traffic import SLACK, UNDECIDED, PythonEnvironment
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.incidents import Condition, crossing_time
from mrg_sumo.model.network import OUTSIDE, Link
from mrg_sumo.model.scenario import Scenario

_MOST_ROUNDS = 100  # of choices within one step; only a loop of links that take no time needs more

_Bid = tuple[float, float, int, int, "array[int]"]  # rank, tag, queue, turn, and the line to move


class PointQueue(PythonEnvironment):
    """`pq`: capacities alone; queues take up no room."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._spaces = [self._space(link) for link in scenario.network.links]
        self._cells: Cells | None = None

    def _space(self, link: Link) -> tuple[float, float]:
        """How many vehicles a link holds, and the steps until room that one leaves can be used."""
        return inf, 0.0

    def _start(self, seed: int, plan: Plan) -> None:
        self._load(seed, plan)
        step = self.scenario.step
        self._queues = Queues(self.scenario.network, step, self._spaces)
        self._ready = array("d", (time / step for time in self._depart))
        self._due = defaultdict[int, list[int]](list)  # the queues to visit at each step
        self._freeing = defaultdict[int, list[int]](list)  # the links that room reaches at each
        self._asking = defaultdict[int, list[tuple[int, int]]](list)  # (agent, link) at each
        self._waiters = defaultdict[int, set[int]](set)  # the queues that wait for room on a link
        self._withheld: dict[int, int] = {}  # a fixed route's next link, until her round comes
        self._inflow = [0] * len(self._spaces)  # in this step, for the cells
        # By queue and exit: those who let the others pass, and the step it was last found shut.
        self._aside = defaultdict[int, dict[int, "array[int]"]](dict)
        self._barred = defaultdict[int, dict[int, int]](dict)
        self._order: dict[int, int] = {}  # in which vehicles stood aside
        self._tickets = count()
        self._steps = self._run()

    def _advance(self) -> list[Decision]:
        return next(self._steps, [])

    def _run(self) -> Iterator[list[Decision]]:
        scenario, due, asking = self.scenario, self._due, self._asking
        step, ready, freeing = scenario.step, self._ready, self._freeing
        departing = defaultdict[int, list[int]](list)
        for vehicle in sorted(range(len(ready)), key=ready.__getitem__):
            departing[int(ready[vehicle] + SLACK)].append(vehicle)
        changes = defaultdict[int, list[tuple[int, Condition]]](list)
        first = int(scenario.begin / step + SLACK)
        for link, states in self._conditions.items():
            for state in states[1:]:
                if state.begin < inf:
                    changes[max(ceil(state.begin / step - SLACK), first)].append((link, state))

        for now in range(first, int(scenario.horizon / step + SLACK) + 1):
            self.time = now * step
            if not (due or asking or departing or changes or freeing) or self._settled():
                return
            if self._cells:
                self._update_cells(self._cells)
            if now in freeing:
                self._free(freeing.pop(now), now)
            for link, state in changes.pop(now, ()):
                self._change(link, state, now)
            starting = departing.pop(now, ())
            questions = asking.pop(now, [])
            questions += [(v, OUTSIDE) for v in starting if self._next[v] == UNDECIDED]
            for _ in range(_MOST_ROUNDS):
                if questions:
                    yield from self._ask(questions, now)
                    due[now].extend(link for _, link in questions if link != OUTSIDE)
                for vehicle in starting:
                    self._line_up(vehicle, now)
                starting = ()
                while now in due:
                    self._serve(now, set(due.pop(now)))
                if not (questions := asking.pop(now, [])):
                    break
            if questions:
                asking[now + 1] += questions

    def _ask(self, questions: list[tuple[int, int]], now: int) -> Iterator[list[Decision]]:
        """Have these (agent, link) choose, in the order in which they are ready."""
        ready, step = self._ready, self.scenario.step
        if self._plan.routes is None:
            questions.sort(key=lambda question: ready[question[0]])
            yield [self._decision(a, link, max(ready[a] - now, 0) * step) for a, link in questions]
        else:
            for agent, _ in questions:
                self._next[agent] = self._withheld.pop(agent)

    def _line_up(self, vehicle: int, now: int) -> None:
        queue = self._queues.start(self._next[vehicle])
        self._queues.lines[queue].append(vehicle)
        self._queues.count[queue] += 1
        self._due[now].append(queue)

    def _free(self, links: list[int], now: int) -> None:
        room, waiters = self._queues.room, self._waiters
        for link in links:
            room[link] += 1
            if link in waiters:
                self._due[now] += waiters.pop(link)

    def _change(self, link: int, state: Condition, now: int) -> None:
        queues, network = self._queues, self.scenario.network
        queues.set_capacity(link, state.capacity * self.scenario.step, now)
        if state.barred:
            queues.entry[link] = inf
        self._due[now] += [link, *network.entering[network.links[link].source]]
        if link in queues.starts:
            self._due[now].append(queues.starts[link])

    def _update_cells(self, cells: Cells) -> None:
        queues, links = self._queues, len(self._inflow)
        room = cells.advance(np.array(self._inflow), np.array(queues.count[:links]))
        queues.room[:links], self._inflow = array("d", room), [0] * links

    def _bid(self, queue: int, now: int, end: float) -> _Bid | None:
        """The queue's claim to move a vehicle before `end`, if it has one that is ready."""
        queues = self._queues
        line = (
            self._line_to_serve(queue, now, end) if queue in self._barred else queues.lines[queue]
        )
        if not line:
            return None
        if (ready := self._ready[vehicle := line[0]]) >= end:
            if (later := int(ready + SLACK)) > now:
                self._due[later].append(queue)
            return None
        if (link := self._next[vehicle]) == UNDECIDED:
            return None
        turn = queues.onto.index(link, queues.first_turn[queue], queues.first_turn[queue + 1])
        return queues.rank[queue], queues.tag[turn], queue, turn, line

    def _line_to_serve(self, queue: int, now: int, end: float) -> "array[int]":
        """By-exit diverging: in order of arrival, passing over those whose exit is shut."""
        aside, barred = self._aside[queue], self._barred[queue]
        if lines := [line for way, line in aside.items() if line and barred[way] != now]:
            return min(lines, key=lambda line: self._order[line[0]])
        line = self._queues.lines[queue]
        while line and self._ready[line[0]] < end and barred.get(way := self._next[line[0]]) == now:
            self._order[line[0]] = next(self._tickets)
            aside.setdefault(way, array("i")).append(line.pop(0))
        return line

    def _hold(self, queue: int, link: int, now: int, red: float) -> None:
        """Come back to a queue when the light, the capacity and the room might let it on."""
        if self._queues.room[link] < 1 and not self._cells:
            self._waiters[link].add(queue)
        elif (when := max(now + red, self._queues.entry[link] + SLACK, now + 1)) < inf:
            self._due[int(when)].append(queue)  # or else a change of capacity wakes it

    def _serve(self, now: int, visited: set[int]) -> None:
        """Let vehicles out of these queues, one at a time, until none can move in this step.

        This loop is where nearly all the time goes, which is why it is written out in one piece.
        """
        scenario, queues, due, ready = self.scenario, self._queues, self._due, self._ready
        step, by_exit, slowed = scenario.step, scenario.diverge == "by-exit", self._slowed
        entry, exit_, room, headway = queues.entry, queues.exit, queues.room, queues.headway
        counts, clock, last, bid = queues.count, queues.clock, queues.last, self._bid
        steered, cells, next_step = self._steered, self._cells, now + 1 - SLACK
        fixed = 0 if self._chosen else len(scenario.agents)
        end = min(next_step, scenario.horizon / step + SLACK)

        heap = [claim for queue in visited if (claim := bid(queue, now, end))]
        heapify(heap)
        while heap:
            _, tag, queue, turn, line = heappop(heap)
            if (leaving := exit_[queue]) >= next_step:
                if leaving < inf:
                    due[int(leaving + SLACK)].append(queue)
                continue
            vehicle, link = line[0], queues.onto[turn]
            if (time := ready[vehicle]) < now:
                time = now

            if link != OUTSIDE:
                red = waits[now % len(waits)] if (waits := queues.waits[turn]) else 0
                if red or (entering := entry[link]) >= next_step or (space := room[link]) < 1:
                    self._hold(queue, link, now, red)
                    if by_exit:
                        self._barred[queue][link] = now
                        if claim := bid(queue, now, end):
                            heappush(heap, claim)
                    continue
                room[link] = space - 1
                counts[link] += 1
                if cells:
                    self._inflow[link] += 1
                entry[link] = (entering if entering > now else now) + headway[link]
                if tag > (served := clock[link]):
                    served = clock[link] = tag
                queues.tag[turn] = served + queues.cost[queue]
                start = time + queues.crossing[turn]
                if link in slowed:
                    road = scenario.network.links[link]
                    reach = start + crossing_time(road, slowed[link], start * step) / step
                else:
                    reach = start + queues.time[link]
                if reach < last[link]:
                    reach = last[link]
                ready[vehicle] = last[link] = reach
                if not (joined := queues.lines[link]):
                    due[int(reach + SLACK)].append(link)
                joined.append(vehicle)
                onward = self._enter(vehicle, time * step)
                if steered[vehicle]:
                    self._heading[link] -= 1
                    self._starting[link] -= self._entered[vehicle] == 1
                    if onward == UNDECIDED:
                        self._asking[int(reach + SLACK)].append((vehicle, link))
                elif reach < next_step and onward != OUTSIDE and vehicle < fixed:
                    # Steered, she would now wait to be asked. She must on a fixed route too.
                    self._withheld[vehicle], self._next[vehicle] = onward, UNDECIDED
                    self._asking[now].append((vehicle, link))
            else:
                self._arrive(vehicle, time * step)

            del line[0]
            counts[queue] -= 1
            exit_[queue] = (leaving if leaving > now else now) + headway[queue]
            if room[queue] < inf and not cells:
                free = int(time + queues.wave[queue] + SLACK)
                self._freeing[free if free > now else now + 1].append(queue)
            if claim := bid(queue, now, end):
                heappush(heap, claim)

    def vehicles(self, link: int) -> int:
        return self._queues.count[link]

    def halted(self, link: int) -> int:
        line, now = self._queues.lines[link], self.time / self.scenario.step
        moving = len(line) - bisect_left(line, now - SLACK, key=self._ready.__getitem__)
        return self._queues.count[link] - moving

    def _traffic_times(self) -> Floats:
        queues, now, links = self._queues, self.time / self.scenario.step, len(self._heading)
        times = np.array(queues.time[:links])
        for link in np.flatnonzero(np.add(queues.count[:links], self._heading)).tolist():
            line = queues.lines[link]
            if self._heading[link] or link in self._aside or self._ready[line[0]] < now:
                lines = line, *self._aside.get(link, {}).values()
                waited = [now - self._ready[line[0]] for line in lines if line]
                ahead, headway = self.halted(link) + self._heading[link], queues.headway[link]
                clearing = ahead * headway if ahead and headway < inf else 0.0
                times[link] += max(clearing, *waited, 0.0)
        return np.asarray(times * self.scenario.step)


class SpatialQueue(PointQueue):
    """`sq`: a link also fills up, and room at its end is at once room at its start."""

    def _space(self, link: Link) -> tuple[float, float]:
        return units.storage(link, self.scenario.step), 0.0


class LinkTransmission(PointQueue):
    """`ltm` (Yperman, 2007): room travels back along a link at its wave speed."""

    def _space(self, link: Link) -> tuple[float, float]:
        step = self.scenario.step
        return units.storage(link, step), units.wave_steps(link, step)


class CellTransmission(PointQueue):
    """`ctm`: a link receives what its first cell has room for."""

    def _start(self, seed: int, plan: Plan) -> None:
        self._cells = Cells(self.scenario.network.links, self.scenario.step)
        super()._start(seed, plan)
