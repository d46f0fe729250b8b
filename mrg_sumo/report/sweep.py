"""The table and the plot of a sweep over the share of agents."""

from collections.abc import Mapping
from math import nan
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.report.data import COLOURS
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.html import write_report


def write_sweep(runs: Mapping[float, RunFolder]) -> tuple[pd.DataFrame, Path]:
    """Write each run's report, sweep.csv and the plot. Returns the table and the plot's path."""
    rows = []
    for share, folder in runs.items():
        write_report(folder)
        summary = folder.read_json("summary.json")
        for method, entry in summary["methods"].items():
            others = entry["background_by_seed"]
            rows.append({
                "share": share, "method": method, "agents": summary["agents"],
                "agents_trip": entry["mean_travel_time"], "agents_ci95": entry["ci95"],
                "agents_unfinished": entry["unfinished"],
                "others_trip": np.mean(others) if others else nan, "others_ci95": ci95(others),
            })  # fmt: skip
    table = pd.DataFrame(rows).astype({"agents_ci95": float, "others_ci95": float})
    home = folder.path.parent
    write_atomically(home / "sweep.csv", table.to_csv(index=False, lineterminator="\n").encode())
    with house_style():
        figure = _plot(table, f"{summary['scenario']} on {summary['backend']}, with 95% intervals")
        for kind in ("png", "svg"):
            write_atomically(home / f"sweep.{kind}", rendered(figure, kind))
    return table, home / "sweep.png"


def _plot(table: pd.DataFrame, title: str) -> Figure:
    figure = Figure(figsize=(9, 3.9))
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, who, name in zip(
        panels, ("agents", "others"), ("agents", "everyone else"), strict=True
    ):
        for number, (method, rows) in enumerate(table.groupby("method", sort=False)):
            axes.errorbar(
                rows["share"], rows[f"{who}_trip"], rows[f"{who}_ci95"].fillna(0), marker="o",
                capsize=3, color=COLOURS[number % len(COLOURS)], label=method,
            )  # fmt: skip
        axes.set(title=name, xlabel="share of cars that are agents")
        axes.set_xlim(left=0)
        axes.xaxis.set_major_formatter(PercentFormatter(1))
    panels[0].set_ylabel("mean trip (s)")
    figure.suptitle(title, size=11)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
