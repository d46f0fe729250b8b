"""Maps of one scheme's streets: the change in traffic, and where a street's users go."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.comparison.tables.select_link import SelectLink
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import Point
from mrg_sumo.report import basemap
from mrg_sumo.report.difference import COLOURS, number_largest
from mrg_sumo.report.layout import MOST_LABELS, Layout

MORE, FEWER = COLOURS(0.78), COLOURS(0.24)
_USERS = "#5b3a9b"
_UNSURE = 0.3  # the opacity of a change that may be chance
_LEAST_DRAWN = 0.03  # of the largest band
_LEAST_FRAMED = 0.12
_HIDDEN_WITHIN = 0.02  # of a new link's length
_BOW = 0.15  # likewise
_MOST_STREETS = 22
_LABEL_SIZE = 8.5
_MARKS = {
    "closed": ("closed", "#ffd92f"),
    "added": ("new road", "#7fdc8f"),
    "changed": ("changed", "#ffe98a"),
    "tolled": ("toll changed", "#d3b5f0"),
}
_BARRED: dict[str, Any] = {"color": "black", "linewidth": 1.8, "linestyle": (0, (1.2, 1.2))}


def named_layout(roads: Roads) -> Layout:
    """With each link called as in the tables. A small nameless network has its nodes labelled."""
    network, (street, names) = roads.network, roads.streets
    if len(network.leaving) > MOST_LABELS or any(link.name for link in network.links):
        pairs = zip(network.links, street.tolist(), strict=True)
        network = replace(network, links=tuple(replace(a, name=names[i]) for a, i in pairs))
    layout = Layout(network)
    if shapes := _bowed(roads, layout):
        links = (replace(a, shape=shapes.get(i, a.shape)) for i, a in enumerate(network.links))
        return Layout(replace(network, links=tuple(links)))
    return layout


def _bowed(roads: Roads, layout: Layout) -> dict[int, tuple[Point, ...]]:
    """An arc for each new link that would lie along old roads, and be hidden by them."""
    added = roads.with_status("added")
    if not added:
        return {}
    old = shapely.MultiLineString([a for i, a in enumerate(layout.lines) if i not in added])
    shares, shapes = np.linspace(0, 1, 21)[:, None], {}
    for link in added:
        start, end = layout.lines[link][[0, -1]]
        points = shapely.points([layout.point(link, share) for share in shares[:, 0]])
        if np.median(shapely.distance(points, old)) < _HIDDEN_WITHIN * math.dist(start, end):
            # Both directions of a new road bow to the same side.
            aside = (end - start)[::-1] * (1, -1) * (1 if tuple(start) < tuple(end) else -1)
            arc = start + shares * (end - start) + 4 * _BOW * shares * (1 - shares) * aside
            shapes[link] = tuple((x, y) for x, y in arc.tolist())
    return shapes


def traffic_change(effects: Effects, whole: Layout) -> Figure:
    links = effects.links
    # A closed street loses all its traffic. Its band would only hide its mark, and dwarf the rest.
    closed = (links["status"] == "closed").to_numpy()
    change = _drawn(links["flow_change"].to_numpy() * ~closed)
    lost = np.round(links["flow_change"].to_numpy() * closed).astype(int)
    sure = (links["flow_clear"] | links["flow_ci95"].isna()).to_numpy()
    layout = _framed(effects, whole, change * sure if (change * sure).any() else change)
    figure = Figure(figsize=(10, 1 + 9.4 * float(np.clip(layout.aspect, 0.3, 0.85))))
    axes = figure.add_subplot()
    names = _draw_streets(axes, layout, _main_streets(effects))
    most = _full_band(change)
    keys = mark_scheme(axes, effects, layout)
    for colour, label, side in ((MORE, "more traffic", 1), (FEWER, "less traffic", -1)):
        own = change * (side * change > 0)
        basemap.draw_bands(axes, layout, own * ~sure, most, colors=[colour], alpha=_UNSURE)
        basemap.draw_bands(axes, layout, own * sure, most, colors=[colour])
        if own.any():
            keys.append(Line2D([], [], color=colour, linewidth=4, label=label))
    if (change * ~sure).any():
        keys.append(Line2D([], [], color=MORE, alpha=_UNSURE, lw=4, label="pale: may be chance"))
    number_largest(axes, layout, change * sure + lost, names)
    basemap.draw_scale(axes, layout)
    basemap.draw_legend(figure, keys + basemap.width_keys(most, "vehicle"))
    basemap.credit(figure, effects.today)
    return figure


def users_routes(effects: Effects, whole: Layout, selection: SelectLink) -> Figure | None:
    """The same trips, today and once adapted."""
    table = selection.flows()
    flows = table[["flow_today", "flow_adapted"]].reindex(range(len(whole.lines)), fill_value=0)
    counts = _drawn(flows.to_numpy().T)
    if not counts.any():
        return None
    layout = _framed(effects, whole, counts.max(axis=0))
    figure = Figure(figsize=(11, 1.2 + 5.3 * float(np.clip(layout.aspect, 0.3, 1.2))))
    titles = {"today": "Today", "adapted": "The same trips, once drivers have adapted"}
    for axes, own, case in zip(figure.subplots(1, 2), counts, titles, strict=True):
        busiest = table.groupby("street")[f"flow_{case}"].max().nlargest(8)
        _draw_streets(axes, layout, list(busiest.index), 7.5)
        _halo(axes, layout, selection.links, _MARKS["closed"][1])
        basemap.draw_bands(axes, layout, own, _full_band(counts), colors=_USERS)
        axes.set_title(titles[case], size=11)
    keys = [Line2D([], [], color=_MARKS["closed"][1], linewidth=9, label="the road in question")]
    basemap.draw_scale(figure.axes[0], layout)
    basemap.draw_legend(figure, keys + basemap.width_keys(_full_band(counts), "vehicle", _USERS))
    basemap.credit(figure, effects.today)
    return figure


def mark_scheme(axes: Axes, effects: Effects, layout: Layout) -> list[Any]:
    """Highlight the links that the scheme alters, and return their keys for the legend."""
    keys = []
    for status, (label, colour) in _MARKS.items():
        if links := effects.roads.with_status(status):
            _halo(axes, layout, links, colour)
            keys.append(Line2D([], [], color=colour, linewidth=9, label=label))
    closed = [layout.lines[link] for link in effects.roads.with_status("closed")]
    axes.add_collection(LineCollection(closed, zorder=3, **_BARRED), autolim=False)
    return keys


def _halo(axes: Axes, layout: Layout, links: list[int], colour: str) -> None:
    lines = [layout.lines[link] for link in links]
    halo = LineCollection(lines, colors=colour, linewidths=17, capstyle="round", zorder=0.9)
    axes.add_collection(halo, autolim=False)


def _full_band(counts: Ints) -> int:
    """Less than the largest count, since these maps have room for wider bands than a run's."""
    return math.ceil(int(np.abs(counts).max()) / 1.3)


