"""More or less background traffic in a SUMO route file.

SUMO's own `--scale` would multiply the agents and the cars of an accident as well.
"""

import copy

import numpy as np

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.picking import scale_rate
from mrg_sumo.formats.sumo.simulation import VEHICLES
from mrg_sumo.model.background import whole


def scaled(data: bytes, name: str, factor: float, rng: np.random.Generator) -> bytes:
    """Flows get another rate, and single cars are dropped or doubled. What stops is kept as is."""
    root = xml.parse(data, name)
    stopping = {route.get("id") for route in root.iterfind(".//route[@id][stop]")}
    for element in [e for top in root for e in (top if top.tag == "interval" else [top])]:
        stops = element.find(".//stop") is not None or element.get("route") in stopping
        if stops or element.tag not in VEHICLES:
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
    scale_rate(flow, factor)
    if "number" in flow.attrib:
        flow.set("number", str(whole(xml.number(flow, "number") * factor, rng)))
    return 0 if flow.get("number") == "0" else copies
