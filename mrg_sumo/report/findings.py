"""A run's summary in words and in a table, for the terminal and the report alike."""

from collections.abc import Iterator
from statistics import fmean
from typing import Any

from mrg_sumo.experiment.outcomes import (
    background_of,
    has_converged,
    has_others,
    outcomes_of,
    price_of_anarchy,
)
from mrg_sumo.formats.names import counted
from mrg_sumo.methods import METHODS
from mrg_sumo.model.costs import OPTIMUM
from mrg_sumo.model.judge import Difference, Outcome, judge
from mrg_sumo.model.scores import Measure
from mrg_sumo.report.gaps import gap_sentences, gap_text, relative_gap_text
from mrg_sumo.report.words import (
    Side,
    comparison,
    everyones,
    intervals,
    number,
    plus_minus,
)

_ORIGINAL = "original"  # the method that leaves the user's own simulation untouched
_PRIOR = "tdsp"  # the learner without its network, which is no rival to measure it by
_ANARCHY = {"mf-dql", "optimum"}  # the methods whose totals give the price of anarchy
_NEVER = 1e6  # the switching threshold by which earlier releases fell back on free-flow routes


class Findings:
    def __init__(self, summary: dict[str, Any]) -> None:
        self.summary = summary
        self.methods: dict[str, dict[str, Any]] = summary["methods"]
        self.measure: Measure = summary.get("ranked_by", "trip")
        """A short trip is no gain if it is at the wrong time, or burns fuel that is worth more."""
        self._outcomes = outcomes_of(summary, self.measure)
        self.ranking = sorted(self.methods, key=lambda name: self._outcomes[name].standing)
        self.best = self.ranking[0]

    def by_seed(self, method: str) -> list[float]:
        return self._outcomes[method].by_seed

    def background(self, method: str) -> Outcome | None:
        """The background vehicles' mean trips, if there are any."""
        entry, random = self.methods[method], self.summary.get("random", True)
        return background_of(entry, random) if entry["background_by_seed"] else None

    @property
    def pair(self) -> list[str]:
        """The lead method and, unless it ran alone, its baseline.

        The lead is the first method asked for, other than `original`. The baseline is `original`
        where that ran, and otherwise the best of the rest, with `tdsp` last.
        """
        lead = next((name for name in self.methods if name != _ORIGINAL), _ORIGINAL)
        rest = sorted((name for name in self.ranking if name != lead), key=_PRIOR.__eq__)
        return [lead, _ORIGINAL] if _ORIGINAL in rest else [lead, *rest[:1]]

    def behind_best(self, method: str) -> Difference:
        return judge(self._outcomes[method], self._outcomes[self.best]).difference

    @property
    def setting(self) -> str:
        summary, seeds = self.summary, len(self.summary["evaluation_seeds"])
        return (
            f"{summary['scenario']} on {summary['backend']}: "
            f"{counted(summary['agents'], 'agent')}, {counted(seeds, 'unseen seed')}, "
            f"{intervals(summary)}"
        )

    @property
    def algorithms(self) -> list[str]:
        """Which algorithm each of the learner's methods took for this scenario."""
        entries = self.methods.items()
        return [f"{name} ran {one['algorithm']}." for name, one in entries if one.get("algorithm")]

    @property
    def gaps(self) -> list[str]:
        """What the Nash gaps that are not exact do and do not show."""
        return gap_sentences({name: self.methods[name] for name in self.ranking})

    @property
    def answer(self) -> str:
        return f"{self.headline} {self.remarks}".rstrip()

    @property
    def headline(self) -> str:
        """How the lead method stands against its baseline."""
        if len(self.pair) == 2:
            return self._compared(self.pair[0], self.pair[1])
        mean = plus_minus(self._outcomes[self.best].mean, self._outcomes[self.best].ci95)
        return f"{self.best} gave a mean {self.measure} of {mean} s."

    @property
    def remarks(self) -> str:
        """What else a reader should know before she acts on the headline."""
        sentences = [*self._best_of_all(), *self._with_tolls(), *self._everyone(), *self._anarchy()]
        sentences += self._emissions()
        sentences += self._unfinished()
        for name in self.methods:
            sentences += self._caveats(name)
        return " ".join(sentences)

    def _compared(self, name: str, other: str, measure: Measure | None = None) -> str:
        measure = measure or self.measure
        outcomes = outcomes_of(self.summary, measure)
        what = f"the agents' mean {measure}"
        if measure == "cost" != self.measure:
            what += ", with tolls,"
        if measure.startswith("everyone"):
            penalties = measure == "everyone_cost" and self.measure == "cost"
            left_out = self.methods[name].get("left_out", "")
            what = everyones("cost" if penalties else "trip", left_out)
        return comparison(Side(name, outcomes[name]), Side(other, outcomes[other]), what)

    def _best_of_all(self) -> Iterator[str]:
        """A third method is told of only if it beat the better of the pair."""
        better = min(self.pair, key=self.ranking.index)
        for name in self.ranking[: self.ranking.index(better)]:
            if judge(self._outcomes[name], self._outcomes[better]).result == "better":
                yield self._compared(name, better)
                return

    def _with_tolls(self) -> Iterator[str]:
        if self.priced and self.measure == "trip" and len(self.pair) == 2:
            yield self._compared(self.pair[0], self.pair[1], "cost")

    @property
    def counts_fuel(self) -> bool:
        return all("mean_co2" in entry for entry in self.methods.values())

    def _emissions(self) -> Iterator[str]:
        if not self.counts_fuel:
            return
        measures: dict[Measure, str] = {"co2": "the agents' mean CO2"}
        if self.methods[self.best]["background_by_seed"]:
            measures["everyone_co2"] = "the mean CO2 of all vehicles"
        for measure, what in measures.items():
            outcomes = outcomes_of(self.summary, measure)
            lead, *baseline = (Side(name, outcomes[name]) for name in self.pair)
            if baseline:
                yield comparison(lead, baseline[0], what, "g")
            else:
                mean = plus_minus(lead.outcome.mean, lead.outcome.ci95)
                yield f"{what[0].upper()}{what[1:]} was {mean} g."
        if any(one.unfinished for one in outcomes.values()):
            yield (
                "An unfinished trip burns fuel only up to the horizon, so the verdicts on CO2 "
                "charge it for the rest of its way."
            )

    def _unfinished(self) -> Iterator[str]:
        """Whose trips did not finish, of how many."""
        seeds = len(self.by_seed(self.best))
        over = f", over {seeds} seeds" if seeds > 1 else ""
        if len(self.summary.get("train_seeds", ())) > 1:
            over += ", as a mean over the trainings"
        groups: dict[Measure, str] = {"trip": "agents'", "others_trip": "other"}
        for measure, who in groups.items():
            outcomes = outcomes_of(self.summary, measure)
            counts = [
                f"{one.unfinished:,} under {n}" for n, one in outcomes.items() if one.unfinished
            ]
            if listed := ", ".join(counts):
                yield f"Unfinished {who} trips count only up to the horizon: {listed}{over}."

    def _everyone(self) -> Iterator[str]:
        """The agents' gain may be the others' loss, and `optimum` is meant for everyone."""
        pair, others = self.pair, has_others(self.methods[self.best])
        if len(pair) == 2 and others and set(pair) != _ANARCHY:
            yield self._compared(pair[0], pair[1], "everyone_trip")
        if self.methods.keys() >= _ANARCHY and (others or set(pair) != _ANARCHY):
            yield self._compared("optimum", "mf-dql", "everyone_cost")

    def _anarchy(self) -> Iterator[str]:
        if not self.methods.keys() >= _ANARCHY:
            return
        if (price := price_of_anarchy(self.summary)) is not None:
            yield (
                f"The price of anarchy is {price:.3f}: everyone's total under mf-dql, over that "
                "under optimum, which is the best found and no proven optimum."
            )
        elif not has_converged(self.methods["mf-dql"]):
            yield "mf-dql was not shown to be at an equilibrium, so no price of anarchy is given."
        if self.methods["optimum"]["reward"] not in (OPTIMUM, "social"):
            yield "Nothing that optimum learned beat mf-dql's own policy, so it kept that."

    def _caveats(self, name: str) -> Iterator[str]:
        settings = self.methods[name].get("settings", {})
        if settings.get("cut_short"):
            count = settings["iterations"]
            yield f"{name} was still improving after {count} iterations; --episodes allows more."
        threshold = settings.get("restraint") or 0  # the one name that every release has written
        if threshold >= _NEVER:
            yield f"{name} kept to free-flow routes: nothing that it learned did better."
        elif threshold >= 0.01:
            gain = f"only for a gain of {threshold:.0%} of a trip"
            yield f"Under {name}, agents left their free-flow routes {gain}."

    def table(self) -> tuple[list[str], list[list[str]]]:
        """The header and a row for each method, without the columns that are empty."""
        rows = [self._row(name) for name in self.ranking]
        header = [title for title in rows[0] if any(row[title] for row in rows)]
        return header, [[row[title] for title in header] for row in rows]

    def _row(self, name: str) -> dict[str, str]:
        entry, others = self.methods[name], outcomes_of(self.summary, "others_trip")
        stranded = any(outcome.unfinished for outcome in others.values())
        mean = entry["mean_travel_time"]
        by_distance = self.summary["reward"] == "distance"
        everyone = entry.get("mean_travel_time_all") if entry["background_by_seed"] else None
        people = entry.get("people_by_seed")
        cost = outcomes_of(self.summary, "cost")[name]
        return {
            "method": name,
            "mean trip (s)": plus_minus(mean, entry["ci95"]),
            "mean cost (s)": plus_minus(entry["mean_cost"], cost.ci95) if self.priced else "",
            "behind best": self._behind(name),
            "all vehicles (s)": "" if everyone is None else number(everyone),
            "walkers and riders (s)": number(fmean(people)) if people else "",
            "distance (m)": number(entry.get("mean_cost", entry["mean_distance"]))
            if by_distance
            else "",
            **self._fuel_cells(name),
            "revenue": number(entry["toll_revenue"]) if self._total(name, "toll_revenue") else "",
            "unfinished": str(entry["unfinished"]),
            "others unfinished": str(others[name].unfinished) if stranded else "",
            "teleports": self._total(name, "teleports"),
            "agent teleports": self._total(name, "agent_teleports"),
            "relative gap": relative_gap_text(entry.get("relative_gap")),
            "Nash gap": gap_text(entry),
            "converged": self._converged(name),
        }

    def _fuel_cells(self, name: str) -> dict[str, str]:
        if not self.counts_fuel:
            return {}
        entry, others = self.methods[name], self.methods[name]["background_by_seed"]
        co2 = outcomes_of(self.summary, "co2")[name]
        return {
            "fuel (ml)": number(entry["mean_fuel"]),
            "CO2 (g)": plus_minus(co2.mean, co2.ci95),
            "CO2, all (g)": number(entry["mean_co2_all"]) if others else "",
        }

    def _behind(self, name: str) -> str:
        behind = self.behind_best(name)
        if name == self.best:
            return ""
        if behind.mean < 0:  # a lower mean, but only because trips were cut off
            return "cut off"
        return plus_minus(behind.mean, behind.ci95, self.methods[name]["mean_travel_time"])

    @property
    def priced(self) -> bool:
        """Whether the cost is more than the time."""
        return self.measure == "cost" or any(e.get("toll_revenue") for e in self.methods.values())

    def _converged(self, name: str) -> str:
        entry = self.methods[name]
        if entry.get("learns", name in METHODS and METHODS[name].learns):
            return {None: "unknown", True: "yes", False: "no"}[has_converged(entry)]
        return "cut short" if entry.get("settings", {}).get("cut_short") else ""

    def _total(self, name: str, key: str) -> str:
        """Empty unless some method has any. Earlier releases did not write every key."""
        some = any(entry.get(key) for entry in self.methods.values())
        return str(self.methods[name].get(key, "")) if some else ""
