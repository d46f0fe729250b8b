"""Where to draw each link and street name."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Network

_MOST_LABELS = 60


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    angle: float
    """Degrees anticlockwise, such that the text reads from the left."""


class Layout:
    """Plane coordinates, y upwards. `lines` holds each link's points, [n, 2]."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self.nodes = {node: np.array(point) for node, point in network.positions.items()}
        self.lines: list[Floats] = [np.array(link.shape) for link in network.links]
        points = np.concatenate([*self.lines, np.array(list(self.nodes.values()))])
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        self.size = float((self.high - self.low).max()) or 1.0

    def point(self, link: int, share: float) -> Floats:
        """The point `share` of the way along a link."""
        line = self.lines[link]
        along = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
        return np.array([np.interp(share * along[-1], along, line[:, axis]) for axis in (0, 1)])

    def labels(self) -> list[Label]:
        """One for each of the longest streets, on a long link that is clear of other labels."""
        links, streets = self._network.links, defaultdict(list)
        for i, link in enumerate(links):
            if link.name:
                streets[link.name].append(i)
        labels: list[Label] = []
        by_length = sorted(streets, key=lambda name: -sum(links[i].length for i in streets[name]))
        for name in by_length[:_MOST_LABELS]:
            for i in sorted(streets[name], key=lambda i: -links[i].length):
                x, y = self.point(i, 0.5)
                if all(math.dist((x, y), (other.x, other.y)) > self.size / 18 for other in labels):
                    dx, dy = self.point(i, 0.8) - self.point(i, 0.2)
                    angle = (math.degrees(math.atan2(dy, dx)) + 90) % 180 - 90
                    labels.append(Label(name, float(x), float(y), angle))
                    break
        return labels
