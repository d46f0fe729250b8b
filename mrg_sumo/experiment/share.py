"""A scenario with the same traffic as another, of which a given share are agents."""

import tomllib
from collections.abc import Sequence
from pathlib import Path

import tomli_w
from lxml import etree

from mrg_sumo.backends.sumo.agents import DEPARTURE, unsteered
from mrg_sumo.formats import xml
from mrg_sumo.formats.files import plain_name
from mrg_sumo.formats.loader import before_changes, scenario_of, simulation_of
from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.sumo.agents import PARAMETER
from mrg_sumo.formats.sumo.demand import AT_ONCE, Demand
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.picking import Picker
from mrg_sumo.formats.variation import incident_links, trip_ends
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Agent, Scenario


def with_share(scenario: Scenario, share: float, seed: int) -> Scenario:
    """That share of its agents stay agents, and that share of its background cars become so.

    So the agents make the same mix of trips as everyone else. The former agents keep to the
    routes that they came with, or else to their free-flow routes.
    """
    files, backend = dict(scenario.files), scenario.backend
    keys = tomllib.loads(files["scenario.toml"].decode())
    spec = ScenarioFile.model_validate(keys)
    scenario = before_changes(scenario)  # they are made again, on the new agents
    network, simulation = scenario.network, simulation_of(scenario)
    census = Demand(simulation).census(AT_ONCE | {"seed": str(seed)})
    trips = Picker(simulation, census, share, simulation.steerable, spec.free_via).agents
    files |= {Path(str(where)).name: xml.serialise(root) for where, root in simulation.documents}

    others, places = [], Places(network)
    for turn, number in enumerate(_by_trip(scenario.agents)):
        if int((turn + 1) * share + 0.5) > int(turn * share + 0.5):
            trips.append(_trip(scenario.agents[number], scenario, places))
        else:
            others.append(number)
    if not len(trips):
        raise InputError(f"{scenario.name}: a share of {share:g} of its cars is no agent.")

    def add(name: str, data: bytes) -> str:
        files[name := plain_name(Path(name), list(files))] = data
        return name

    keys |= {"agents": [], "trips": add("agents.rou.xml", xml.serialise(trips))}
    if others:
        former = scenario.changed(agents=tuple(scenario.agents[number] for number in others))
        keys["routes"] = [*spec.routes, add("unsteered.rou.xml", unsteered(former))]
    if share == 1:
        keys.get("variation", {}).pop("background", None)
    ends = trip_ends(scenario.agents, scenario.destinations)
    for entry, written in zip(spec.incidents, keys.get("incidents", []), strict=True):
        if entry and written.pop("spare_ends", False):  # the same links, whoever the agents are
            written["link"] = network.route_ids(tuple(incident_links(entry, network, ends)))
    files["scenario.toml"] = tomli_w.dumps(keys).encode()
    return scenario_of(files).changed(backend=backend)


def _by_trip(agents: Sequence[Agent]) -> list[int]:
    """Their numbers, with like trips together: every other one of these is a fair half."""
    return sorted(range(len(agents)), key=lambda i: (agents[i].origin, agents[i].destination))


def _trip(agent: Agent, scenario: Scenario, places: Places) -> xml.Element:
    if agent.id in sumo_files(scenario).vehicles:
        return etree.fromstring(sumo_files(scenario).vehicles[agent.id])
    trip = _journey(agent, scenario, places)
    own = {"value_of_time": agent.value_of_time}
    if schedule := agent.schedule:
        trip.set("depart", str(schedule.first))
        own |= {"arrive": schedule.arrive, "early": schedule.early, "late": schedule.late}
        own["depart_last"] = schedule.last
    for name, value in own.items():
        xml.add(trip, "param", {"key": PARAMETER + name, "value": value})
    return trip


def _has_more_links(places: Places, name: str, end: str) -> bool:
    if name.startswith("zone:"):
        return True
    place = places.find(name)
    return len(place.first_links if end == "from" else place.last_links) > 1


def _journey(agent: Agent, scenario: Scenario, places: Places) -> xml.Element:
    values = {"id": agent.id, "depart": str(agent.depart), **DEPARTURE}
    if agent.route:
        vehicle = etree.Element("vehicle", values)
        xml.add(vehicle, "route", {"edges": " ".join(scenario.network.route_ids(agent.route))})
        return vehicle
    ends = {"from": agent.first_links, "to": scenario.destinations[agent.goal]}
    for (end, links), place in zip(ends.items(), (agent.origin, agent.destination), strict=True):
        if len(links) == 1 and _has_more_links(places, place, end):  # she is held to one of them
            values[end] = scenario.network.links[links[0]].id
        else:
            values[f"{end}Junction"] = place
    return etree.Element("trip", values)
