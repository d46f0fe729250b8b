"""Puts report.html together: one file that needs no network."""

import base64
from collections.abc import Callable
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.report import charts, loads, maps
from mrg_sumo.report.data import RunData
from mrg_sumo.report.difference import flow_difference
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.geojson import link_results
from mrg_sumo.report.incidents import incident_table
from mrg_sumo.report.playback import playback
from mrg_sumo.report.tables import Pairs, link_table

_FIGURES: dict[str, tuple[Callable[[RunData], Figure | None], str]] = {
    "comparison": (
        charts.comparison,
        "Mean trip of the agents, with 95% intervals over the seeds.",
    ),
    "learning-curve": (
        charts.learning_curve,
        "Mean trip in each training episode, exploration included. Dashes mark the baselines.",
    ),
    "paired-differences": (
        charts.paired_differences,
        "Each dot is a seed, the same for both methods. Diamonds: the mean and its 95% interval.",
    ),
    "by-departure": (charts.by_departure, "Trip time by when the agents set out."),
    "by-group": (
        charts.by_group,
        "Trip time by origin and destination, for the largest groups (agents in brackets).",
    ),
    "background": (
        charts.background,
        "The effect on everyone else, with 95% intervals. Trips count up to the horizon.",
    ),
    "nash-gap": (
        charts.nash_gap,
        "What agents would save by each switching route alone. At an equilibrium it is 0.",
    ),
    "queues": (charts.queues, "The links with the longest queues, on the first evaluation seed."),
    "cumulative-counts": (
        charts.cumulative_counts,
        "Vehicles in and out, around the longest queue. "
        "The distance across between the curves is the time on the link.",
    ),
    "counts": (
        lambda data: data.count_fit and data.count_fit.figure(),
        "Each dot is a count, on the first evaluation seed.",
    ),
    "flows-and-delays": (
        loads.flows_and_delays,
        "All vehicles, on the first evaluation seed. links.csv has the figures for every link.",
    ),
    "flow-difference": (
        flow_difference,
        "The change in the vehicles that entered each link, agents and background together, on "
        "the first evaluation seed. Each direction is on its own side of the street, and the "
        "largest changes are numbered. Grey links did not change.",
    ),
    "routes": (
        maps.routes,
        "Links that agents entered, on the first evaluation seed. Wider lines carry more agents.",
    ),
}


def write_report(folder: RunFolder) -> Path:
    data = RunData(folder)
    figures = {}
    with house_style():
        for name, (draw, caption) in _FIGURES.items():
            if figure := draw(data):
                files = {kind: rendered(figure, kind) for kind in ("png", "svg")}
                for kind, content in files.items():
                    write_atomically(folder.path / "figures" / f"{name}.{kind}", content)
                figures[name] = {"png": base64.b64encode(files["png"]).decode(), "caption": caption}
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("mrg_sumo.report", "page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    if geo := data.scenario.network.geo:
        write_atomically(folder.path / "links.geojson", link_results(data, geo))
    write_atomically(folder.path / "links.csv", link_table(data))
    write_atomically(folder.path / "pairs.csv", (pairs := Pairs(data)).csv())
    parts = {"playback": playback(data), "incidents": incident_table(data), "pairs": pairs}
    page = templates.get_template("report.html").render(data=data, figures=figures, **parts)
    write_atomically(folder.path / "report.html", page.encode())
    return folder.path / "report.html"
