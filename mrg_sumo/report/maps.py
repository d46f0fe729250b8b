"""Still maps: the network, and the agents' routes on it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from mrg_sumo.model.arrays import Ints
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.report.data import RunData
from mrg_sumo.report.layout import Layout

_INCIDENT = "#c00000"


def draw_network(
    axes: Axes, layout: Layout, incidents: Sequence[Incident], label_size: float
) -> None:
    """The roads in grey, a cross on each incident, and names (of streets only if `label_size`)."""
    axes.add_collection(LineCollection(layout.lines, colors="#cfd4d9", linewidths=1))
    for link in {incident.link for incident in incidents}:
        axes.plot(*layout.point(link, 0.5), "X", color=_INCIDENT, mec="white", ms=11, zorder=5)
    for label in layout.labels(label_size * _units_per_point(axes, layout)):
        if label.angle is None:
            box = {"boxstyle": "round", "facecolor": "white", "edgecolor": "#8a949e"}
            axes.text(
                label.x, label.y, label.text, size=8, ha="center", va="center", bbox=box, zorder=6
            )
            continue
        axes.text(
            label.x, label.y, label.text, rotation=label.angle, rotation_mode="anchor",
            size=label_size, color="#444444", ha="center", va="bottom", zorder=4,
            path_effects=[withStroke(linewidth=1.5, foreground="white")],
        )  # fmt: skip
    axes.margins(0.03, 0.03 if layout.aspect > 0.3 else 0.2)
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()


def _units_per_point(axes: Axes, layout: Layout) -> float:
    """The figure is not laid out yet, but the map will fill about nine tenths of its cell."""
    figure, grid = axes.figure, axes.get_gridspec()
    assert grid is not None
    cell = 72 / figure.dpi * np.divide(figure.bbox.size, (grid.ncols, grid.nrows))
    return float(max((layout.high - layout.low) / (0.9 * cell)))


def overview(scenario: Scenario) -> Figure:
    """The network with the agents' free-flow routes, their ends, and the incidents."""
    layout = Layout(scenario.network)
    figure = Figure(figsize=(9, 9 * float(np.clip(layout.aspect, 0.4, 1.3))))
    axes = figure.add_subplot()
    draw_network(axes, layout, scenario.incidents, label_size=7)
    routes = scenario.free_flow_routes
    counts = np.bincount(np.concatenate(routes), minlength=len(layout.lines))
    _draw_use(axes, layout, counts, counts.max(), "#0072b2")
    for marker, label, end in (("o", "origins", 0), ("s", "destinations", -1)):
        points = np.array([layout.lines[link][end] for link in {route[end] for route in routes}])
        size = 8 if len(points) < 30 else 4
        axes.plot(
            *points.T,
            marker,
            color="white" if end else "#009e73",
            mec="black",
            ms=size,
            label=label,
            zorder=5,
        )
    axes.plot([], [], color="#0072b2", linewidth=3, label="agents' free-flow routes")
    if scenario.incidents:
        axes.plot([], [], "X", color=_INCIDENT, ms=9, label="incident")
    figure.legend(loc="outside upper center", ncols=4)
    _credit(figure, scenario)
    return figure


def _draw_use(axes: Axes, layout: Layout, counts: Ints, most: int, colour: str) -> None:
    used = np.flatnonzero(counts)
    lines, widths = [layout.lines[link] for link in used], 0.7 + 4 * counts[used] / max(most, 1)
    axes.add_collection(LineCollection(lines, colors=colour, linewidths=widths, capstyle="round"))


def _credit(figure: Figure, scenario: Scenario) -> None:
    figure.text(0.995, 0.005, scenario.credit, ha="right", va="bottom", size=8, color="#56616b")


def _periods(data: RunData) -> list[tuple[str, float, float]]:
    """Before, during and at the end of the longest incident, as far as agents were about."""
    first = data.scenario.agents[0].depart
    episodes = [data.episodes[name] for name in data.pair]
    last = max(float((e.depart[: e.agents] + e.travel_times).max()) for e in episodes)
    incidents = [one for one in data.incidents if one.begin < last and one.end > first]
    if not incidents:
        return [("all trips", first, last + 1)]
    main = max(incidents, key=lambda incident: incident.end - incident.begin)
    begin, end = max(main.begin, first), min(main.end, last)
    quarter = (end - begin) / 4
    periods = [("before the incident", max(first, begin - 2 * quarter), begin)] * (begin > first)
    if main.end >= last:
        return [*periods, ("during it", begin, end)]
    return [
        *periods,
        ("during it", begin + quarter / 2, end - 1.5 * quarter),
        ("at its end", end - quarter, end + quarter),
    ]


def routes(data: RunData) -> Figure:
    periods, layout = _periods(data), data.layout
    shape = (1, len(data.pair)) if len(periods) == 1 else (len(data.pair), len(periods))
    side = 11.5 / max(shape[1], 2)
    height = side * float(np.clip(layout.aspect, 0.3, 1.3)) + 0.4
    figure = Figure(figsize=(side * shape[1], height * shape[0]))
    panels = [(name, *period) for name in data.pair for period in periods]
    counts = []
    for name, _, begin, end in panels:
        episode = data.episodes[name]
        passages = episode.passages
        rows = (
            (passages.vehicle < episode.agents) & (passages.enter >= begin) & (passages.enter < end)
        )
        counts.append(np.bincount(passages.link[rows], minlength=len(layout.lines)))
    for i, (name, title, begin, end) in enumerate(panels):
        axes = figure.add_subplot(*shape, i + 1)
        active = [one for one in data.incidents if one.begin < end and one.end > begin]
        draw_network(axes, layout, active, label_size=5.5 if i == 0 else 0)
        _draw_use(axes, layout, counts[i], int(np.max(counts)), data.colours[name])
        axes.set_title(f"{name}: {title} ({begin:.0f}-{end:.0f} s)", size=10)
    _credit(figure, data.scenario)
    return figure
