"""The table and the plot of a sweep over the share of agents."""

from collections.abc import Mapping
from math import nan
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from mrg_sumo.experiment.outcomes import has_others, outcomes_of
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.formats.names import counted
from mrg_sumo.model.judge import Verdict, judge
from mrg_sumo.model.scores import Measure
from mrg_sumo.report.data import COLOURS
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.findings import Findings
from mrg_sumo.report.html import write_report
from mrg_sumo.report.words import intervals


def write_sweep(runs: Mapping[float, RunFolder]) -> tuple[pd.DataFrame, Path]:
    """Write each run's report, sweep.csv and the plot. Returns the table and the plot's path."""
    rows = []
    for share, folder in runs.items():
        write_report(folder)
        summary = folder.read_json("summary.json")
        rows += [_row(share, method, summary) for method in summary["methods"]]
    table = pd.DataFrame(rows).astype({"agents_ci95": float, "others_ci95": float})
    home = folder.path.parent
    write_atomically(home / "sweep.csv", table.to_csv(index=False, lineterminator="\n").encode())
    seeds = len(summary["evaluation_seeds"])
    noise = f"{counted(seeds, 'seed')}, {intervals(summary)}"
    with house_style():
        figure = _plot(table, f"{summary['scenario']} on {summary['backend']}: {noise}")
        for kind in ("png", "svg"):
            write_atomically(home / f"sweep.{kind}", rendered(figure, kind))
    return table, home / "sweep.png"


def _row(share: float, method: str, summary: dict[str, Any]) -> dict[str, Any]:
    entry = summary["methods"][method]
    others, verdict = Findings(summary).background(method), _verdict(method, summary)
    co2 = "mean_co2" in entry
    return {
        "share": share,
        "method": method,
        "agents": summary["agents"],
        "agents_trip": entry["mean_travel_time"],
        "agents_ci95": entry["ci95"],
        "agents_unfinished": entry["unfinished"],
        "others_trip": others.mean if others else nan,
        "others_ci95": others.ci95 if others else None,
        "all_trip": entry["mean_travel_time_all"],
        "helps_everyone": verdict == "better",
        "verdict": verdict,
        "left_out": entry.get("left_out", ""),
        "all_unfinished": outcomes_of(summary, "everyone_trip")[method].unfinished,
        **({"agents_co2": entry["mean_co2"], "all_co2": entry["mean_co2_all"]} if co2 else {}),
    }


def _verdict(method: str, summary: dict[str, Any]) -> str:
    """The judge's, for everyone against no steering. It is "mixed" if a group pays for the gain."""
    if "original" not in summary["methods"]:
        return ""

    def against_unsteered(measure: Measure) -> Verdict:
        outcomes = outcomes_of(summary, measure)
        return judge(outcomes[method], outcomes["original"])

    groups: list[Measure] = ["trip"]
    if has_others(summary["methods"][method]):
        groups.append("others_trip")
    result = against_unsteered("everyone_trip").result
    slower = any(against_unsteered(group).difference.mean > 1e-9 for group in groups)
    return "mixed" if result == "better" and slower else result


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
        elif (rows["verdict"] == "one seed").any():
            lines.append(
                f"One seed of a random scenario cannot tell whether {method} helps. "
                "Raise --eval-seeds."
            )
        else:
            lines.append(f"{method} helps everyone at none of these shares.")
        if len(stranding := rows[rows["verdict"] == "unfinished"]):
            shares = ", ".join(f"{share:.1%}" for share in stranding["share"])
            lines.append(f"At {shares}, the lower mean comes with more unfinished trips.")
    if most := table["all_unfinished"].max():
        lines.append(
            f"A row has up to {counted(most, 'unfinished trip')}, counted only to the horizon."
        )
    if left_out := table["left_out"].max():
        lines.append(f"This leaves out {left_out}.")
    return lines


def _plot(table: pd.DataFrame, title: str) -> Figure:
    figure = Figure(figsize=(11, 3.9))
    panels = figure.subplots(1, 3, sharex=True, sharey=True)
    groups = {"agents": "agents", "others": "everyone else", "all": "all vehicles"}
    for axes, (who, name) in zip(panels, groups.items(), strict=True):
        for number, (method, rows) in enumerate(table.groupby("method", sort=False)):
            interval = rows[f"{who}_ci95"].fillna(0) if who != "all" else None
            axes.errorbar(
                rows["share"],
                rows[f"{who}_trip"],
                interval,
                marker="o",
                capsize=3,
                color=COLOURS[number % len(COLOURS)],
                label=method,
            )
        axes.set(title=name, xlabel="share of cars that are agents")
        axes.set_xlim(left=0)
        axes.xaxis.set_major_formatter(PercentFormatter(1))
    panels[0].set_ylabel("mean trip (s)")
    figure.suptitle(title, size=11)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
