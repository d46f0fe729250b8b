"""Puts report.html together: one file that needs no network."""

import base64
from collections.abc import Callable
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.formats.link_geojson import as_geojson
from mrg_sumo.report import charts, commute, loads, maps
from mrg_sumo.report.data import RunData
from mrg_sumo.report.difference import flow_difference
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.incidents import incident_count, incident_table
from mrg_sumo.report.playback import playback
from mrg_sumo.report.tables import Pairs, link_columns, link_table
from mrg_sumo.report.time_distance import time_distance
from mrg_sumo.report.winners import Winners

_FIGURES: dict[str, tuple[Callable[[RunData], Figure | None], str]] = {
    "comparison": (
        charts.comparison,
        "Mean trip of the agents. Whiskers, given several seeds, are 95% intervals.",
    ),
    "learning-curve": (
        charts.learning_curve,
        "Mean trip in each training episode, exploration included. Dashes mark the baselines.",
    ),
    "training": (
        charts.updates,
        "What each learner reported after each update, with a line for each training. The "
        "temperature says how much it explored. Learners on the same schedule share one line.",
    ),
    "paired-differences": (
        charts.paired_differences,
        "Each dot is a seed, the same for both methods. Diamonds: the mean and its 95% interval.",
    ),
    "cost-split": (commute.cost_split, "What the cost is made of, with money in seconds."),
    "co2": (charts.co2, "The CO2 of an agent's trip, with whiskers as for the mean trip."),
    "time-distance": (
        time_distance,
        "A few agents on the route that most drove, on the first evaluation seed, and in grey the "
        "baseline's, where they drive that route at about the same time. A flatter line is a "
        "lower speed, and a level one a wait. On SUMO the lines follow the recorded speeds. Where "
        "none were recorded, she is drawn at her cruising speed between junctions, with all her "
        "waiting at the stop line. Signals that respond to traffic are left out.",
    ),
    "departures": (
        commute.departures,
        "Agents who have a time to arrive by, on the first evaluation seed. The distance across "
        "between the curves is the trip. The queue includes those who wait to start.",
    ),
    "by-departure": (charts.by_departure, "Trip time by when the agents set out."),
    "by-group": (
        charts.by_group,
        "Trip time by origin and destination, for the largest groups (agents in brackets).",
    ),
    "background": (
        charts.background,
        "The effect on the other vehicles, with whiskers as above. Trips count up to the horizon.",
    ),
    "winners": (
        lambda data: winners.figure() if (winners := Winners.of_optimum(data)) else None,
        "Each agent's mean trip under optimum, minus hers under mf-dql.",
    ),
    "caused-delay": (
        loads.caused_delay,
        "An estimate, from the first evaluation seed. Wide, dark links do the most harm.",
    ),
    "nash-gap": (
        charts.nash_gap,
        "What agents would save by each changing her choice alone. At an equilibrium it is 0. "
        "Unless it is exact, it is a lower bound.",
    ),
    "gap-curve": (
        charts.gap_curve,
        "The Nash gap of each learner's policy as it trained, on one validation seed. A dashed "
        "line is the gap in the table, of the policy that was kept. That need not be the last "
        "one: a small game keeps its best.",
    ),
    "queues": (charts.queues, "The links with the longest queues, on the first evaluation seed."),
    "cumulative-counts": (
        charts.cumulative_counts,
        "Vehicles in and out, around the longest queue. "
        "The distance across between the curves is the time on the link.",
    ),
    "counts": (
        lambda data: data.count_fit.figure() if data.count_fit else None,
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
_OVER_TIME = ("by-departure", "queues", "cumulative-counts")  # of which a static game has none


def saved(figure: Figure, folder: Path, name: str, caption: str) -> dict[str, str]:
    """Write a figure into the folder's `figures`, and return it as a page needs it."""
    files = {kind: rendered(figure, kind) for kind in ("png", "svg")}
    for kind, content in files.items():
        write_atomically(folder / "figures" / f"{name}.{kind}", content)
    return {"png": base64.b64encode(files["png"]).decode(), "caption": caption}


def write_page(folder: Path, template: str, **values: object) -> Path:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("mrg_sumo.report", "page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    write_atomically(
        folder / "report.html", templates.get_template(template).render(values).encode()
    )
    return folder / "report.html"


def write_report(folder: RunFolder) -> Path:
    data = RunData(folder)
    with house_style():
        figures = {
            name: saved(figure, folder.path, name, caption)
            for name, (draw, caption) in _FIGURES.items()
            if not (data.scenario.static and name in _OVER_TIME) and (figure := draw(data))
        }
    if geo := data.scenario.network.geo:
        lines = [line.tolist() for line in data.layout.lines]
        text = as_geojson(lines, link_columns(data), geo, data.scenario.credit)
        write_atomically(folder.path / "links.geojson", text)
    write_atomically(folder.path / "links.csv", link_table(data))
    write_atomically(folder.path / "pairs.csv", (pairs := Pairs(data)).csv())
    parts: dict[str, object] = {
        "playback": playback(data),
        "incidents": incident_table(data),
        "incident_count": incident_count(data),
        "pairs": pairs,
    }
    parts["winners"] = Winners.of_optimum(data)
    return write_page(folder.path, "report.html", data=data, figures=figures, **parts)
