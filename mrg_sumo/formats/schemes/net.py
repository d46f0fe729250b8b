"""Makes the changes on a SUMO network.

netconvert builds the junctions that get new connections. Only those are taken from its output,
since it would also reshape the others a little, and that would count as an effect of the scheme.
"""

import tempfile
from collections.abc import Collection, Sequence
from copy import deepcopy
from functools import lru_cache
from pathlib import Path

from mrg_sumo.formats import xml
from mrg_sumo.formats.schemes.edits import Edits
from mrg_sumo.formats.schemes.lanes import restrict
from mrg_sumo.formats.schemes.layout import Layout
from mrg_sumo.formats.schemes.signals import Signals
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.options import command_line
from mrg_sumo.formats.sumo.programs import RefusedError, run_program
from mrg_sumo.model.errors import InputError

_ORDER = ("location", "type", "edge", "tlLogic", "junction", "connection")


def changed_net(
    net: Document, additional: Sequence[Document], edits: Edits, vehicle_class: str
) -> Document:
    """A changed copy. Signal programs in the `additional` documents are changed in place."""
    root = deepcopy(net.root)
    layout = Layout(root, edits, vehicle_class, Signals(root, [one.root for one in additional]))
    layout.change()
    if layout.touched:
        _sort(root)
        inner = root.find("edge[@function='internal']") is not None
        built = xml.parse(_netconvert(xml.serialise(root), inner), "netconvert's output")
        _graft(root, built, layout.touched)
        _sort(root)
    restrict(root, edits, vehicle_class)
    return Document(net.where, root)


@lru_cache(maxsize=2)  # a command reads its scenario several times
def _netconvert(data: bytes, inner_lanes: bool) -> bytes:
    options = {
        "sumo-net-file": "in.net.xml",
        "output-file": "out.net.xml",
        "offset.disable-normalization": "true",
        "no-internal-links": str(not inner_lanes).lower(),
        "no-turnarounds": "true",
        "xml-validation": "never",
    }
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        Path(name, "in.net.xml").write_bytes(data)
        try:
            run_program("netconvert", command_line(options), Path(name))
        except RefusedError as error:
            raise InputError(f"the changes cannot be built: {error}") from None
        return Path(name, "out.net.xml").read_bytes()


def _sort(root: xml.Element) -> None:
    """SUMO reads a network in one pass, so what is referred to must come first."""

    def rank(element: xml.Element) -> tuple[int, bool]:
        place = _ORDER.index(element.tag) if element.tag in _ORDER else len(_ORDER)
        if element.tag == "junction":
            return place, element.get("type") == "internal"
        return place, element.tag == "connection" and element.attrib["from"].startswith(":")

    root[:] = sorted(root, key=rank)


def _graft(root: xml.Element, built: xml.Element, junctions: Collection[str]) -> None:
    """Edges keep their lengths, which detectors and stops are placed by."""
    for element in _parts(root, junctions):
        root.remove(element)
    root.extend(_parts(built, junctions))
    shapes = {lane.get("id"): lane.get("shape", "") for lane in built.iterfind("edge/lane")}
    for edge in root.iterfind("edge"):
        if edge.get("from") in junctions or edge.get("to") in junctions:
            for lane in edge.iterfind("lane"):
                lane.set("shape", shapes[lane.get("id")])


def _parts(root: xml.Element, junctions: Collection[str]) -> list[xml.Element]:
    """The junctions, and the edges, waiting places and connections inside them."""

    def is_inside(edge: str) -> bool:
        return edge.startswith(":") and edge[1:].rpartition("_")[0] in junctions

    entering = {edge.get("id") for edge in root.iterfind("edge") if edge.get("to") in junctions}
    parts = [edge for edge in root.iterfind("edge") if is_inside(edge.attrib["id"])]
    for junction in root.iterfind("junction"):
        name = junction.attrib["id"]
        if name in junctions or is_inside(name.rpartition("_")[0]):
            parts.append(junction)
    for way in root.iterfind("connection"):
        if way.get("from") in entering or is_inside(way.attrib["from"]):
            parts.append(way)
    return parts
