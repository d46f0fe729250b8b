"""The node model: which vehicle leaves which link next, and her move onto the one after.

The four models share it, and differ only in a link's `room`. A vehicle keeps her exact time inside
a step, so that no rounding adds up along a route and a short link is crossed within one step.
"""

from math import inf

from mrg_sumo.backends.queues import heap
from mrg_sumo.backends.queues.lines import (
    join,
    join_passing,
    stand_aside,
    take_head,
    take_lane,
    visit,
)
from mrg_sumo.backends.queues.tables import LAST, NOBODY, OPEN, Traffic
from mrg_sumo.backends.traffic import SLACK, UNDECIDED
from mrg_sumo.model.compiled import Table, inner
from mrg_sumo.model.network import OUTSIDE


@inner
def turn_onto(queues: Table, turns: Table, number: int, link: int) -> int:
    for turn in range(queues[number].first_turn, queues[number].last_turn):
        if turns[turn].onto == link:
            return turn
    raise ValueError("A route makes a turn that the network does not have.")


@inner
def _first_aside(traffic: Traffic, number: int) -> int:
    """By-exit diverging: of those whose exit is not shut now, she who stood aside first."""
    queue, vehicles, first = traffic.queues[number], traffic.vehicles, NOBODY
    for turn_number in range(queue.first_turn, queue.last_turn):
        turn = traffic.turns[turn_number]
        if turn.head == NOBODY or turn.barred == traffic.clock[0].now:
            continue
        if first == NOBODY or vehicles[turn.head].ticket < vehicles[first].ticket:
            first = int(turn.head)
    return first


@inner
def _next_to_go(traffic: Traffic, number: int, end: float) -> int:
    """The queue's first vehicle; under by-exit diverging, the first whose exit is not shut."""
    queue, clock = traffic.queues[number], traffic.clock[0]
    if not clock.by_exit:
        return int(queue.head)
    aside = _first_aside(traffic, number)
    if aside != NOBODY:
        return aside
    while queue.head != NOBODY:
        vehicle = traffic.vehicles[queue.head]
        if vehicle.ready >= end or vehicle.onto == UNDECIDED:
            break
        turn = turn_onto(traffic.queues, traffic.turns, number, int(vehicle.onto))
        if traffic.turns[turn].barred != clock.now:
            break
        stand_aside(traffic, number, turn)
    return int(queue.head)


@inner
def bid(traffic: Traffic, number: int) -> None:
    """Enter the queue's claim to move a vehicle in this step, if it has one that is ready."""
    queues, clock = traffic.queues, traffic.clock[0]
    end = min(clock.now + 1 - SLACK, clock.horizon + SLACK)
    first = _next_to_go(traffic, number, end)
    if first == NOBODY:
        return
    vehicle = traffic.vehicles[first]
    if vehicle.ready >= end:
        if int(vehicle.ready + SLACK) > clock.now:
            visit(queues, traffic.visits, number, vehicle.ready + SLACK)
    elif vehicle.onto != UNDECIDED:
        turn = turn_onto(queues, traffic.turns, number, int(vehicle.onto))
        queues[number].claimant = first
        queues[number].claimed = turn
        heap.push(traffic.claims, queues[number].rank, traffic.turns[turn].tag, float(number))


@inner
def serve(traffic: Traffic, number: int) -> None:
    """Let the vehicle who made a queue's claim go, or arrange to come back when she might."""
    queues, clock = traffic.queues, traffic.clock[0]
    queue, now = queues[number], clock.now
    turn, next_step = traffic.turns[queue.claimed], now + 1 - SLACK
    can_leave, can_enter = queue.exit < next_step, True
    if not can_leave:
        visit(queues, traffic.visits, number, queue.exit + SLACK)
    elif turn.onto != OUTSIDE:
        onto = queues[turn.onto]
        red = traffic.waits[turn.first_wait + now % turn.cycle] if turn.cycle else 0.0
        can_enter = red == 0 and onto.entry < next_step and onto.room >= 1
        if onto.room < 1 and not clock.cells:
            onto.awaited = True
        elif not can_enter:  # if that is never, a change of capacity wakes it
            visit(queues, traffic.visits, number, max(now + red, onto.entry + SLACK, now + 1.0))
    free = can_leave and can_enter
    if clock.pacing and free and _has_no_speed(traffic, int(queue.claimant)):
        clock.entering = number
        heap.push(traffic.claims, queue.rank, turn.tag, float(number))  # to be served next
        return
    if free or _has_lost_patience(traffic, number):
        _move(traffic, number, not free)
    elif can_leave and clock.by_exit:
        turn.barred = now
    else:
        return
    bid(traffic, number)


