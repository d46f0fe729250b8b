"""The loop over time. It visits a link only when something can happen on it.

`advance` stops whenever it needs something from its caller, and goes on from there when it is
called again.
"""

from math import inf

from mrg_sumo.backends.queues import heap
from mrg_sumo.backends.queues.cells import flow_through_cells
from mrg_sumo.backends.queues.lines import join, visit
from mrg_sumo.backends.queues.nodes import ask, bid, go_on, serve
from mrg_sumo.backends.queues.tables import LAST, NEVER, NOBODY, OPEN, Timetable, Traffic
from mrg_sumo.backends.traffic import SLACK, UNDECIDED
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import Table, compiled, inner
from mrg_sumo.model.network import OUTSIDE

OVER, ASKING, SIGNED, FULL, PACING = range(5)
"""Why `advance` stopped: the episode is over, there are `questions` to answer, a vehicle has passed
a sign, `legs` or `teleports` must be made longer, or an agent is to pick her speed."""

_NEW_STEP, _NEW_ROUND, _ANSWERED, _MOVING = range(4)
_MOST_ROUNDS = 100  # of choices within one step; only a loop of links that take no time needs more


@compiled
def advance(traffic: Traffic, timetable: Timetable) -> int:
    """A step has rounds, in which those who are ready choose, and then all move who can."""
    clock = traffic.clock[0]
    while True:
        if clock.phase == _NEW_STEP:
            if _is_over(traffic, timetable):
                return OVER
            _begin_step(traffic, timetable)
            clock.phase = _NEW_ROUND
        if clock.phase == _NEW_ROUND:
            if clock.legs + heap.size(traffic.asking) > len(traffic.legs):
                return FULL
            clock.phase = _ANSWERED
            if _collect_questions(traffic, timetable):
                return ASKING
        if clock.phase == _ANSWERED:
            _take_answers(traffic, timetable)
            clock.phase = _MOVING
        stop = _move_all(traffic)
        if stop != OVER:
            return stop
        clock.rounds += 1
        clock.phase = _NEW_ROUND
        if clock.rounds == _MOST_ROUNDS or not _has_question(traffic):
            clock.now += 1
            clock.phase = _NEW_STEP


@inner
def _is_over(traffic: Traffic, timetable: Timetable) -> bool:
    clock = traffic.clock[0]
    if clock.until != NOBODY:
        watched = traffic.vehicles[clock.until]
        settled = watched.arrival < inf and not watched.teleported
    else:
        settled = not clock.background and clock.home == clock.agents
    pending = heap.size(traffic.visits) + heap.size(traffic.asking) + heap.size(traffic.freeing)
    pending += len(timetable.departures) - clock.departed + len(timetable.changes) - clock.changed
    return bool(settled or pending == 0 or clock.now > clock.last_step)


@inner
def _begin_step(traffic: Traffic, timetable: Timetable) -> None:
    queues, clock, changes = traffic.queues, traffic.clock[0], timetable.changes
    clock.rounds = 0
    flow_through_cells(timetable.celled_links, timetable.cells, queues)
    while heap.size(traffic.freeing) and traffic.freeing[1, 0] <= clock.now:
        link = heap.pop(traffic.freeing)
        queues[link].room += 1
        if queues[link].awaited:
            queues[link].awaited = False
            _wake_feeders(traffic, link)
    while clock.changed < len(changes) and changes[clock.changed].step <= clock.now:
        _change_capacity(traffic, changes, clock.changed)
        clock.changed += 1
    while clock.departed < len(timetable.departures):
        vehicle = int(timetable.departures[clock.departed])
        if int(traffic.vehicles[vehicle].ready + SLACK) > clock.now:
            break
        if traffic.vehicles[vehicle].onto == UNDECIDED:
            ask(traffic, vehicle)
        clock.departed += 1


@inner
def _wake_feeders(traffic: Traffic, link: int) -> None:
    """Visit the queues whose vehicles may want to enter a link."""
    queues, feeding, now = traffic.queues, traffic.feeding, float(traffic.clock[0].now)
    for row in range(feeding[link], feeding[link + 1]):
        if queues[feeding[row]].vehicles:
            visit(queues, traffic.visits, int(feeding[row]), now)
    if queues[link].start != NOBODY:
        visit(queues, traffic.visits, int(queues[link].start), now)


@inner
def _change_capacity(traffic: Traffic, changes: Table, row: int) -> None:
    """What the last vehicle owes of her headway is paid at the new rate."""
    link, now = int(changes[row].link), float(traffic.clock[0].now)
    queue, capacity = traffic.queues[link], changes[row].capacity
    headway = 1 / capacity if capacity > 0 else inf
    scale = headway / queue.headway if 0 < queue.headway < inf else 0.0
    queue.headway = headway
    if headway == inf:
        queue.entry = queue.exit = inf
    else:
        queue.entry = now + (queue.entry - now) * scale if now < queue.entry < inf else now
        queue.exit = now + (queue.exit - now) * scale if now < queue.exit < inf else now
    if changes[row].barred:
        queue.entry = inf
    visit(traffic.queues, traffic.visits, link, now)
    _wake_feeders(traffic, link)


