"""The agents as SUMO's vehicles, and the zones that it routes them between."""

from collections.abc import Sequence
from urllib.parse import quote

from lxml import etree

from mrg_sumo.backends.base import Glosa, Plan
from mrg_sumo.backends.sumo.rerouters import exempt
from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.files import WALK, sumo_files
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.picking import ROUTING
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE
from mrg_sumo.model.closures import Detours, closure_at
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Agent, Scenario

DEPARTURE = {"departLane": "best", "departSpeed": "max", "color": "red"}
IGNORE_CLOSURES = 8
"""SUMO's routing mode in which a route through a closed link is no error."""
_ID_CHARACTERS = "#$%()+/:=@[]^{}"


def vehicle_id(agent: Agent) -> str:
    """Her own id, with any character that SUMO refuses in one (a space, say) percent-encoded."""
    return quote(agent.id, safe=_ID_CHARACTERS)


def lane_follows_route(scenario: Scenario, agent: Agent) -> bool:
    """Whether SUMO picks the lane that she starts in by the way that she goes on."""
    return _element(scenario, agent).get("departLane", "").startswith("best")


def riders_of(scenario: Scenario, agent: Agent) -> int:
    """Her `personNumber`, if she came from a SUMO file."""
    source = sumo_files(scenario).vehicles.get(agent.id, b"")
    if b"personNumber" not in source:  # far quicker than parsing every agent
        return 0
    return round(xml.number(etree.fromstring(source), "personNumber", 0))


def agent_routes(scenario: Scenario, plan: Plan, recorded: bool | None = None) -> bytes:
    """The agents on the plan's routes, or else on their free-flow ones.

    A rerouting device is given the `zones`, so that it has the same choice of first and last link
    as a steered agent.
    """
    vehicles, routes = [], plan.routes or scenario.free_flow_routes
    starts = _starts(scenario) if plan.device else []
    for i, agent in enumerate(scenario.agents):
        device = None if plan.steers(i) else plan.device
        if (plan.untouched and not plan.steers(i)) or agent.bound:
            vehicle = _untouched(scenario, i)
        else:
            vehicle = _steered(scenario, agent, routes[i], device=bool(device))
            if sumo_files(scenario).rerouters:
                vehicle.set("type", exempt(vehicle.get("type", DEFAULT_TYPE)))
            if device:
                vehicle.attrib.update(_between_zones(agent, starts[i]))
                _set(vehicle, "device.rerouting.period", device.period)
        if plan.glosa and not agent.bound:
            _fit_glosa(vehicle, plan.glosa)
        if scenario.fuel:
            _set(vehicle, "has.emissions.device", True)
        if recorded is not None:
            _set(vehicle, "has.vehroute.device", recorded or agent.bound or not plan.steers(i))
            _set(vehicle, "has.tripinfo.device", True)
        vehicles.append(vehicle)
    return _document(vehicles)


def agent_trips(scenario: Scenario) -> bytes:
    """The agents as trips between their `zones`, for duarouter."""
    trips = [_steered(scenario, agent, (), device=False) for agent in scenario.agents]
    for trip, agent, start in zip(trips, scenario.agents, _starts(scenario), strict=True):
        trip.attrib.update(_between_zones(agent, start))
    return _document(trips)


def unsteered(scenario: Scenario) -> bytes:
    """The agents as background traffic: as their SUMO file has them, or on free-flow routes."""
    routes = scenario.completed([agent.route for agent in scenario.agents])
    vehicles = [
        _untouched(scenario, i)
        if agent.id in sumo_files(scenario).vehicles
        else _steered(scenario, agent, routes[i], device=False)
        for i, agent in enumerate(scenario.agents)
    ]
    return _document(vehicles)


def zones(scenario: Scenario) -> bytes:
    """A SUMO traffic zone for each of the agents' origins and destinations."""
    root = etree.Element("additional")
    origins = {_origin(links): links for links in _starts(scenario)}
    goals = {f"mrg+to{goal}": links for goal, links in enumerate(scenario.destinations)}
    for tag, places in (("tazSource", origins), ("tazSink", goals)):
        for name, links in places.items():
            zone = xml.add(root, "taz", {"id": name})
            for edge in scenario.network.route_ids(links):
                xml.add(zone, tag, {"id": edge, "weight": 1})
    return xml.serialise(root)


