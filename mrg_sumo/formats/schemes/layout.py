"""Adds edges, lanes and connections to a SUMO network, for netconvert to lay out."""

import math
from collections import defaultdict
from copy import deepcopy

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.schemes.edits import Edits
from mrg_sumo.formats.schemes.lanes import car_lanes, kept_lanes
from mrg_sumo.formats.schemes.signals import Signals
from mrg_sumo.formats.sumo.network import allows
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Link

_STRAIGHT = 30.0  # degrees to either side
_OF_ITS_LAYOUT = ("via", "shape", "contPos", "length")


class Layout:
    """Changes the network's `root`. The junctions in `touched` must then be built again."""

    def __init__(
        self, root: xml.Element, edits: Edits, vehicle_class: str, signals: Signals
    ) -> None:
        self._root, self._edits, self._class, self._signals = root, edits, vehicle_class, signals
        self._network = edits.network
        self._edges = {edge.attrib["id"]: edge for edge in root.iterfind("edge")}
        self._leaving = defaultdict[str, list[xml.Element]](list)
        for way in root.iterfind("connection"):
            self._leaving[way.attrib["from"]].append(way)
        self._lefthand = is_on(root.get("lefthand"))
        self.touched: set[str] = set()

    def change(self) -> None:
        edits, links = self._edits, self._network.links
        for link in edits.added:
            self._add_edge(link)
        for link in edits.added:
            self._join(link)
        changed = sorted(edits.settings.keys() - edits.closed)
        extra = {link: sum(edits.lanes(link)) - links[link].lanes for link in changed}
        widened = [link for link in changed if extra[link] > 0]
        outermost = {link: self._lanes(link)[-1] for link in widened}
        for link in widened:
            self._add_lanes(link, extra[link])
        for link in widened:
            self._connect_new_lanes(link, outermost[link])
        for link, onto in edits.bans:
            # With no lane inside the junction, nothing can bar some classes and not others.
            for way in self._ways(link, onto):
                if "via" not in way.attrib:
                    self._remove(way)
        for turn in self._network.turns:
            if turn.link in extra or turn.onto in extra:
                self._keep_turn(turn.link, turn.onto)

    def _edge(self, link: int) -> xml.Element:
        return self._edges[self._network.links[link].id]

    def _lanes(self, link: int) -> list[int]:
        return [int(lane.attrib["index"]) for lane in car_lanes(self._edge(link), self._class)]

    def _kept(self, link: int) -> list[int]:
        lanes = kept_lanes(self._edge(link), link, self._edits, self._class)
        return [int(lane.attrib["index"]) for lane in lanes]

    def _ways(self, link: int, onto: int) -> list[xml.Element]:
        name, target = self._network.route_ids((link, onto))
        return [way for way in self._leaving[name] if way.get("to") == target]

    def _car_ways(self, link: int, onto: int) -> list[xml.Element]:
        here, there = self._lanes(link), self._lanes(onto)
        ways = [way for way in self._ways(link, onto) if allows(way, self._class)]
        return [way for way in ways if _lane(way, "from") in here and _lane(way, "to") in there]

    def _connect(self, like: xml.Element, from_lane: int, to_lane: int) -> xml.Element:
        """Another connection between the same edges, which obeys the same signal."""
        way = deepcopy(like)
        way.attrib.update({"fromLane": str(from_lane), "toLane": str(to_lane)})
        for key in _OF_ITS_LAYOUT:
            way.attrib.pop(key, "")
        self._root.append(way)
        self._leaving[way.attrib["from"]].append(way)
        self.touched.add(self._edges[way.attrib["from"]].attrib["to"])
        return way

    def _remove(self, way: xml.Element) -> None:
        self._root.remove(way)
        self._leaving[way.attrib["from"]].remove(way)
        self.touched.add(self._edges[way.attrib["from"]].attrib["to"])

    def _keep_turn(self, link: int, onto: int) -> None:
        """A turn that was made only from or into a lane that is lost moves to the nearest left."""
        here, there, ways = self._kept(link), self._kept(onto), self._car_ways(link, onto)
        if not ways or any(_lane(w, "from") in here and _lane(w, "to") in there for w in ways):
            return
        from_lane = min(here, key=lambda lane: abs(lane - _lane(ways[0], "from")))
        to_lane = min(there, key=lambda lane: abs(lane - _lane(ways[0], "to")))
        self._connect(ways[0], from_lane, to_lane)
        for way in ways:
            taken_away = _lane(way, "from") > here[-1] or _lane(way, "to") > there[-1]
            if taken_away and not self._has_rails(link, _lane(way, "from")):
                self._remove(way)

    def _has_rails(self, link: int, lane: int) -> bool:
        """A tram cannot change lanes, and so keeps her connection."""
        return "tram" in self._edge(link).findall("lane")[lane].get("allow", "").split()

    def _add_lanes(self, link: int, count: int) -> None:
        edge = self._edge(link)
        model, last = car_lanes(edge, self._class)[-1], edge.findall("lane")[-1]
        first = int(last.attrib["index"]) + 1
        for index in reversed(range(first, first + count)):
            lane = etree.Element("lane", dict(model.items()))
            lane.attrib.update({"id": f"{edge.get('id')}_{index}", "index": str(index)})
            lane.attrib.pop("customShape", "")
            last.addnext(lane)
        self.touched |= {edge.attrib["from"], edge.attrib["to"]}

    def _connect_new_lanes(self, link: int, outermost: int) -> None:
        """They go straight on where there is a lane to go to, and take the turns across traffic."""
        network = self._network
        new = [lane for lane in self._lanes(link) if lane > outermost]
        across = "rRT" if self._lefthand else "lLt"
        for onto in network.successors[link]:
            ways = [w for w in self._car_ways(link, onto) if _lane(w, "from") == outermost]
            if ways and ways[-1].get("dir", "s") in across and len(network.successors[link]) > 1:
                self._connect(ways[-1], new[-1], _lane(ways[-1], "to"))
                for way in ways:
                    self._remove(way)
            elif ways:
                spare = [lane for lane in self._lanes(onto) if lane > _lane(ways[-1], "to")]
                for from_lane, to_lane in zip(new, spare, strict=False):
                    self._connect(ways[-1], from_lane, to_lane)

    def _add_edge(self, link: int) -> None:
        road = self._network.links[link]
        if road.id in self._edges:
            raise InputError(
                f"{self._edits.added[link]}: add: the network already has an edge {road.id!r}, "
                "which is closed to the agents. Give the new one another id."
            )
        # It gives way to the roads that it joins.
        network = self._network
        joined = [*network.entering[road.target], *network.entering[road.source]]
        edges = (self._edges.get(network.links[other].id) for other in joined)
        ranks = [int(edge.get("priority", "-1")) for edge in edges if edge is not None]
        values = {"id": road.id, "from": road.source, "to": road.target}
        edge = xml.add(self._root, "edge", values | {"priority": min(ranks, default=0) - 1})
        line = road.shape or [network.positions[node] for node in (road.source, road.target)]
        shape = " ".join(f"{x:.2f},{y:.2f}" for x, y in line)
        optional = {"name": road.name, "type": road.road_class, "shape": shape}
        edge.attrib.update({key: text for key, text in optional.items() if text})
        for index in range(road.lanes):
            lane = {"id": f"{road.id}_{index}", "index": index, "speed": road.speed}
            lane |= {"length": road.length, "shape": shape}
            closed_to = {} if self._class == "pedestrian" else {"disallow": "pedestrian"}
            xml.add(edge, "lane", lane | closed_to)
        self._root.findall("edge")[-2].addnext(edge)
        self._edges[road.id] = edge
        self.touched |= {road.source, road.target}

    def _join(self, link: int) -> None:
        """To every road at its ends. It turns back only where nothing else leads on."""
        network = self._network
        road = network.links[link]
        entries = [i for i in network.entering[road.source] if link in network.successors[i]]
        exits = list(network.successors[link])
        entries = [i for i in entries if network.links[i].source != road.target] or entries
        exits = [i for i in exits if network.links[i].target != road.source] or exits
        for before, after in [*((i, link) for i in entries), *((link, i) for i in exits)]:
            if not self._ways(before, after):
                self._add_turn(before, after)

    def _add_turn(self, link: int, onto: int) -> None:
        links = self._network.links
        angle = _between(self._bearing(links[link], True), self._bearing(links[onto], False))
        here, there = self._lanes(link), self._lanes(onto)
        if abs(angle) <= _STRAIGHT:
            pairs = list(zip(here, there, strict=False))
        else:
            side = -1 if (angle > 0) != self._lefthand else 0
            pairs = [(here[side], there[side])]
        values = {"from": links[link].id, "to": links[onto].id, "dir": "s", "state": "m"}
        like = etree.Element("connection", values | self._signal(link))
        for from_lane, to_lane in pairs:
            self._connect(like, from_lane, to_lane)

    def _signal(self, link: int) -> dict[str, str]:
        """A new turn goes with its own approach, or else with the one most in line with it."""
        links = self._network.links
        bearing = self._bearing(links[link], True)

        def out_of_line(other: int) -> tuple[bool, float]:
            angle = abs(_between(bearing, self._bearing(links[other], True)))
            return other != link, min(angle, 180 - angle)

        for other in sorted(self._network.entering[links[link].target], key=out_of_line):
            ways = [way for way in self._leaving[links[other].id] if way.get("tl")]
            if ways:
                model = min(ways, key=lambda way: way.get("dir") != "s")
                index = self._signals.yielding_like(model.attrib["tl"], model.attrib["linkIndex"])
                return {"tl": model.attrib["tl"], "linkIndex": str(index)}
        return {}

    def _bearing(self, road: Link, at_end: bool) -> float:
        """In degrees, anticlockwise."""
        line = road.shape or [self._network.positions[node] for node in (road.source, road.target)]
        (x, y), (to_x, to_y) = line[-2:] if at_end else line[:2]
        return math.degrees(math.atan2(to_y - y, to_x - x))


def _between(bearing: float, other: float) -> float:
    """Above 0 if the other is to the left."""
    return (other - bearing + 180) % 360 - 180


def _lane(way: xml.Element, end: str) -> int:
    return int(way.attrib[f"{end}Lane"])
