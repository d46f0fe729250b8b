"""The vehicles on a link: joining and leaving its line, and what can be seen of it."""

from math import inf

from mrg_sumo.backends.queues import heap
from mrg_sumo.backends.queues.tables import NEVER, NOBODY, Traffic
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.compiled import Table, compiled, inner


@inner
def visit(queues: Table, visits: Floats, number: int, time: float) -> None:
    """Come to a queue in the step of `time`. Each visit arranges the next that is needed."""
    if time >= queues[number].due:
        return
    queues[number].due = int(time)
    if not heap.is_full(visits):
        heap.push(visits, float(queues[number].due), 0.0, float(number))
        return
    visits[0, 0] = 0  # it is full of entries that are out of date
    for other in range(len(queues)):
        if queues[other].due < NEVER:
            heap.push(visits, float(queues[other].due), 0.0, float(other))


@inner
def join(queues: Table, vehicles: Table, number: int, vehicle: int) -> None:
    queue = queues[number]
    vehicles[vehicle].behind = NOBODY
    if queue.head == NOBODY:
        queue.head = vehicle
    else:
        vehicles[queue.tail].behind = vehicle
    if queue.mover == NOBODY:
        queue.mover = vehicle
    queue.tail = vehicle
    queue.moving += 1
    queue.vehicles += 1


@inner
def take_lane(lanes: Floats, link: int, ready: float) -> float:
    """When she reaches the link's end, given that alone she would be there at `ready`.

    Of the lanes that do not hold her up she takes the slowest, which leaves the others free for
    passing. If all do, she takes the quickest.
    """
    best = 0
    for lane in range(1, lanes.shape[1]):
        last, other = lanes[link, lane], lanes[link, best]
        if other < last <= ready or (ready < other and last < other):
            best = lane
    lanes[link, best] = max(ready, lanes[link, best])
    return float(lanes[link, best])


@inner
def join_passing(traffic: Traffic, number: int, vehicle: int) -> None:
    """She joins the line before those whom she will pass on the link.

    She passes nobody who reaches its end in this step, and so may have claimed a move.
    """
    queue, vehicles = traffic.queues[number], traffic.vehicles
    ready = max(vehicles[vehicle].ready, traffic.clock[0].now + 1.0)
    if queue.head == NOBODY or vehicles[queue.tail].ready <= ready:
        join(traffic.queues, vehicles, number, vehicle)
        return
    before, passed = NOBODY, int(queue.head)
    while vehicles[passed].ready <= ready:
        before, passed = passed, int(vehicles[passed].behind)
    vehicles[vehicle].behind = passed
    if before == NOBODY:
        queue.head = vehicle
        visit(traffic.queues, traffic.visits, number, vehicles[vehicle].ready + SLACK)
    else:
        vehicles[before].behind = vehicle
    if queue.mover == passed:
        queue.mover = vehicle
    queue.moving += 1
    queue.vehicles += 1


@inner
def take_head(queues: Table, vehicles: Table, number: int) -> None:
    queue = queues[number]
    if queue.mover == queue.head:
        queue.mover = vehicles[queue.head].behind
        queue.moving -= 1
    queue.head = vehicles[queue.head].behind


@inner
def stand_aside(traffic: Traffic, number: int, turn_number: int) -> None:
    """The first in a queue's line lets the others pass, since her exit is shut."""
    vehicles, turn = traffic.vehicles, traffic.turns[turn_number]
    vehicle = traffic.queues[number].head
    take_head(traffic.queues, vehicles, number)
    if turn.head == NOBODY:
        turn.head = vehicle
    else:
        vehicles[turn.tail].behind = vehicle
    turn.tail = vehicle
    vehicles[vehicle].behind = NOBODY
    vehicles[vehicle].ticket = traffic.clock[0].tickets
    traffic.clock[0].tickets += 1


@compiled
def halted(queues: Table, vehicles: Table, link: int, now: float) -> int:
    """Those who have reached the link's end, and are still on it."""
    queue = queues[link]
    while queue.mover != NOBODY and vehicles[queue.mover].ready < now - SLACK:
        queue.mover = vehicles[queue.mover].behind
        queue.moving -= 1
    return int(queue.vehicles - queue.moving)


@compiled
def queuing_times(queues: Table, turns: Table, vehicles: Table, now: float, out: Floats) -> None:
    """[links]: the time at free flow, plus the longer of its head's wait and the time to clear."""
    for link in range(len(out)):
        queue, delay = queues[link], 0.0
        if queue.head != NOBODY:
            delay = max(delay, now - vehicles[queue.head].ready)
        for turn in range(queue.first_turn, queue.last_turn):
            if turns[turn].head != NOBODY:
                delay = max(delay, now - vehicles[turns[turn].head].ready)
        if queue.headway < inf:
            ahead = halted(queues, vehicles, link, now) + queue.heading
            delay = max(delay, ahead * queue.headway)
        out[link] = queue.time + delay