@inner
def _next_leg(traffic: Traffic, mover: int) -> int:
    vehicle = traffic.vehicles[mover]
    return int(traffic.legs[vehicle.leg].following if vehicle.entered else vehicle.first_leg)


@inner
def _has_no_speed(traffic: Traffic, mover: int) -> bool:
    """Whether she has yet to pick one for the link that she is about to enter."""
    vehicle = traffic.vehicles[mover]
    if not vehicle.steered or vehicle.onto == OUTSIDE:
        return False
    return bool(traffic.paces[_next_leg(traffic, mover)].speed == 0)


@inner
def _has_lost_patience(traffic: Traffic, number: int) -> bool:
    """Whether the claimant has been first in her line for so long that she is to be teleported."""
    queue, clock = traffic.queues[number], traffic.clock[0]
    if clock.patience == inf or number >= clock.links:
        return False
    first_since = traffic.turns[queue.claimed].left if clock.by_exit else queue.left
    deadline = max(traffic.vehicles[queue.claimant].ready, first_since) + clock.patience
    if deadline < clock.now + SLACK:
        return True
    visit(traffic.queues, traffic.visits, number, deadline + 1 - SLACK)
    return False


@inner
def _move(traffic: Traffic, number: int, teleporting: bool) -> None:
    queues, vehicles, clock = traffic.queues, traffic.vehicles, traffic.clock[0]
    queue, now = queues[number], float(clock.now)
    mover, turn = int(queue.claimant), traffic.turns[queue.claimed]
    time = max(vehicles[mover].ready, now)
    if turn.head == mover:
        turn.head = vehicles[mover].behind
    else:
        take_head(queues, vehicles, number)
    queue.vehicles -= 1
    queue.left = turn.left = time

    if teleporting:
        _lift(traffic, mover, time)
    else:
        queue.exit = max(queue.exit, now) + queue.headway
        if turn.onto != OUTSIDE:
            onto = queues[turn.onto]
            onto.entry = max(onto.entry, now) + onto.headway
            onto.served = max(onto.served, turn.tag)
            turn.tag = onto.served + queue.cost
    go_on(traffic, mover, time, turn.crossing)

    if queue.room < inf and not clock.cells:
        if heap.is_full(traffic.freeing):  # the link holds far more than all vehicles together
            queue.room += 1
        else:
            free = max(int(time + queue.wave + SLACK), clock.now + 1)
            heap.push(traffic.freeing, float(free), 0.0, float(number))


@inner
def _lift(traffic: Traffic, mover: int, time: float) -> None:
    clock, vehicle = traffic.clock[0], traffic.vehicles[mover]
    vehicle.lifted = vehicle.teleported = True
    vehicle.teleport = clock.teleports
    teleport = traffic.teleports[clock.teleports]
    teleport.vehicle = mover
    teleport.begin = time * clock.step
    teleport.end = inf
    clock.teleports += 1


