"""The map of who gains and who loses, by the zone in which a trip starts."""

from typing import Any

import numpy as np
import pandas as pd
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from scipy.spatial import KDTree

from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import Point
from mrg_sumo.report import basemap
from mrg_sumo.report.comparison.amounts import duration_change, zone_name
from mrg_sumo.report.comparison.street_maps import mark_scheme
from mrg_sumo.report.layout import Layout

_COLOURS = LinearSegmentedColormap.from_list("gain", ["#6fa8d6", "#eeeeea", "#ec8a72"])
_PIXELS = 600
_MOST_LABELS = 20
_FEWEST_TILED = 6
_LONGEST_NAME = 36
_LEAST_SCALE = 0.05  # of the mean trip, so that a change of next to nothing looks pale


def gains_by_zone(effects: Effects, layout: Layout) -> Figure | None:
    table = effects.by_zone[effects.by_zone["direction"] == "from"].dropna(subset="time_change")
    if len(table) < 2:
        return None
    figure = Figure(figsize=(9, 0.8 + 7.4 * float(np.clip(layout.aspect, 0.35, 0.95))))
    axes = figure.add_subplot()
    points = [_points(effects, layout, zone) for zone in table.index]
    nearest, (left, bottom, right, top) = _nearest_zone(layout, points)
    change = table["time_change"].to_numpy()
    most = max(np.abs(change).max(), _LEAST_SCALE * table["time_today"].mean(), 1e-6)
    image = axes.imshow(
        np.where(nearest < 0, np.nan, change[nearest]),
        extent=(left, right, bottom, top),
        origin="lower",
        cmap=_COLOURS,
        norm=Normalize(-most, most),
        interpolation="nearest",
    )
    roads = LineCollection(layout.lines, colors=basemap.GREY, linewidths=0.5, alpha=0.5)
    axes.add_collection(roads)
    axes.set_axis_off()
    keys = mark_scheme(axes, effects, layout)
    _label_zones(axes, layout, table, nearest, (left, bottom))
    figure.colorbar(
        image,
        shrink=0.6,
        aspect=28,
        format=FuncFormatter(lambda seconds, _: duration_change(seconds)),
        ticks=MaxNLocator(6, symmetric=True, steps=[1, 2, 3, 6, 10]),
        label="quicker (blue), slower (red)",
    )
    axes.set_anchor("C")
    basemap.draw_scale(axes, layout)
    basemap.draw_legend(figure, keys)
    basemap.credit(figure, effects.today)
    return figure


def _label_zones(
    axes: Axes, layout: Layout, table: pd.DataFrame, nearest: Ints, low: Point
) -> None:
    """Each zone's name and change, at its middle. Those with most at stake find room first."""
    unit, taken = basemap.units_per_point(axes, layout), np.zeros((0, 2))
    box = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}
    stake = (table["time_change"] * table["trips_today"]).abs().to_numpy()
    for i in np.argsort(-stake)[: 3 * _MOST_LABELS]:
        pixels = np.argwhere(i == nearest.T)
        if not len(pixels) or len(taken) == _MOST_LABELS:
            continue
        x, y = middle = np.add(low, _pixel_size(layout) * np.median(pixels, axis=0))
        if not (np.abs(taken - middle) < (85 * unit, 30 * unit)).all(axis=1).any():
            taken = np.vstack([taken, middle])
            text = _label(table.iloc[i])
            axes.text(x, y, text, size=8.5, ha="center", va="center", bbox=box, zorder=6)


def _label(row: "pd.Series[Any]") -> str:
    name = zone_name(row["zone"])
    if len(name) > _LONGEST_NAME:
        name = f"{name[:_LONGEST_NAME]}…"
    if abs(row["time_change"]) <= 0.05:
        return f"{name}\nno change"
    doubt = "" if row["time_clear"] else ", may be chance"
    return f"{name}\n{duration_change(row['time_change'])}{doubt}"


def _pixel_size(layout: Layout) -> float:
    return layout.size / _PIXELS


def _points(effects: Effects, layout: Layout, zone: int) -> Floats:
    """[points, 2]: the node that is the zone, or else places along its links."""
    name, index = effects.zones.names[zone], effects.roads.network.index
    links = [index[link] for link in effects.zones.links[zone] if link in index]
    own = (effects.roads.network.links[link] for link in links)
    if all(name in (link.source, link.target) for link in own) and name in layout.nodes:
        return layout.nodes[name][None]
    return np.array(
        [layout.point(link, share) for link in links for share in (0.1, 0.3, 0.5, 0.7, 0.9)]
    )


def _nearest_zone(layout: Layout, points: list[Floats]) -> tuple[Ints, Floats]:
    """A picture's pixels as numbers of zones, with -1 between and beyond them, and its corners."""
    everywhere = np.concatenate(points)
    margin = 0.06 * layout.size
    low, high = layout.low - margin, layout.high + margin
    step = _pixel_size(layout)
    x, y = np.meshgrid(*map(np.arange, low, high, (step, step)))
    distance, found = KDTree(everywhere).query(np.dstack([x, y]))
    town = shapely.MultiPoint(everywhere).convex_hull
    roads = shapely.MultiPoint(np.concatenate(layout.lines)).convex_hull
    if len(points) >= _FEWEST_TILED and town.area > roads.area / 4:
        beyond = ~shapely.contains_xy(town.buffer(margin), x, y)
    else:  # the land between a few scattered zones belongs to none of them
        beyond = distance > margin
    found[beyond] = len(everywhere)
    zone = np.repeat([*range(len(points)), -1], [*map(len, points), 1])[found]
    border = (zone != np.roll(zone, 2, axis=0)) | (zone != np.roll(zone, 2, axis=1))
    return np.where(border, -1, zone), np.concatenate([low, high])
