"""A method that is trained several times, and its one entry in summary.json."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from math import ceil, hypot
from statistics import fmean
from typing import Any

from mrg_sumo.experiment.outcomes import Entry, has_converged, outcome_of
from mrg_sumo.methods import METHODS
from mrg_sumo.methods.user import Own, UserLearner
from mrg_sumo.model.errors import blamed
from mrg_sumo.model.statistics import ci95

_COUNTS = ("unfinished", "teleports", "agent_teleports", "episodes")
_MEANS = (
    "mean_travel_time",
    "mean_travel_time_all",
    "mean_cost",
    "cost_split",
    "toll_revenue",
    "total_cost",
    "mean_distance",
    "by_seed",
    "background_by_seed",
    "all_by_seed",
    "cost_by_seed",
    "all_cost_by_seed",
    "people",
    "people_by_seed",
    "scores",
    "seconds",
)
# Only with [fuel]; and `vehicle_km` is missing if an earlier release began the run.
_OPTIONAL_MEANS = (
    "vehicle_km",
    "mean_fuel",
    "mean_co2",
    "mean_co2_all",
    "total_fuel",
    "total_co2",
    "co2_by_seed",
    "all_co2_by_seed",
)
_GAP_KINDS = ("exact", "sampled", "estimated")  # from the surest


def repeated(name: str, own: Own | None, count: int, tuning: bool = False) -> list[Own | None]:
    """A method as `choose_methods` gave it, once for each time that it is to be trained.

    A baseline that only tunes itself or iterates is repeated if `tuning` says so.
    """
    if own is None:
        method = METHODS[name]
        return [None] * (count if method.seeded or (tuning and method.episodes) else 1)
    if count == 1 or not isinstance(own, UserLearner):
        return [own]
    with blamed(f"The learner {name}", "copy.deepcopy(), which makes one for each training seed"):
        return [UserLearner(deepcopy(own.learner), own.name) for _ in range(count)]


def trainings_of(entry: Entry) -> list[Entry]:
    """The entry of each training. A method that was trained once, or never, has just its own."""
    return list(entry.get("by_training", [entry]))


def combined(entries: Sequence[Entry], first_seed: int, random: bool) -> dict[str, Any]:
    """The means over these trainings. What is no figure, such as `settings`, is the first's."""
    entry = dict(entries[0])
    if len(entries) == 1:
        return entry
    entry |= {key: _mean([one[key] for one in entries]) for key in _MEANS}
    entry |= {key: ceil(fmean(one[key] for one in entries)) for key in _COUNTS}
    for key in _OPTIONAL_MEANS:
        if all(key in one for one in entries):
            entry[key] = _mean([one[key] for one in entries])
        else:
            entry.pop(key, None)
    if "relative_gap" in entry:
        gaps = [one["relative_gap"] for one in entries]
        entry["relative_gap"] = None if None in gaps else fmean(gaps)
    entry["by_training"] = [
        {"train_seed": seed, **one} for seed, one in enumerate(entries, first_seed)
    ]
    entry["ci95"] = outcome_of(entry, "trip", random).ci95
    if entry["nash_gap"] is not None:
        entry |= _gap(entries)
    entry["converged"] = has_converged(entry) if entry["learns"] else None
    return entry


def _mean(values: Sequence[Any]) -> Any:
    """Of numbers, or place by place of lists or dicts of them."""
    if isinstance(values[0], Mapping):
        return {key: _mean([one[key] for one in values]) for key in values[0]}
    if isinstance(values[0], list):
        return [_mean(place) for place in zip(*values, strict=False)]
    return fmean(values)


def _gap(entries: Sequence[Entry]) -> dict[str, Any]:
    gaps = [one["nash_gap"] for one in entries]
    bounds = [one["nash_gap_at_most"] for one in entries]
    # Every training's gap is sampled with the same draws, so that error does not average out.
    sampling = fmean(one["nash_gap_ci95"] or 0.0 for one in entries)
    return {
        "nash_gap": fmean(gaps),
        "nash_gap_kind": max((one["nash_gap_kind"] for one in entries), key=_GAP_KINDS.index),
        "nash_gap_ci95": hypot(ci95(gaps) or 0.0, sampling),
        "nash_gap_at_most": None if None in bounds else max(bounds),
    }
