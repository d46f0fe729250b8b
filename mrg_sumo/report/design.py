"""The report of a design, made from its folder alone."""

from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from mrg_sumo.experiment.outcomes import outcome_of
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.formats.names import counted
from mrg_sumo.model.judge import judge
from mrg_sumo.model.scores import Measure
from mrg_sumo.planner.verdict import MEASURES
from mrg_sumo.report import loads
from mrg_sumo.report.data import RunData
from mrg_sumo.report.figures import house_style
from mrg_sumo.report.gaps import gap_text
from mrg_sumo.report.html import saved, write_page, write_report
from mrg_sumo.report.winners import Winners
from mrg_sumo.report.words import Side, comparison, everyones, number, plus_minus

_METHOD = "mf-dql"
_ALL_CO2 = "the mean CO2 of all vehicles"
_OBJECTIVES = {"total-time": ("trip", "s"), "total-cost": ("cost", "s"), "co2": ("CO2", "g")}
_MOST_DIAGRAMS, _MOST_CURVES = 12, 6
_GREENS, _AMBER, _RED = ("#1b7837", "#7fbf7b", "#00a6a6", "#c7e9a0"), "#f2c230", "#b2182b"


class Verdict:
    """design.json in words and in tables, for the terminal and the page alike."""

    def __init__(self, design: dict[str, Any]) -> None:
        self.design = design
        self.measure, self.unit = _OBJECTIVES[design["objective"]]

    @property
    def setting(self) -> str:
        design = self.design
        trials = counted(design["trials"], "trial")
        seeds = counted(len(design["evaluation_seeds"]), "unseen seed")
        return f"{design['scenario']} on {design['backend']}: {trials}, then {seeds}, 95% intervals"

    @property
    def headline(self) -> str:
        design = self.design
        if not design["best_trial"]:
            return "No design beat today's. No change is recommended."
        best, today = self._sides(MEASURES[design["objective"]])
        what = everyones(self.measure, design.get("left_out", ""))
        text = comparison(best, today, _ALL_CO2 if self.measure == "CO2" else what, self.unit)
        beaten = judge(best.outcome, today.outcome).result == "better"
        advice = "It is recommended." if beaten else "No change is recommended."
        return f"{text[0].upper()}{text[1:]} {advice}"

    def _sides(self, measure: Measure) -> list[Side]:
        random = self.design.get("random", True)
        return [
            Side(name, outcome_of(self.design[side], measure, random))
            for name, side in (("the best design", "after"), ("today's", "before"))
        ]

    def _trade_off(self) -> str:
        """What a design for CO2 does to time, or one for time to CO2."""
        if self.measure == "CO2":
            best, today = self._sides("everyone_trip")
            text = comparison(best, today, everyones("trip", self.design["left_out"]))
        elif "mean_co2" in self.design["before"]:
            best, today = self._sides("everyone_co2")
            text = comparison(best, today, _ALL_CO2, "g")
        else:
            return ""
        return f"{text[0].upper()}{text[1:]}"

    @property
    def remarks(self) -> str:
        if not self.design["best_trial"]:
            return ""
        held = _size(self.design["gain_without_adapting"], self.unit)
        text = f"If drivers kept today's choices, there would be {held}."
        people = [self.design[side].get("people_by_seed") for side in ("before", "after")]
        if all(people):
            before, after = (number(fmean(means)) for means in people)
            text += f" The mean trip of those who walk or ride goes from {before} to {after} s."
        return f"{text} {self._trade_off()}".rstrip()

    def table(self) -> tuple[list[str], list[list[str]]]:
        rows = [self._row("today", self.design["before"]), self._row("best", self.design["after"])]
        header = [title for title in rows[0] if any(row[title] for row in rows)]
        return header, [[row[title] for title in header] for row in rows]

    @staticmethod
    def _row(title: str, entry: dict[str, Any]) -> dict[str, str]:
        people = entry.get("people_by_seed")
        return {
            "design": title,
            "all vehicles (s)": number(entry["mean_travel_time_all"]),
            "walkers and riders (s)": number(fmean(people)) if people else "",
            "agents (s)": plus_minus(entry["mean_travel_time"], entry["ci95"]),
            "agents' cost (s)": number(entry["mean_cost"]),
            "agents' fuel (ml)": number(entry["mean_fuel"]) if "mean_fuel" in entry else "",
            "CO2, all (g)": number(entry["mean_co2_all"]) if "mean_fuel" in entry else "",
            "revenue": number(entry["toll_revenue"]) if entry["toll_revenue"] else "0",
            "unfinished": str(outcome_of(entry, "everyone_trip", True).unfinished),
            "Nash gap": gap_text(entry),
        }

    def tolls(self) -> list[list[str]]:
        return [
            [
                ", ".join(t["link"]),
                f"{t['price']:g}, once a trip" if t.get("once") else f"{t['price']:g}",
                *(f"{t[k]:g}" if k in t else "" for k in ("begin", "end")),
            ]
            for t in self.design["tolls"]
        ]

    def signals(self) -> list[list[str]]:
        def timing(times: dict[str, Any]) -> list[str]:
            return [" + ".join(f"{d:g}" for d in times["durations"]), f"{times['offset']:g}"]

        signals = self.design["signals"].items()
        return [[name, *timing(one["before"]), *timing(one["after"])] for name, one in signals]


def _size(gain: dict[str, Any], unit: str) -> str:
    saved = gain["grams" if unit == "g" else "seconds"]
    if abs(saved) < 1e-9:
        return "no change"
    if gain.get("verdict") == "unfinished":
        return "no telling, since the lower mean comes with more unfinished trips"
    size = plus_minus(abs(saved), round(gain["ci95"] or 0, 6), gain["from"])
    text = f"a {'gain' if saved > 0 else 'loss'} of {size} {unit} ({abs(gain['share']):.1%})"
    return f"{text}, which may be chance" if gain.get("verdict") == "noise" else text