def _drawn(vehicles: Floats) -> Ints:
    """Whole vehicles, without the specks that would hide the pattern."""
    large = np.abs(vehicles) >= _LEAST_DRAWN * np.abs(vehicles).max()
    return np.asarray(np.round(vehicles * large), np.int64)


def _framed(effects: Effects, layout: Layout, counts: Ints) -> Layout:
    """In a large town, only the part in which something happens."""
    large = np.abs(counts) > _LEAST_FRAMED * np.abs(counts).max()
    links = np.flatnonzero(large | (np.array(effects.roads.status) != ""))
    if not len(links) or len(layout.lines) < 100:
        return layout
    points = np.concatenate([layout.lines[link] for link in links])
    low, high = points.min(axis=0), points.max(axis=0)
    side = max(float((high - low).max()), layout.size / 5)
    half = np.maximum((high - low) / 2 + 0.08 * side, (0.6 * side, 0.4 * side))
    return layout.within((low + high) / 2 - half, (low + high) / 2 + half)


def _main_streets(effects: Effects) -> list[str]:
    """Those that the text names come first, so that they find room."""
    table = effects.streets
    altered = table[table["status"] != ""].head(6)
    busiest = table.nlargest(_MOST_STREETS, "vehicle_km_today")
    parts = (altered, effects.displaced, table.head(10), busiest)
    return list(dict.fromkeys(name for part in parts for name in part["street"]))[:_MOST_STREETS]


def _draw_streets(
    axes: Axes, layout: Layout, streets: list[str], size: float = _LABEL_SIZE
) -> list[Floats]:
    """Draw the roads, and name these streets. Returns where the letters of the names are."""
    labels = basemap.draw_network(axes, layout, (), size, streets)
    margin = 0.04 * layout.size
    axes.set_xlim(layout.low[0] - margin, layout.high[0] + margin)
    axes.set_ylim(layout.low[1] - margin, layout.high[1] + margin)
    height = size * basemap.units_per_point(axes, layout)
    return [letter for label in labels for letter in label.letters(height)]
