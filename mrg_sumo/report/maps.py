"""Still maps: the network, and the agents' routes on it."""

import numpy as np
from matplotlib.figure import Figure

from mrg_sumo.model.scenario import Scenario
from mrg_sumo.report import basemap
from mrg_sumo.report.basemap import draw_network
from mrg_sumo.report.data import RunData
from mrg_sumo.report.incidents import periods
from mrg_sumo.report.layout import Layout


def overview(scenario: Scenario) -> Figure:
    """The network with the agents' free-flow routes, their ends, and the incidents."""
    layout = Layout(scenario.network)
    figure = Figure(figsize=(9, 9 * float(np.clip(layout.aspect, 0.4, 1.3))))
    axes = figure.add_subplot()
    draw_network(axes, layout, scenario.incidents, label_size=7)
    routes = scenario.free_flow_routes
    counts = np.bincount(np.concatenate(routes), minlength=len(layout.lines))
    basemap.draw_bands(axes, layout, counts, counts.max(), colors="#0072b2")
    basemap.draw_scale(axes, layout)
    for marker, label, end in (("o", "origins", 0), ("s", "destinations", -1)):
        points = np.array([layout.lines[link][end] for link in {route[end] for route in routes}])
        size = 8 if len(points) < 30 else 4 if len(points) < 150 else 2.5
        axes.plot(
            *points.T,
            marker,
            color="white" if end else "#009e73",
            mec="black",
            ms=size,
            mew=min(size / 5, 1),
            label=label,
            zorder=5,
        )
    axes.plot([], [], color="#0072b2", linewidth=3, label="agents' free-flow routes")
    keys = axes.get_legend_handles_labels()[0] + [*basemap.incident_keys(scenario.incidents)]
    figure.legend(handles=keys, loc="outside upper center", ncols=4)
    basemap.credit(figure, scenario)
    return figure


def routes(data: RunData) -> Figure:
    layout, episodes = data.layout, {name: data.episodes[name] for name in data.pair}
    first = min(float(e.depart[: e.agents].min()) for e in episodes.values())
    last = max(float((e.depart[: e.agents] + e.travel_times).max()) for e in episodes.values())
    spans = periods(data.incidents, first, last)
    shape = (1, len(data.pair)) if len(spans) == 1 else (len(data.pair), len(spans))
    side = 11.5 / max(shape[1], 2)
    height = side * float(np.clip(layout.aspect, 0.3, 1.3)) + 0.4
    figure = Figure(figsize=(side * shape[1], height * shape[0] + 0.4))
    panels = [(name, *span) for name in data.pair for span in spans]
    counts = []
    for name, _, begin, end in panels:
        passages = episodes[name].passages
        within = (passages.enter >= begin) & ((passages.enter < end) | (end >= last))
        rows = within & (passages.vehicle < episodes[name].agents)
        counts.append(np.bincount(passages.link[rows], minlength=len(layout.lines)))
    most, marked = int(np.max(counts)), []
    for i, (name, title, begin, end) in enumerate(panels):
        axes = figure.add_subplot(*shape, i + 1)
        active = [one for one in data.incidents if one.begin < end and one.end > begin]
        marked += active
        draw_network(axes, layout, active, label_size=5.5 if i == 0 else 0)
        basemap.draw_bands(axes, layout, counts[i], most, colors=data.colours[name])
        axes.set_title(f"{name}: {title} ({data.clock.period(begin, end)})", size=10)
    basemap.draw_scale(figure.axes[-shape[1]], layout)
    basemap.draw_legend(figure, basemap.width_keys(most, "agent") + basemap.incident_keys(marked))
    basemap.credit(figure, data.scenario)
    return figure
