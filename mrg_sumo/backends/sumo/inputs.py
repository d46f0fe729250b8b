"""Writes a scenario as the files and options that SUMO loads."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

import numpy as np
from lxml import etree

from mrg_sumo.backends.base import Rerouting
from mrg_sumo.backends.sumo.demand import scaled
from mrg_sumo.backends.sumo.incidents import incident_file
from mrg_sumo.formats import xml
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Agent, Scenario

Options = dict[str, str]

ZONES = "mrg+zones.add.xml"

_MESO = {
    "mesosim": "true",
    "meso-junction-control": "true",  # without it signals are ignored, and trips a third as long
    "device.rerouting.mode": "8",  # a route may lead through a link that an incident has closed
}
DEPARTURE = {"departLane": "best", "departSpeed": "max", "color": "red"}
_ID_CHARACTERS = "#$%()+/:=@[]^{}"


def vehicle_id(agent: Agent) -> str:
    """Her own id, with any character that SUMO refuses in one (a space, say) percent-encoded."""
    return quote(agent.id, safe=_ID_CHARACTERS)


def write_scenario(scenario: Scenario, seed: int, folder: Path, prefix: str = "") -> Options:
    """Write all of a seed's day but the agents into `folder`; return the options that load it.

    File names in the options start with `prefix`.
    """
    files, day, rng = scenario.sumo, scenario.day(seed), np.random.default_rng([seed, 1])
    assert files is not None
    for name in (files.network, *files.routes, *files.additional):
        data = scenario.files[name]
        if day.traffic != 1 and name != files.network:
            data = scaled(data, name, day.traffic, rng)
        (folder / name).write_bytes(data)
    (folder / "mrg+incidents.add.xml").write_bytes(incident_file(day))
    additional = (*files.additional, "mrg+incidents.add.xml")
    return (
        (_MESO if scenario.backend == "meso" else {})
        | dict(files.options)
        | {
            "net-file": prefix + files.network,
            "route-files": ",".join(prefix + name for name in files.routes),
            "additional-files": ",".join(prefix + name for name in additional),
            "begin": str(scenario.begin),
            "end": str(scenario.horizon),
            "seed": str(seed),
            "step-length": str(scenario.step),
            # All vehicles are loaded at once: an agent must exist before she can be given a route.
            "route-steps": "0",
            # A teleport would carry a car past the very blockage that it should be waiting at.
            "time-to-teleport": "-1",
            "collision.action": "warn",
            "xml-validation": "never",
            "no-step-log": "true",
        }
    )


def write_episode(
    scenario: Scenario,
    seed: int,
    folder: Path,
    routes: Sequence[Route],
    device: Rerouting | None = None,
    prefix: str = "",
    name: str = "mrg",
    recorded: bool | None = None,
) -> Options:
    """As `write_scenario`, with the agents on `routes`, in a file whose name starts with `name`.

    The agents come from a route file under every method, so that a seed draws the same drivers and
    the same background traffic for all methods, and again in the replay.
    """
    options = write_scenario(scenario, seed, folder, prefix)
    (folder / f"{name}+agents.rou.xml").write_bytes(
        agent_routes(scenario.day(seed), routes, device, recorded)
    )
    options = with_file(options, "route-files", f"{prefix}{name}+agents.rou.xml")
    if device:
        options = write_zones(scenario, folder, options, prefix)
        options.pop("device.rerouting.adaptation-weight", "")  # SUMO takes this or the steps
        options["device.rerouting.with-taz"] = "true"
        options["device.rerouting.adaptation-steps"] = str(max(1, round(device.memory)))
    return options


def with_file(options: Options, key: str, name: str) -> Options:
    return options | {key: ",".join(filter(None, (options.get(key), name)))}


def command_line(options: Options) -> list[str]:
    return [word for key, value in options.items() if value for word in (f"--{key}", value)]


def configuration(options: Options) -> bytes:
    """The options as a .sumocfg file."""
    root = etree.Element("configuration")
    for key, value in options.items():
        if value:
            xml.add(root, key, {"value": value})
    return xml.serialise(root)


def agent_routes(
    scenario: Scenario,
    routes: Sequence[Route] | None,
    device: Rerouting | None = None,
    recorded: bool | None = None,
) -> bytes:
    """The agents as vehicles with `routes`, or as trips for SUMO to route if there are none.

    Where SUMO finds the route, it is given the zones of `write_zones`, so that it has the same
    choice of first and last link as a steered agent.
    """
    root, network = etree.Element("routes"), scenario.network
    origins = _origins(scenario)
    for i, agent in sorted(enumerate(scenario.agents), key=lambda pair: pair[1].depart):
        values: dict[str, object] = {"id": vehicle_id(agent), "depart": agent.depart}
        values |= agent.sumo_attributes or DEPARTURE
        if routes is None or device:
            values["fromTaz"] = f"mrg+from{origins[agent.first_links]}"
            values["toTaz"] = f"mrg+to{agent.goal}"
        route = routes[i] if routes else ()
        if routes and not route:  # SUMO routes her once, as she departs
            shortest = scenario.free_flow_routes[i]
            values["from"], values["to"] = network.route_ids((shortest[0], shortest[-1]))
        vehicle = xml.add(root, "vehicle" if route else "trip", values)
        if route:
            xml.add(vehicle, "route", {"edges": " ".join(network.route_ids(route))})
            # Said for each agent, since her type or the user's options may hand out devices too.
            xml.add(vehicle, "param", {"key": "has.rerouting.device", "value": bool(device)})
        if recorded is not None:
            xml.add(vehicle, "param", {"key": "has.vehroute.device", "value": recorded})
        if device:
            xml.add(vehicle, "param", {"key": "device.rerouting.period", "value": device.period})
    return xml.serialise(root)


def write_zones(scenario: Scenario, folder: Path, options: Options, prefix: str = "") -> Options:
    """A SUMO traffic zone for each of the agents' origins and destinations."""
    root = etree.Element("additional")
    for name, tag, places in (
        ("from", "tazSource", _origins(scenario)),
        ("to", "tazSink", scenario.destinations),
    ):
        for number, links in enumerate(places):
            zone = xml.add(root, "taz", {"id": f"mrg+{name}{number}"})
            for edge in scenario.network.route_ids(links):
                xml.add(zone, tag, {"id": edge, "weight": 1})
    (folder / ZONES).write_bytes(xml.serialise(root))
    return with_file(options, "additional-files", prefix + ZONES)


def _origins(scenario: Scenario) -> Mapping[tuple[int, ...], int]:
    distinct = dict.fromkeys(agent.first_links for agent in scenario.agents)
    return {links: number for number, links in enumerate(distinct)}
