"""Still maps: the network, and the agents' routes on it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from mrg_sumo.model.incidents import Incident
from mrg_sumo.report.data import RunData
from mrg_sumo.report.layout import Layout


def draw_network(
    axes: Axes, layout: Layout, incidents: Sequence[Incident], label_size: float
) -> None:
    """The roads in grey, a cross on each incident, and the names."""
    axes.add_collection(LineCollection(layout.lines, colors="#cfd4d9", linewidths=1))
    for link in {incident.link for incident in incidents}:
        axes.plot(*layout.point(link, 0.5), "X", color="#c00000", mec="white", ms=11, zorder=5)
    for label in layout.labels():
        if label.angle is None:
            box = {"boxstyle": "round", "facecolor": "white", "edgecolor": "#8a949e"}
            axes.text(
                label.x, label.y, label.text, size=8, ha="center", va="center", bbox=box, zorder=6
            )
            continue
        axes.text(
            label.x, label.y, label.text, rotation=label.angle, rotation_mode="anchor",
            size=label_size, color="#444444", ha="center", va="bottom", zorder=4,
        )  # fmt: skip
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()


def _periods(data: RunData) -> list[tuple[str, float, float, list[Incident]]]:
    """Before, during and at the end of the longest incident; or else the whole episode."""
    if not data.incidents:
        return [("all trips", 0.0, data.scenario.horizon, [])]
    main = max(data.incidents, key=lambda incident: incident.end - incident.begin)
    begin, end = main.begin, min(main.end, data.scenario.horizon)
    quarter = (end - begin) / 4
    periods = [
        (
            "before the incident",
            max(data.scenario.agents[0].depart, begin - 2 * quarter),
            begin,
            [],
        ),
        ("during it", begin + quarter / 2, end - 1.5 * quarter, [main]),
        ("at its end", end - quarter, min(end + quarter, data.scenario.horizon), [main]),
    ]
    return [period for period in periods if period[1] < period[2]] or [("all trips", 0.0, end, [])]


def routes(data: RunData) -> Figure:
    periods, layout = _periods(data), data.layout
    width, height = np.maximum(layout.high - layout.low, layout.size / 3) / layout.size
    across = len(periods) == 1
    shape = (1, len(data.pair)) if across else (len(data.pair), len(periods))
    side = 11.5 / max(shape[1], 2)
    figure = Figure(figsize=(side * shape[1], (side * min(height / width, 1.4) + 0.4) * shape[0]))
    panels = [(name, *period) for name in data.pair for period in periods]
    counts = []
    for name, _, begin, end, _ in panels:
        episode = data.episodes[name]
        passages = episode.passages
        rows = (
            (passages.vehicle < episode.agents) & (passages.enter >= begin) & (passages.enter < end)
        )
        counts.append(np.bincount(passages.link[rows], minlength=len(layout.lines)))
    most = max(int(np.max(counts)), 1)
    for i, (name, title, begin, end, incidents) in enumerate(panels):
        axes = figure.add_subplot(*shape, i + 1)
        draw_network(axes, layout, incidents, label_size=5.5)
        used = np.flatnonzero(counts[i])
        lines, widths = [layout.lines[link] for link in used], 0.7 + 5 * counts[i][used] / most
        axes.add_collection(
            LineCollection(lines, colors=data.colours[name], linewidths=widths, capstyle="round")
        )
        axes.set_title(f"{name}: {title} ({begin:.0f}-{end:.0f} s)", size=10)
    return figure
