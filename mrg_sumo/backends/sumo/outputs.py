"""Reads what SUMO wrote about an episode."""

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from itertools import chain, pairwise
from math import isnan, nan
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

from mrg_sumo.backends.sumo.agents import vehicle_id
from mrg_sumo.backends.sumo.emissions import Meter
from mrg_sumo.backends.sumo.incidents import OBSTACLE
from mrg_sumo.backends.sumo.interventions import interventions
from mrg_sumo.backends.sumo.people import Span, read_people
from mrg_sumo.backends.sumo.watch import TRIPS, Watch
from mrg_sumo.backends.teleports import Teleport, charged
from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.options import Options
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode, Passages, People
from mrg_sumo.model.scenario import Scenario

_ROUTES, _STATISTICS = "mrg+routes.out.xml", "mrg+statistics.out.xml"


def output_options(folder: Path, all_routes: bool, all_trips: bool, reasons: bool) -> Options:
    """SUMO records the agents, who ask for it, and if so told everybody else's routes or trips.

    With `reasons` it also lists each route that it replaced, and why.
    """
    options = {
        "vehroute-output": str(folder / _ROUTES),
        "vehroute-output.exit-times": "true",
        "vehroute-output.last-route": "false" if reasons else "true",
        "vehroute-output.write-unfinished": "true",
        "statistic-output": str(folder / _STATISTICS),
        "tripinfo-output": str(folder / TRIPS),
    }
    for device, everyone in (("vehroute", all_routes), ("tripinfo", all_trips or all_routes)):
        if not everyone:
            # A probability alone would draw on the random numbers that hand out the user's devices.
            options[f"device.{device}.probability"] = "0"
            options[f"device.{device}.deterministic"] = "true"
    return options


class Drive(NamedTuple):
    name: str
    edges: list[str]
    times: list[float]
    """When she entered each edge, and then left the last: NaN if she did not."""
    arrival: float


def _recorded(record: xml.Element, only: Container[str] | None) -> Iterator[Drive]:
    for vehicle in record.iterfind("vehicle"):
        name, depart = vehicle.attrib["id"], vehicle.attrib["depart"]
        if only is not None and name not in only:
            continue
        route = vehicle.find(".//route[@exitTimes]")
        # A departure that is no number was triggered, by a passenger say.
        if route is not None and depart[0].isdigit() and not name.startswith(OBSTACLE):
            exits = [float(time) for time in route.attrib["exitTimes"].split() if time[0] != "-"]
            arrival = float(vehicle.get("arrival", nan))
            yield Drive(name, route.attrib["edges"].split(), [float(depart), *exits, nan], arrival)


class _Vehicles:
    """Numbers the vehicles as they turn up, after the agents, and gathers their trips."""

    def __init__(self, scenario: Scenario) -> None:
        self.numbers = {vehicle_id(agent): i for i, agent in enumerate(scenario.agents)}
        self.agents = frozenset(self.numbers)
        self.depart = [agent.depart for agent in scenario.agents]
        self.arrival = [nan] * len(scenario.agents)
        self._index = scenario.network.index
        self._rows: list[tuple[int, int, float, float]] = []
        others = enumerate(scenario.background.other_links, len(self._index))
        self._others = {edge: link for link, edge in others}
        self._aside: list[tuple[int, int, float, float]] = []

    def add(self, name: str, depart: float, arrival: float) -> None:
        """An agent keeps the departure that the scenario gave her."""
        if name not in self.numbers:
            self.numbers[name] = len(self.depart)
            self.depart.append(nan)
            self.arrival.append(nan)
        if name not in self.agents:
            self.depart[self.numbers[name]] = depart
        self.arrival[self.numbers[name]] = arrival

    def add_drive(self, drive: Drive) -> None:
        self.add(drive.name, drive.times[0], drive.arrival)
        number = self.numbers[drive.name]
        for edge, (enter, leave) in zip(drive.edges, pairwise(drive.times), strict=False):
            if edge in self._index:
                self._rows.append((number, self._index[edge], enter, leave))
            elif edge in self._others and drive.name not in self.agents:
                self._aside.append((number, self._others[edge], enter, leave))

    def passages(self) -> Passages:
        return Passages.from_rows(len(self.depart), self._rows)

    def aside(self) -> Passages | None:
        return Passages.from_rows(len(self.depart), self._aside) if self._aside else None


