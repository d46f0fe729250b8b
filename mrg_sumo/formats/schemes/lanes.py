"""Changes who may use the lanes and turns of a SUMO network, and how fast.

Nothing is deleted, so that signals, detectors, stops and zones still fit the network.
"""

from collections import defaultdict
from collections.abc import Collection

from mrg_sumo.formats import xml
from mrg_sumo.formats.schemes.edits import Edits
from mrg_sumo.formats.sumo.network import allows

_NOT_TRAFFIC = ("pedestrian", "emergency", "authority", "tram", "rail_urban", "rail")
"""The classes that keep a lane which is taken away."""
_LET_THROUGH = (*_NOT_TRAFFIC, "bus", "bicycle")
"""Those that keep a closed street, a bus lane and a banned turn."""


def car_lanes(edge: xml.Element, vehicle_class: str) -> list[xml.Element]:
    """From the kerb outwards."""
    return [lane for lane in edge.iterfind("lane") if allows(lane, vehicle_class)]


def kept_lanes(edge: xml.Element, link: int, edits: Edits, vehicle_class: str) -> list[xml.Element]:
    """Those that stay open to all. Buses get the kerb side, and the far side is taken away."""
    open_lanes, buses = edits.lanes(link)
    return car_lanes(edge, vehicle_class)[buses : buses + open_lanes]


def restrict(root: xml.Element, edits: Edits, vehicle_class: str) -> None:
    links, closed = edits.network.links, edits.closed
    edges = {edge.get("id"): edge for edge in root.iterfind("edge")}
    let_through = [name for name in _LET_THROUGH if name != vehicle_class]
    for link in edits.settings:
        edge = edges[links[link].id]
        lanes = car_lanes(edge, vehicle_class)
        if link in closed:
            for lane in edge.iterfind("lane"):
                _keep_for(lane, let_through)
            continue
        open_lanes, buses = edits.lanes(link)
        for lane in lanes[:buses]:
            _keep_for(lane, let_through)
            lane.set("allow", " ".join(sorted({"bus", *lane.get("allow", "").split()})))
            lane.attrib.pop("disallow", "")
        for lane in lanes[buses + open_lanes :]:
            _keep_for(lane, [name for name in _NOT_TRAFFIC if name != vehicle_class])
    _set_speeds(root, edits, edges)
    banned = {(links[link].id, links[onto].id) for link, onto in edits.bans}
    inner = {lane.get("id"): lane for lane in root.iterfind("edge[@function='internal']/lane")}
    for connection in root.iterfind("connection"):
        if (connection.get("from"), connection.get("to")) in banned:
            lane = inner[connection.get("via")]
            _keep_for(lane, let_through)
            _keep_for(connection, [name for name in let_through if allows(lane, name)])


def _keep_for(element: xml.Element, classes: Collection[str]) -> None:
    """It lets in no class that it did not before."""
    kept = [name for name in classes if allows(element, name)]
    element.attrib.pop("allow", "")
    element.attrib.pop("disallow", "")
    element.set("allow" if kept else "disallow", " ".join(kept) or "all")


def _set_speeds(root: xml.Element, edits: Edits, edges: dict[str | None, xml.Element]) -> None:
    """A way across a junction has the mean speed of its two edges, or less if it is curved."""
    links = edits.network.links
    speeds = {
        links[link].id: settings["speed"].value
        for link, settings in edits.settings.items()
        if "speed" in settings
    }
    if not speeds:
        return
    lanes = {lane.get("id"): lane for lane in root.iterfind("edge/lane")}
    former = {name: xml.number(lane, "speed") for name, lane in lanes.items()}
    for name, speed in speeds.items():
        for lane in edges[name].iterfind("lane"):
            if lane.get("allow") != "pedestrian":
                lane.set("speed", f"{speed:.6g}")
    onward = defaultdict(list)
    for way in root.iterfind("connection[@via]"):
        onward[f"{way.get('from')}_{way.get('fromLane')}"].append(way.attrib["via"])
    for way in root.iterfind("connection[@via]"):
        if way.get("from") in speeds or way.get("to") in speeds:
            ends = [f"{way.get(end)}_{way.get(end + 'Lane')}" for end in ("from", "to")]
            before = sum(former[lane] for lane in ends) / 2
            after = sum(xml.number(lanes[lane], "speed") for lane in ends) / 2
            for via in (way.attrib["via"], *onward[way.attrib["via"]]):
                curved = former[via] < before - 0.01
                lanes[via].set("speed", f"{min(former[via], after) if curved else after:.6g}")
