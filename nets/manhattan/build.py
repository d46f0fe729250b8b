"""Build manhattan.net.xml from streets.toml: `python nets/manhattan/build.py [OUTPUT]`."""

import math
import re
import sys
import tempfile
import tomllib
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from typing import Any

from lxml import etree
from pyproj import Geod

from mrg_sumo.formats.sumo.programs import run_program

HERE = Path(__file__).parent


def plain_xml(table: dict[str, Any]) -> tuple[etree._Element, etree._Element]:
    """The street table as SUMO's plain nodes (in longitude and latitude) and edges."""
    avenues, streets = table["avenues"], table["streets"]
    junctions: dict[tuple[str, int], str] = {}  # (street, x) -> id; the first avenue names it
    for key, avenue in avenues.items():
        for street, x in avenue["x"].items():
            junctions.setdefault((street, x), f"{key}_{street}")

    edges = etree.Element("edges")
    neighbours = defaultdict(set)

    def add(edge: str, start: str, end: str, name: str, lanes: int, priority: int) -> None:
        values = {"id": edge, "from": start, "to": end, "name": name, "numLanes": lanes}
        values |= {"speed": table["speed"], "priority": priority}
        etree.SubElement(edges, "edge", {key: str(value) for key, value in values.items()})
        neighbours[start].add(end)
        neighbours[end].add(start)

    for key, avenue in avenues.items():
        for first, last in (avenue["north"], avenue["south"]):
            for a, b in pairwise(_between([int(street) for street in avenue["x"]], first, last)):
                start, end = (junctions[str(s), avenue["x"][str(s)]] for s in (a, b))
                lanes = avenue["lanes"]
                add(f"{key}_{a}_{b}", start, end, avenue["name"], lanes, priority=1 + lanes)
    for number, street in streets.items():
        stops = [x for on, x in junctions if on == number]
        for run in street["runs"]:
            for a, b in pairwise(_between(stops, *(avenues[key]["x"][number] for key in run))):
                start, end = junctions[number, a], junctions[number, b]
                edge = f"w{number}_{start.split('_')[0]}_{end.split('_')[0]}"
                add(edge, start, end, street["name"], lanes=1, priority=1)

    nodes = etree.Element("nodes")
    latitude, longitude = table["anchor"]
    for (number, x), junction in junctions.items():
        y = streets[number]["y"]
        azimuth = table["bearing"] + math.degrees(math.atan2(x, y))
        lon, lat, _ = Geod(ellps="WGS84").fwd(longitude, latitude, azimuth, math.hypot(x, y))
        kind = "traffic_light" if len(neighbours[junction]) > 2 else "priority"
        etree.SubElement(nodes, "node", id=junction, x=f"{lon:.7f}", y=f"{lat:.7f}", type=kind)
    return nodes, edges


def _between(values: list[int], first: int, last: int) -> list[int]:
    inside = (value for value in values if min(first, last) <= value <= max(first, last))
    return sorted(inside, reverse=first > last)


def build(output: Path) -> None:
    table = tomllib.loads((HERE / "streets.toml").read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for root in plain_xml(table):
            etree.ElementTree(root).write(str(folder / f"{root.tag!s}.xml"))
        options = ["-n", "nodes.xml", "-e", "edges.xml", "-o", "net.xml", "--proj.utm"]
        options += ["--no-turnarounds", "--tls.cycle.time", str(table["cycle"])]
        run_program("netconvert", options, folder)
        text = (folder / "net.xml").read_text(encoding="utf-8")
    # netconvert's opening comment holds the time of the build.
    note = "<!-- Built from streets.toml by build.py: edit those, not this file. -->"
    output.write_text(re.sub(r"<!--.*?-->", note, text, count=1, flags=re.DOTALL), encoding="utf-8")


if __name__ == "__main__":
    build(Path(sys.argv[1]) if len(sys.argv) > 1 else HERE / "manhattan.net.xml")
