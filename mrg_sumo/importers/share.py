"""A scenario with the same traffic as another, of which a given share are agents."""

import tempfile
import tomllib
from collections.abc import Sequence
from pathlib import Path

import tomli_w
from lxml import etree

from mrg_sumo.backends.sumo.inputs import DEPARTURE, agent_routes
from mrg_sumo.formats import xml
from mrg_sumo.formats.files import plain_name
from mrg_sumo.formats.loader import read_scenario
from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.sumo_network import connections
from mrg_sumo.formats.sumo_routes import RouteReader
from mrg_sumo.formats.variation import incident_links, trip_ends
from mrg_sumo.importers.picker import Picker, classes_of_types
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Agent, Scenario


def with_share(scenario: Scenario, share: float, seed: int) -> Scenario:
    """That share of its agents stay agents, and that share of its background cars become so.

    So the agents make the same mix of trips as everyone else. The former agents keep to the
    routes that they came with, or else to their free-flow routes.
    """
    files, network = dict(scenario.files), scenario.network
    keys = tomllib.loads(files["scenario.toml"].decode())
    spec = ScenarioFile.model_validate(keys)
    documents = [(name, xml.parse(files[name], name)) for name in (*spec.additional, *spec.routes)]
    classes = classes_of_types([root for _, root in documents])
    types = {kind for kind, given in classes.items() if given == {spec.vehicle_class}}
    reader, window = RouteReader(network, _edges(scenario)), (scenario.begin, scenario.horizon)
    trips = Picker(reader, documents, share, types, window, seed).pick()
    files |= {name: xml.serialise(root) for name, root in documents}

    routes, others = scenario.completed([agent.route for agent in scenario.agents]), []
    for turn, number in enumerate(_by_trip(scenario.agents)):
        if int((turn + 1) * share + 0.5) > int(turn * share + 0.5):
            trips.append(_trip(scenario.agents[number], network))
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
        data = agent_routes(former, [routes[number] for number in others])
        keys["routes"] = [*spec.routes, add("unsteered.rou.xml", data)]
    if share == 1:
        keys.get("variation", {}).pop("background", None)
    ends = trip_ends(scenario.agents, scenario.destinations)
    for entry, written in zip(spec.incidents, keys.get("incidents", []), strict=True):
        if entry and written.pop("spare_ends", False):  # the same links, whoever the agents are
            written["link"] = network.route_ids(tuple(incident_links(entry, network, ends)))
    files["scenario.toml"] = tomli_w.dumps(keys).encode()
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as folder:
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
        return read_scenario(folder).changed(backend=scenario.backend)


def _by_trip(agents: Sequence[Agent]) -> list[int]:
    """Their numbers, with like trips together: every other one of these is a fair half."""
    return sorted(range(len(agents)), key=lambda i: (agents[i].origin, agents[i].destination))


def _edges(scenario: Scenario) -> dict[str, set[str]]:
    if scenario.sumo:
        return connections(xml.parse(scenario.files[scenario.sumo.network], scenario.name))
    return scenario.network.connections


def _trip(agent: Agent, network: Network) -> xml.Element:
    values = {"id": agent.id, "depart": str(agent.depart), **(agent.sumo_attributes or DEPARTURE)}
    if agent.route:
        vehicle = etree.Element("vehicle", values)
        xml.add(vehicle, "route", {"edges": " ".join(network.route_ids(agent.route))})
        return vehicle
    return etree.Element(
        "trip", values | {"fromJunction": agent.origin, "toJunction": agent.destination}
    )
