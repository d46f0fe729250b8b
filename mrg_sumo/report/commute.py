"""Figures for agents who choose when to leave, and for costs beyond time."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.report.data import COLOURS, RunData
from mrg_sumo.report.links import LinkCounts
from mrg_sumo.report.words import number

_PARTS = {
    "travel": "#9aa3ab",
    "early": COLOURS[5],
    "late": COLOURS[4],
    "toll": "#1b7837",
    "fuel": COLOURS[7],
}


def departures(data: RunData) -> Figure | None:
    """Cumulative curves, and under them the whole network's queue."""
    scenario = data.scenario
    who = [i for i, agent in enumerate(scenario.agents) if agent.schedule]
    if not who:
        return None
    wished = np.array([one.arrive for agent in scenario.agents if (one := agent.schedule)])
    episodes = {name: data.episodes[name] for name in data.pair}
    first = min(wished.min(), *(e.depart[who].min() for e in episodes.values()))
    last = max(
        wished.max(), *((e.depart + e.all_travel_times)[who].max() for e in episodes.values())
    )
    margin = 0.04 * (last - first) + scenario.step
    times = np.linspace(first - margin, min(last + margin, scenario.horizon), 400)

    def so_far(moments: Floats) -> Ints:
        return np.sort(moments).searchsorted(times, "right")

    figure = Figure(figsize=(9, 5.6))
    curves, queue = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    for name, episode in episodes.items():
        style: dict[str, Any] = {"color": data.colours[name]}
        curves.plot(times, so_far(episode.depart[who]), label=f"left, {name}", **style)
        curves.plot(times, so_far(episode.arrival[who]), "--", label=f"arrived, {name}", **style)
        passages, started = episode.passages, np.diff(episode.passages.bounds) > 0
        waiting = so_far(episode.depart) - so_far(passages.enter[passages.bounds[:-1][started]])
        on_links = LinkCounts(scenario.network, episode, times).queue.sum(axis=0)
        queue.plot(times, waiting + on_links, **style)
    curves.plot(times, so_far(wished), ":", color="black", label="wanted to have arrived")
    curves.set_ylabel("agents so far")
    queue.set_ylabel("all vehicles queuing")
    data.clock.label_axis(queue)
    figure.legend(loc="outside upper center", ncols=3)
    return figure


def cost_split(data: RunData) -> Figure | None:
    splits = {
        name: data.findings.methods[name].get("cost_split", {}) for name in data.findings.ranking
    }
    if not data.findings.priced or not all(splits.values()):
        return None
    figure = Figure(figsize=(6, 1.4 + 0.45 * len(splits)))
    axes, ends = figure.add_subplot(), np.zeros(len(splits))
    for part, colour in _PARTS.items():
        widths = [split.get(part, 0.0) for split in splits.values()]
        if part != "travel" and not any(widths):
            continue
        bars = axes.barh(list(splits), widths, 0.62, ends, color=colour, label=part)
        ends = ends + widths
    axes.bar_label(bars, [number(end) for end in ends], padding=5)
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    axes.set(xlabel="an agent's mean cost (s)", xlim=(0, 1.17 * ends.max()))
    figure.legend(loc="outside upper center", ncols=len(_PARTS))
    return figure
