"""Things that go wrong on a link for a while."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf
from typing import Literal

from mrg_sumo.model.network import Link, Network


@dataclass(frozen=True)
class Incident:
    """From `begin` until `end`, a link loses `lanes`, or has at most this capacity or speed."""

    link: int
    begin: float
    end: float
    lanes: int = 0
    capacity: float = inf
    speed: float = inf
    closed: Literal["", "soft", "hard"] = ""
    """To newcomers. Those who have no way round pass a soft closure, and wait at a hard one."""


@dataclass(frozen=True)
class Condition:
    """The state of a link from `begin` until its next condition. Capacity 0 is a full blockage."""

    begin: float
    lanes: int
    capacity: float
    speed: float
    barred: bool = False
    """Whether nobody may enter, though those on it drive off."""


def conditions(network: Network, incidents: Iterable[Incident]) -> dict[int, list[Condition]]:
    """The conditions in turn of each link that has incidents, from its normal state at -inf.

    Where incidents overlap, closed lanes add up and the lowest limits hold.
    """
    by_link = defaultdict(list)
    for incident in incidents:
        by_link[incident.link].append(incident)
    found = {}
    for number, listed in by_link.items():
        moments = sorted({-inf} | {time for one in listed for time in (one.begin, one.end)} - {inf})
        found[number] = [_condition(network.links[number], listed, time) for time in moments]
    return found


def _condition(link: Link, incidents: list[Incident], time: float) -> Condition:
    active = [incident for incident in incidents if incident.begin <= time < incident.end]
    lanes = max(link.lanes - sum(incident.lanes for incident in active), 0)
    speed = min([link.speed, *(incident.speed for incident in active)])
    capacity = link.capacity_at(speed) * lanes / link.lanes if lanes else 0.0
    capacity = min([capacity, *(incident.capacity for incident in active)])
    return Condition(time, lanes, capacity, speed, any(one.closed == "hard" for one in active))


def condition_at(states: Sequence[Condition], time: float) -> Condition:
    return next(state for state in reversed(states) if state.begin <= time)


def crossing_time(link: Link, states: Sequence[Condition], start: float) -> float:
    """How long a link takes at free flow from `start`, as its speed changes on the way."""
    time, distance = start, link.length
    for state, end in zip(states, [*(later.begin for later in states[1:]), inf], strict=True):
        if distance <= (end - time) * state.speed:
            break
        if end > time:
            time, distance = end, distance - (end - time) * state.speed
    return time - start + distance / state.speed
