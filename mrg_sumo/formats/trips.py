"""Agents as [[agents]] groups and trips tables give them, and their places on the network."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from math import inf

from mrg_sumo.formats import limits
from mrg_sumo.formats.moments import cell_moment, warn_of_hours_as_seconds, warn_of_padded_clocks
from mrg_sumo.formats.scenario_file import AgentGroup, ScenarioFile
from mrg_sumo.formats.tables import Row, read_table, unguarded
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.paths import Destination, LinkSet, ShortestPaths
from mrg_sumo.model.places import Place, Places
from mrg_sumo.model.scenario import Agent
from mrg_sumo.model.schedule import Schedule

log = logging.getLogger(__name__)

PREFERENCES = ("value_of_time", "arrive", "early", "late", "depart_last")
"""What an agent may have of her own, as a key of her group or a column of her row."""
_MOMENTS = ("depart", "arrive", "depart_last")
_EARLY, _LATE = 0.5, 2.0  # by default; near what Small (1982) found for commuters


@dataclass(frozen=True)
class Trip:
    """An agent as written down, before her places are looked up."""

    where: str
    id: str
    origin: str
    destination: str
    depart: float
    route: tuple[str, ...] = ()
    via: tuple[str, ...] = ()
    first_link: str = ""
    """The one of her origin's links on which she must start, if she may not choose."""
    last_link: str = ""
    preferences: Mapping[str, float] = field(default_factory=dict)
    may_mean_hours: bool = False
    """Whether her file takes times of day too, so that a bare number could be meant as one."""


def group_trips(groups: Sequence[AgentGroup | None], where: object) -> Iterator[Trip]:
    """Each group's agents, spread evenly from its first time up to, but not at, its last."""
    limits.within(
        sum(group.count for group in groups if group), limits.AGENTS, f"agents in {where}"
    )
    for number, group in enumerate(groups, 1):
        if group is None:
            continue
        first, last = group.depart
        own = group.model_dump(include=set(PREFERENCES), exclude_none=True)
        if group.arrive is not None:  # she chooses from the window, by default the whole episode
            last, own["depart_last"] = first, last if "depart" in group.model_fields_set else inf
        ends = group.origin, group.destination
        for i in range(group.count):
            depart = round(first + (last - first) * i / group.count, 3)
            place = f"{where}: agents[{number}]"
            yield Trip(
                place, f"agent{number}.{i}", *ends, depart, preferences=own, may_mean_hours=True
            )


def table_trips(data: bytes, where: object, faults: Faults) -> Iterator[Trip]:
    required, links = ("id", "origin", "destination", "depart"), ("first_link", "last_link")
    numbers = ("depart", *PREFERENCES)
    others = (*links, *PREFERENCES)
    rows = read_table(data, where, required, (), numbers, others=others, prefer_point=True)
    rows = unguarded(rows, ("id", "origin", "destination", *links))
    warn_of_padded_clocks(rows, _MOMENTS)
    for row in rows:
        with faults.at(row.where):
            places = row.text("origin"), row.text("destination")
            first, last = (row.cells.get(key, "") for key in links)
            depart = cell_moment(row, "depart")
            own = {key: _preference(row, key) for key in PREFERENCES if row.cells.get(key)}
            yield Trip(
                row.where,
                row.text("id"),
                *places,
                depart,
                first_link=first,
                last_link=last,
                preferences=own,
                may_mean_hours=True,
            )


def _preference(row: Row, column: str) -> float:
    return cell_moment(row, column) if column in _MOMENTS else row.number(column)


def _narrowed(places: Places, text: str, link_id: str, starting: bool) -> Place:
    place = places.find(text)
    if not link_id:
        return place
    link = places.link(link_id)
    if link not in (place.first_links if starting else place.last_links):
        raise InputError(f"no trip {'from' if starting else 'to'} {text!r} may use {link_id!r}.")
    return Place((link,), (link,))


def _schedule(trip: Trip, spec: ScenarioFile) -> Schedule | None:
    own = trip.preferences
    if "arrive" not in own:
        if stray := sorted(own.keys() & {"early", "late", "depart_last"}):
            raise InputError(f"`{stray[0]}` means nothing without `arrive`.")
        return None
    early, late = own.get("early", _EARLY), own.get("late", _LATE)
    first, last = max(trip.depart, spec.begin), own.get("depart_last", trip.depart)
    if not (0 <= early < inf and 0 <= late < inf):
        raise InputError("`early` and `late` are costs: they must be finite, and not negative.")
    if not spec.begin <= own["arrive"] <= spec.horizon:
        raise InputError(f"`arrive` must lie from {spec.begin:g} to the horizon, {spec.horizon:g}.")
    if last < first:
        raise InputError("`depart_last` must not be before `depart`.")
    if spec.horizon < last < inf:
        raise InputError(f"her window for `depart` goes beyond the horizon, {spec.horizon:g}.")
    if spec.reward == "distance" or spec.static:
        raise InputError('`arrive` needs a time of day: no `static`, and no reward = "distance".')
    return Schedule(
        own["arrive"], early, late, first, max(min(last, spec.horizon - spec.step), first)
    )


