"""A run's summary as the judge takes it, and what follows from its verdicts."""

from collections.abc import Mapping
from statistics import fmean
from typing import Any

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment.nash import Gap, converged
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.judge import Outcome, Score, judge
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.scores import Measure

Entry = Mapping[str, Any]
"""A method's part of summary.json."""

_MEANS: dict[Measure, str] = {
    "trip": "by_seed",
    "cost": "cost_by_seed",
    "others_trip": "background_by_seed",
    "everyone_trip": "all_by_seed",
    "everyone_cost": "all_cost_by_seed",
}


def is_random(scenario: Scenario) -> bool:
    """Whether another seed could give other trips."""
    return backend_named(scenario.backend).random or not scenario.every_day_alike


def left_out(scenario: Scenario, episode: Episode) -> str:
    """Who travels in this scenario and has no trip in its episodes; "" if nobody."""
    if backend_named(scenario.backend).sumo:
        return "the passengers of buses" if episode.uncounted_riders else ""
    if scenario.background.persons:
        return "people on foot or in buses"
    return "the passengers of buses" if scenario.background.uncounted_riders else ""


def outcome_of(entry: Entry, measure: Measure, random: bool) -> Outcome:
    if "scores" in entry:
        scores = tuple(Score(**one) for one in entry["scores"][measure])
        each = (outcome_of(one, measure, random) for one in entry.get("by_training", ()))
        trainings = tuple(Score(one.mean, one.standing, one.unfinished) for one in each)
        return Outcome(scores, random, trainings)
    # Earlier releases kept only the means, and the total of the agents' unfinished trips.
    means = entry.get(_MEANS[measure]) or entry["by_seed"]
    unfinished = 0 if measure == "others_trip" else entry["unfinished"] / len(means)
    return Outcome(tuple(Score(mean, mean, unfinished) for mean in means), random)


def background_of(entry: Entry, random: bool) -> Outcome:
    """The mean trips of the background vehicles alone, to show them. There must be some."""
    means = entry["background_by_seed"]
    each = [fmean(one["background_by_seed"]) for one in entry.get("by_training", ())]
    scores, trainings = (tuple(Score(mean, mean, 0) for mean in some) for some in (means, each))
    return Outcome(scores, random, trainings)


def outcomes_of(summary: Mapping[str, Any], measure: Measure) -> dict[str, Outcome]:
    """By method. A run that does not say whether it was random may have been."""
    random = summary.get("random", True)
    return {name: outcome_of(entry, measure, random) for name, entry in summary["methods"].items()}


def has_others(entry: Entry) -> bool:
    """Whether anybody but the agents travelled."""
    return bool(entry.get("background_by_seed") or entry.get("people"))


def has_converged(entry: Entry) -> bool | None:
    """Found anew from the figures, since earlier releases said yes too readily."""
    if "by_training" in entry:
        each = [has_converged(one) for one in entry["by_training"]]
        if False in each:
            return False
        return None if None in each else True
    if entry.get("nash_gap") is None:
        return converged(None, entry["unfinished"])
    kind = entry.get("nash_gap_kind", "exact")
    bound = entry.get("nash_gap_at_most", entry["nash_gap"] if kind == "exact" else None)
    gap = Gap(entry["nash_gap"], kind, entry.get("nash_gap_ci95"), bound)
    return converged(gap, entry["unfinished"])


def price_of_anarchy(summary: Mapping[str, Any]) -> float | None:
    """Everyone's total under mf-dql over that under optimum; None unless it means that.

    It does if mf-dql is at an equilibrium, and the judge can tell how the two totals stand.
    """
    outcomes = outcomes_of(summary, "everyone_cost")
    selfish, best = outcomes["mf-dql"], outcomes["optimum"]
    told = judge(best, selfish).result in ("better", "same", "too small")
    if not (told and has_converged(summary["methods"]["mf-dql"])):
        return None
    return selfish.mean / best.mean if best.mean else 1.0
