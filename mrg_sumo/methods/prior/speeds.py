"""The cruising speed that costs an agent least, given the signal and the queue ahead of her.

On an open road that is `Fuel.best_speed`. Where she would have to wait, she rolls up steadily, so
as to get there just when she can go on. That loses no time, and saves her the stop.

The wait comes from the signal plan and the vehicles on the link, and not from learned delays. Those
would fulfil themselves: she would roll up to the delay that she expects, and so confirm it.
"""

from dataclasses import replace
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.base import Entry, Environment
from mrg_sumo.backends.queues.links import usable_greens
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import LEAST_URGENCY
from mrg_sumo.model.fuel import LEAST_STOP, Fuel
from mrg_sumo.model.network import Link, Network, Signal
from mrg_sumo.model.scenario import Agent

_SPEEDS = 16  # that she tries, up to the limit: a higher one may catch a green, or make her on time
_SLACK = 1e-6  # seconds

# Of SUMO's drivers.
_YELLOW = 3.0  # seconds after a green in which one who is on her way may still pass
_SPACING = 7.5  # metres that a standing car takes up
_WAKING = 1.0  # seconds from one car in a queue moving off to the next
_SLOWEST = 1.0  # m/s


class _Approach(NamedTuple):
    speed: float
    leave: float
    """When she gets off the link."""


def best_speed(to_go: CostToGo, today: TimeToGo, env: Environment, entry: Entry) -> float:
    scenario, agent, fuel = env.scenario, env.agents[entry.agent], to_go.cost.fuel
    assert fuel, "or else she would not be asked"
    link = scenario.network.links[entry.link]
    if entry.metres <= 0:
        return link.speed
    turn = _next_turn(to_go, today, env, entry)
    signal = None if turn is None else scenario.network.turns[turn].signal
    approach = _on_sumo if backend_named(scenario.backend).sumo else _in_a_queue_model
    tried = _worth_trying(fuel, agent, link)
    headway = _headway(to_go, scenario.network, entry.link)
    speeds, leave = np.transpose([approach(entry, headway, signal, speed) for speed in tried])

    stops = leave - (entry.time + entry.metres / speeds) > LEAST_STOP
    burnt = fuel.idle * (leave - entry.time) + entry.metres * fuel.per_metre(speeds)
    costs = leave + fuel.price / agent.value_of_time * (burnt + fuel.stop * stops)
    arrival = leave
    if turn is not None and len(tried) > 1:
        onward, arrival = _beyond(today, env, entry, turn, leave)
        costs += onward
    if agent.schedule:
        costs += _keeping_it_up(env, entry, turn, tried, arrival)
    in_time = arrival < scenario.horizon - scenario.step
    return float(speeds[np.where(in_time, costs, inf).argmin() if in_time.any() else -1])


def _worth_trying(fuel: Fuel, agent: Agent, link: Link) -> Floats:
    """The speeds at which she might drive if nothing were in her way."""
    usual = slowest = min(fuel.best_speed(agent.value_of_time), link.speed)
    if agent.schedule:
        urgency = max(1 - agent.schedule.early, LEAST_URGENCY)
        slowest = min(fuel.best_speed(urgency * agent.value_of_time), link.speed)
    return np.unique([usual, *np.linspace(slowest, link.speed, _SPEEDS)])


def _headway(to_go: CostToGo, network: Network, link: int) -> float:
    """The seconds between two vehicles that leave a lane of it: a narrower link may come next."""
    turns, shares = network.successors[link], to_go.prior.shares
    headway = 1 / network.links[link].capacity
    for onto, turn in turns.items():
        share = 1.0 if len(turns) == 1 else 0.0 if shares is None else float(shares[turn])
        headway = max(headway, share / network.links[onto].capacity)
    return network.links[link].lanes * headway


def _next_turn(to_go: CostToGo, today: TimeToGo, env: Environment, entry: Entry) -> int | None:
    """The one that she has chosen, or else the prior's best. None on her last link."""
    agent, scenario = env.agents[entry.agent], env.scenario
    chosen = env.chosen(entry.agent)[entry.place + 1 : entry.place + 2]
    links = to_go.corridors.among(chosen or scenario.options(entry.link, agent.goal), agent.goal)
    turns = np.array([scenario.network.successors[entry.link][link] for link in links], np.int64)
    if len(turns) < 2:
        return int(turns[0]) if len(turns) else None
    same = np.ones(len(turns), np.int64)
    ready = entry.time + entry.metres / scenario.network.links[entry.link].speed
    who = agent.goal * same, same / agent.value_of_time
    return int(turns[today(turns, ready * same, *who, paid=env.cordons_paid(entry.agent)).argmin()])


