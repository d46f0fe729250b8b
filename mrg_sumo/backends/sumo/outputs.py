"""Reads what SUMO wrote about an episode."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise
from math import nan
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

from mrg_sumo.backends.sumo.agents import vehicle_id
from mrg_sumo.backends.sumo.incidents import OBSTACLE
from mrg_sumo.backends.sumo.people import Span, read_people
from mrg_sumo.backends.sumo.teleports import Teleport, Teleports, charged_arrivals
from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.options import Options, is_on
from mrg_sumo.model.episode import Episode, Passages, People
from mrg_sumo.model.scenario import Scenario

_TRIPS = "mrg+trips.out.xml"


def output_options(folder: Path, given: Options, everyone: bool) -> Options:
    """Unless of `everyone`, SUMO records only the trips of vehicles that ask for it."""
    # A probability alone would draw on the random numbers that hand out the user's own devices.
    nobody = {"device.vehroute.probability": "0", "device.vehroute.deterministic": "true"}
    removes = is_on(given.get("time-to-teleport.remove")) or "remove" in given.values()
    return ({} if everyone else nobody) | {
        "vehroute-output": str(folder / "mrg+routes.out.xml"),
        "vehroute-output.exit-times": "true",
        "vehroute-output.last-route": "true",
        "vehroute-output.write-unfinished": "true",
        "statistic-output": str(folder / "mrg+statistics.out.xml"),
        "tripinfo-output": str(folder / _TRIPS) * removes,
    }


@dataclass
class Watched:
    """What SUMO's record leaves out, by the vehicles' names."""

    teleports: Teleports
    everyone: bool
    """Whether the episode goes on until all traffic is home, and not only the agents."""
    scheduled: dict[str, float] = field(default_factory=dict)
    """When background vehicles meant to depart, also those that never got in."""
    arrived: dict[str, float] = field(default_factory=dict)
    riders: dict[str, int] = field(default_factory=dict)
    """The `personNumber` of those that have one."""


class Drive(NamedTuple):
    name: str
    edges: list[str]
    times: list[float]
    """When she entered each edge, and then left the last: NaN if she did not."""
    arrival: float


def _recorded(record: xml.Element) -> Iterator[Drive]:
    for vehicle in record.iterfind("vehicle"):
        name, depart = vehicle.attrib["id"], vehicle.attrib["depart"]
        route = vehicle.find(".//route[@exitTimes]")
        # A departure that is no number was triggered, by a passenger say.
        if route is not None and depart[0].isdigit() and not name.startswith(OBSTACLE):
            exits = [float(time) for time in route.attrib["exitTimes"].split() if time[0] != "-"]
            arrival = float(vehicle.get("arrival", nan))
            yield Drive(name, route.attrib["edges"].split(), [float(depart), *exits, nan], arrival)


def _removed(folder: Path) -> list[str]:
    """Those whom SUMO took off the road, which its record shows as arrivals."""
    trips = etree.parse(folder / _TRIPS).iter("tripinfo") if (folder / _TRIPS).exists() else ()
    return [trip.attrib["id"] for trip in trips if trip.get("vaporized")]


def read_episode(
    scenario: Scenario,
    folder: Path,
    seed: int,
    end: float,
    watched: Watched,
    others: Iterable[Drive],
) -> Episode:
    """The episode as SUMO recorded it, which owes nothing to the steering's own bookkeeping.

    `others` are trips that SUMO did not record.
    """
    index, agents = scenario.network.index, scenario.agents
    numbers = {vehicle_id(agent): i for i, agent in enumerate(agents)}
    depart = [agent.depart for agent in agents]
    arrival = [nan] * len(agents)

    def number_of(name: str) -> int:
        if name not in numbers:
            numbers[name] = len(depart)
            depart.append(nan)
            arrival.append(nan)
        return numbers[name]

    rows: list[tuple[int, int, float, float]] = []
    record = etree.parse(folder / "mrg+routes.out.xml").getroot()
    for drive in chain(_recorded(record), others):
        number = number_of(drive.name)
        if number >= len(agents):
            depart[number] = drive.times[0]
        arrival[number] = drive.arrival
        for edge, (enter, leave) in zip(drive.edges, pairwise(drive.times), strict=False):
            if edge in index:
                rows.append((number, index[edge], enter, leave))
    for name, time in watched.scheduled.items():
        if not name.startswith(OBSTACLE) and (number := number_of(name)) >= len(agents):
            depart[number], arrival[number] = time, watched.arrived.get(name, nan)

    table = np.array(rows).reshape(-1, 4)
    vehicles, links, enters, leaves = table[np.argsort(table[:, 0], kind="stable")].T
    teleports = etree.parse(folder / "mrg+statistics.out.xml").find("teleports")
    episode = Episode(
        seed=seed,
        agents=len(agents),
        end=end,
        depart=np.array(depart),
        arrival=np.array(arrival),
        passages=Passages.of(len(depart), vehicles, links.astype(np.int32), enters, leaves),
        teleports=0 if teleports is None else int(teleports.attrib["total"]),
    )
    moved = [Teleport(numbers[n], *t) for n, *t in watched.teleports.spans() if n in numbers]
    home = charged_arrivals(episode, moved, scenario.horizon) if moved else episode.arrival
    # A trip that SUMO ended somewhere else, by a rerouter or a calibrator say, is unfinished.
    home[[numbers[name] for name in _removed(folder) if name in numbers]] = nan
    for number, (agent, driven) in enumerate(zip(agents, episode.routes, strict=True)):
        if driven and driven[-1] not in scenario.destinations[agent.goal]:
            home[number] = nan
    people = People(uncounted_riders=scenario.background.uncounted_riders)
    if watched.everyone and (scenario.background.persons or watched.riders):
        spans = {name: Span(depart[number], home[number]) for name, number in numbers.items()}
        people = read_people(scenario, record.iterfind("person"), spans, watched.riders)
    return replace(
        episode,
        people=people,
        arrival=home,
        end=scenario.horizon if np.isnan(home[: len(agents)]).any() else end,
        agent_teleports=sum(one.vehicle < len(agents) for one in moved),
    )
