"""The state of an episode, as tables. Times are in steps, unless they are said to be in seconds.

Every `queue` is a link or, after those, the line of vehicles who wait to start on one.
"""

from typing import NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import Table, record

NOBODY = -1
NEVER = 2**31 - 1  # a step
LAST, OPEN = -1, -2
"""What follows a vehicle's latest leg: her arrival, or a choice that she has yet to make."""

QUEUE = record(
    head=np.int32,  # its line of vehicles, which their `behind` links
    tail=np.int32,
    mover=np.int32,  # the first in the line who may not have reached the end yet
    moving=np.int32,  # from her to the tail
    vehicles=np.int32,  # with those who stand aside
    heading=np.int32,  # the agents who chose it and are not yet on it
    starting=np.int32,  # those of them who are still at their origin
    inflow=np.int32,  # in this step, for the cells
    due=np.int32,  # the step of its next visit
    visited=np.int32,  # and of its last
    first_turn=np.int32,  # its turns run up to `last_turn`, and the first of a link's is OUTSIDE
    last_turn=np.int32,
    claimant=np.int32,  # the vehicle who is to move next, and her turn
    claimed=np.int32,
    start=np.int32,  # the queue of those who start on it, once there has been one
    first_speed=np.int32,  # its rows of `speeds`, if an incident slows it
    last_speed=np.int32,
    awaited=np.bool_,  # whether somebody waits for room on it
    sign=np.bool_,  # whether background vehicles learn of a closure on it
    rank=np.float64,  # at a merge the lowest goes first
    time=np.float64,  # at free flow
    length=np.float64,  # in metres
    headway=np.float64,
    entry=np.float64,  # when capacity next lets one in
    exit=np.float64,  # and out
    last=np.float64,  # when the last vehicle to enter reaches the end
    left=np.float64,  # when a vehicle last left
    room=np.float64,
    wave=np.float64,  # from when a vehicle leaves until her room can be used
    # Start-time fair queuing: of the turns that want a link, the one with the lowest `tag` goes,
    # and pays its queue's `cost`. A link's `served` is the tag of the turn that last fed it.
    cost=np.float64,
    served=np.float64,
)
TURN = record(
    onto=np.int32,
    first_wait=np.int32,  # its rows of `waits`, one for each step of its signal's cycle
    cycle=np.int32,
    head=np.int32,  # by-exit diverging: those who stand aside for want of this exit
    tail=np.int32,
    barred=np.int32,  # the step in which it was last found shut
    crossing=np.float64,
    tag=np.float64,
    left=np.float64,  # when a vehicle last took it
)
VEHICLE = record(
    link=np.int32,
    onto=np.int32,  # her next link, OUTSIDE if she is on her last, or UNDECIDED
    behind=np.int32,
    first_leg=np.int32,
    leg=np.int32,  # the one that she is on
    entered=np.int32,  # how many links
    ticket=np.int32,  # the order in which vehicles stood aside
    teleport=np.int32,  # the row of her latest
    steered=np.bool_,
    lifted=np.bool_,  # whether she is being teleported
    teleported=np.bool_,
    ready=np.float64,  # when she reaches the end of her link, or departs
    arrival=np.float64,  # in seconds
)
LEG = record(link=np.int32, following=np.int32, enter=np.float64)
"""A link of a vehicle's route, and when she entered it, in seconds."""
PACE = record(speed=np.float64, start=np.float64, reach=np.float64)
"""How she drives a leg: her cruising speed, which is 0 until one is picked, and the seconds at
which she is across the node and at the link's end."""
QUESTION = record(agent=np.int32, answer=np.int32, last=np.bool_, open=np.bool_)
"""It is `open` unless her route is settled. The answer is `last` if her trip ends on that link."""
CHANGE = record(step=np.int32, link=np.int32, barred=np.bool_, capacity=np.float64)
SPEED = record(begin=np.float64, speed=np.float64)
"""In seconds, and metres a second."""
CELL = record(held=np.float64, storage=np.float64, capacity=np.float64, wave=np.float64)
CELLED_LINK = record(
    link=np.int32,
    first_cell=np.int32,
    last_cell=np.int32,
    storage=np.float64,
    unpoured=np.float64,  # those who have entered, and are not yet in its first cell
    vehicles=np.float64,  # a step ago
)
TELEPORT = record(vehicle=np.int32, begin=np.float64, end=np.float64)
CLOCK = record(
    # What stays the same.
    step=np.float64,  # in seconds
    horizon=np.float64,
    patience=np.float64,  # after which a stuck vehicle is teleported
    last_step=np.int64,
    links=np.int64,
    agents=np.int64,
    until=np.int64,  # as in `Plan`, or NOBODY
    background=np.bool_,
    by_exit=np.bool_,
    cells=np.bool_,
    fixed_routes=np.bool_,
    pacing=np.bool_,  # whether steered agents are asked for their speeds
    # How far the episode has come.
    now=np.int64,
    phase=np.int64,
    rounds=np.int64,
    departed=np.int64,  # rows of `departures` that are due
    lined_up=np.int64,  # and those of them who are in a queue
    changed=np.int64,
    asked=np.int64,  # rows of `questions`
    signed=np.int64,  # the vehicle who has just passed a sign
    entering=np.int64,  # the queue whose claimant is to pick a speed
    # How many rows of each table are in use.
    queues=np.int64,
    legs=np.int64,
    home=np.int64,
    teleports=np.int64,
    tickets=np.int64,
)


class Traffic(NamedTuple):
    clock: Table
    """One row."""
    queues: Table
    turns: Table
    vehicles: Table
    legs: Table
    paces: Table
    """A row for each of `legs`, or none if the scenario has neither fuel nor a choice of speed."""
    lanes: Floats
    """[links, lanes]: when the last to enter each reaches the end, or inf if there is no such
    lane. It has no rows without a choice of speed."""
    feeding: Ints
    """[links + 1 + turns]: where each link's part begins, then the links that lead onto each."""
    waits: Floats
    """The steps until a light is green."""
    speeds: Table
    visits: Floats
    """A heap of the queues by their `due`. It may hold earlier entries that are out of date."""
    claims: Floats
    """A heap of the queues that can move a vehicle now, by rank and tag."""
    asking: Floats
    """A heap of the vehicles who must choose, by when they are ready."""
    freeing: Floats
    """A heap of the links that room will reach, by step."""
    teleports: Table
    home: Ints
    """The agents who have arrived, in that order."""


class Timetable(NamedTuple):
    """What only the loop over time needs."""

    departures: Ints
    """The vehicles, in order of departure."""
    changes: Table
    celled_links: Table
    cells: Table
    questions: Table