@inner
def go_on(traffic: Traffic, mover: int, time: float, crossing: float) -> None:
    """She arrives, or enters her next link.

    One who is being teleported is set down on it if it is open and has room. Otherwise she passes
    over it at free flow.
    """
    queues, clock, vehicle = traffic.queues, traffic.clock[0], traffic.vehicles[mover]
    link = int(vehicle.onto)
    if vehicle.lifted and (
        link == OUTSIDE or (queues[link].room >= 1 and queues[link].entry < inf)
    ):
        vehicle.lifted = False
        traffic.teleports[vehicle.teleport].end = time * clock.step
    if link == OUTSIDE:
        vehicle.arrival = time * clock.step
        if mover < clock.agents and not vehicle.teleported:  # or else she is yet to be charged
            traffic.home[clock.home] = mover
            clock.home += 1
        return

    queue, start = queues[link], time + crossing
    vehicle.ready = start + _driving_time(traffic, link, start, inf)
    if not vehicle.lifted:
        vehicle.ready = queue.last = max(vehicle.ready, queue.last)
        if len(traffic.lanes):
            _cruise(traffic, mover, start)
        queue.room -= 1
        queue.inflow += 1
        if queue.head == NOBODY:
            visit(queues, traffic.visits, link, vehicle.ready + SLACK)
        if len(traffic.lanes):
            join_passing(traffic, link, mover)
        else:
            join(queues, traffic.vehicles, link, mover)
    _begin_leg(traffic, mover, time * clock.step)
    if len(traffic.paces):
        traffic.paces[vehicle.leg].start = start * clock.step
        traffic.paces[vehicle.leg].reach = vehicle.ready * clock.step


@inner
def _cruise(traffic: Traffic, mover: int, start: float) -> None:
    """She takes longer over her next link if she picked a speed, or is behind one who did."""
    vehicle, speed = traffic.vehicles[mover], traffic.paces[_next_leg(traffic, mover)].speed
    link = int(vehicle.onto)
    if 0 < speed < inf:
        vehicle.ready = max(vehicle.ready, start + _driving_time(traffic, link, start, speed))
    vehicle.ready = take_lane(traffic.lanes, link, vehicle.ready)


@inner
def _driving_time(traffic: Traffic, link: int, start: float, cruising: float) -> float:
    """From `start`, at her `cruising` speed or the limit, which may change on the way."""
    queue, speeds, step = traffic.queues[link], traffic.speeds, traffic.clock[0].step
    if queue.first_speed == queue.last_speed:
        return float(queue.time if cruising == inf else queue.length / cruising / step)
    time, distance, speed = start * step, queue.length, 1.0
    for row in range(queue.first_speed, queue.last_speed):
        end = speeds[row + 1].begin if row + 1 < queue.last_speed else inf
        speed = min(speeds[row].speed, cruising)
        if distance <= (end - time) * speed:
            break
        if end > time:
            distance -= (end - time) * speed
            time = end
    return float((time - start * step + distance / speed) / step)


@inner
def _begin_leg(traffic: Traffic, mover: int, seconds: float) -> None:
    """Record that she has entered her next link, and see what follows it."""
    legs, clock, vehicle = traffic.legs, traffic.clock[0], traffic.vehicles[mover]
    vehicle.leg = _next_leg(traffic, mover)
    vehicle.link = vehicle.onto
    vehicle.entered += 1
    legs[vehicle.leg].enter = seconds
    queue, following = traffic.queues[vehicle.link], legs[vehicle.leg].following
    if vehicle.steered:
        queue.heading -= 1
        if vehicle.entered == 1:
            queue.starting -= 1
    elif queue.sign:
        clock.signed = mover

    # Steered, she would wait to be asked before leaving a short link. So must a routed agent.
    short = vehicle.ready < clock.now + 1 - SLACK
    waits = short and following != LAST and clock.fixed_routes and mover < clock.agents
    if following == OPEN or waits or vehicle.lifted:
        vehicle.onto = UNDECIDED
        ask(traffic, mover)
    else:
        vehicle.onto = OUTSIDE if following == LAST else legs[following].link


@inner
def ask(traffic: Traffic, vehicle: int) -> None:
    """Put her among those who choose once they are ready."""
    clock = traffic.clock[0]
    heap.push(traffic.asking, traffic.vehicles[vehicle].ready, float(clock.tickets), float(vehicle))
    clock.tickets += 1
