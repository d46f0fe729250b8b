"""The table and the plot of a sweep over the share of agents."""

from collections.abc import Mapping
from math import nan
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.report.data import COLOURS
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.findings import Difference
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
                "all_trip": entry["mean_travel_time_all"],
                "helps_everyone": _helps_everyone(entry, summary["methods"].get("original")),
            })  # fmt: skip
    table = pd.DataFrame(rows).astype({"agents_ci95": float, "others_ci95": float})
    home = folder.path.parent
    write_atomically(home / "sweep.csv", table.to_csv(index=False, lineterminator="\n").encode())
    with house_style():
        figure = _plot(table, f"{summary['scenario']} on {summary['backend']}, with 95% intervals")
        for kind in ("png", "svg"):
            write_atomically(home / f"sweep.{kind}", rendered(figure, kind))
    return table, home / "sweep.png"


def _helps_everyone(entry: dict[str, Any], unsteered: dict[str, Any] | None) -> bool:
    """Whether all cars together are quicker than unsteered, beyond noise, and neither the agents
    nor the others are slower."""
    if unsteered is None or "all_by_seed" not in entry or "all_by_seed" not in unsteered:
        return False
    everyone, *groups = (
        Difference.between(entry[key], unsteered[key])
        for key in ("all_by_seed", "by_seed", "background_by_seed")
        if entry[key] and unsteered[key]
    )
    return everyone.mean + (everyone.ci95 or 0) < -1e-9 and all(g.mean < 1e-9 for g in groups)


def fleet_sizes(table: pd.DataFrame) -> list[str]:
    """For each method, in words: how many cars it must steer to help everyone."""
    if "original" not in set(table["method"]):
        return []
    lines = []
    for method, rows in table[table["method"] != "original"].groupby("method", sort=False):
        if len(enough := rows[rows["helps_everyone"]]):
            share, agents = enough["share"].iloc[0], enough["agents"].iloc[0]
            lines.append(
                f"{method} first helps everyone at a share of {share:.1%}: {agents:,} cars."
            )
        else:
            lines.append(f"{method} helps everyone at none of these shares.")
    return lines


def _plot(table: pd.DataFrame, title: str) -> Figure:
    figure = Figure(figsize=(11, 3.9))
    panels = figure.subplots(1, 3, sharex=True, sharey=True)
    groups = {"agents": "agents", "others": "everyone else", "all": "all vehicles"}
    for axes, (who, name) in zip(panels, groups.items(), strict=True):
        for number, (method, rows) in enumerate(table.groupby("method", sort=False)):
            interval = rows[f"{who}_ci95"].fillna(0) if who != "all" else None
            axes.errorbar(
                rows["share"], rows[f"{who}_trip"], interval, marker="o",
                capsize=3, color=COLOURS[number % len(COLOURS)], label=method,
            )  # fmt: skip
        axes.set(title=name, xlabel="share of cars that are agents")
        axes.set_xlim(left=0)
        axes.xaxis.set_major_formatter(PercentFormatter(1))
    panels[0].set_ylabel("mean trip (s)")
    figure.suptitle(title, size=11)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
