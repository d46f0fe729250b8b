"""A trips file in SUMO's form: each agent a <trip>, or a <vehicle> that holds her route."""

from collections.abc import Iterator
from pathlib import Path

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.ignored import counted, of_agents
from mrg_sumo.formats.sumo.picking import has_via
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, Simulation
from mrg_sumo.formats.sumo.subset import goes_round
from mrg_sumo.formats.sumo.vocabulary import warn_of_unknown
from mrg_sumo.formats.trips import PREFERENCES, Trip
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import Faults, InputError, suggestion

PARAMETER = "mrg."
"""The prefix of the <param> keys that give an agent's preferences."""

_PLACES = {"": "edge:", "Junction": "", "Taz": "zone:"}


def is_agent(element: xml.Element, free_via: bool) -> bool:
    """Whether the element is exactly one agent. For any other, SUMO lists the vehicles."""
    parts = [part for part in element if part.tag != "param"]
    bound = {"departEdge", "arrivalEdge", "route"}.intersection(element.attrib)
    if bound or element.get("depart", "0")[:1].isalpha() or (has_via(element) and not free_via):
        return False
    if element.tag == "trip":
        ends = (any(end + how in element.attrib for how in _PLACES) for end in ("from", "to"))
        return not parts and all(ends) and not goes_round(element)
    plain = [part for part in parts if part.tag == "route" and not len(part)]
    return (
        element.tag == "vehicle"
        and len(parts) == len(plain) == 1
        and "repeat" not in plain[0].attrib
    )


def read_agents(document: Document, simulation: Simulation, faults: Faults) -> Iterator[Trip]:
    """Of a document whose every element `is_agent`."""
    if simulation.net:
        warn_of_unknown(document.root, Path(str(document.where)).name)
    else:  # SUMO will never read what is left out here
        with accounting(document.where) as unread:
            for what in counted(of_agents(document.root)):
                unread.add(what)
    for element in document.root:
        with faults.at(document.at(element)):
            _check_type(element.get("type", DEFAULT_TYPE), simulation)
            route = element.find("route")
            edges = () if route is None else tuple(xml.required(route, "edges").split())
            origin, destination = (
                f"edge:{edges[i]}" if edges else _place(element, end)
                for i, end in ((0, "from"), (-1, "to"))
            )
            name = xml.required(element, "id")
            depart = xml.number(element, "depart")
            via = tuple(element.get("via", "").split())
            where = document.at(element)
            own = _preferences(element)
            yield Trip(where, name, origin, destination, depart, edges, via, preferences=own)


def _preferences(element: xml.Element) -> dict[str, float]:
    found = {}
    for param in element.iterfind("param"):
        key = param.get("key", "")
        if key.startswith(PARAMETER):
            name = key.removeprefix(PARAMETER)
            if name not in PREFERENCES:
                raise InputError(f"unknown parameter {key!r}.{suggestion(name, PREFERENCES)}")
            found[name] = xml.number(param, "value")
    return found


def _place(trip: xml.Element, end: str) -> str:
    for how, prefix in _PLACES.items():
        if end + how in trip.attrib:
            return prefix + trip.attrib[end + how].strip()
    raise InputError("the route has no edges.")


def _check_type(kind: str, simulation: Simulation) -> None:
    if not simulation.net:
        return
    if kind not in simulation.types:
        raise InputError(f"no type {kind!r} is defined.{suggestion(kind, simulation.types)}")
    for own in simulation.classes(kind) - {simulation.vehicle_class}:
        if edge := simulation.closed_to(own):
            raise InputError(
                f"her type {kind!r} has the class {own}, which may not use {edge!r} as the "
                f"agents' {simulation.vehicle_class} may. Set `vehicle_class`, or move her to "
                "a file under `routes`."
            )
