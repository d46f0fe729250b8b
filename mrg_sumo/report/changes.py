"""A map of what a scheme's [[changes]] do to the roads."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.schemes import Change, Kind
from mrg_sumo.report import basemap
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.layout import Layout

_LOOKS: dict[Kind, tuple[str, str]] = {
    "close": ("closed", "#c4271b"),
    "add": ("added", "#0a8a5f"),
    "lanes": ("lanes changed", "#e69f00"),
    "bus_lanes": ("bus lane", "#0b6fb8"),
    "speed": ("speed changed", "#9a55b5"),
    "capacity": ("capacity changed", "#7a5230"),
    "ban_turn": ("turn banned", "#111111"),
}
_WIDTH = 2.6  # points
_ARROW = 16  # points along each link of a banned turn
_MOST_LISTED = 8


def all_roads(today: Network, scheme: Network) -> Network:
    """For a map: today's links, followed by those that only the scheme has."""
    added = tuple(link for link in scheme.links if link.id not in today.index)
    return replace(
        today, links=today.links + added, positions={**scheme.positions, **today.positions}
    )


def draw_changes(
    axes: Axes, layout: Layout, network: Network, changes: Sequence[Change]
) -> list[Line2D]:
    """On a map of `network`, which should be `all_roads`. Returns the keys for a legend."""
    unit, keys = basemap.units_per_point(axes, layout), []
    bands = dict.fromkeys(network.index, 0)  # so that two changes of one link both show
    for kind, (label, colour) in _LOOKS.items():
        some = [change for change in changes if change.kind == kind]
        links = {link: None for change in some for link in change.links if link in bands}
        if not links:
            continue
        keys.append(Line2D([], [], color=colour, linewidth=_WIDTH, label=label))
        if kind == "ban_turn":
            for link, onto in (turn for change in some for turn in change.turns):
                _draw_turn(axes, layout, network.index[link], network.index[onto], unit, colour)
            continue
        lines = []
        for link in links:
            aside = (bands[link] + 0.5) * _WIDTH + 0.3
            lines.append(layout.beside(network.index[link], aside * unit))
            bands[link] += 1
        style: dict[str, Any] = {"colors": colour, "linewidths": _WIDTH, "capstyle": "round"}
        axes.add_collection(LineCollection(lines, zorder=3, **style))
    return keys


def _draw_turn(axes: Axes, layout: Layout, link: int, onto: int, unit: float, colour: str) -> None:
    """An arrow round the corner, with a cross on it."""
    before, after = layout.lines[link], layout.lines[onto]
    corner = (before[-1] + after[0]) / 2
    tail = corner + _towards(before[-1], before[0]) * _ARROW * unit
    head = corner + _towards(after[0], after[-1]) * _ARROW * unit
    axes.plot(*np.array([tail, corner]).T, color=colour, linewidth=1.6, zorder=5)
    arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tuple(head), tuple(corner), arrowprops=arrow, zorder=5)
    axes.plot(*corner, marker="X", color=colour, mec="white", ms=8, zorder=6)


def _towards(start: Floats, end: Floats) -> Floats:
    return np.asarray((end - start) / (np.hypot(*(end - start)) or 1))


def changes_map(today: Network, scheme: Scenario) -> bytes:
    """A PNG file."""
    network, changes = all_roads(today, scheme.network), scheme.scheme.changes
    layout = Layout(network)
    lines = [change.sentence[0].upper() + change.sentence[1:] for change in changes]
    if len(lines) > _MOST_LISTED:
        lines[_MOST_LISTED:] = [f"and {len(lines) - _MOST_LISTED} more changes"]
    with house_style():
        height = float(np.clip(9 * layout.aspect, 3, 10))
        figure = Figure(figsize=(9, height + 1 + 0.2 * len(lines)))
        axes = figure.subplots()
        basemap.draw_network(axes, layout, (), label_size=6.5)
        basemap.draw_legend(figure, draw_changes(axes, layout, network, changes))
        basemap.draw_scale(axes, layout)
        basemap.credit(figure, scheme)
        figure.suptitle(scheme.name, weight="bold")
        axes.set_title("\n".join(lines), size=10, wrap=True)
        return rendered(figure, "png")