def _until_removed(drive: Drive, agent: bool) -> Drive:
    """An agent never leaves her last link, so that what learns from her does not find it quick."""
    times = [time for time in drive.times if not isnan(time)]
    return drive._replace(times=[*times[:-1], nan] if agent else times)


def _walks(scenario: Scenario, names: list[str]) -> Floats:
    """[vehicles]. Those of a flow are named ID.NUMBER, and the copies on a busy day ID+NUMBER."""
    walks = np.zeros(len(names))
    agents, by_source = len(scenario.agents), sumo_files(scenario).walks
    walks[:agents] = [agent.walk for agent in scenario.agents]
    for number in range(agents, len(names)) if by_source else ():
        name = names[number]
        flow = re.sub(r"\.\d+$", "", name)
        sources = (name, flow, re.sub(r"\+\d+$", "", flow))
        walks[number] = next((by_source[one] for one in sources if one in by_source), 0.0)
    return walks


def read_episode(
    scenario: Scenario,
    folder: Path,
    seed: int,
    end: float,
    watch: Watch,
    others: Iterable[Drive],
    whole: bool,
    detailed: bool,
    meter: Meter | None,
) -> Episode:
    """The episode as SUMO recorded it, which owes nothing to the steering's own bookkeeping.

    `others` are trips that SUMO did not record. It is `whole` if it ran until all were home.
    Unless it is `detailed`, the background's routes are read only to charge for teleports.
    """
    record, vehicles = etree.parse(folder / _ROUTES).getroot(), _Vehicles(scenario)
    only = None if detailed or watch.teleports.moved else vehicles.agents
    for drive in chain(_recorded(record, only), others):
        if drive.name in watch.removed:
            vehicles.add_drive(_until_removed(drive, drive.name in vehicles.agents))
        else:
            vehicles.add_drive(drive)
    for name, time in watch.scheduled.items():
        vehicles.add(name, time, watch.arrived.get(name, nan))

    numbers, agents = vehicles.numbers, len(scenario.agents)
    teleports = etree.parse(folder / _STATISTICS).find("teleports")
    episode = Episode(
        seed=seed,
        agents=agents,
        end=end,
        depart=np.array(vehicles.depart),
        arrival=np.array(vehicles.arrival),
        passages=vehicles.passages(),
        aside=vehicles.aside(),
        teleports=0 if teleports is None else int(teleports.attrib["total"]),
        interventions=interventions(watch, record.iterfind("vehicle"), vehicles.agents),
        walks=_walks(scenario, list(numbers)),
    )
    if meter:
        episode = meter.counted(episode, folder / TRIPS, numbers)
    moved = [Teleport(numbers[n], *t) for n, *t in watch.teleports.spans() if n in numbers]
    episode = charged(episode, moved, scenario)
    home = episode.arrival
    home[[numbers[name] for name in watch.removed if name in numbers]] = nan
    # A trip that SUMO ended somewhere else, by a rerouter say, is unfinished too.
    for number, (agent, driven) in enumerate(zip(scenario.agents, episode.routes, strict=True)):
        if driven and driven[-1] not in scenario.destinations[agent.goal]:
            home[number] = nan
    people = People(uncounted_riders=scenario.background.uncounted_riders)
    if whole and (scenario.background.persons or watch.riders):
        spans = {name: Span(episode.depart[i], home[i]) for name, i in numbers.items()}
        people = read_people(scenario, record.iterfind("person"), spans, watch.riders)
    return replace(
        episode,
        people=people,
        arrival=home,
        end=scenario.horizon if np.isnan(home[:agents]).any() else end,
    )
