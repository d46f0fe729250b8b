"""Numbers and the judge's verdicts in words, the same wherever they are told."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from mrg_sumo.formats.names import counted
from mrg_sumo.model.judge import LEAST_SHARE, Outcome, Verdict, judge


class Side(NamedTuple):
    """One of two things that are compared."""

    name: str
    outcome: Outcome


def number(value: float, like: float | None = None) -> str:
    """With four digits, or with as many decimals as `like` would get."""
    return f"{value:,.{1 if abs(like or value) >= 100 else 2}f}"


def plus_minus(value: float, interval: float | None, like: float | None = None) -> str:
    like = like or value
    return number(value, like) + (f" ± {number(interval, like)}" if interval else "")


def intervals(summary: Mapping[str, Any]) -> str:
    """What a table or a plot of this run shows of the noise."""
    seeds, random = len(summary["evaluation_seeds"]), summary.get("random", True)
    trainings = len(summary.get("train_seeds", ()))
    if trainings > 1 and (seeds > 1 or not random):
        return f"{trainings} trainings of each learner, 95% intervals over both"
    if not random:
        return "and nothing is random"
    return "95% intervals" if seeds > 1 else "so no intervals on the means"


def comparison(a: Side, b: Side, what: str, unit: str = "s") -> str:
    """One or two sentences on how A stands against B in `what`, such as "mean trip"."""
    verdict = judge(a.outcome, b.outcome)
    mine, theirs = a.outcome.mean, b.outcome.mean
    if verdict.result == "same":
        return f"{a.name} tied with {b.name}: {what} was {number(mine)} {unit} under both."
    means = f"{what} was {number(mine)} {unit} against {number(theirs)} {unit}"
    if verdict.result not in ("better", "worse"):
        why = doubt(verdict, a, b, unit)
        return f"No winner between {a.name} and {b.name}: {means}, but {why}."
    verb, side = ("beat", "less") if verdict.result == "better" else ("lost to", "more")
    share = f", {abs(mine - theirs) / theirs:.1%} {side}" if theirs else ""
    sureness = _sureness(verdict, theirs, a.outcome.random, unit)
    return f"{a.name} {verb} {b.name}: {means}{share}. {sureness}"


def doubt(verdict: Verdict, a: Side, b: Side, unit: str = "s") -> str:
    """Why the judge names no winner."""
    if verdict.result == "one seed":
        return "one seed of a random scenario cannot tell a difference from chance"
    if verdict.result == "too small":
        return f"a difference of under {LEAST_SHARE:.1%} is too small to call"
    if verdict.result == "unfinished":
        fewer, more = sorted((a, b), key=lambda side: side.outcome.unfinished)
        return (
            f"{more.name} left {counted(more.outcome.unfinished, 'trip')} unfinished and "
            f"{fewer.name} {fewer.outcome.unfinished:,}, and such a trip counts only up to the "
            "horizon"
        )
    size = plus_minus(abs(verdict.difference.mean), verdict.difference.ci95, b.outcome.mean)
    return f"the difference of {size} {unit} may be chance"


def _sureness(verdict: Verdict, like: float, random: bool, unit: str) -> str:
    size, interval = abs(verdict.difference.mean), verdict.difference.ci95
    noun = "gain" if verdict.result == "better" else "loss"
    if interval is None or not (random or interval > 1e-9):
        return "Nothing in the scenario is random."
    if interval < 1e-9:
        return f"The {noun} was the same on every seed."
    span = f"{number(size - interval, like)} to {number(size + interval, like)} {unit}"
    return f"With 95% confidence the {noun} is {span}."


def everyones(measure: str, left_out: str) -> str:
    """Such as "everyone's mean trip", with who is not among them."""
    if left_out:
        return f"the mean {measure} of everyone but {left_out}"
    return f"everyone's mean {measure}"
