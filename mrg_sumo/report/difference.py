"""The map of where the lead method puts more or fewer vehicles than its baseline."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.report import basemap
from mrg_sumo.report.data import RunData
from mrg_sumo.report.layout import Layout

# Blue to red, with no white in the middle: a change of one vehicle must still show its sign.
_SHADES = {
    0: "#053061",
    0.25: "#2171b5",
    0.499: "#9ecae1",
    0.501: "#f8b699",
    0.75: "#d6452f",
    1: "#67001f",
}
COLOURS = LinearSegmentedColormap.from_list("difference", list(_SHADES.items()))
_MOST_NUMBERS = 10


def flow_difference(data: RunData) -> Figure | None:
    if len(data.pair) < 2:
        return None
    (lead, baseline), layout = data.pair, data.layout
    change = data.flows(lead) - data.flows(baseline)
    most = int(np.abs(change).max())
    figure = Figure(figsize=(9, 1.2 + 7.8 * float(np.clip(layout.aspect, 0.3, 1.1))))
    axes = figure.add_subplot()
    basemap.draw_network(axes, layout, data.incidents, label_size=6.5)
    basemap.draw_scale(axes, layout)
    period = data.clock.period(data.times[0], min(data.times[-1], data.scenario.horizon))
    title = f"Flow under {lead} minus flow under {baseline}"
    if not data.scenario.static:
        title += f", {period}"
    figure.suptitle(title if most else f"{title}\nNo link's flow differs.", size=11)
    if most:
        bands = basemap.draw_bands(
            axes, layout, change, most, cmap=COLOURS, norm=Normalize(-most, most)
        )
        figure.colorbar(
            bands,
            ax=axes,
            shrink=0.7,
            aspect=30,
            fraction=0.04,
            format=FuncFormatter(lambda count, _: f"{count:+,.0f}" if count else "0"),
            ticks=MaxNLocator(8, integer=True, symmetric=True, steps=[1, 2, 5, 10]),
            label=f"vehicles: fewer (-) or more (+) under {lead}",
        )
        number_largest(axes, layout, change)
    keys = basemap.width_keys(most, "vehicle") + basemap.incident_keys(data.incidents)
    basemap.draw_legend(figure, keys)
    basemap.credit(figure, data.scenario)
    return figure


def number_largest(axes: Axes, layout: Layout, change: Ints, avoid: Sequence[Floats] = ()) -> None:
    """Write the largest changes beside their links, with an arrow for the direction of travel.

    None is written over a point to `avoid`.
    """
    unit, changed = basemap.units_per_point(axes, layout), np.flatnonzero(change)
    # A number beside a link too short to see would seem to belong to another, so those come last.
    short = np.array([math.dist(*layout.lines[link][[0, -1]]) < 12 * unit for link in changed])
    box = {"boxstyle": "round,pad=0.12", "facecolor": "white", "edgecolor": "none", "alpha": 0.9}
    taken: list[Floats] = []
    for link in changed[np.lexsort((-np.abs(change[changed]), short))].tolist():
        dx, dy = layout.point(link, 0.6) - layout.point(link, 0.4)
        angle, point = math.atan2(dy, dx), layout.point(link, 0.5)
        if any(math.dist(point, other) < 55 * unit for other in taken):
            continue
        x, y = point + layout.side * unit * np.array([27 * math.sin(angle), -14 * math.cos(angle)])
        covers = any(abs(x - a) < 24 * unit and abs(y - b) < 10 * unit for a, b in avoid)
        if covers or not layout.shows(point):
            continue
        taken.append(point)
        arrow = "→↗↑↖←↙↓↘"[round(4 * angle / math.pi) % 8]
        axes.text(
            x,
            y,
            f"{change[link]:+,} {arrow}",
            size=8.5,
            weight="bold",
            color=COLOURS(0.9 if change[link] > 0 else 0.1),
            ha="center",
            va="center",
            zorder=7,
            bbox=box,
        )
        if len(taken) == _MOST_NUMBERS:
            return
