"""Where to draw each link and street name."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import cdist

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Network, Point

MOST_LABELS = 60
_LETTER_WIDTH = 0.58  # of its height, on average


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    angle: float | None
    """Degrees anticlockwise, such that the text reads from the left; None for a node."""

    def letters(self, height: float) -> Floats:
        """[letters, 2]: about where each is, in a street's name that stands on its point."""
        turn = math.radians(self.angle or 0)
        along, up = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
        offsets = _LETTER_WIDTH * (np.arange(len(self.text)) - (len(self.text) - 1) / 2)
        return np.asarray((self.x, self.y) + height * (offsets[:, None] * along + 0.6 * up))


class Layout:
    """Plane coordinates, y upwards. `lines` holds each link's points, [n, 2]."""

    def __init__(self, network: Network) -> None:
        self._network = network
        positions = network.positions or _positions_from_distances(network)
        self.nodes = {node: np.array(positions[node], float) for node in network.leaving}
        self.lines = _lines(network, self.nodes)
        points = np.concatenate([*self.lines, np.array(list(self.nodes.values()))])
        self._frame(points.min(axis=0), points.max(axis=0))
        self.in_metres = bool(network.geo or network.links[0].lane_ids)
        """SUMO's coordinates are. A table's x and y may be in any unit."""

    def _frame(self, low: Floats, high: Floats) -> None:
        self.low, self.high = low, high
        self.size = float((high - low).max()) or 1.0
        width, height = np.maximum(high - low, self.size / 100)
        self.aspect = float(height / width)

    def within(self, low: Floats, high: Floats) -> Self:
        """For a map of only the part between these corners."""
        part = copy(self)
        part._frame(np.maximum(low, self.low), np.minimum(high, self.high))
        return part

    def shows(self, point: Floats) -> bool:
        return bool(((self.low <= point) & (point <= self.high)).all())

    def point(self, link: int, share: float) -> Floats:
        """The point `share` of the way along a link."""
        line = self.lines[link]
        along = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
        return np.array([np.interp(share * along[-1], along, line[:, axis]) for axis in (0, 1)])

    @cached_property
    def _opposite(self) -> dict[int, int]:
        """For each direction of a two-way street, the other."""
        links = self._network.links
        ends = {(link.source, link.target): i for i, link in enumerate(links)}
        found = {i: ends.get((link.target, link.source), i) for i, link in enumerate(links)}
        return {i: back for i, back in found.items() if back != i}

    @cached_property
    def side(self) -> int:
        """1 if most two-way streets are drawn with their traffic on the right, -1 if the left."""
        votes = 0.0
        for link, back in self._opposite.items():
            (dx, dy), (x, y) = self.lines[link][-1] - self.lines[link][0], self._away(link, back)
            votes += np.sign(round(x * dy - y * dx, 6))
        return -1 if votes < 0 else 1

    def _away(self, link: int, back: int) -> Floats:
        return self.point(link, 0.5) - self.point(back, 0.5)

    def beside(self, link: int, distance: float) -> Floats:
        """A link's line, moved towards its kerb to at least `distance` from the street's middle.

        A one-way street stays where it is.
        """
        line, back = self.lines[link], self._opposite.get(link)
        if back is None:
            return line
        shift = distance - float(np.hypot(*self._away(link, back))) / 2
        line = line[np.append(True, np.hypot(*np.diff(line, axis=0).T) > 1e-9 * self.size)]
        if shift <= 0 or len(line) < 2:
            return self.lines[link]
        along = np.gradient(line, axis=0)
        along /= np.hypot(*along.T)[:, None] + 1e-12 * self.size
        return np.asarray(line + self.side * shift * along[:, ::-1] * (1, -1))

    def apart(self, link: int) -> Floats:
        """A link's line, moved far enough from the opposite direction's to be told from it."""
        return self.beside(link, self._gap / 2) if self.in_metres else self.lines[link]

    @cached_property
    def _gap(self) -> float:
        """Enough to see on the whole map, but in a large city no more than part of a block."""
        return min(self.size / 130, float(np.median(self._network.lengths)) / 5)

    def labels(self, height: float, wanted: Sequence[str] | None = None) -> list[Label]:
        """The longest streets' names, where letters of this `height` fit on the map, uncovered.

        With a `height` of 0, no street is named. With `wanted`, only those are, in that order,
        and far enough from the road to leave room for a band.
        A small network without street names has its nodes and parallel links labelled instead.
        """
        links, streets = self._network.links, defaultdict(list)
        for i, link in enumerate(links):
            if link.name:
                streets[link.name].append(i)
        if not streets and len(self.nodes) <= MOST_LABELS:
            ends = Counter((link.source, link.target) for link in links)
            twins = {
                a.id: self.point(i, 0.5)
                for i, a in enumerate(links)
                if ends[a.source, a.target] > 1
            }
            named = [*self.nodes.items(), *twins.items()]
            return [Label(text, float(x), float(y), None) for text, (x, y) in named]
        labels: list[Label] = []
        low, high, taken = self.low - 3 * height, self.high + 3 * height, np.zeros((0, 2))
        by_length = sorted(streets, key=lambda name: -sum(links[i].length for i in streets[name]))
        names, lift = (by_length, 0.0) if wanted is None else (wanted, 0.7 * height)
        for name in names[: MOST_LABELS if height else 0]:
            for i in sorted(streets[name], key=lambda i: -links[i].length):
                (x, y), (dx, dy) = self.point(i, 0.5), self.point(i, 0.8) - self.point(i, 0.2)
                angle = (math.degrees(math.atan2(dy, dx)) + 90) % 180 - 90
                x -= lift * math.sin(math.radians(angle))
                y += lift * math.cos(math.radians(angle))
                letters = (label := Label(name, float(x), float(y), angle)).letters(height)
                inside = ((low <= letters) & (letters <= high)).all()
                if inside and (cdist(letters, taken) > 1.6 * height).all():
                    labels.append(label)
                    taken = np.concatenate([taken, letters])
                    break
        return labels


