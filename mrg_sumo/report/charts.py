"""The report's charts. Each returns None if the run holds nothing for it to show."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mrg_sumo.report.data import RunData
from mrg_sumo.report.findings import number


def _chart(height: float = 3.4) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(6, height))
    return figure, figure.add_subplot()


def _bars(data: RunData, values: dict[str, tuple[float, float | None]], label: str) -> Figure:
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
