"""Things that go wrong on a link for a while."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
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
    """Whether it is closed to vehicles that want to enter.

    Those who have no way round drive through a soft closure, and wait at a hard one.
    """
    remark: str = field(default="", compare=False)
    """What a reader should know of where it came from, such as that its link was drawn."""


def distinct(network: Network, incidents: Iterable[Incident]) -> list[list[Incident]]:
    """The incidents as a person would count them, each with an entry for each of its links.

    Lanes of one link that close together are one incident, and so are links of one street.
    Times are rounded to whole seconds.
    """
    lanes: dict[Incident, int] = {}
    for one in incidents:
        spell = replace(one, begin=round(one.begin, 0), end=round(one.end, 0), lanes=0)
        lanes[spell] = min(lanes.get(spell, 0) + one.lanes, network.links[one.link].lanes)
    streets = defaultdict(list)
    for spell, closed in lanes.items():
        one = replace(spell, lanes=closed)
        street = network.links[one.link].name or one.link
        streets[street, one.remark, replace(one, link=0)].append(one)
    return list(streets.values())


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
    time = start
    distance = link.length
    for state, end in zip(states, [*(later.begin for later in states[1:]), inf], strict=True):
        if distance <= (end - time) * state.speed:
            break
        if end > time:
            time, distance = end, distance - (end - time) * state.speed
    return time - start + distance / state.speed
