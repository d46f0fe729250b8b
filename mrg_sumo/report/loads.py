"""Maps on which a band's width is a link's traffic, and its colour a time."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure

from mrg_sumo.formats.names import counted
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.externality import caused_on_links
from mrg_sumo.model.link_times import LinkTimes
from mrg_sumo.report import basemap
from mrg_sumo.report.data import RunData

_COLOURS = LinearSegmentedColormap.from_list(
    "delay", ["#9fb4c4", "#f2d264", "#f0a03c", "#dd5a26", "#8f1212"]
)

Load = tuple[Ints, Floats]
"""[links]: the vehicles on each, and the seconds that colour it."""


def flows_and_delays(data: RunData) -> Figure:
    lead = data.pair[0]
    title = f"Flows and delays under {lead}"
    times = LinkTimes(data.scenario, data.episodes[lead])
    stuck, kept_out = times.stuck, int(times.kept_out.sum())
    if stuck.any():
        worst = int(stuck.argmax())
        title += (
            f"\nStuck when the episode ended: {counted(int(stuck.sum()), 'vehicle')}, "
            f"{stuck[worst]} of them on {data.link_name(worst)}"
        )
    if kept_out:
        title += f"\n{counted(kept_out, 'agent')} never got onto the road"
    return load_maps(data, {title: delays(data, lead)})


def caused_delay(data: RunData) -> Figure | None:
    """Under the selfish learner if it ran, since that is where a toll would help."""
    scenario, links = data.scenario, len(data.scenario.network.links)
    if not ("optimum" in data.episodes or scenario.tolls or scenario.reward == "social"):
        return None
    method = "mf-dql" if "mf-dql" in data.episodes else data.pair[0]
    episode = data.episodes[method]
    hers = slice(episode.passages.bounds[episode.agents])
    link, caused = episode.passages.link[hers], caused_on_links(scenario, episode)[hers]
    agents = np.bincount(link, minlength=links)
    load = agents, np.bincount(link, caused, links) / np.maximum(agents, 1)
    title, label = f"Delay that agents cause, under {method}", "what one agent costs all others (s)"
    return load_maps(data, {title: load}, label, "agent")


def delays(data: RunData, method: str) -> Load:
    """The wait to get onto a first link counts towards that link, and so do those still waiting."""
    times = LinkTimes(data.scenario, data.episodes[method])
    vehicles = times.entered + times.kept_out
    return vehicles, times.delay / np.maximum(vehicles, 1)


def load_maps(
    data: RunData,
    loads: dict[str, Load],
    label: str = "a vehicle's mean time beyond free flow (s)",
    thing: str = "vehicle",
) -> Figure:
    """One map for each title, all on the same scales."""
    layout, width = data.layout, 9 if len(loads) == 1 else 11.5
    height = (width - 1.2) / len(loads) * float(np.clip(layout.aspect, 0.3, 1.1))
    figure = Figure(figsize=(width, max(1.2 + height, 4)))
    most = max(int(counts.max()) for counts, _ in loads.values())
    used = np.concatenate([[0], *(seconds[counts > 0] for counts, seconds in loads.values())])
    # A few gridlocked links would leave all others in one colour.
    top = max(float(np.quantile(used, 0.995, method="higher")), 1.0)
    label_size = 6.5 if len(loads) == 1 else 0
    panels = figure.subplots(1, len(loads), squeeze=False)[0]
    for axes, (title, (counts, seconds)) in zip(panels, loads.items(), strict=True):
        basemap.draw_network(axes, layout, data.incidents, label_size)
        style = {"cmap": _COLOURS, "norm": Normalize(0, top)}
        bands = basemap.draw_bands(axes, layout, counts, most, seconds, **style)
        axes.set_title(title, size=11)
    basemap.draw_scale(panels[0], layout)
    beyond = "max" if used.max() > top else "neither"
    figure.colorbar(bands, ax=panels, shrink=0.7, aspect=30, label=label, extend=beyond)
    keys = basemap.width_keys(most, thing) + basemap.incident_keys(data.incidents)
    basemap.draw_legend(figure, keys)
    basemap.credit(figure, data.scenario)
    return figure