def _warn_of_schedules(placed: list[tuple[Trip, Schedule]]) -> None:
    if odd := next((trip for trip, schedule in placed if schedule.early >= 1), None):
        log.warning(
            "%s: `early` is 1 or more, so she would rather sit in a queue than arrive. No "
            "equilibrium with a queue exists then, and training may not settle.",
            odd.where,
        )
    if odd := next((trip for trip, schedule in placed if schedule.first == schedule.last), None):
        log.warning(
            "%s: has `arrive` and only one time to depart, so she has no choice. Give "
            "depart = [first, last], or in a table the column `depart_last`.",
            odd.where,
        )


def place_agents(
    trips: list[Trip],
    network: Network,
    places: Places,
    spec: ScenarioFile,
    faults: Faults,
    added: int = 0,
) -> tuple[tuple[Agent, ...], tuple[Destination, ...]]:
    """The agents in departure order, and their destinations; what cannot be driven is a fault.

    A scheme `added` that many links, which come last. They change nobody's departure, and so the
    agents keep the order that they have in its base.
    """
    limits.within(len(trips), limits.AGENTS, "agents")
    if doubtful := [trip for trip in trips if trip.may_mean_hours]:
        departures = [trip.depart for trip in doubtful]
        warn_of_hours_as_seconds(departures, spec.horizon, doubtful[0].where)
    uses = Counter(trip.id for trip in trips)
    goals: dict[Destination, int] = {}
    placed: list[tuple[Trip, Place, int]] = []
    for trip in trips:
        if uses[trip.id] > 1:
            faults.add(f"{trip.where}: the id {trip.id!r} is used {uses[trip.id]} times.")
        any_time = trip.preferences.get("depart_last") == inf
        if not (any_time or spec.begin <= trip.depart) or not trip.depart < spec.horizon:
            span = f"from {spec.begin:g} up to the horizon, {spec.horizon:g}"
            faults.add(f"{trip.where}: `depart` must lie {span}.")
        ends = []
        for key, link in (("origin", trip.first_link), ("destination", trip.last_link)):
            with faults.at(f"{trip.where}: {key}"):
                ends.append(_narrowed(places, getattr(trip, key), link, key == "origin"))
        if len(ends) == 2 and ends[0].nodes & ends[1].nodes:
            faults.add(f"{trip.where}: the origin and the destination are the same place.")
        elif len(ends) == 2:
            placed.append((trip, ends[0], goals.setdefault(ends[1].last_links, len(goals))))
    if not placed:
        return (), ()

    destinations = tuple(goals)
    paths = ShortestPaths(network, destinations)
    reaching = [LinkSet(paths.reaching(goal)) for goal in range(len(destinations))]
    usable = cache(lambda links, goal: reaching[goal].among(links))
    times = network.link_times.copy()
    times[len(times) - added :] = inf
    former = ShortestPaths(network, destinations, times) if added else paths

    @cache
    def quickest(first: tuple[int, ...], goal: int) -> float:
        seconds = former.cost(first, goal)
        return seconds if seconds < inf else paths.cost(first, goal)

    agents, scheduled = [], []
    for trip, origin, goal in placed:
        if not (first := usable(origin.first_links, goal)):
            faults.add(
                f"{trip.where}: the destination {trip.destination!r} cannot be reached from "
                f"{trip.origin!r}: one-way streets or turn bans leave no route."
            )
        names = trip.id, trip.origin, trip.destination
        with faults.at(trip.where):
            route = tuple(map(places.link, trip.route))
            if any(b not in network.successors[a] for a, b in pairwise(route)):
                raise InputError("her route makes a turn that the network does not allow.")
            bound = not set(route[:-1]).isdisjoint(destinations[goal])
            via = tuple(map(places.link, trip.via))
            value = trip.preferences.get("value_of_time", spec.value_of_time)
            if not 0 < value < inf:
                raise InputError(f"`value_of_time` must be above 0 and finite, not {value:g}.")
            depart = trip.depart
            if (schedule := _schedule(trip, spec)) and first:
                depart = schedule.within(schedule.arrive - quickest(first, goal))
                scheduled.append((trip, schedule))
            agents.append(Agent(*names, depart, first, goal, route, via, bound, value, schedule))
    _warn_of_schedules(scheduled)
    return tuple(sorted(agents, key=lambda agent: agent.depart)), destinations
