"""Moves single vehicles from queue to queue, visiting a link only when something can happen on it.

The four models share their sending flow and their node model, and differ in what a link can
receive. Within this module times are in steps. A vehicle keeps her exact time inside a step, so
that no rounding adds up along a route and a short link is crossed within one step.
"""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush
from itertools import count
from math import ceil, inf

import numpy as np

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.queues import links as units
from mrg_sumo.backends.queues.cells import Cells
from mrg_sumo.backends.traffic import SLACK, PythonEnvironment
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.incidents import crossing_time
from mrg_sumo.model.network import OUTSIDE, Link
from mrg_sumo.model.scenario import Scenario

_MOST_ROUNDS = 100  # of choices within one step; only a loop of links that take no time needs more

_Bid = tuple[float, float, int, deque[int]]  # rank, tag, queue, and the line whose head would move


class _Turn:
    __slots__ = ("cost", "tag", "time", "waits")

    def __init__(self, time: float, cost: float, waits: list[float] | None) -> None:
        self.time, self.cost, self.waits = time, cost, waits
        # Start-time fair queuing: of those that want a link, the lowest tag goes, and pays `cost`.
        self.tag = 0.0


class _Queue:
    """A link, or the line of vehicles waiting to start on one."""

    __slots__ = (
        "aside", "barred", "clock", "count", "entered", "entry", "exit", "freed", "headway",
        "number", "rank", "ready", "room", "time", "turns", "vehicles", "waiters", "wave",
    )  # fmt: skip

    def __init__(self, number: int, rank: float) -> None:
        self.number, self.rank = number, rank
        self.vehicles = deque[int]()
        self.turns: dict[int, _Turn] = {OUTSIDE: _Turn(0.0, 0.0, None)}
        self.aside: dict[int, deque[int]] = {}  # by exit: those who let the others pass
        self.barred: dict[int, int] = {}  # the last step at which each exit was found shut
        self.count = self.entered = 0
        self.time = self.headway = self.wave = 0.0
        self.entry = self.exit = 0.0  # when capacity next lets a vehicle in, and out
        self.ready = 0.0  # when the last vehicle to enter reaches the end
        self.room = inf
        self.freed = deque[int]()  # the steps at which more room reaches the start
        self.waiters: set[int] = set()
        self.clock = 0.0  # the tag of the turn that last fed it


