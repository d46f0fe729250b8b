"""Finds where other people's coordinates lie on a network."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network, Point


def look_like_degrees(points: Floats) -> bool:
    """Whether [n, 2] points fit on Earth and in a region, and are finer than a drawn grid."""
    on_earth = (abs(points) <= (180, 90)).all() and np.ptp(points, axis=0).max() < 10
    return bool(on_earth and (points.round(2) != points).any())


class Ground:
    def __init__(self, network: Network, where: object) -> None:
        self.network, self.where = network, where

    @cached_property
    def _positions(self) -> Floats:
        if not self.network.positions:
            raise InputError("the network has no coordinates. Give its --nodes, or name nodes.")
        return np.array(list(self.network.positions.values()))

    @property
    def whereabouts(self) -> str:
        """A sentence for a message."""
        x, y = self._positions.mean(axis=0)
        if not self.network.geo:
            return f"It has no geo-reference, and lies around x = {x:.0f}, y = {y:.0f}."
        lon, lat = self.network.geo.to_lon_lat(x, y)
        return f"It lies around longitude {lon:.3f}, latitude {lat:.3f}."

    def to_xy(self, points: Floats, crs: str | None) -> Floats:
        """[n, 2] in the network's coordinates. Without a `crs`, they are whichever fits it best:
        its own, its projection's, or longitude and latitude."""
        from pyproj import Transformer
        from pyproj.exceptions import ProjError

        geo, middle = self.network.geo, self._positions.mean(axis=0)
        if not np.isfinite(points).all():
            raise InputError("a coordinate is not finite.")
        if geo is None:
            if crs and (np.abs(points) <= 180).all() and np.abs(self._positions).max() > 180:
                raise InputError("the network is not geo-referenced, so degrees mean nothing.")
            return points
        try:
            source = crs or "EPSG:4326"
            if source not in self._transformers:
                self._transformers[source] = Transformer.from_crs(source, geo.projection, True)
        except ProjError:
            raise InputError(f"the coordinate system {crs!r} is unknown.") from None
        moved = np.transpose(self._transformers[source].transform(*points.T)) + geo.offset
        moved = np.nan_to_num(moved, posinf=1e9, neginf=-1e9)
        if crs or look_like_degrees(points):
            return np.asarray(moved)
        return min((points, points + geo.offset, moved), key=lambda p: np.abs(p - middle).sum())

    @cached_property
    def _transformers(self) -> dict[str, Any]:
        return {}

    @cached_property
    def _lines(self) -> Any:
        import shapely

        self._positions  # noqa: B018 (refuses a network without coordinates)
        at = self.network.positions
        shapes = (a.shape or (at[a.source], at[a.target]) for a in self.network.links)
        return shapely.STRtree([shapely.LineString([*shape, shape[-1]]) for shape in shapes])

    @cached_property
    def _middles(self) -> Any:
        import shapely

        lines = self._lines.geometries
        return shapely.STRtree(shapely.line_interpolate_point(lines, 0.5, normalized=True))

    def links_within(self, area: Any) -> list[int]:
        """Those whose middles it covers."""
        return list(map(int, self._middles.query(area, "covers")))

    def links_near(self, point: Point, reach: float) -> list[tuple[float, int, float]]:
        """The distance, the number and the compass bearing of each, nearest first."""
        import shapely

        spot, found = shapely.Point(point), []
        for link in self._lines.query(spot, "dwithin", reach).tolist():
            line = self._lines.geometries[link]
            along = line.project(spot)
            a, b = (line.interpolate(max(along + step, 0)) for step in (-1, 1))
            bearing = np.degrees(np.arctan2(b.x - a.x, b.y - a.y)) % 360
            found.append((line.distance(spot), link, float(bearing)))
        return sorted(found)

    @cached_property
    def _nodes(self) -> tuple[list[str], KDTree]:
        """Those of the largest part in which every link leads to every other, if it is most."""
        network, count = self.network, len(self.network.links)
        graph = csr_matrix((np.ones(len(network.turns)), tuple(network.turn_links)), (count,) * 2)
        _, part = connected_components(graph, connection="strong")
        main = part == np.bincount(part).argmax()
        nodes = {link.source for link, inside in zip(network.links, main, strict=True) if inside}
        names = [n for n in network.positions if n in nodes or 2 * main.sum() <= count]
        return names, KDTree([network.positions[name] for name in names])

    def nearest_node(self, point: Point) -> tuple[str, float]:
        self._positions  # noqa: B018 (refuses a network without coordinates)
        names, tree = self._nodes
        distance, number = tree.query(point)
        return names[number], float(distance)
