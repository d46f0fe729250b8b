"""Has netconvert build a map's network, and then build it again with only the legal turns.

netconvert's own reading of restrictions leaves out those through a way, and does not outlast the
joining and removing of junctions. So it is given none, and is told the turns afterwards.
"""

import math
import re
import tempfile
from collections import Counter
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

from mrg_sumo.formats import osm, xml
from mrg_sumo.formats.osm.tags import UNKNOWN, Access
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.importers.osm.rules import Rules, Segment
from mrg_sumo.importers.osm.turns import Turns, legal_turns

_READ = (
    "--osm-files map.osm --type-files types.xml --keep-edges.by-vclass passenger "
    "--aggregate-warnings -1"
)
_SIMPLIFY = "--geometry.remove --junctions.join --tls.guess-signals --tls.discard-simple --tls.join"
_BUILD = (
    "--output.street-names --tls.cycle.time 60 --tls.default-type static "
    "--no-turnarounds.except-deadend"
)
_REBUILD = "-n plain.nod.xml -e plain.edg.xml -t types.xml -x turns.xml"


@dataclass(frozen=True)
class Built:
    root: xml.Element
    restrictions: int = 0
    """How many hold in the network."""
    copies: dict[str, str] = field(default_factory=dict)
    """The ids of edges that are there only to carry a rule, and of their originals."""
    dropped: Counter[str] = field(default_factory=Counter)
    unmet: Counter[str] = field(default_factory=Counter)


def build_network(roads: osm.Roads, left: bool) -> Built:
    build = f"{_BUILD} --lefthand" if left else _BUILD
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name)
        (folder / "map.osm").write_bytes(osm.to_xml(roads))
        (folder / "types.xml").write_bytes(osm.road_types())
        if not (roads.restrictions or any(Access.LOCAL in w.access for w in roads.ways.values())):
            root = _netconvert(folder, _READ, _SIMPLIFY, build)
            return Built(root, unmet=_unknown_speeds(folder))

        rules = Rules(roads, _segments(_netconvert(folder, _READ, "--no-internal-links")))
        (folder / "keep.txt").write_text("\n".join(sorted(rules.boundaries())), encoding="utf-8")
        keep = "--geometry.remove.keep-edges.input-file keep.txt -p plain"
        root = _netconvert(folder, _READ, _SIMPLIFY, build, keep)
        unknown = _unknown_speeds(folder)
        ends = {e.attrib["id"]: (e.attrib["from"], e.attrib["to"]) for e in _edges(root)}
        turns = legal_turns(rules, ends, _onward(root))
        if turns.onward != _onward(root):
            root = _rebuild(folder, root, turns, build)
    built = _onward(root)
    lost = sum(len(onward - built[edge]) for edge, onward in turns.onward.items())
    unmet = unknown + rules.unmet + Counter({"legal turns that netconvert would not build": lost})
    return Built(root, rules.kept, turns.copies, rules.dropped, unmet)


def _netconvert(folder: Path, *options: str) -> xml.Element:
    run_program("netconvert", " ".join([*options, "-o net.xml -X never"]).split(), folder)
    return xml.parse((folder / "net.xml").read_bytes(), "netconvert's output", "net")


def _unknown_speeds(folder: Path) -> Counter[str]:
    """Legal limits such as `XX:urban` that netconvert, in its last run, found in no table."""
    said = (folder / "output.log").read_text(encoding="utf-8", errors="replace")
    ways = set(re.findall(r"key 'maxspeed.* is not numeric .* in edge '(\d+)'", said))
    return +Counter({UNKNOWN.format("speed limits"): len(ways)})


def _edges(root: xml.Element) -> list[xml.Element]:
    return [edge for edge in root.iterfind("edge") if "function" not in edge.attrib]


def _onward(root: xml.Element) -> dict[str, set[str]]:
    onward: dict[str, set[str]] = {edge.attrib["id"]: set() for edge in _edges(root)}
    for connection in root.iterfind("connection"):
        if connection.attrib["from"] in onward:
            onward[connection.attrib["from"]].add(connection.attrib["to"])
    return onward


def _segments(root: xml.Element) -> list[Segment]:
    def heading(start: str, end: str) -> float:
        (x0, y0), (x1, y1) = (map(float, point.split(",")[:2]) for point in (start, end))
        return math.degrees(math.atan2(y1 - y0, x1 - x0))

    segments = []
    for edge in _edges(root):
        name, shape = edge.attrib["id"], edge.findall("lane")[0].attrib["shape"].split()
        way = abs(int(name.partition("#")[0]))  # an id is [-]WAY[#PART]
        headings = heading(*shape[:2]), heading(*shape[-2:])
        segments.append(Segment(name, way, edge.attrib["from"], edge.attrib["to"], headings))
    return segments


def _rebuild(folder: Path, first: xml.Element, turns: Turns, build: str) -> xml.Element:
    """From nodes and edges alone, so that lanes and signals suit the turns that remain."""
    path = folder / "plain.edg.xml"
    plain = xml.parse(path.read_bytes(), "netconvert's output", "edges")
    edges = {edge.attrib["id"]: edge for edge in plain.iterfind("edge")}
    for copy, original in turns.copies.items():
        edges[copy] = deepcopy(edges[original])
        edges[copy].set("id", copy)
        edges[original].addnext(edges[copy])
    for ring in plain.iterfind("roundabout"):
        members = ring.attrib["edges"].split()
        members += [copy for copy, original in turns.copies.items() if original in members]
        ring.set("edges", " ".join(members))
    path.write_bytes(xml.serialise(plain))

    leaving: dict[str, list[str]] = {}
    for name, edge in edges.items():
        leaving.setdefault(edge.attrib["from"], []).append(name)
    patch = etree.Element("connections")
    for name, edge in edges.items():
        for onto in leaving.get(edge.attrib["to"], ()):
            kind = "connection" if onto in turns.onward[name] else "delete"
            xml.add(patch, kind, {"from": name, "to": onto})
    (folder / "turns.xml").write_bytes(xml.serialise(patch))
    return _netconvert(folder, _REBUILD, build)