class PointQueue(PythonEnvironment):
    """`pq`: capacities alone; queues take up no room."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        network, step = scenario.network, scenario.step
        signals = {turn.signal for turn in network.turns if turn.signal}
        self._waits = {signal: units.green_waits(signal, step) for signal in signals}
        self._weights = units.merge_weights(network.links)
        self._spaces = [self._space(link) for link in network.links]
        self._cells: Cells | None = None

    def _space(self, link: Link) -> tuple[float, float]:
        """How many vehicles a link holds, and the steps until room that one leaves can be used."""
        return inf, 0.0

    def _start(self, seed: int, plan: Plan) -> None:
        self._load(seed, plan)
        links, step = self.scenario.network.links, self.scenario.step
        self._queues = queues = [_Queue(i, -link.priority) for i, link in enumerate(links)]
        for queue, link, space in zip(queues, links, self._spaces, strict=True):
            queue.time = link.free_flow_time / step
            queue.room, queue.wave = space
            _set_capacity(queue, link.capacity * step, 0)
        for turn in self.scenario.network.turns:
            waits = self._waits[turn.signal] if turn.signal else None
            queues[turn.link].turns[turn.onto] = _Turn(
                turn.time / step, 1 / self._weights[turn.link], waits
            )
        self._starts: dict[int, _Queue] = {}
        self._ready = [time / step for time in self._depart]
        self._order: dict[int, int] = {}  # in which vehicles stood aside
        self._tickets = count()
        self._due = defaultdict[int, set[int]](set)  # the queues to visit at each step
        self._asking = defaultdict[int, list[tuple[int, int]]](list)  # (agent, link) at each step
        self._withheld: dict[int, list[int]] = {}  # fixed routes, until their round comes
        self._steps = self._run()

    def _advance(self) -> list[Decision]:
        return next(self._steps, [])

    def _run(self) -> Iterator[list[Decision]]:
        scenario, due, asking = self.scenario, self._due, self._asking
        step, ready = scenario.step, self._ready
        departing = defaultdict[int, list[int]](list)
        for vehicle in sorted(range(len(ready)), key=ready.__getitem__):
            departing[int(ready[vehicle] + SLACK)].append(vehicle)
        changes = defaultdict[int, list[tuple[int, float]]](list)
        first = int(scenario.begin / step + SLACK)
        for link, states in self._conditions.items():
            for state in states[1:]:
                if state.begin < inf:
                    changes[max(ceil(state.begin / step - SLACK), first)].append(
                        (link, state.capacity)
                    )

        for now in range(first, int(scenario.horizon / step + SLACK) + 1):
            self.time = now * step
            if not (due or asking or departing or changes) or self._settled():
                return
            if self._cells:
                self._update_cells(self._cells)
            for link, capacity in changes.pop(now, ()):
                self._change_capacity(link, capacity * step, now)
            starting = departing.pop(now, ())
            questions = asking.pop(now, [])
            questions += [(vehicle, OUTSIDE) for vehicle in starting if not self._set_out(vehicle)]
            for _ in range(_MOST_ROUNDS):
                if questions:
                    yield from self._ask(questions, now)
                    due[now].update(link for _, link in questions if link != OUTSIDE)
                for vehicle in starting:
                    self._line_up(vehicle, now)
                starting = ()
                while now in due:
                    self._serve(now, due.pop(now))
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
                self._ahead[agent] = self._withheld.pop(agent)

    def _line_up(self, vehicle: int, now: int) -> None:
        link = self._ahead[vehicle][-1]
        if link not in self._starts:
            line = self._starts[link] = _Queue(len(self._queues), 0.0)
            line.turns[link] = _Turn(0.0, 1 / self._weights[link], None)
            self._queues.append(line)
        self._starts[link].vehicles.append(vehicle)
        self._starts[link].count += 1
        self._due[now].add(self._starts[link].number)

    def _change_capacity(self, link: int, capacity: float, now: int) -> None:
        _set_capacity(self._queues[link], capacity, now)
        network = self.scenario.network
        self._due[now].update([link, *network.entering[network.links[link].source]])
        if link in self._starts:
            self._due[now].add(self._starts[link].number)

    def _update_cells(self, cells: Cells) -> None:
        queues = self._queues[: len(self.scenario.network.links)]
        entered, counts = np.array([(queue.entered, queue.count) for queue in queues]).T
        for queue, room in zip(queues, cells.advance(entered, counts), strict=True):
            queue.room, queue.entered = room, 0
            queue.freed.clear()

    def _bid(self, queue: _Queue, now: int, end: float) -> _Bid | None:
        """The queue's claim to move a vehicle before `end`, if it has one that is ready."""
        line = queue.vehicles
        if queue.barred:
            line = self._line_to_serve(queue, now, end)
        if not line:
            return None
        if self._ready[line[0]] >= end:
            if (later := int(self._ready[line[0]] + SLACK)) > now:
                self._due[later].add(queue.number)
            return None
        route = self._ahead[line[0]]
        return (queue.rank, queue.turns[route[-1]].tag, queue.number, line) if route else None

    def _line_to_serve(self, queue: _Queue, now: int, end: float) -> deque[int]:
        """By-exit diverging: in order of arrival, passing over those whose exit is shut."""
        if lines := [a for way, a in queue.aside.items() if a and queue.barred[way] != now]:
            return min(lines, key=lambda line: self._order[line[0]])
        line = queue.vehicles
        while line and self._ready[line[0]] < end and (route := self._ahead[line[0]]):
            if queue.barred.get(route[-1]) != now:
                break
            self._order[line[0]] = next(self._tickets)
            queue.aside.setdefault(route[-1], deque()).append(line.popleft())
        return line

    def _hold(self, queue: _Queue, onto: _Queue, now: int, red: float) -> None:
        """Come back to a queue when the light, the capacity and the room might let it on."""
        when = max(now + red, onto.entry + SLACK, now + 1)
        if onto.room < 1 and not self._cells:
            if not onto.freed:
                onto.waiters.add(queue.number)
                return
            when = max(when, onto.freed[0])
        if when < inf:  # else a change of capacity wakes it
            self._due[int(when)].add(queue.number)

    def _serve(self, now: int, numbers: Iterable[int]) -> None:
        """Let vehicles out of these queues, one at a time, until none can move in this step.

        This loop is where nearly all the time goes, which is why it is written out in one piece.
        """
        queues, due, ahead, ready = self._queues, self._due, self._ahead, self._ready
        scenario, times, heading = self.scenario, self._times, self._heading
        step, by_exit, slowed = scenario.step, scenario.diverge == "by-exit", self._slowed
        steered = len(scenario.agents) if self._plan.routes is None else 0
        end = min(now + 1 - SLACK, scenario.horizon / step + SLACK)
        next_step = now + 1 - SLACK

        entered, bid = self._entered, self._bid
        heap = [entry for number in numbers if (entry := bid(queues[number], now, end))]
        heapify(heap)
        while heap:
            _, _, number, line = heappop(heap)
            queue, vehicle = queues[number], line[0]
            if queue.exit >= next_step:
                if queue.exit < inf:
                    due[int(queue.exit + SLACK)].add(number)
                continue
            route = ahead[vehicle]
            link = route[-1]
            turn = queue.turns[link]
            time = ready[vehicle] if ready[vehicle] > now else now

            if link != OUTSIDE:
                onto = queues[link]
                if onto.room < 1 and onto.freed and onto.freed[0] <= now:
                    onto.freed.popleft()
                    onto.room += 1
                wait = turn.waits[now % len(turn.waits)] if turn.waits else 0
                if wait or onto.entry >= next_step or onto.room < 1:
                    self._hold(queue, onto, now, wait)
                    if by_exit:
                        queue.barred[link] = now
                        if entry := bid(queue, now, end):
                            heappush(heap, entry)
                    continue
                onto.room -= 1
                onto.count += 1
                onto.entered += 1
                onto.entry = (onto.entry if onto.entry > now else now) + onto.headway
                if turn.tag > onto.clock:
                    onto.clock = turn.tag
                turn.tag = onto.clock + turn.cost
                reach = time + turn.time + onto.time
                if link in slowed:
                    road = scenario.network.links[link]
                    start = time + turn.time
                    reach = start + crossing_time(road, slowed[link], start * step) / step
                if reach < onto.ready:
                    reach = onto.ready
                ready[vehicle] = onto.ready = reach
                onto.vehicles.append(vehicle)
                if vehicle < steered:
                    heading[link] -= 1
                    if not entered[vehicle]:
                        self._starting[link] -= 1
                    if len(route) == 1:
                        self._asking[int(reach + SLACK)].append((vehicle, link))
                elif reach < next_step and len(route) > 2 and vehicle < len(scenario.agents):
                    # Steered, she would now wait to be asked. She must on a fixed route too.
                    self._withheld[vehicle], ahead[vehicle] = route, []
                    self._asking[now].append((vehicle, link))
                if len(onto.vehicles) == 1:
                    due[int(reach + SLACK)].add(link)
                entered[vehicle] += 1
                if times:
                    times[vehicle].append(time * step)
            else:
                self._arrive(vehicle, time * step)

            route.pop()
            line.popleft()
            queue.count -= 1
            queue.exit = (queue.exit if queue.exit > now else now) + queue.headway
            if queue.room < inf:
                free = int(time + queue.wave + SLACK)
                queue.freed.append(free if free > now else now + 1)
                if queue.waiters:
                    due[queue.freed[0] if queue.freed[0] > now else now + 1].update(queue.waiters)
                    queue.waiters.clear()
            if entry := bid(queue, now, end):
                heappush(heap, entry)

    def vehicles(self, link: int) -> int:
        return self._queues[link].count

    def halted(self, link: int) -> int:
        queue, now = self._queues[link], self.time / self.scenario.step
        moving = len(queue.vehicles) - bisect_left(
            queue.vehicles, now - SLACK, key=self._ready.__getitem__
        )
        return queue.count - moving

    def _traffic_times(self) -> Floats:
        now, ready, times = self.time / self.scenario.step, self._ready, []
        for queue in self._queues[: len(self.scenario.network.links)]:
            waited = [
                now - ready[line[0]] for line in (queue.vehicles, *queue.aside.values()) if line
            ]
            ahead = self.halted(queue.number) + self._heading[queue.number]
            clearing = ahead * queue.headway if ahead and queue.headway < inf else 0.0
            times.append(queue.time + max(clearing, *waited, 0.0))
        return np.asarray(np.multiply(times, self.scenario.step))


def _set_capacity(queue: _Queue, capacity: float, now: int) -> None:
    """`capacity` is in vehicles a step. What the last vehicle owes is paid at the new rate."""
    headway = 1 / capacity if capacity > 0 else inf
    if headway == inf:
        queue.entry = queue.exit = inf
    else:
        scale = headway / queue.headway if 0 < queue.headway < inf else 0.0
        queue.entry, queue.exit = (
            now + (free - now) * scale if now < free < inf else now
            for free in (queue.entry, queue.exit)
        )
    queue.headway = headway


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
