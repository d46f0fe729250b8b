"""Has SUMO say who travels: one quick pass of plain `sumo` that writes out everybody it loads."""

import re
import tempfile
from collections import defaultdict
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import inf
from pathlib import Path

from lxml import etree

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.sumo import departures
from mrg_sumo.formats.sumo.departures import DAY, flow_time, is_flow
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.names import RATES
from mrg_sumo.formats.sumo.options import Options, command_line
from mrg_sumo.formats.sumo.programs import RefusedError, run_program
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, Simulation
from mrg_sumo.model.errors import InputError

NO_TRAFFIC = {
    "insertion-checks": "none",
    "collision.action": "none",
    "max-num-vehicles": "-1",
    "max-depart-delay": "-1",
    "time-to-teleport": "1",
    "time-to-teleport.remove": "true",
    "device.rerouting.adaptation-interval": "0",
    "device.rerouting.period": "0",
    "no-warnings": "true",
    "no-step-log": "true",
    "xml-validation": "never",
}
"""Everybody gets in at once, and whoever has to wait is removed: no jam slows such a pass."""

_OUTPUT = {
    "vehroute-output": "routes.out.xml",
    "vehroute-output.intended-depart": "true",
    "vehroute-output.write-unfinished": "true",
    "vehroute-output.incomplete": "true",
    "vehroute-output.speedfactor": "true",
    "precision": "3",
    "tripinfo-output": "trips.out.xml",
    "tripinfo-output.write-undeparted": "true",
}
_MARK = "mrg+source"
_GRACE = 3600  # seconds after the last departure, for the last vehicles to get in


@dataclass(frozen=True)
class Traveller:
    """A vehicle, person or container, with what SUMO drew for her."""

    id: str
    type: str
    depart: float
    """Minus infinity if her departure is triggered, by a passenger say."""
    edges: tuple[str, ...] = ()
    """Her route as she departed, on empty roads."""
    zones: tuple[str, str] = ("", "")
    """The zone or junction that she is routed from, and to, in place of an edge."""
    drawn: Mapping[str, str] = field(default_factory=dict)
    """The attributes that reproduce this driver in another simulation."""
    given: tuple[str, ...] = ()
    """The route that her source gave her, before any device changed it; of a trip, its ends."""


Census = Mapping[xml.Element, list[Traveller]]
"""Those of each source who depart between the begin and the end, in that order."""


def take_census(simulation: Simulation, options: Options) -> Census:
    """`options` are added to the simulation's: its seed, say."""
    assert simulation.net
    stop = _stop(simulation)
    sources = [element for _, element in simulation.sources()]
    marked = replace(
        simulation, additional=deepcopy(simulation.additional), routes=deepcopy(simulation.routes)
    )
    for number, (_, source) in enumerate(list(marked.sources())):
        _mark(source, number, simulation)
    options = simulation.options | options | NO_TRAFFIC | _OUTPUT
    options |= {"begin": str(simulation.begin), "step-length": str(simulation.step)}
    named: dict[str, Document] = {}
    for key, documents in (
        ("net-file", [simulation.net]),
        ("additional-files", marked.additional),
        ("route-files", marked.routes),
    ):
        some = {f"mrg+{len(named) + i}.xml": document for i, document in enumerate(documents)}
        named = named | some
        options[key] = ",".join(some)
    files = {name: xml.serialise(d.root) for name, d in named.items()} | dict(simulation.files)
    try:
        found = _run(tuple(files.items()), tuple(options.items()), simulation.end, stop)
    except RefusedError as error:
        text = re.sub(r"mrg\+\d+\.xml", lambda name: str(named[name[0]].where), str(error))
        raise InputError(text) from None
    return {source: found.get(number, []) for number, source in enumerate(sources)}


