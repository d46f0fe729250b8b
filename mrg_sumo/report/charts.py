"""The report's charts. Each returns None if the run holds nothing for it to show."""

from collections.abc import Mapping
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mrg_sumo.experiment.outcomes import outcomes_of
from mrg_sumo.report.data import RunData
from mrg_sumo.report.links import LinkCounts
from mrg_sumo.report.words import number

_WINDOW = 1200.0  # seconds of cumulative counts; over hours, the curves in and out merge
_UPDATE_LABELS = {"loss": "loss", "td_error": "TD error", "temperature": "temperature"}


def _chart(height: float = 3.4) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(6, height))
    return figure, figure.add_subplot()


def _legend_columns(data: RunData) -> int:
    """As many as the longest name leaves room for."""
    return int(np.clip(68 // (8 + max(map(len, data.colours))), 1, 4))


def _method_legend(figure: Figure, data: RunData) -> None:
    figure.legend(loc="outside upper center", ncols=_legend_columns(data))


def _bars(
    data: RunData,
    values: Mapping[str, tuple[float, float | None]],
    label: str,
    remarks: Mapping[str, str] | None = None,
) -> Figure:
    figure, axes = _chart(1.1 + 0.45 * len(values))
    for row, (name, (value, interval)) in enumerate(values.items()):
        axes.barh(
            row, value, xerr=interval or None, color=data.colours[name], height=0.62, capsize=3
        )
        end = (max(value + (interval or 0), 0), row)
        text = number(value) + (remarks or {}).get(name, "")
        axes.annotate(text, end, (5, 0), textcoords="offset points", va="center")
    axes.set_yticks(range(len(values)), list(values))
    axes.invert_yaxis()
    axes.margins(x=0.6 if remarks else 0.15)
    axes.grid(False, axis="y")
    axes.set_xlabel(label)
    return figure


def comparison(data: RunData) -> Figure:
    entries = {name: data.findings.methods[name] for name in data.findings.ranking}
    values = {name: (entry["mean_travel_time"], entry["ci95"]) for name, entry in entries.items()}
    cut_off = {
        name: f", {e['unfinished']:,} unfinished" for name, e in entries.items() if e["unfinished"]
    }
    return _bars(data, values, "mean trip (s)", cut_off)


def co2(data: RunData) -> Figure | None:
    if not data.findings.counts_fuel:
        return None
    outcomes = outcomes_of(data.findings.summary, "co2")
    values = {name: (outcomes[name].mean, outcomes[name].ci95) for name in data.findings.ranking}
    cut_off = {
        name: f", {one.unfinished:,} unfinished" for name, one in outcomes.items() if one.unfinished
    }
    return _bars(data, values, "an agent's mean CO2 (g)", cut_off)


def _curves(axes: Axes, rows: pd.DataFrame, x: str, y: str, colour: str, name: str) -> None:
    """A line for each training of one method."""
    trainings = [part for _, part in rows.groupby("train_seed")] if "train_seed" in rows else [rows]
    # A method that tunes something trains several times over, and counts from the start each time.
    trainings = [
        one for part in trainings for _, one in part.groupby((part[x].diff() < 0).cumsum())
    ]
    style = {"alpha": 0.7, "linewidth": 1.0} if len(trainings) > 1 else {}
    for part in trainings:
        marker = "." if len(part) < 60 else ""
        (line,) = axes.plot(part[x], part[y], color=colour, marker=marker)
        line.set(**style)
    line.set_label(name)


def updates(data: RunData) -> Figure | None:
    """A strip for each figure of training.csv that some learner reported."""
    table = data.updates
    columns = [
        column for column in _UPDATE_LABELS if np.isfinite(table[column].astype(float)).any()
    ]
    if not columns:
        return None
    figure = Figure(figsize=(6, 1.3 + 1.2 * len(columns)))
    strips = figure.subplots(len(columns), sharex=True, squeeze=False)[:, 0]
    lines = {}
    for axes, column in zip(strips, columns, strict=True):
        shown = table[np.isfinite(table[column])]
        for name, rows in shown.groupby("method", sort=False):
            _curves(axes, rows, "episodes", column, data.colours[str(name)], str(name))
            lines[str(name)] = axes.lines[-1]
        least, most = shown[column].min(), shown[column].max()
        if least > 0 and most > 30 * least:  # a user's loss may be negative
            axes.set_yscale("log")
            axes.yaxis.set_major_formatter("{x:g}")
            axes.minorticks_off()
        axes.set_ylabel(_UPDATE_LABELS[column])
    strips[-1].xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    strips[-1].set_xlabel("training episode")
    figure.align_ylabels()
    figure.legend(lines.values(), lines, loc="outside upper center", ncols=_legend_columns(data))
    return figure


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
            _curves(axes, rows, "episode", "mean_travel_time", colour, name)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="training episode", ylabel="mean trip (s)")
    _method_legend(figure, data)
    return figure


def gap_curve(data: RunData) -> Figure | None:
    measured = data.updates.dropna(subset="nash_gap")
    if measured.empty:
        return None
    figure, axes = _chart()
    for name, rows in measured.groupby("method", sort=False):
        rows = rows.assign(nash_gap=100 * rows["nash_gap"])
        _curves(axes, rows, "episodes", "nash_gap", data.colours[str(name)], str(name))
        if (kept := data.findings.methods[str(name)]["nash_gap"]) is not None:
            label = f"{name}, as kept: {kept:z.1%}"
            axes.axhline(100 * kept, color=data.colours[str(name)], linestyle="--", label=label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set(xlabel="training episode", ylabel="Nash gap (% of total cost)")
    axes.set_ylim(bottom=-0.02 * axes.get_ylim()[1])  # or the axis would hide a gap of 0
    figure.legend(loc="outside upper center", ncols=min(measured["method"].nunique(), 2))
    return figure


def nash_gap(data: RunData) -> Figure | None:
    entries = {name: data.findings.methods[name] for name in data.findings.ranking}
    values = {
        name: (100 * entry["nash_gap"], 100 * (entry["nash_gap_ci95"] or 0))
        for name, entry in entries.items()
        if entry["nash_gap"] is not None
    }
    return _bars(data, values, "Nash gap (% of total cost)") if values else None


def queues(data: RunData) -> Figure | None:
    """A strip for each link, since queues that come and go with a signal hide one another."""
    peaks = np.max([data.counts[name].queue.max(axis=1) for name in data.pair], axis=0)
    links = [link for link in np.argsort(-peaks, kind="stable")[:4].tolist() if peaks[link]]
    if not links:
        return None
    figure = Figure(figsize=(6, 1.4 + 0.9 * len(links)))
    strips = figure.subplots(len(links), sharex=True, sharey=True, squeeze=False)[:, 0]
    for axes, link in zip(strips, links, strict=True):
        for name, width in zip(data.pair, (1.8, 0.9), strict=False):
            axes.step(
                data.times,
                data.counts[name].queue[link],
                where="post",
                color=data.colours[name],
                linewidth=width,
                label=name,
            )
        axes.set_title(fill(data.link_name(link), 75), loc="left", size=9, pad=2)
        axes.yaxis.set_major_locator(MaxNLocator(3, integer=True))
    data.clock.label_axis(strips[-1])
    figure.supylabel("vehicles queuing", size="medium")
    figure.legend(handles=strips[0].lines, loc="outside upper center", ncols=2)
    return figure


def cumulative_counts(data: RunData) -> Figure:
    counts = data.counts[data.pair[0]]
    links = counts.longest_queues(2) or [int(counts.entered[:, -1].argmax())]
    first, last = data.times[[0, -1]]
    if data.clock.of_day and last - first > 2 * _WINDOW:
        links = links[:1]  # another link's count may be thousands away by then
        queue, present = counts.queue[links[0]], counts.entered[links[0]] - counts.left[links[0]]
        peak = data.times[(queue if queue.any() else present).argmax()]
        begin = np.clip(peak - _WINDOW / 2, first, last - _WINDOW)
        times = begin + np.linspace(0, _WINDOW, 241)
        counts = LinkCounts(data.scenario.network, data.episodes[data.pair[0]], times)
    figure, axes = _chart()
    lines, labels = [], []
    for i, link in enumerate(links):
        for curve, style, word in ((counts.entered, "-", "into"), (counts.left, "--", "out of")):
            lines += axes.plot(
                counts.times, curve[link], style, color=f"C{i}", drawstyle="steps-post"
            )
            labels.append(fill(f"{word} {data.link_name(link)}", 70))
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set_ylabel(f"vehicles so far, under {data.pair[0]}")
    data.clock.label_axis(axes)
    columns = 1 if max(map(len, labels)) > 34 else 2
    figure.legend(lines, labels, loc="outside upper center", ncols=columns, fontsize=9)
    return figure


def paired_differences(data: RunData) -> Figure | None:
    findings = data.findings
    others = findings.ranking[1:]
    if not others or not any(findings.behind_best(name).ci95 for name in others):
        return None
    figure, axes = _chart(1.1 + 0.55 * len(others))
    for row, name in enumerate(others):
        by_seed = np.subtract(findings.by_seed(name), findings.by_seed(findings.best))
        behind = findings.behind_best(name)
        axes.plot(
            by_seed,
            np.full(len(by_seed), row + 0.2),
            "o",
            color=data.colours[name],
            alpha=0.45,
            ms=5,
        )
        axes.errorbar(
            behind.mean, row - 0.1, xerr=behind.ci95, fmt="D", color=data.colours[name], capsize=3
        )
    axes.axvline(0, color="black", linewidth=1)
    axes.set_yticks(range(len(others)), others)
    axes.set(
        xlabel=f"mean {findings.measure} above that under {findings.best} (s)",
        ylim=(len(others) - 0.4, -0.6),
    )
    return figure


def by_departure(data: RunData) -> Figure:
    trips = data.trips
    together = trips["depart"].nunique() == 1
    episode = [column for column in ("method", "train_seed", "seed") if column in trips]
    order = trips.groupby(episode).cumcount() + 1 if together else trips["depart"]
    bands = pd.cut(order, min(order.nunique(), 50 if together else 15))
    figure, axes = _chart()
    # Each line is thinner than the one before, so that one does not hide another that it equals.
    widths = np.linspace(2.8, 1.1, len(data.colours))
    for (name, colour), width in zip(data.colours.items(), widths, strict=True):
        rows = trips["method"] == name
        x, y = (
            values[rows].groupby(bands[rows], observed=True).mean()
            for values in (order, trips["travel_time"])
        )
        axes.plot(x, y, color=colour, marker=".", linewidth=width, ms=3 + 2 * width, label=name)
    axes.set(xlabel="place in the line at departure", ylabel="mean trip (s)")
    if together:
        axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    else:
        data.clock.label_axis(axes, "departure")
    axes.set_ylim(bottom=0)
    _method_legend(figure, data)
    return figure


def by_group(data: RunData) -> Figure | None:
    trips = data.trips
    groups = trips.groupby(["origin", "destination"], sort=False).size()
    if len(groups) < 2:
        return None
    shown = list(groups.sort_values(ascending=False, kind="stable").index[:6])
    means = trips.groupby(["method", "origin", "destination"])["travel_time"].mean()
    figure, axes = _chart()
    height = 0.8 / len(data.colours)
    for i, (name, colour) in enumerate(data.colours.items()):
        rows = np.arange(len(shown)) - 0.4 + (i + 0.5) * height
        axes.barh(rows, [means[(name, *pair)] for pair in shown], height, color=colour, label=name)
    agents = trips.groupby(["origin", "destination"])["agent"].nunique()
    labels = [
        fill(data.place_name(origin), 40)
        + "\n"
        + fill(f"to {data.place_name(to)} ({agents[origin, to]:,})", 40)
        for origin, to in shown
    ]
    lines = max(label.count("\n") + 1 for label in labels)
    figure.set_figheight(1.2 + max(0.62, 0.16 * lines) * len(shown))
    axes.set_yticks(range(len(shown)), labels, size=8.5)
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    axes.set_xlabel("mean trip (s)")
    _method_legend(figure, data)
    return figure


def background(data: RunData) -> Figure | None:
    values = {}
    for name in data.findings.ranking:
        if not (outcome := data.findings.background(name)):
            return None
        values[name] = outcome.mean, outcome.ci95
    return _bars(data, values, "mean trip of the background vehicles (s)")
