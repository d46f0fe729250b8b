"""The report's charts. Each returns None if the run holds nothing for it to show."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mrg_sumo.report.data import RunData
from mrg_sumo.report.findings import number


def _chart(height: float = 3.4) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(6, height))
    return figure, figure.add_subplot()


def _bars(data: RunData, values: Mapping[str, tuple[float, float | None]], label: str) -> Figure:
    figure, axes = _chart(1.1 + 0.45 * len(values))
    for row, (name, (value, interval)) in enumerate(values.items()):
        axes.barh(
            row, value, xerr=interval or None, color=data.colours[name], height=0.62, capsize=3
        )
        end = (max(value, 0) + (interval or 0), row)
        axes.annotate(number(value), end, (5, 0), textcoords="offset points", va="center")
    axes.set_yticks(range(len(values)), list(values))
    axes.invert_yaxis()
    axes.margins(x=0.15)
    axes.grid(False, axis="y")
    axes.set_xlabel(label)
    return figure


def comparison(data: RunData) -> Figure:
    entries = {name: data.findings.methods[name] for name in data.findings.ranking}
    values = {name: (entry["mean_travel_time"], entry["ci95"]) for name, entry in entries.items()}
    return _bars(data, values, "mean trip (s)")


def learning_curve(data: RunData) -> Figure | None:
    if data.training.empty:
        return None
    figure, axes = _chart()
    for name, colour in data.colours.items():
        rows = data.training[data.training["method"] == name]
        if rows.empty:
            level = data.findings.methods[name]["mean_travel_time"]
            axes.axhline(level, color=colour, linestyle="--", linewidth=1.2, label=name)
        else:
            marker = "." if len(rows) < 60 else ""
            axes.plot(
                rows["episode"], rows["mean_travel_time"], color=colour, marker=marker, label=name
            )
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="training episode", ylabel="mean trip (s)")
    figure.legend(loc="outside upper center", ncols=4)
    return figure


def nash_gap(data: RunData) -> Figure | None:
    entries = {name: data.findings.methods[name] for name in data.findings.ranking}
    values = {
        name: (100 * entry["nash_gap"], 100 * (entry["nash_gap_ci95"] or 0))
        for name, entry in entries.items()
        if entry["nash_gap"] is not None
    }
    return _bars(data, values, "Nash gap (% of total travel time)") if values else None


def queues(data: RunData) -> Figure | None:
    counts = data.counts[data.pair[0]]
    if not (links := counts.longest_queues(4)):
        return None
    figure, axes = _chart()
    lines = [
        axes.plot(counts.times, counts.queue[link], drawstyle="steps-post")[0] for link in links
    ]
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="time (s)", ylabel=f"vehicles queuing, under {data.pair[0]}")
    figure.legend(
        lines, data.scenario.network.route_ids(tuple(links)), loc="outside upper center", ncols=2
    )
    return figure


def cumulative_counts(data: RunData) -> Figure:
    counts = data.counts[data.pair[0]]
    links = counts.longest_queues(2) or [int(counts.entered[:, -1].argmax())]
    figure, axes = _chart()
    lines, labels = [], []
    for i, link in enumerate(links):
        for curve, style, word in ((counts.entered, "-", "into"), (counts.left, "--", "out of")):
            lines += axes.plot(
                counts.times, curve[link], style, color=f"C{i}", drawstyle="steps-post"
            )
            labels.append(f"{word} {data.scenario.network.links[link].id}")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="time (s)", ylabel=f"vehicles so far, under {data.pair[0]}")
    figure.legend(lines, labels, loc="outside upper center", ncols=2)
    return figure
