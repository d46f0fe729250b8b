"""Works out compare.json from the finished cases."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

from mrg_sumo.comparison.day_one import DayOne
from mrg_sumo.comparison.emissions import fuel_model
from mrg_sumo.comparison.folder import Case, ComparisonFolder
from mrg_sumo.comparison.power import size_needed
from mrg_sumo.comparison.setup import Setup
from mrg_sumo.experiment.outcomes import outcome_of
from mrg_sumo.model.judge import LEAST_SHARE, Outcome, Score, Verdict, judge, strands_more
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.scores import Measure

UNCLEAR = "no clear difference"


def summarised(setup: Setup, folder: ComparisonFolder) -> dict[str, Any]:
    today = folder.today
    sides = [setup.today, *setup.schemes.values()]
    cases = [today, *map(folder.adapted, folder.names)]
    notes = [note for side in sides for note in side.notes]
    notes += [note for case in cases for note in case.summary["notes"]]
    return {
        "scenario": setup.today.name,
        "backend": setup.today.backend,
        "method": setup.method,
        "trainings": today.trainings,
        "evaluation_seeds": today.summary["evaluation_seeds"],
        "random": any(case.summary["random"] for case in cases),
        "training_has_luck": setup.lucky,
        "select_links": dict(setup.select_links),
        "notes": list(dict.fromkeys(notes)),
        "today": today.entry,
        "schemes": {name: _scheme(setup, folder, name) for name in folder.names},
    }


def _scheme(setup: Setup, folder: ComparisonFolder, name: str) -> dict[str, Any]:
    scheme, today = setup.schemes[name], folder.today
    day_one, adapted = folder.day_one(name), folder.adapted(name)
    before, first, after = (
        _outcome(case, "everyone_trip", setup.lucky) for case in (today, day_one, adapted)
    )
    verdict = judge(after, before, trained_apart=True)
    made_already = setup.today.scheme.changes  # today may itself be a scheme
    found = {
        "day_one": day_one.entry,
        "adapted": adapted.entry,
        **_judged(verdict, before),
        "seeds_needed": _seeds_needed(verdict, after, before),
        # Day one follows from today's own trainings, so it is paired with them.
        "on_day_one": _judged(judge(first, before), before),
        "mean_trip": {"today": before.mean, "day_one": first.mean, "adapted": after.mean},
        "unfinished": {
            "today": _unfinished(before),
            "day_one": _unfinished(first),
            "adapted": _unfinished(after),
        },
        "strands_more": strands_more(after, before),
        "changes": [one.sentence for one in scheme.scheme.changes if one not in made_already],
        "notes": list(scheme.scheme.notes),
        "trips": _trips(setup.today, scheme, today, adapted),
        "periods": {"today": _period(setup.today), "scheme": _period(scheme)},
        "folder": folder.options["schemes"][name]["folder"],
    }
    before, after = (_outcome(case, "everyone_cost", setup.lucky) for case in (today, adapted))
    by_cost = _judged(judge(after, before, trained_apart=True), before)
    priced = any(map(_fuel_price, (setup.today, scheme)))
    if priced and (differing := _other_prices(setup.today, scheme)):
        found["other_prices"] = differing
    else:
        if setup.today.scheduled or scheme.scheduled:
            found["with_penalties"] = by_cost
        if priced:
            found["with_fuel"] = by_cost
    cases = today, day_one, adapted
    if all("total_co2" in case.entry for case in cases):
        found["fuel"] = _burned(cases, "total_fuel", "millilitres", setup.lucky)
        found["co2"] = _burned(cases, "total_co2", "grams", setup.lucky)
        found["fuel_model"] = fuel_model(setup.today, scheme)
    return found


def _fuel_price(scenario: Scenario) -> float:
    return scenario.fuel.price if scenario.fuel else 0.0


def _other_prices(today: Scenario, scheme: Scenario) -> list[str]:
    """The keys by which the same trip would cost another number of seconds under the scheme."""
    keys = ["fuel.price"] if _fuel_price(today) != _fuel_price(scheme) else []
    pairs = zip(scheme.agents, DayOne(today, scheme).former, strict=True)
    if any(
        former is not None and agent.value_of_time != today.agents[former].value_of_time
        for agent, former in pairs
    ):
        keys.append("value_of_time")
    return keys


def _burned(cases: Sequence[Case], measure: Measure, unit: str, lucky: bool) -> dict[str, Any]:
    """By all vehicles on a mean day, so that a scheme with fewer trips gets the credit for it."""
    before, first, after = (_outcome(case, measure, lucky) for case in cases)
    return {
        "today": before.mean,
        "day_one": first.mean,
        "adapted": after.mean,
        **_judged(judge(after, before, trained_apart=True), before, unit),
        "on_day_one": _judged(judge(first, before), before, unit),
    }


def _outcome(case: Case, measure: Measure, lucky: bool) -> Outcome:
    outcome = outcome_of(case.entry, measure, case.summary["random"])
    if lucky and not outcome.trainings:
        only = Score(outcome.mean, outcome.standing, outcome.unfinished)
        return replace(outcome, trainings=(only,))
    return outcome


def _judged(verdict: Verdict, today: Outcome, unit: str = "seconds") -> dict[str, Any]:
    change = verdict.difference.mean
    interval = verdict.difference.ci95
    if verdict.result == "one training":
        interval = None  # one over the days alone would leave out the luck of training
    return {
        "change": {
            unit: change,
            "ci95": interval,
            "share": change / today.mean if today.mean else 0.0,
        },
        "verdict": verdict.result if verdict.result in ("better", "worse") else UNCLEAR,
        "reason": verdict.result,
    }


def _seeds_needed(verdict: Verdict, after: Outcome, before: Outcome) -> dict[str, int] | None:
    if verdict.result != "noise":
        return None
    if abs(verdict.difference.mean) <= LEAST_SHARE * max(after.mean, before.mean):
        return None  # no number of seeds would make it count
    # The judge wants the difference to be clear with unfinished trips charged in full, too.
    plain, charged = size_needed(after, before), size_needed(after.charged, before.charged)
    if not (plain and charged):
        return None
    return {
        "train_seeds": max(plain.train_seeds, charged.train_seeds),
        "eval_seeds": max(plain.eval_seeds, charged.eval_seeds),
    }


def _unfinished(outcome: Outcome) -> float:
    """On a mean day."""
    return fmean(score.unfinished for score in outcome.scores)


def _period(scenario: Scenario) -> list[float]:
    return [scenario.begin, scenario.horizon]


def _trips(base: Scenario, scheme: Scenario, today: Case, adapted: Case) -> dict[str, Any]:
    """Who travels under the scheme on a mean day, and what it does to their routes."""
    day_one = DayOne(base, scheme)
    new = day_one.former.count(None)
    free = sum(not agent.bound for agent in scheme.agents)
    everyone = _travellers(adapted)
    return {
        "today": _travellers(today),
        "everyone": everyone,
        "free_to_adapt": free,
        "share_free_to_adapt": free / everyone,
        "cut": fmean(map(day_one.cut, today.episodes())),
        "diverted": max(scheme.scheme.diverted_others - base.scheme.diverted_others, 0),
        "moved": max(_moved(scheme) - _moved(base), 0),
        "new": new,
        "gone": len(base.agents) - (len(scheme.agents) - new),
    }


def _moved(scenario: Scenario) -> int:
    return scenario.scheme.moved_agents + scenario.scheme.moved_others


def _travellers(case: Case) -> float:
    """On a mean day. Every training meets the same days, so the first stands for all."""
    episodes = (case.episode(0, seed) for seed in case.summary["evaluation_seeds"])
    return fmean(len(episode.depart) + len(episode.people) for episode in episodes)