def _lines(network: Network, nodes: dict[str, Floats]) -> list[Floats]:
    """A link's own shape, or else a line from node to node that bows clear of its twins."""
    between = defaultdict(list)
    for i, link in enumerate(network.links):
        between[link.source, link.target].append(i)
    lines = []
    for i, link in enumerate(network.links):
        start, end, twins = (
            nodes[link.source],
            nodes[link.target],
            between[link.source, link.target],
        )
        if len(link.shape) > 1:
            shape = np.array(link.shape)
            lines.append(
                np.array(
                    [_level(shape[1], shape[0], start), *shape, _level(shape[-2], shape[-1], end)]
                )
            )
            continue
        bow = 0.4 * (twins.index(i) - (len(twins) - 1) / 2)
        if (link.target, link.source) in between:
            bow = 0.03 + 0.15 * twins.index(i)
        share = np.linspace(0, 1, 9 if bow else 2)[:, None]
        right = (end - start)[::-1] * (1, -1)
        lines.append(start + share * (end - start) + 4 * bow * share * (1 - share) * right)
    return lines


def _level(before: Floats, end: Floats, node: Floats) -> Floats:
    """SUMO's shapes stop at the junction's edge: carry one straight on, level with its node."""
    way = (end - before) / (np.hypot(*(end - before)) + 1e-9)
    return np.asarray(end + way * max(float((node - end) @ way), 0.0))


def _positions_from_distances(network: Network) -> dict[str, Point]:
    """Positions for a network that has none, by pivot scaling (Brandes and Pich) of hop counts."""
    numbers = {node: i for i, node in enumerate(network.leaving)}
    ends = np.array([(numbers[link.source], numbers[link.target]) for link in network.links]).T
    graph = csr_matrix((np.ones(ends.shape[1]), tuple(ends)), shape=(len(numbers),) * 2)
    pivots = np.unique(np.linspace(0, len(numbers) - 1, 50).astype(int))
    hops = dijkstra(graph, directed=False, unweighted=True, indices=pivots).T
    hops = np.where(np.isinf(hops), hops[np.isfinite(hops)].max() + 1, hops)
    squares = hops**2
    squares -= squares.mean(axis=0)
    vectors, weights, _ = np.linalg.svd(squares - squares.mean(axis=1, keepdims=True), False)
    points = np.zeros((len(numbers), 2))
    points[:, : len(weights[:2])] = (vectors * np.sqrt(weights))[:, :2]
    points[:, 0] *= -1 if points[0, 0] > 0 else 1  # the first node goes on the left
    if len(pivots) == len(numbers):
        # Nodes with the same neighbours land on one spot. Stress majorisation moves them apart.
        points += np.random.default_rng(0).normal(0, 0.05, points.shape)
        for _ in range(200):
            away = points[:, None] - points
            distance = np.linalg.norm(away, axis=2, keepdims=True) + 1e-9
            points = (hops[..., None] * away / distance).mean(axis=1)
    return {node: (float(points[i, 0]), float(points[i, 1])) for node, i in numbers.items()}