def _stop(simulation: Simulation) -> float:
    """When the pass ends. Left alone, SUMO would wait for ever for a taxi that never comes.

    A pass that would be too large is refused.
    """
    flows = (flow for _, flow in departures.timed_sources(simulation))
    count = sum(departures.expected(flow, simulation) for flow in flows)
    limits.within(count, limits.VEHICLES, "vehicles and persons")
    last = departures.last_departure(simulation)
    if (last - simulation.begin) / simulation.step > limits.STEPS:
        raise InputError(
            f"vehicles depart until {last:,.0f} s, which is more than the limit of "
            f"{limits.STEPS:,} steps. Give the simulation an earlier `end`."
        )
    return last + _GRACE


def _mark(source: xml.Element, number: int, simulation: Simulation) -> None:
    """SUMO copies a source's parameters to all who come of it."""
    source.insert(0, etree.Element("param", key=_MARK, value=str(number)))
    source.attrib.pop("insertionChecks", "")
    # The pass has an end of its own, which must not stretch a flow that has none.
    counted = "number" in source.attrib and any(key in source.attrib for key in RATES)
    if is_flow(source) and not counted and flow_time(source, "end", inf) == inf:
        triggered = source.get("begin", "0").strip()[:1].isalpha()
        begin = simulation.begin if triggered else flow_time(source, "begin", simulation.begin)
        end = simulation.end if simulation.end < inf else begin + DAY
        source.set("end", str(max(end, begin)))


@lru_cache(maxsize=2)  # a command reads its scenario several times
def _run(
    files: tuple[tuple[str, bytes], ...],
    options: tuple[tuple[str, str], ...],
    end: float,
    stop: float,
) -> Mapping[int, list[Traveller]]:
    begin = float(dict(options)["begin"])
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name)
        for file, data in files:
            (folder / file).write_bytes(data)
        run_program("sumo", command_line(dict(options) | {"end": str(stop)}), folder)
        for trip in xml.children((folder / "trips.out.xml").read_bytes(), "SUMO", "tripinfos"):
            waiting = trip.tag == "tripinfo" and trip.get("depart", "").startswith("-")
            if waiting and stop - xml.number(trip, "departDelay") < end:
                raise InputError(
                    f"SUMO finds no room for vehicle {trip.get('id')!r}, even on empty roads. "
                    "Give it another `departPos` or `departLane`."
                )
        found = defaultdict[int, list[Traveller]](list)
        count = 0
        for element in xml.children((folder / "routes.out.xml").read_bytes(), "SUMO", "routes"):
            mark = element.find(f"param[@key='{_MARK}']")
            if mark is None:
                continue
            traveller = _traveller(element, begin)
            if traveller.depart < end:
                found[int(mark.attrib["value"])].append(traveller)
                count += 1
                limits.within(count, limits.VEHICLES, "vehicles")
    return {n: sorted(some, key=lambda t: (t.depart, len(t.id), t.id)) for n, some in found.items()}


def _traveller(element: xml.Element, begin: float) -> Traveller:
    name = element.attrib["id"]
    text = element.attrib["depart"]
    if text[0].isdigit():
        depart = float(text)
    elif text == "begin":
        depart = begin
    else:
        depart = -inf
    if element.tag != "vehicle":
        return Traveller(name, element.get("type", ""), depart)
    # Her routes in turn. A trip's first is only its ends, and is replaced before she departs.
    routes = list(element.iter("route"))
    given = routes[0].attrib["edges"].split()
    start = given[0]
    goal = given[-1]
    zones = (
        start.removesuffix("-source") if start.endswith("-source") else "",
        goal.removesuffix("-sink") if goal.endswith("-sink") else "",
    )
    found = next(route for route in routes if route.get("replacedOnEdge") != "")
    drawn = {key: element.attrib[key] for key in ("speedFactor",) if key in element.attrib}
    kind = element.get("type", DEFAULT_TYPE)
    return Traveller(
        name, kind, depart, tuple(found.attrib["edges"].split()), zones, drawn, tuple(given)
    )
