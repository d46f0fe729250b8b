"""Reads a SUMO .net.xml: the edges and connections that one vehicle class may use."""

import re
from collections import defaultdict
from xml.sax.saxutils import unescape

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.sumo.ignored import of_network
from mrg_sumo.formats.sumo.signals import Programs
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import GeoReference, Link, Network, Point, Turn

# A lane's fundamental diagram for the Python backends, from SUMO's default car: 5 m long, with a
# gap of 2.5 m at rest and one more second's travel in motion. A queue of them leaves every 2 s.
_VEHICLE_SPACE = 7.5
_WAVE_SPEED = 7.5
_LANE_CAPACITY = 0.5


def read_network(
    root: xml.Element,
    where: object,
    vehicle_class: str = "passenger",
    programs: Programs | None = None,
) -> Network:
    """`programs` are the signals', if other than the network's own."""
    try:
        return _network(root, vehicle_class, programs or Programs([root]))
    except (InputError, KeyError, ValueError) as error:
        cause = f"{error} is referred to but not defined." if type(error) is KeyError else error
        raise InputError(f"{where}: {cause}") from None


def open_lanes(root: xml.Element, vehicle_class: str) -> dict[str, frozenset[str]]:
    """The lanes of each normal edge that a vehicle class may use."""
    return {
        edge.get("id", ""): frozenset(
            lane.get("id", "") for lane in edge.iterfind("lane") if allows(lane, vehicle_class)
        )
        for edge in root.iterfind("edge")
        if edge.get("function", "normal") == "normal"
    }


def connections(root: xml.Element) -> dict[str, set[str]]:
    """Every edge, footways and all, with the edges that any vehicle at all may go on to."""
    onward: dict[str, set[str]] = {edge.get("id", ""): set() for edge in root.iterfind("edge")}
    for connection in root.iterfind("connection"):
        onward.setdefault(connection.get("from", ""), set()).add(connection.get("to", ""))
    return onward


def sumo_only(root: xml.Element) -> tuple[str, ...]:
    """What a network holds that the Python backends leave out."""
    return of_network(root)


def allows(element: xml.Element, vehicle_class: str) -> bool:
    if vehicle_class == "ignoring":
        return True
    names = {vehicle_class, "all"}
    if allow := element.get("allow"):
        return not names.isdisjoint(allow.split())
    return names.isdisjoint(element.get("disallow", "").split())


def _points(text: str) -> tuple[Point, ...]:
    pairs = (point.split(",") for point in text.split())
    return tuple((float(x), float(y)) for x, y, *_ in pairs)


def _network(root: xml.Element, vehicle_class: str, programs: Programs) -> Network:
    links = []
    usable = set()
    crossing_time = {}
    for edge in root.iterfind("edge"):
        lanes = [lane for lane in edge.iterfind("lane") if allows(lane, vehicle_class)]
        lanes = [lane for lane in lanes if xml.number(lane, "speed") > 0]
        usable |= {lane.attrib["id"] for lane in lanes}
        if edge.get("function") == "internal":
            for lane in lanes:
                time = xml.number(lane, "length") / xml.number(lane, "speed")
                crossing_time[lane.attrib["id"]] = time
        elif lanes and edge.get("function", "normal") == "normal":
            links.append(_link(edge, lanes))
    if not links:
        raise InputError(f"has no road that the vehicle class {vehicle_class!r} may use.")
    limits.within(len(links), limits.LINKS, "links")

    index = {link.id: i for i, link in enumerate(links)}
    # A turn that waits inside the junction runs over two internal lanes, one after the other.
    second_part = {
        f"{c.get('from')}_{c.get('fromLane')}": c.get("via", "")
        for c in root.iterfind("connection")
        if c.get("from") not in index
    }
    ways = defaultdict(list)
    for connection in root.iterfind("connection"):
        source = xml.required(connection, "from")
        target = xml.required(connection, "to")
        via = connection.get("via", "")
        used = {f"{source}_{connection.get('fromLane')}", f"{target}_{connection.get('toLane')}"}
        legal = (used | {via}) - {""} <= usable and allows(connection, vehicle_class)
        if legal and source in index and target in index:
            parts = (via, second_part.get(via, ""))
            time = sum(crossing_time.get(part, 0.0) for part in parts)
            signal = programs.signal(connection)
            ways[index[source], index[target]].append((time, signal))
    turns = tuple(Turn(*key, *min(ways[key], key=lambda way: way[0])) for key in sorted(ways))

    junctions = {junction.get("id"): junction for junction in root.iterfind("junction")}
    positions = {
        node: (xml.number(junctions[node], "x"), xml.number(junctions[node], "y"))
        for link in links
        for node in (link.source, link.target)
    }
    return Network(tuple(links), turns, positions, _geo_reference(root))


def _link(edge: xml.Element, lanes: list[xml.Element]) -> Link:
    return Link(
        id=xml.required(edge, "id"),
        source=xml.required(edge, "from"),
        target=xml.required(edge, "to"),
        length=xml.number(lanes[0], "length"),
        speed=max(xml.number(lane, "speed") for lane in lanes),
        capacity=len(lanes) * _LANE_CAPACITY,
        wave_speed=_WAVE_SPEED,
        jam_density=len(lanes) / _VEHICLE_SPACE,
        lanes=len(lanes),
        lane_ids=tuple(lane.attrib["id"] for lane in lanes),
        # netconvert escapes names from OpenStreetMap twice.
        name=unescape(edge.get("name", ""), {"&apos;": "'", "&quot;": '"'}),
        shape=_points(lanes[len(lanes) // 2].get("shape", "")),
        road_class=edge.get("type", "").removeprefix("highway."),
    )


def _geo_reference(root: xml.Element) -> GeoReference | None:
    """A projection is given as PROJ's parameters or as a code, such as EPSG:25833."""
    location = root.find("location")
    if location is None or not re.match(r"\+|\w+:\d|\w+\[", location.get("projParameter", "")):
        return None
    return GeoReference(location.attrib["projParameter"], _points(location.attrib["netOffset"])[0])
