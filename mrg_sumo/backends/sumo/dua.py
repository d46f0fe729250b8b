"""Runs SUMO's duaIterate.py for the agents, among the scenario's other traffic."""

import tempfile
import time
from collections.abc import Generator
from pathlib import Path
from statistics import fmean
from typing import Literal

from lxml import etree

from mrg_sumo.backends.sumo import agents, inputs
from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.options import is_on, with_file
from mrg_sumo.formats.sumo.programs import failure, started
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario

Objective = Literal["time", "marginal", "co2"]

_SCRIPT = "assign/duaIterate.py"
# Those that duaIterate sets itself, and SUMO refuses to be given twice.
_OWN_OPTIONS = (
    "net-file",
    "route-files",
    "additional-files",
    "begin",
    "end",
    "route-steps",
    "time-to-teleport",
    "time-to-teleport.highways",
    "no-step-log",
    "no-internal-links",
    "eager-insert",
)
_SWITCHES = {"no-internal-links": "--nointernal-link", "eager-insert": "--eager-insert"}


def iterate(
    scenario: Scenario, seed: int, iterations: int, aggregation: int, objective: Objective
) -> Generator[tuple[float, tuple[Route, ...]], None, None]:
    """The agents' mean trip and routes in one iteration after another.

    Link times are averaged over `aggregation` seconds. Closing the generator ends duaIterate.
    For "marginal" it routes by marginal costs, and the mean trip is everyone's. For "co2" it routes
    by what each link emits, and their mean CO2 stands in place of the mean trip.
    """
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name)
        options = inputs.write_scenario(scenario, seed, folder)
        (folder / "agents.trips.xml").write_bytes(agents.agent_trips(scenario.day(seed)))
        options = inputs.write_zones(scenario.day(seed), folder, options)
        # Loaded as additional files, the other vehicles drive but are not assigned.
        others = with_file(options, "additional-files", options["route-files"])
        (folder / "types.xml").write_bytes(_vehicle_types(scenario))
        arguments = [
            *("-n", options["net-file"], "-t", "agents.trips.xml", "-l", str(iterations)),
            *("--additional", others["additional-files"], "--end", str(round(scenario.horizon))),
            *("--begin", str(int(scenario.begin))),
            *("--aggregation", str(aggregation), f"--time-to-teleport={scenario.teleport or -1}"),
            f"--time-to-teleport.highways={options.get('time-to-teleport.highways', 0)}",
            *(flag for key, flag in _SWITCHES.items() if is_on(options.get(key))),
            *("--disable-summary", "--no-gzip", "sumo--tripinfo-output.write-undeparted", "true"),
            *("duarouter--additional-files", f"{inputs.ZONES},types.xml"),
            *("duarouter--vtype-output", "used-types.xml"),  # or SUMO would get them twice
            *("duarouter--seed", str(seed)),
        ]
        if objective == "co2":
            arguments = ["--eco-measure", "CO2", *arguments]
            options.pop("device.emissions.probability", "")  # duaIterate sets it
        if objective == "marginal":  # the exponent's default of 0 would leave the costs as they are
            arguments = ["--marginal-cost", "--marginal-cost.exp", "1", *arguments]
        for key, value in options.items():
            if value and key not in _OWN_OPTIONS:
                arguments.append(f"sumo--{key}={value}")  # apart, -1 would be taken for an option
        with started(_SCRIPT, arguments, folder) as process:
            for step in range(iterations):
                # An iteration is over once the next has its folder.
                while process.poll() is None and not (folder / f"{step + 1:03d}").exists():
                    time.sleep(0.02)
                if process.poll():
                    raise failure(_SCRIPT, folder)
                day, results = scenario.day(seed), folder / f"{step:03d}"
                if objective == "co2":
                    mean = _mean_co2(day, results)
                else:
                    mean = fmean(_trip_times(day, results, objective == "marginal").values())
                yield mean, _routes(scenario, results)


def _trip_times(scenario: Scenario, folder: Path, everyone: bool) -> dict[str, float]:
    """One whom SUMO removed or discarded counts until the horizon, as if she were still driving."""
    (path,) = folder.glob("tripinfo_*.xml")
    times = {agents.vehicle_id(one): scenario.horizon - one.depart for one in scenario.agents}
    removes = is_on(sumo_files(scenario).options.get("time-to-teleport.remove"))
    for trip in etree.parse(path).iterfind("tripinfo"):
        name, cause = trip.attrib["id"], trip.get("vaporized", "")
        if everyone or name in times:
            times[name] = xml.number(trip, "duration") + xml.number(trip, "departDelay")
            arrival = xml.number(trip, "arrival")
            if cause and arrival >= 0 and (removes or cause != "teleport"):
                times[name] += scenario.horizon - arrival
    return times


def _mean_co2(scenario: Scenario, folder: Path) -> float:
    """The agents', in grams. Time off the road counts as idling, or never starting would pay."""
    (path,) = folder.glob("tripinfo_*.xml")
    curve, times = scenario.fuel or Fuel(), _trip_times(scenario, folder, everyone=False)
    off_road, emitted = sum(times.values()), 0.0
    for trip in etree.parse(path).iterfind("tripinfo"):
        if trip.attrib["id"] in times and (emissions := trip.find("emissions")) is not None:
            off_road -= xml.number(trip, "duration")
            emitted += xml.number(emissions, "CO2_abs") / 1000
    return (emitted + off_road * curve.idle * curve.co2) / len(times)


def _vehicle_types(scenario: Scenario) -> bytes:
    root = etree.Element("additional")
    for name in (*sumo_files(scenario).additional, *sumo_files(scenario).routes):
        document = xml.parse(scenario.files[name], name)
        root.extend(list(document.iterchildren("vType", "vTypeDistribution")))
    return xml.serialise(root)


def _routes(scenario: Scenario, folder: Path) -> tuple[Route, ...]:
    (path,) = folder.glob("agents_*.rou.xml")
    edges = {
        vehicle.attrib["id"]: route.attrib["edges"].split()
        for vehicle in etree.parse(path).iterfind("vehicle")
        for route in vehicle.iterfind("route")
    }
    routes = []
    for agent in scenario.agents:
        route = [scenario.network.index[edge] for edge in edges[agents.vehicle_id(agent)]]
        end = next(i for i, link in enumerate(route) if link in scenario.destinations[agent.goal])
        routes.append(agent.route if agent.bound else tuple(route[: end + 1]))
    return tuple(routes)