@inner
def _has_question(traffic: Traffic) -> bool:
    asking = traffic.asking
    return heap.size(asking) > 0 and int(asking[1, 0] + SLACK) <= traffic.clock[0].now


@inner
def _collect_questions(traffic: Traffic, timetable: Timetable) -> bool:
    """List those who are ready to choose, in that order. Returns whether any needs an answer.

    One whose route is settled has hers already.
    """
    clock, legs, needed = traffic.clock[0], traffic.legs, False
    clock.asked = 0
    while _has_question(traffic):
        question = timetable.questions[clock.asked]
        question.agent = heap.pop(traffic.asking)
        vehicle = traffic.vehicles[question.agent]
        following = legs[vehicle.leg].following if vehicle.entered else OPEN
        question.open = following == OPEN
        if question.open:
            needed = True
        else:
            question.answer = OUTSIDE if following == LAST else legs[following].link
        clock.asked += 1
    return needed


@inner
def _take_answers(traffic: Traffic, timetable: Timetable) -> None:
    clock, legs = traffic.clock[0], traffic.legs
    for row in range(clock.asked):
        question = timetable.questions[row]
        vehicle = traffic.vehicles[question.agent]
        vehicle.onto = question.answer
        if question.open:
            legs[clock.legs].link = question.answer
            legs[clock.legs].following = LAST if question.last else OPEN
            if vehicle.entered:
                legs[vehicle.leg].following = clock.legs
            else:
                vehicle.first_leg = clock.legs
            clock.legs += 1
        if vehicle.lifted:
            go_on(traffic, int(question.agent), max(vehicle.ready, float(clock.now)), 0.0)
        elif vehicle.link != OUTSIDE:
            visit(traffic.queues, traffic.visits, int(vehicle.link), float(clock.now))
    while clock.lined_up < clock.departed:
        _line_up(traffic, int(timetable.departures[clock.lined_up]))
        clock.lined_up += 1


@inner
def _line_up(traffic: Traffic, vehicle: int) -> None:
    """She joins those who wait to start on her first link."""
    queues, clock, link = traffic.queues, traffic.clock[0], traffic.vehicles[vehicle].onto
    if queues[link].start == NOBODY:
        queues[link].start = clock.queues
        queues[clock.queues].cost = queues[link].cost
        traffic.turns[queues[clock.queues].first_turn].onto = link
        clock.queues += 1
    join(queues, traffic.vehicles, int(queues[link].start), vehicle)
    visit(queues, traffic.visits, int(queues[link].start), float(clock.now))


@inner
def _move_all(traffic: Traffic) -> int:
    """Let vehicles out of the queues that are due, one at a time, until none can move."""
    queues, clock, visits = traffic.queues, traffic.clock[0], traffic.visits
    while True:
        while heap.size(traffic.claims):
            if clock.teleports == len(traffic.teleports):
                return FULL
            clock.signed = clock.entering = NOBODY
            serve(traffic, heap.pop(traffic.claims))
            if clock.signed != NOBODY:
                return SIGNED
            if clock.entering != NOBODY:
                return PACING
        if heap.size(visits) == 0 or visits[1, 0] > clock.now:
            return OVER
        while heap.size(visits) and visits[1, 0] <= clock.now:
            number = heap.pop(visits)
            if queues[number].due <= clock.now:
                queues[number].due = NEVER
                if clock.by_exit and queues[number].visited == clock.now:
                    # It will not try the exits that were shut earlier in this step, and so would
                    # not learn when to come back for them.
                    visit(queues, visits, number, clock.now + 1.0)
                queues[number].visited = clock.now
                bid(traffic, number)


@compiled
def list_passages(vehicles: Table, legs: Table, link: Ints, enter: Floats) -> None:
    """Each vehicle's links in turn, and when she entered them. `enter` may be left empty."""
    row = 0
    for vehicle in vehicles:
        leg = vehicle.first_leg
        for _ in range(vehicle.entered):
            link[row] = legs[leg].link
            if len(enter):
                enter[row] = legs[leg].enter
            leg = legs[leg].following
            row += 1


@compiled
def list_legs(vehicles: Table, legs: Table, rows: Ints) -> None:
    """The row of `legs` for each passage of `list_passages`."""
    row = 0
    for vehicle in vehicles:
        leg = vehicle.first_leg
        for _ in range(vehicle.entered):
            rows[row] = leg
            leg = legs[leg].following
            row += 1
