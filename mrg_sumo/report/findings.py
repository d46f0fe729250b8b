"""A run's summary in words and in a table, for the terminal and the report alike."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mrg_sumo.backends import BACKENDS
from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.methods.mfdql.restraint import FALLBACKS


@dataclass(frozen=True)
class Difference:
    """How much longer one method's trips are than another's, paired by seed."""

    mean: float
    ci95: float | None

    @classmethod
    def between(cls, values: list[float], reference: list[float]) -> "Difference":
        differences = np.subtract(values, reference).tolist()
        return cls(float(np.mean(differences)), ci95(differences))


def number(value: float, like: float | None = None) -> str:
    """With four digits, or with as many decimals as `like` would get."""
    return f"{value:,.{1 if abs(like or value) >= 100 else 2}f}"


def plus_minus(value: float, interval: float | None, like: float | None = None) -> str:
    like = like or value
    return number(value, like) + (f" ± {number(interval, like)}" if interval else "")


class Findings:
    def __init__(self, summary: dict[str, Any]) -> None:
        self.summary = summary
        self.methods: dict[str, dict[str, Any]] = summary["methods"]
        self.ranking = sorted(self.methods, key=lambda name: self.methods[name]["mean_travel_time"])
        self.best = self.ranking[0]

    def behind_best(self, method: str) -> Difference:
        return Difference.between(
            self.methods[method]["by_seed"], self.methods[self.best]["by_seed"]
        )

    @property
    def setting(self) -> str:
        summary, seeds = self.summary, len(self.summary["evaluation_seeds"])
        return (
            f"{summary['scenario']} on {summary['backend']}: {_count(summary['agents'], 'agent')}, "
            f"{_count(seeds, 'unseen seed')}, 95% intervals"
        )

    @property
    def answer(self) -> str:
        """Which method won, by how much, and how surely."""
        best = self.methods[self.best]["mean_travel_time"]
        cut_off = sum(entry["unfinished"] for entry in self.methods.values())
        caveat = f" {_count(cut_off, 'unfinished trip')} counted only up to the horizon." * bool(
            cut_off
        )
        caveat += "".join(map(self._restraint, self.methods))
        if len(self.ranking) == 1:
            interval = self.methods[self.best]["ci95"]
            return f"{self.best} gave a mean trip of {plus_minus(best, interval)} s.{caveat}"
        level = [name for name in self.ranking if abs(self.behind_best(name).mean) < 1e-9]
        if len(level) > 1:
            names = f"{', '.join(level[:-1])} and {level[-1]}"
            return f"{names} tied for the shortest mean trip, {number(best)} s.{caveat}"
        second = self.ranking[1]
        lead = self.behind_best(second)
        if lead.ci95 is None:
            sure = "one seed cannot tell how sure that is"
        elif lead.ci95 < 1e-9:
            sure = "the lead was the same on every seed"
        else:
            span = (
                f"{number(lead.mean - lead.ci95, best)} to {number(lead.mean + lead.ci95, best)} s"
            )
            chance = "" if lead.mean > lead.ci95 else ", so it may be chance"
            sure = f"with 95% confidence the lead is {span}{chance}"
        return (
            f"{self.best} had the shortest mean trip, {number(best)} s, "
            f"{lead.mean / (best + lead.mean):.1%} below {second}; {sure}.{caveat}"
        )

    def _restraint(self, name: str) -> str:
        restraint = self.methods[name].get("settings", {}).get("restraint") or 0
        if restraint >= FALLBACKS[-1]:
            return f" {name} kept to free-flow routes: nothing that it learned did better."
        gain = f"only for a gain of {restraint:.0%} of a trip"
        return f" Under {name}, agents left their free-flow routes {gain}." * (restraint >= 0.01)

    def table(self) -> tuple[list[str], list[list[str]]]:
        """The header and a row for each method, without the columns that are empty."""
        rows = [self._row(name) for name in self.ranking]
        header = [title for title in rows[0] if any(row[title] for row in rows)]
        return header, [[row[title] for title in header] for row in rows]

    def _row(self, name: str) -> dict[str, str]:
        entry, behind = self.methods[name], self.behind_best(name)
        mean, gap = entry["mean_travel_time"], ""
        if entry["nash_gap"] is not None:
            interval = f" ± {entry['nash_gap_ci95']:.1%}" if entry["nash_gap_ci95"] else ""
            gap = f"{entry['nash_gap']:.1%}{interval} {entry['nash_gap_kind']}"
        by_distance = self.summary["reward"] == "distance"
        on_sumo = BACKENDS[self.summary["backend"]].sumo
        return {
            "method": name,
            "mean trip (s)": plus_minus(mean, entry["ci95"]),
            "behind best": "" if name == self.best else plus_minus(behind.mean, behind.ci95, mean),
            "distance (m)": number(entry["mean_distance"]) if by_distance else "",
            "unfinished": str(entry["unfinished"]),
            "teleports": str(entry["teleports"]) if on_sumo else "",
            "Nash gap": gap,
            "converged": {None: "", True: "yes", False: "no"}[entry["converged"]],
        }


def _count(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