def _starts(scenario: Scenario) -> list[Route]:
    """Each agent's first links, less any that a closure rules out as she departs."""
    detours, starts = {one: Detours(scenario.network, one) for one in scenario.closures}, []
    for agent in scenario.agents:
        closure, goal = (
            closure_at(scenario.closures, agent.depart),
            scenario.destinations[agent.goal],
        )
        links = detours[closure].open(OUTSIDE, agent.first_links, goal) if closure else ()
        starts.append(links or agent.first_links)
    return starts


def _origin(links: Route) -> str:
    return "mrg+from" + "+".join(map(str, links))


def _between_zones(agent: Agent, start: Route) -> dict[str, str]:
    return {"fromTaz": _origin(start), "toTaz": f"mrg+to{agent.goal}"}


def _element(scenario: Scenario, agent: Agent) -> xml.Element:
    """As her SUMO file has her, if she came from one, with this day's departure."""
    source = sumo_files(scenario).vehicles.get(agent.id)
    element = etree.fromstring(source) if source else etree.Element("trip", DEPARTURE)
    element.attrib.update({"id": vehicle_id(agent), "depart": str(agent.depart)})
    if agent.walk:  # SUMO does nothing with it, but a reader of the files can add it to her trip
        _set(element, WALK, agent.walk)
    if scenario.closures and not source:
        _set(element, "device.rerouting.mode", IGNORE_CLOSURES)
    return element


def _untouched(scenario: Scenario, number: int) -> xml.Element:
    """An end that SUMO does not know as a place is that of her free-flow route."""
    element, network = _element(scenario, scenario.agents[number]), scenario.network
    junctions = network.leaving if is_on(sumo_files(scenario).options.get("junction-taz")) else ()
    for end, at in (("from", 0), ("to", -1)) if element.tag == "trip" else ():
        known = end in element.attrib or f"{end}Taz" in element.attrib
        if not known and element.get(f"{end}Junction") not in junctions:
            element.attrib.pop(f"{end}Junction", "")
            element.set(end, network.links[scenario.free_flow_routes[number][at]].id)
    return element


def _steered(scenario: Scenario, agent: Agent, route: Route, device: bool) -> xml.Element:
    """The same driver, without what her file says of which way she goes."""
    element = _element(scenario, agent)
    for key in ROUTING:
        element.attrib.pop(key, "")
    element[:] = [p for p in element.iterfind("param") if "rerouting" not in p.get("key", "")]
    element.tag = "vehicle" if route else "trip"
    if route:
        edges = " ".join(scenario.network.route_ids(route))
        element.insert(0, etree.Element("route", edges=edges))
    # Said for each agent, since her type or the user's options may hand out devices too.
    _set(element, "has.rerouting.device", device)
    if scenario.closures:
        _set(element, "device.rerouting.mode", IGNORE_CLOSURES)
    return element


def _fit_glosa(vehicle: xml.Element, glosa: Glosa) -> None:
    _set(vehicle, "has.glosa.device", True)
    _set(vehicle, "device.glosa.range", glosa.range)
    _set(vehicle, "device.glosa.min-speed", glosa.min_speed)
    _set(vehicle, "device.glosa.add-switchtime", glosa.add_switchtime)
    _set(vehicle, "device.glosa.use-queue", False)  # which crashes SUMO at fixed-time signals
    _set(vehicle, "device.glosa.max-speedfactor", 1)


def _set(vehicle: xml.Element, key: str, value: object) -> None:
    xml.add(vehicle, "param", {"key": key, "value": value})


def _document(vehicles: Sequence[xml.Element]) -> bytes:
    root = etree.Element("routes")
    root.extend(sorted(vehicles, key=lambda vehicle: float(vehicle.attrib["depart"])))
    return xml.serialise(root)
