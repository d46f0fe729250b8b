"""A map's turn restrictions and local-traffic roads, as rules on sequences of road segments."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mrg_sumo.formats.osm import Restriction, Roads
from mrg_sumo.formats.osm.tags import Access

_FAULTY = "turn restrictions whose members are missing or do not meet (not applied)"
_AMBIGUOUS = "turn restrictions that could mean several turns (not applied)"
_MOST_STEPS = 10_000  # along via ways: a true chain takes a few, and a mesh of them has no end
_MOOT = "turn restrictions on roads or directions that were not kept"


class Segment(NamedTuple):
    """One direction of a way between two junctions, before any are joined or removed."""

    id: str
    way: int
    source: str
    target: str
    headings: tuple[float, float]
    """At its start and its end, in degrees anticlockwise."""


Path = tuple[str, ...]


class History(NamedTuple):
    """As much of the way that a car has come as limits where she may go."""

    begun: frozenset[Path] = frozenset()
    """The first two or more segments of each banned path that she is on."""
    visiting: bool = False
    """She has driven into roads for local traffic, so her trip must end there."""


class Rules:
    """Says which segment may follow which, given the way that a car has come."""

    def __init__(self, roads: Roads, segments: Sequence[Segment]) -> None:
        self.segments = {segment.id: segment for segment in segments}
        self.leaving = defaultdict[str, list[Segment]](list)
        self._of_way = defaultdict[int, list[Segment]](list)
        for segment in segments:
            self.leaving[segment.source].append(segment)
            self._of_way[roads.ways[segment.way].source].append(segment)
        self._whole = {way.source: way.nodes for way in roads.ways.values() if way.whole}
        self.kept = 0
        self.dropped, self.unmet = Counter[str](), Counter[str]()
        self._banned = self._banned_paths(roads.restrictions)
        self._beginnings = {path[:n] for path in self._banned for n in range(2, len(path))}
        local = {s.id for s in segments if roads.ways[s.way].access[s.id[0] == "-"] == Access.LOCAL}
        self.local, self._around = _short_cuts(segments, local)

    def after(self, history: History, segment: str, onto: str) -> History | None:
        """The history once a car has gone from `segment` on to `onto`, or None if she may not."""
        paths = {(*path, onto) for path in (*history.begun, (segment,))}
        if paths & self._banned or (history.visiting and onto in self._around):
            return None
        visiting = onto in self.local and (history.visiting or segment in self._around)
        return History(frozenset(paths & self._beginnings), visiting)

    def boundaries(self) -> set[str]:
        """The segments not to merge with others, since a rule takes hold in mid-road there."""
        neighbours = _neighbours(self.segments.values())
        last_turns = {path[-2:] for path in self._banned}
        found = set()
        for segment in self.segments.values():
            for onto in self.leaving[segment.target]:
                if len(neighbours[segment.target]) == 2 and onto.target != segment.source:
                    local = self.local & {segment.id, onto.id}
                    if len(local) == 1 or (segment.id, onto.id) in last_turns:
                        found |= local or {onto.id}
        return found

    def _banned_paths(self, restrictions: Iterable[Restriction]) -> set[Path]:
        banned: set[Path] = set()
        # Two `only_` rules from one road would shut it, so each is taken to allow its own turn.
        required = defaultdict[Path, set[str]](set)
        for restriction in restrictions:
            paths = self._paths(restriction)
            self.kept += bool(paths)
            if restriction.rule.startswith("no_"):
                banned.update(paths)
                continue
            for path in paths:
                for n in range(1, len(path)):
                    required[path[:n]].add(path[n])
        for path, allowed in required.items():
            onward = self.leaving[self.segments[path[-1]].target]
            banned.update((*path, onto.id) for onto in onward if onto.id not in allowed)
        return banned

    def _paths(self, restriction: Restriction) -> list[Path]:
        """The paths that a restriction names. One that leaves the network ends in ""."""
        rule, from_ways, via_nodes, via_ways, to_ways = restriction
        if not (from_ways and to_ways and (via_ways or len(via_nodes) == 1)):
            self.unmet[_FAULTY] += 1
            return []
        only = rule.startswith("only_")
        paths: list[Path] = []
        for from_way in from_ways:
            approaches = list(self._approaches(from_way, restriction))
            for to_way in to_ways:
                found = [
                    (*path, onto)
                    for path in approaches
                    for onto in self._of_way.get(to_way, ())
                    if onto.source == path[-1].target
                ]
                # A way that was not split at the junction meets it twice.
                if len(found) > 1 and rule not in ("no_entry", "no_exit"):
                    found = [path for path in found if _turn(path) in rule]
                    if len(found) != 1 and rule != "no_u_turn":
                        self.unmet[_AMBIGUOUS] += 1
                        return []
                paths += [tuple(segment.id for segment in path) for path in found]
                if only and not found and len(approaches) == 1 and to_way not in self._whole:
                    paths.append((*(segment.id for segment in approaches[0]), ""))
        if paths:
            return paths
        # With a member gone or one-way, a ban has nothing to forbid; but `only_` still would.
        entered = any(next(self._approaches(way, restriction), None) for way in from_ways)
        if (only and entered) or not self._could_meet(restriction):
            self.unmet[_FAULTY] += 1
        else:
            self.dropped[_MOOT] += 1
        return []

    def _approaches(self, from_way: int, restriction: Restriction) -> Iterator[tuple[Segment, ...]]:
        """From the last segment of `from_way`, over every via way, in whichever order they meet."""
        via = {s.id: way for way in restriction.via_ways for s in self._of_way.get(way, ())}
        paths: list[tuple[Segment, ...]] = [(s,) for s in self._of_way.get(from_way, ())]
        if not restriction.via_ways:
            yield from (path for path in paths if path[0].target == str(restriction.via_nodes[0]))
            return
        for _ in range(_MOST_STEPS):
            if not paths:
                return
            path = paths.pop()
            if {via[segment.id] for segment in path[1:]} == set(restriction.via_ways):
                yield path
            passed = {segment.target for segment in path}
            onward = self.leaving[path[-1].target]
            paths += [(*path, s) for s in onward if s.id in via and s.target not in passed]

    def _could_meet(self, restriction: Restriction) -> bool:
        """False if the members are all there and yet do not join up."""
        _, from_ways, via_nodes, via_ways, to_ways = restriction
        if not all(way in self._whole for way in (*from_ways, *via_ways, *to_ways)):
            return True
        via = [set(self._whole[way]) for way in via_ways] or [set(via_nodes)]
        joined = set(via.pop())
        while touching := [nodes for nodes in via if nodes & joined]:
            joined.update(*touching)
            via = [nodes for nodes in via if nodes not in touching]
        ends = (self._whole[way] for way in (*from_ways, *to_ways))
        return not via and not any(map(joined.isdisjoint, ends))


def _turn(path: Sequence[Segment]) -> str:
    """The word for it in a restriction's value."""
    angle = math.remainder(path[-1].headings[0] - path[0].headings[1], 360)
    if abs(angle) > 160:
        return "u_turn"
    return "straight_on" if abs(angle) < 35 else "left" if angle > 0 else "right"