def _beyond(
    today: TimeToGo, env: Environment, entry: Entry, turn: int, leave: Floats
) -> tuple[Floats, Floats]:
    """For each of these times: her cost to go, and when she could arrive.

    So she does not dawdle into a toll, a closure or a red light further on.
    """
    agent, same = env.agents[entry.agent], np.ones(len(leave), np.int64)
    trips = turn * same, leave, agent.goal * same, same / agent.value_of_time
    paid = env.cordons_paid(entry.agent)
    return today(*trips, paid=paid), today.ways(*trips, paid)[0][0]


def _keeping_it_up(
    env: Environment, entry: Entry, turn: int | None, speeds: Floats, arrival: Floats
) -> Floats:
    """[speeds]: her penalty, time and fuel if she drives the rest of her way no faster either.

    `arrival` is when she would get there by driving that part at the limit.
    """
    agent, network, fuel = env.agents[entry.agent], env.scenario.network, env.scenario.fuel
    assert agent.schedule
    assert fuel
    paths = env.scenario.free_flow
    route = [] if turn is None else list(paths.route([network.turns[turn].onto], agent.goal))
    driven = np.minimum(speeds[:, None], network.speeds[route])
    seconds = (network.lengths[route] / driven).sum(axis=1)
    burnt = fuel.idle * seconds + (network.lengths[route] * fuel.per_metre(driven)).sum(axis=1)
    penalty = agent.schedule.penalty(arrival + seconds - network.link_times[route].sum())
    return np.asarray(seconds + fuel.price / agent.value_of_time * burnt + penalty)


def _in_a_queue_model(
    entry: Entry, headway: float, signal: Signal | None, speed: float
) -> _Approach:
    """Going no faster than `speed`. She leaves on green, one headway after those ahead of her."""
    signal = signal and _after_start_up(signal)
    clear = _after_green(signal, entry.time, entry.ahead * headway)
    leave = max(clear, entry.time + entry.metres / speed)
    if signal:
        leave += signal.wait(leave)
    return _Approach(min(entry.metres / (leave - entry.time), speed), leave)


@lru_cache(maxsize=4096)
def _after_start_up(signal: Signal) -> Signal | None:
    """None if it never shows red."""
    if signal.green_share >= 1:
        return None
    return replace(signal, greens=usable_greens(signal))


def _after_green(signal: Signal | None, time: float, seconds: float) -> float:
    """The moment by which it has been green for so many seconds, from `time` on."""
    while signal and seconds > _SLACK:
        time += signal.wait(time)
        left = max(
            end - begin - (time + _SLACK - begin) % signal.cycle for begin, end in signal.greens
        )
        passed = min(seconds, max(left, 0.0) + 2 * _SLACK)
        time, seconds = time + passed, seconds - passed
    return time + seconds


def _green_time(signal: Signal, begin: float, end: float) -> float:
    """The seconds of green between two moments."""

    def until(time: float, first: float, last: float) -> float:
        cycles, rest = divmod(time - first, signal.cycle)
        return cycles * (last - first) + min(rest, last - first)

    return sum(until(end, *green) - until(begin, *green) for green in signal.greens)


def _on_sumo(entry: Entry, headway: float, signal: Signal | None, speed: float) -> _Approach:
    """She aims to reach the tail of the queue as it moves off, and SUMO frees her on green.

    Aiming at the line, as in a queue model, would have her crawl through the start of the green.
    """
    reach = entry.time + entry.metres / speed
    if not (signal and signal.fixed):  # there is no telling when an actuated one will be green
        return _Approach(speed, reach)
    red_now = signal.wait(entry.time) > 0
    if signal.wait(reach) and (red_now or signal.wait(reach - _YELLOW)):
        green = reach + signal.wait(reach)
    elif red_now:
        green = entry.time + signal.wait(entry.time)
    else:
        return _Approach(speed, reach)
    # Those who may pass before then are no part of that queue. Allowing for them would leave a gap.
    ahead = max(entry.ahead - _green_time(signal, entry.time, green) / headway, 0.0)
    room = entry.metres - _SPACING * ahead
    rolling = room / (green + _WAKING * ahead - entry.time) if room > _SPACING else speed
    leave = max(reach, green + ahead * headway)
    return _Approach(min(max(rolling, _SLOWEST), speed), leave)
