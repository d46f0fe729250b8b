"""When a vehicle, a person or a flow of them departs, as far as the files say without SUMO."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf, sqrt

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.names import HOURLY
from mrg_sumo.formats.sumo.simulation import Simulation
from mrg_sumo.model.background import Flow, Spacing
from mrg_sumo.model.errors import InputError

DAY = 86400.0
"""How long SUMO lets a flow run if neither it nor the simulation has an end."""


class BeyondSubsetError(InputError):
    """Only SUMO can say what this means. The argument names it."""


def flow_time(flow: xml.Element, key: str, default: float) -> float:
    """Its `begin` or `end`: its own, or else that of an <interval> around it."""
    for element in (flow, *flow.iterancestors("interval")):
        if key in element.attrib:
            return xml.number(element, key)
    return default


def is_flow(source: xml.Element) -> bool:
    return str(source.tag).lower().endswith("flow")


def read_departures(source: xml.Element, simulation: Simulation) -> Flow:
    """A source's departures, as a flow with no route."""
    if not is_flow(source):
        return Flow(_depart(source, simulation), inf, period=1.0, number=1)
    if source.get("begin", "0").strip()[:1].isalpha():
        raise BeyondSubsetError(f"a flow with begin={source.get('begin')!r}")
    begin = flow_time(source, "begin", simulation.begin)
    end = flow_time(source, "end", inf)
    number = xml.number(source, "number", inf)
    if end < begin:
        raise InputError("the flow ends before it begins.")
    default_end = simulation.end if simulation.end < inf else begin + DAY
    last = end if end < inf else default_end
    spacing: Spacing = "even"
    text = source.get("period", "").strip()
    if text.startswith("exp("):
        spacing = "poisson"
        rate = xml.to_number(text[4:-1], "`period` of <flow>")
    elif text:
        rate = 1 / max(xml.number(source, "period"), 1e-9)
    elif "probability" in source.attrib:
        spacing = "bernoulli"
        rate = xml.number(source, "probability")
    elif key := next((key for key in HOURLY if key in source.attrib), None):
        rate = xml.number(source, key) / 3600
    elif number < inf:
        return Flow(begin, last, max(last - begin, 1e-3) / max(number, 1), number)
    else:
        raise InputError("the flow has no period, probability, vehsPerHour or number.")
    period = 1 / rate if rate > 0 else inf
    return Flow(begin, end if number < inf else last, period, number, spacing)


def _depart(source: xml.Element, simulation: Simulation) -> float:
    text = xml.required(source, "depart").strip()
    if text in ("triggered", "containerTriggered", "split", "now"):
        raise BeyondSubsetError(f"a vehicle with depart={text!r}")
    return simulation.begin if text == "begin" else xml.number(source, "depart")


def timed_sources(simulation: Simulation) -> Iterator[tuple[xml.Element, Flow]]:
    """Those whose times can be read. The others are triggered, or SUMO will find fault."""
    for _, source in simulation.sources():
        with suppress(InputError):
            yield source, read_departures(source, simulation)


def expected(flow: Flow, simulation: Simulation) -> float:
    """Roughly how many travellers a source gives, under the option `scale`."""
    return flow.expected(simulation.end) * simulation.option("scale", 1.0)


def last_departure(simulation: Simulation) -> float:
    """A time by which everybody is due to have departed."""
    last = simulation.begin
    for _, flow in timed_sources(simulation):
        number = flow.number
        if flow.spacing != "even":  # by chance, that many may take far longer than on average
            number += 6 * sqrt(number) + 20
        if flow.period < inf:
            last = max(last, min(flow.end, flow.begin + number * flow.period))
    return min(last + simulation.option("random-depart-offset", 0.0), simulation.end)
