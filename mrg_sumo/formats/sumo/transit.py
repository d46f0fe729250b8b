"""Whether a simulation's public transport has anybody on board."""

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, VEHICLES, Simulation

_CLASSES = frozenset(
    {
        "bus",
        "coach",
        "tram",
        "subway",
        "rail_urban",
        "rail",
        "rail_electric",
        "rail_fast",
        "cable_car",
        "ship",
    }
)
_ANY_LINE = "ANY"


def has_persons(simulation: Simulation) -> bool:
    """Whether anybody travels as a <person>, or as a number on a vehicle."""
    return any(
        source.tag in ("person", "personFlow") or "personNumber" in source.attrib
        for _, source in simulation.sources()
    )


def has_uncounted_riders(simulation: Simulation) -> bool:
    """Whether some bus, tram or train has no `personNumber`, and no person plans to ride it."""
    ridden = _ridden_lines(simulation)
    if _ANY_LINE in ridden:
        return False
    for _, source in simulation.sources():
        if source.tag not in VEHICLES or not _is_public(source, simulation):
            continue
        if "personNumber" not in source.attrib and ridden.isdisjoint(_names(source)):
            return True
    return False


def _ridden_lines(simulation: Simulation) -> set[str]:
    lines = set()
    for stage in simulation.elements("ride", "personTrip", "person", "personFlow"):
        if stage.tag == "ride":
            lines.update(stage.get("lines", _ANY_LINE).split())
        elif "public" in stage.get("modes", "").split():
            lines.add(_ANY_LINE)
    # A ride may name one vehicle of a flow, as in "bus.3".
    return lines | {line.rpartition(".")[0] for line in lines if "." in line}


def _names(source: xml.Element) -> list[str]:
    return [source.attrib[key] for key in ("id", "line") if key in source.attrib]


def _is_public(source: xml.Element, simulation: Simulation) -> bool:
    if not _CLASSES.isdisjoint(simulation.classes(source.get("type", DEFAULT_TYPE))):
        return True
    if source.get("line", "").startswith("taxi"):
        return False
    calls = any("busStop" in stop.attrib or "trainStop" in stop.attrib for stop in source)
    return calls or "line" in source.attrib
