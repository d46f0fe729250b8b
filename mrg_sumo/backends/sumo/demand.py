"""More or less background traffic in a SUMO route file.

SUMO's own `--scale` would multiply the agents and the cars of an accident as well.
"""

import copy

import numpy as np

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo_routes import RouteReader
from mrg_sumo.model.background import whole


def scaled(data: bytes, name: str, factor: float, rng: np.random.Generator) -> bytes:
    """Flows get another rate, and single cars are dropped or doubled. What stops is kept as is."""
    root = xml.parse(data, name)
    stopping = {route.get("id") for route in root.iterfind(".//route[@id][stop]")}
    for element in list(RouteReader.elements(root)):
        stops = element.find(".//stop") is not None or element.get("route") in stopping
        if stops or element.tag not in ("flow", "vehicle", "trip"):
            continue
        copies = _scale_flow(element, factor, rng) if element.tag == "flow" else whole(factor, rng)
        for number in range(1, copies):
            twin = copy.deepcopy(element)
            twin.set("id", f"{element.get('id')}+{number}")
            element.addnext(twin)
        if not copies and (parent := element.getparent()) is not None:
            parent.remove(element)
    return xml.serialise(root)


def _scale_flow(flow: xml.Element, factor: float, rng: np.random.Generator) -> int:
    """Returns how many such flows are needed: a probability cannot exceed 1."""
    copies = int(xml.number(flow, "probability", 0.0) * factor) + 1
    factor /= copies
    for key in ("probability", "vehsPerHour", "perHour"):
        if key in flow.attrib:
            flow.set(key, str(xml.number(flow, key) * factor))
    if (period := flow.get("period", "")).startswith("exp("):
        flow.set("period", f"exp({float(period[4:-1]) * factor})")
    elif period:
        flow.set("period", str(xml.number(flow, "period") / factor))
    if "number" in flow.attrib:
        flow.set("number", str(whole(xml.number(flow, "number") * factor, rng)))
    return copies * (flow.get("number") != "0")
