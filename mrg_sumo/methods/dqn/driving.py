"""The queue models' loop with the agents' decisions inside it, so that no Python runs between."""

from math import inf
from typing import NamedTuple

import numpy as np

from mrg_sumo.backends.queues import steps
from mrg_sumo.backends.queues.lines import halted
from mrg_sumo.backends.queues.tables import Timetable, Traffic
from mrg_sumo.methods.dqn.decision import NOT_SOLVED, REMEMBERED, Mind, decide
from mrg_sumo.methods.dqn.features import Sight
from mrg_sumo.methods.dqn.values import Weights
from mrg_sumo.methods.prior.lookup import Roads, Values, pair_of, toll
from mrg_sumo.model.arrays import Ints
from mrg_sumo.model.compiled import Table, compiled, inner, record
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

LOOK, SOLVE, MAKE_ROOM = range(10, 13)
"""Why `drive` stopped, beyond the reasons of `steps.advance`: the network is due to be observed, a
destination must be solved, or the tables of the `Mind` must be made longer."""

TRIP = record(
    goal=np.int32,
    first_start=np.int32,  # her rows of `Trips.starts`
    last_start=np.int32,
    per_money=np.float64,
    arrive=np.float64,  # with the next two, as in `Cost.wishes`
    early=np.float64,
    late=np.float64,
)


class Trips(NamedTuple):
    agents: Table
    starts: Ints
    """The links on which they may start."""


def trips_of(scenario: Scenario, priced: bool) -> Trips:
    agents, starts, rows = scenario.agents, list[int](), dict[tuple[int, ...], int]()
    for links in dict.fromkeys(agent.first_links for agent in agents):
        rows[links] = len(starts)
        starts += links
    table = np.zeros(len(agents), TRIP)
    table["goal"] = [agent.goal for agent in agents]
    table["first_start"] = [rows[agent.first_links] for agent in agents]
    table["last_start"] = table["first_start"] + [len(agent.first_links) for agent in agents]
    table["per_money"] = [1 / agent.value_of_time for agent in agents] if priced else 0.0
    if scenario.scheduled:
        table["arrive"], table["early"], table["late"] = Cost(scenario).wishes.T
    return Trips(table, np.array(starts, np.int64))


@inner
def _cordons_paid(traffic: Traffic, roads: Roads, agent: int) -> int:
    leg, paid = traffic.vehicles[agent].first_leg, 0
    for _ in range(traffic.vehicles[agent].entered):
        _, paid = toll(roads, int(traffic.legs[leg].link), traffic.legs[leg].enter, paid)
        leg = traffic.legs[leg].following
    return paid


@inner
def _list_options(
    traffic: Traffic, trips: Trips, mind: Mind, sight: Sight, roads: Roads, agent: int
) -> int:
    """Those in her corridor, onto the end of `mind.options`. Returns how many there are."""
    trip, vehicle, clock = trips.agents[agent], traffic.vehicles[agent], traffic.clock[0]
    starting, count = vehicle.link == OUTSIDE, 0
    paid = _cordons_paid(traffic, roads, agent) if len(roads.cordons) > 1 else 0
    for k in range(trip.last_start - trip.first_start if starting else roads.turns_off.shape[1]):
        if not starting and roads.turns_off[vehicle.link, k] < 0:
            break
        onto = (
            trips.starts[trip.first_start + k]
            if starting
            else roads.onto[roads.turns_off[vehicle.link, k]]
        )
        pair = pair_of(roads, int(trip.goal), onto)
        if pair >= 0 and sight.empty_onward[pair] < inf:
            seen = mind.options[mind.state[0].options + count]
            seen.goal, seen.link, seen.onto = trip.goal, vehicle.link, onto
            seen.time = clock.now * clock.step
            seen.lead = max(vehicle.ready - clock.now, 0.0) * clock.step
            seen.per_money, seen.cordons = trip.per_money, paid
            seen.arrive, seen.early, seen.late = trip.arrive, trip.early, trip.late
            count += 1
    if count == 0:
        raise RuntimeError("An agent has no link that leads on to her destination.")
    return count


@inner
def _read(traffic: Traffic, readings: Table, link: int) -> None:
    queue, reading = traffic.queues[link], readings[link]
    reading.vehicles = queue.vehicles
    reading.halted = halted(traffic.queues, traffic.vehicles, link, float(traffic.clock[0].now))
    reading.mean_action = queue.vehicles + queue.heading + 1
    reading.starting = queue.starting


@inner
def _recall(traffic: Traffic, agent: int, driven: Ints) -> None:
    """Her latest links."""
    leg = traffic.vehicles[agent].first_leg
    for place in range(traffic.vehicles[agent].entered):
        driven[place % REMEMBERED] = traffic.legs[leg].link
        leg = traffic.legs[leg].following


@compiled
def drive(
    traffic: Traffic,
    timetable: Timetable,
    trips: Trips,
    mind: Mind,
    sight: Sight,
    weights: Weights,
    roads: Roads,
    today: Values,
    usual: Values,
) -> int:
    """As `steps.advance`, but it answers the questions itself."""
    state, clock, most = mind.state[0], traffic.clock[0], len(mind.bonuses)
    while True:
        if state.answered < 0 or state.answered == clock.asked:
            state.answered = -1
            stop = steps.advance(traffic, timetable)
            if stop != steps.ASKING:
                return stop
            state.answered = 0
        question = timetable.questions[state.answered]
        if not question.open:
            state.answered += 1
            continue
        if state.options + most > len(mind.options) or state.draws + most + 2 > len(mind.draws):
            return MAKE_ROOM

        agent, first, pick = int(question.agent), state.options, 0
        vehicle = traffic.vehicles[agent]
        count = _list_options(traffic, trips, mind, sight, roads, agent)
        if count > 1 or not state.watching:  # half of a real map's decisions are no choice
            due = clock.now * clock.step >= state.next_look or clock.changed != state.changes
            if state.watching and due:
                return LOOK
            if vehicle.link != OUTSIDE:
                _read(traffic, sight.readings, int(vehicle.link))
            for row in range(first, first + count):
                _read(traffic, sight.readings, mind.options[row].onto)
            _recall(traffic, agent, mind.driven)
            place = int(vehicle.entered)
            pick = decide(mind, sight, weights, roads, today, usual, agent, place, count)
            if pick == NOT_SOLVED:
                return SOLVE

        link = mind.options[first + pick].onto
        pair = pair_of(roads, mind.options[first].goal, link)
        question.answer, question.last = link, roads.ends[pair]
        traffic.queues[link].heading += 1
        traffic.queues[link].starting += vehicle.link == OUTSIDE
        state.answered += 1
