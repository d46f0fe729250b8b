"""Rerouters, calibrators and speed signs of a SUMO simulation, on the changed roads."""

from mrg_sumo.formats import xml
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.schemes.edits import Edits
from mrg_sumo.formats.sumo.simulation import Simulation
from mrg_sumo.model.errors import Faults


def fit_controls(simulation: Simulation, edits: Edits, faults: Faults) -> list[str]:
    """Changes the simulation's documents, and returns notes for the user."""
    closed = set(edits.network.route_ids(tuple(edits.closed)))
    for closing in list(simulation.elements("closingReroute", "closingLaneReroute")):
        name = closing.get("id", "")
        # Its own permissions would take the place of the closed street's, and open it.
        if (name if closing.tag == "closingReroute" else name.rpartition("_")[0]) in closed:
            xml.replace(closing, [])
    routes = {route.get("id"): route.get("edges", "") for route in simulation.elements("route")}
    for document in simulation.documents:
        for control in document.root.iter("rerouter", "calibrator"):
            for part in control.iter("destProbReroute", "routeProbReroute", "flow"):
                if cause := edits.cause(_way(part, routes).split()):
                    faults.add(
                        f"{cause}: cuts the way on which the {control.tag!s} {control.get('id')!r} "
                        f"sends vehicles ({document.at(part)}). Give the scheme an `additional` "
                        "file in which it sends them another way."
                    )
    slowed = (link for link, settings in edits.settings.items() if "speed" in settings)
    lanes = {lane for link in slowed for lane in edits.network.links[link].lane_ids}
    signs = [
        repr(sign.get("id"))
        for sign in simulation.elements("variableSpeedSign")
        if not lanes.isdisjoint(sign.get("lanes", "").split())
    ]
    return (
        [f"While they show a speed, these signs overrule the new one: {listed(signs)}."]
        if signs
        else []
    )


def _way(part: xml.Element, routes: dict[str | None, str]) -> str:
    if part.tag == "destProbReroute":
        return part.get("id", "")
    return routes.get(part.get("route" if part.tag == "flow" else "id", ""), "")
