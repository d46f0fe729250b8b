"""A run's summary in words and in a table, for the terminal and the report alike."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mrg_sumo.experiment.nash import Gap, converged
from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.methods import METHODS
from mrg_sumo.model.costs import OPTIMUM

_ORIGINAL = "original"  # the method that leaves the user's own simulation untouched
_PRIOR = "tdsp"  # the learner without its network, which is no rival to measure it by
_NEVER = 1e6  # the switching threshold by which earlier releases fell back on free-flow routes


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


def gap_text(entry: dict[str, Any]) -> str:
    if entry["nash_gap"] is None:
        return ""
    interval = f" ± {entry['nash_gap_ci95']:.1%}" if entry["nash_gap_ci95"] else ""
    return f"{entry['nash_gap']:.1%}{interval} {entry['nash_gap_kind']}"


class Findings:
    def __init__(self, summary: dict[str, Any]) -> None:
        self.summary = summary
        self.methods: dict[str, dict[str, Any]] = summary["methods"]
        self.measure: str = summary.get("ranked_by", "trip")
        """Where agents have a time to arrive by, a short trip at the wrong time is no gain."""
        self._least = "lowest mean cost" if self.measure == "cost" else "shortest mean trip"
        self.ranking = sorted(self.methods, key=self.mean)
        self.best = self.ranking[0]

    def mean(self, method: str) -> float:
        return float(
            self.methods[method]["mean_cost" if self.measure == "cost" else "mean_travel_time"]
        )

    def by_seed(self, method: str) -> list[float]:
        return list(self.methods[method]["cost_by_seed" if self.measure == "cost" else "by_seed"])

    @property
    def pair(self) -> list[str]:
        """The lead method and, unless it ran alone, its baseline.

        The lead is the first method asked for, other than `original`. The baseline is `original`
        where that ran, and otherwise the best of the rest, with `tdsp` last.
        """
        lead = next((name for name in self.methods if name != _ORIGINAL), _ORIGINAL)
        rest = sorted((name for name in self.ranking if name != lead), key=_PRIOR.__eq__)
        return [lead, _ORIGINAL] if _ORIGINAL in rest else [lead, *rest[:1]]

    def behind(self, method: str, reference: str) -> Difference:
        return Difference.between(self.by_seed(method), self.by_seed(reference))

    def behind_best(self, method: str) -> Difference:
        return self.behind(method, self.best)

    @property
    def setting(self) -> str:
        summary, seeds = self.summary, len(self.summary["evaluation_seeds"])
        return (
            f"{summary['scenario']} on {summary['backend']}: {_count(summary['agents'], 'agent')}, "
            f"{_count(seeds, 'unseen seed')}, 95% intervals"
        )

    @property
    def answer(self) -> str:
        return f"{self.headline} {self.remarks}".rstrip()

    @property
    def headline(self) -> str:
        """Which method won, by how much, and how surely."""
        best = self.mean(self.best)
        if len(self.ranking) == 1:
            interval = ci95(self.by_seed(self.best))
            return f"{self.best} gave a mean {self.measure} of {plus_minus(best, interval)} s."
        if len(level := self._level) > 1:
            names = f"{', '.join(level[:-1])} and {level[-1]}"
            return f"{names} tied for the {self._least}, {number(best)} s."
        second = self.ranking[1]
        lead = self.behind_best(second)
        return (
            f"{self.best} had the {self._least}, {number(best)} s, "
            f"{lead.mean / (best + lead.mean):.1%} below {second}; {_surely(lead, 'lead', best)}."
        )

    @property
    def remarks(self) -> str:
        """How the lead method stands against its baseline, and what qualifies the headline."""
        text = self._against_baseline() + self._anarchy()
        if cut_off := sum(entry["unfinished"] for entry in self.methods.values()):
            text += f" {_count(cut_off, 'unfinished trip')} counted only up to the horizon."
        for name in filter(self._cut_short, self.methods):
            count = self.methods[name]["settings"]["iterations"]
            text += f" {name} was still improving after {count} iterations; --episodes allows more."
        return (text + "".join(map(self._threshold, self.methods))).lstrip()

    @property
    def _level(self) -> list[str]:
        """The best method and those that tie with it."""
        return [name for name in self.ranking if abs(self.behind_best(name).mean) < 1e-9]

    def _against_baseline(self) -> str:
        in_headline = self._level if len(self._level) > 1 else self.ranking[:2]
        wanted = self.pair[1:] == [_ORIGINAL] or _PRIOR in in_headline
        if not wanted or set(self.pair) <= set(in_headline):
            return ""
        lead, baseline = self.pair
        behind, usual = self.behind(lead, baseline), self.mean(baseline)
        if abs(behind.mean) < 1e-9:
            return f"{lead} tied with {baseline}, at {number(usual)} s."
        side, noun = ("above", "loss") if behind.mean > 0 else ("below", "gain")
        size = Difference(abs(behind.mean), behind.ci95)
        return (
            f"{lead} was {size.mean / usual:.1%} {side} {baseline}'s {number(usual)} s; "
            f"{_surely(size, noun, usual)}."
        )

    def _anarchy(self) -> str:
        if (price := self.summary.get("price_of_anarchy")) is None:
            return ""
        selfish = self.methods["optimum"]["reward"] not in (OPTIMUM, "social")
        return (
            f" The price of anarchy is {price:.3f}: everyone's total under mf-dql, over that under "
            "optimum, which is the best found and no proven optimum."
        ) + " Nothing that it learned beat mf-dql's own policy, so it kept that." * selfish

    def _cut_short(self, name: str) -> bool:
        return bool(self.methods[name].get("settings", {}).get("cut_short"))

    def _threshold(self, name: str) -> str:
        threshold = self.methods[name].get("settings", {}).get("restraint") or 0  # in every release
        if threshold >= _NEVER:
            return f" {name} kept to free-flow routes: nothing that it learned did better."
        gain = f"only for a gain of {threshold:.0%} of a trip"
        return f" Under {name}, agents left their free-flow routes {gain}." * (threshold >= 0.01)

    def table(self) -> tuple[list[str], list[list[str]]]:
        """The header and a row for each method, without the columns that are empty."""
        rows = [self._row(name) for name in self.ranking]
        header = [title for title in rows[0] if any(row[title] for row in rows)]
        return header, [[row[title] for title in header] for row in rows]

    def _row(self, name: str) -> dict[str, str]:
        entry, behind = self.methods[name], self.behind_best(name)
        mean = entry["mean_travel_time"]
        by_distance = self.summary["reward"] == "distance"
        everyone = entry.get("mean_travel_time_all") if entry["background_by_seed"] else None
        return {
            "method": name,
            "mean trip (s)": plus_minus(mean, entry["ci95"]),
            "mean cost (s)": plus_minus(entry["mean_cost"], ci95(entry["cost_by_seed"]))
            if self.priced
            else "",
            "behind best": "" if name == self.best else plus_minus(behind.mean, behind.ci95, mean),
            "all vehicles (s)": "" if everyone is None else number(everyone),
            "distance (m)": number(entry.get("mean_cost", entry["mean_distance"]))
            if by_distance
            else "",
            "revenue": number(entry["toll_revenue"]) if self._total(name, "toll_revenue") else "",
            "unfinished": str(entry["unfinished"]),
            "teleports": self._total(name, "teleports"),
            "agent teleports": self._total(name, "agent_teleports"),
            "Nash gap": gap_text(entry),
            "converged": self._verdict(name),
        }

    @property
    def priced(self) -> bool:
        """Whether the cost is more than the time."""
        return self.measure == "cost" or any(e.get("toll_revenue") for e in self.methods.values())

    def _verdict(self, name: str) -> str:
        """Found anew from the figures, since earlier releases said yes too readily."""
        entry = self.methods[name]
        if not (name in METHODS and METHODS[name].learns):
            return "cut short" * self._cut_short(name)
        gap = Gap(
            entry["nash_gap"], entry.get("nash_gap_kind", "exact"), entry.get("nash_gap_ci95")
        )
        verdict = converged(None if gap.value is None else gap, entry["unfinished"])
        return {None: "unknown", True: "yes", False: "no"}[verdict]

    def _total(self, name: str, key: str) -> str:
        """Empty unless some method has any. Earlier releases did not write every key."""
        some = any(entry.get(key) for entry in self.methods.values())
        return str(self.methods[name].get(key, "")) if some else ""


def _surely(difference: Difference, noun: str, like: float) -> str:
    """How sure a positive difference is."""
    mean, interval = difference.mean, difference.ci95
    if interval is None:
        return "one seed cannot tell how sure that is"
    if interval < 1e-9:
        return f"the {noun} was the same on every seed"
    span = f"{number(mean - interval, like)} to {number(mean + interval, like)} s"
    chance = "" if mean > interval else ", so it may be chance"
    return f"with 95% confidence the {noun} is {span}{chance}"


def _count(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
