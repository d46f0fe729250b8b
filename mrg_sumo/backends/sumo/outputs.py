"""Reads what SUMO wrote about an episode."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, pairwise
from math import nan
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

from mrg_sumo.backends.sumo.incidents import OBSTACLE
from mrg_sumo.backends.sumo.inputs import Options, vehicle_id
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.errors import SimulationError
from mrg_sumo.model.scenario import Scenario


def output_options(folder: Path, everyone: bool) -> Options:
    """Unless of `everyone`, SUMO records only the trips of vehicles that ask for it."""
    # A probability alone would draw on the random numbers that hand out the user's own devices.
    nobody = {"device.vehroute.probability": "0", "device.vehroute.deterministic": "true"}
    return ({} if everyone else nobody) | {
        "vehroute-output": str(folder / "mrg+routes.out.xml"),
        "vehroute-output.exit-times": "true",
        "vehroute-output.last-route": "true",
        "vehroute-output.write-unfinished": "true",
        "statistic-output": str(folder / "mrg+statistics.out.xml"),
    }


class Drive(NamedTuple):
    name: str
    edges: list[str]
    times: list[float]
    """When she entered each edge, and then left the last: NaN if she did not."""
    arrival: float


def _recorded(folder: Path) -> Iterator[Drive]:
    for vehicle in etree.parse(folder / "mrg+routes.out.xml").iterfind("vehicle"):
        name, depart = vehicle.attrib["id"], vehicle.attrib["depart"]
        route = vehicle.find(".//route[@exitTimes]")
        # A departure that is no number was triggered, by a passenger say.
        if route is not None and depart[0].isdigit() and not name.startswith(OBSTACLE):
            exits = [float(time) for time in route.attrib["exitTimes"].split() if time[0] != "-"]
            arrival = float(vehicle.get("arrival", nan))
            yield Drive(name, route.attrib["edges"].split(), [float(depart), *exits, nan], arrival)


def read_episode(
    scenario: Scenario,
    folder: Path,
    seed: int,
    end: float,
    scheduled: Mapping[str, float],
    arrived: Mapping[str, float],
    others: Iterable[Drive],
) -> Episode:
    """The episode as SUMO recorded it, which owes nothing to the steering's own bookkeeping.

    `scheduled` holds when background vehicles meant to depart, also those that never got in,
    and `arrived` when they got home.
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
    for drive in chain(_recorded(folder), others):
        number = number_of(drive.name)
        if number >= len(agents):
            depart[number] = drive.times[0]
        arrival[number] = drive.arrival
        for edge, (enter, leave) in zip(drive.edges, pairwise(drive.times), strict=False):
            if edge in index:
                rows.append((number, index[edge], enter, leave))
    for name, time in scheduled.items():
        if not name.startswith(OBSTACLE) and (number := number_of(name)) >= len(agents):
            depart[number], arrival[number] = time, arrived.get(name, nan)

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
    for agent, driven, time in zip(agents, episode.routes, arrival, strict=False):
        if not np.isnan(time) and driven[-1] not in scenario.destinations[agent.goal]:
            last = scenario.network.links[driven[-1]].id
            raise SimulationError(
                f"SUMO removed agent {agent.id!r} on {last!r}, short of her destination. "
                "Does a rerouter or calibrator in the additional files act on the agents?"
            )
    return episode