def _short_cuts(segments: Sequence[Segment], local: set[str]) -> tuple[set[str], set[str]]:
    """The `local` segments that could serve as a short cut, and the roads that they would join.

    Local roads with one way in, or which are the only way to other streets, need no rule.
    """
    inner = [segment for segment in segments if segment.id in local]
    outer = [segment for segment in segments if segment.id not in local]
    zone, region = _components(inner), _components(outer)
    meetings = Counter((zone[node], region[node]) for node in zone if node in region)
    zones, regions = ({pair[i] for pair, n in meetings.items() if n > 1} for i in (0, 1))
    return (
        {segment.id for segment in inner if zone[segment.source] in zones},
        {segment.id for segment in outer if region[segment.source] in regions},
    )


def _neighbours(segments: Iterable[Segment]) -> dict[str, set[str]]:
    neighbours = defaultdict[str, set[str]](set)
    for segment in segments:
        neighbours[segment.source].add(segment.target)
        neighbours[segment.target].add(segment.source)
    return neighbours


def _components(segments: Sequence[Segment]) -> dict[str, str]:
    """For each node, one node that stands for all that it is joined to."""
    neighbours = _neighbours(segments)
    found: dict[str, str] = {}
    for start in neighbours:
        waiting = [start]
        while waiting:
            if (node := waiting.pop()) not in found:
                found[node] = start
                waiting += neighbours[node]
    return found