def _progress(trials: pd.DataFrame, measure: str, unit: str) -> Figure:
    figure = Figure(figsize=(6, 3.4))
    axes, values = figure.add_subplot(), trials["objective"]
    axes.plot(trials["trial"], values, "o", color="#56b4e9", label="a trial")
    fair = values.where(trials["unfinished"] <= trials["unfinished"].iloc[0]).cummin().ffill()
    axes.step(
        trials["trial"],
        fair,
        where="post",
        color="#0072b2",
        label="best so far, with no more unfinished",
    )
    axes.axhline(values.iloc[0], color="#555555", linestyle="--", linewidth=1.2, label="today")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="trial", ylabel=f"everyone's mean {measure} ({unit})")
    figure.legend(loc="outside upper center", ncols=3)
    return figure


def _timings(signals: dict[str, Any]) -> Figure | None:
    """Those whose greens change most, in the order given."""

    def change(name: str) -> float:
        old, new = (np.array(signals[name][side]["durations"]) for side in ("before", "after"))
        return float(np.abs(old / old.sum() - new / new.sum()).sum())

    if not (chosen := sorted(signals, key=change)[-_MOST_DIAGRAMS:]):
        return None
    names = [name for name in signals if name in chosen]
    span = 2 * max(
        sum(signals[n][side]["durations"]) for n in names for side in ("before", "after")
    )
    figure = Figure(figsize=(9, 1.3 + 0.32 * len(names)))
    panels = figure.subplots(1, 2, sharey=True)
    for axes, side, title in zip(panels, ("before", "after"), ("today", "best"), strict=True):
        for row, name in enumerate(names):
            durations, offset = signals[name][side]["durations"], signals[name][side]["offset"]
            cycle, colours = sum(durations), _colours(signals[name]["states"])
            starts = offset % cycle + np.cumsum([0, *durations[:-1]])
            for begin in np.arange(-cycle, span, cycle):
                bars = list(zip(starts + begin, durations, strict=True))
                axes.broken_barh(bars, (row - 0.35, 0.7), facecolors=colours)
        axes.set(title=title, xlabel="time (s)", xlim=(0, span), ylim=(len(names) - 0.5, -0.5))
        axes.grid(False)
    panels[0].set_yticks(
        range(len(names)), [n if len(n) < 40 else f"{n[:37]}…" for n in names], size=8.5
    )
    keys = {"first green": _GREENS[0], "second": _GREENS[1], "third": _GREENS[2]}
    keys["fourth"] = _GREENS[3]
    keys |= {"amber": _AMBER, "all red": _RED}
    handles = [Patch(color=colour, label=label) for label, colour in keys.items()]
    figure.legend(handles=handles, loc="outside upper center", ncols=6)
    return figure


def _colours(states: list[str]) -> list[str]:
    colours: list[str] = []
    greens = 0
    for before, state in zip([states[-1], *states], states, strict=False):
        amber, going = bool(set(state) & set("yYu")), bool(set(state) & set("Gg"))
        lights = zip(before, state, strict=False)
        if (
            going
            and not amber
            and colours
            and all(old in "Gg" for old, new in lights if new in "Gg")
        ):
            greens -= colours[-1] in _GREENS  # a clearance goes on in the colour of its green
        colours.append(_AMBER if amber else _GREENS[greens % len(_GREENS)] if going else _RED)
        greens += going and not amber
    return colours


def _prices(after: RunData) -> Figure | None:
    tolls = after.scenario.tolls
    timed = [toll for toll in tolls.entries if np.isfinite([toll.begin, toll.end]).any()]
    if not timed:
        return None
    figure, times = Figure(figsize=(6, 3.4)), np.linspace(after.times[0], after.times[-1], 1000)
    axes = figure.add_subplot()
    for link in list(dict.fromkeys(toll.links[0] for toll in timed))[:_MOST_CURVES]:
        axes.step(times, tolls.price(link, times), where="post", label=after.link_name(link))
    axes.set_ylabel("price")
    after.clock.label_axis(axes)
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def write_design_report(folder: RunFolder) -> Path:
    verdict = Verdict(folder.read_json("design.json"))
    runs = [RunFolder(folder.path / name) for name in ("before", "after")]
    before, after = map(RunData, runs)
    winners = Winners.between(before, _METHOD, after, _METHOD, "cost")
    maps = {"Today": loads.delays(before, _METHOD), "The best design": loads.delays(after, _METHOD)}
    with house_style():
        drawn = {
            "search": (
                _progress(folder.table("trials.csv"), verdict.measure, verdict.unit),
                "On the search's own seeds, which flatter the best. Trial 0 is today's design.",
            ),
            "before-and-after": (
                loads.load_maps(after, maps),
                "Flows and delays once drivers have adapted, on the first unseen seed.",
            ),
            "timings": (
                _timings(verdict.design["signals"]),
                f"The phases of the signals whose greens change most, at most {_MOST_DIAGRAMS}.",
            ),
            "prices": (_prices(after), "The tolls of the best design over time."),
            "winners": (winners.figure(), "Each agent's cost, with her tolls, minus today's."),
        }
        figures = {
            name: saved(figure, folder.path, name, caption)
            for name, (figure, caption) in drawn.items()
            if figure
        }
    for run in runs:
        write_report(run)
    return write_page(folder.path, "design.html", verdict=verdict, figures=figures, winners=winners)
