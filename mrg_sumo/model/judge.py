"""Whether A beats B. Every ranking, search and recommendation asks here."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, sqrt
from statistics import fmean
from typing import Literal, NamedTuple, Self

import numpy as np

from mrg_sumo.model.statistics import Spread, ci95, joint_ci95, welch_margin

LEAST_SHARE = 0.005
"""A smaller difference is no win: training again on other seeds moves a mean by as much."""
_SAME = 1e-9

Result = Literal[
    "better", "worse", "same", "one seed", "one training", "noise", "too small", "unfinished"
]
"""The last five name no winner, and say why."""


class Score(NamedTuple):
    """How some travellers fared in one episode. Lower is better."""

    mean: float
    """With each unfinished trip counted up to the horizon, as it is reported."""
    charged: float
    """With each unfinished trip charged more than she could have paid by arriving."""
    unfinished: float


@dataclass(frozen=True)
class Outcome:
    """A score for each seed. After several trainings, it is their mean on that seed."""

    scores: tuple[Score, ...]
    random: bool
    """Whether another seed could give other trips."""
    trainings: tuple[Score, ...] = ()
    """If it was trained several times, each training's mean over the seeds.

    A single entry says that training has luck, and that nothing shows how much.
    """

    @property
    def by_seed(self) -> list[float]:
        return [score.mean for score in self.scores]

    @property
    def by_training(self) -> list[float]:
        return [score.mean for score in self.trainings]

    @property
    def ci95(self) -> float | None:
        return joint_ci95(self.by_seed, self.by_training, self.random)

    @property
    def charged(self) -> "Outcome":
        """With each unfinished trip charged in full."""
        scores, trainings = (
            tuple(score._replace(mean=score.charged) for score in some)
            for some in (self.scores, self.trainings)
        )
        return Outcome(scores, self.random, trainings)

    @property
    def mean(self) -> float:
        return fmean(self.by_seed)

    @property
    def standing(self) -> float:
        """What to rank by. Cutting off a trip can only make it worse."""
        return fmean(score.charged for score in self.scores)

    @property
    def unfinished(self) -> int:
        """Over all seeds. A mean over trainings is rounded up, so that none is hidden."""
        return ceil(round(sum(score.unfinished for score in self.scores), 6))


@dataclass(frozen=True)
class Difference:
    """The mean of some values minus their references, paired by seed."""

    mean: float
    ci95: float | None

    @classmethod
    def between(cls, values: Sequence[float], reference: Sequence[float]) -> Self:
        differences = np.subtract(values, reference).tolist()
        return cls(float(np.mean(differences)), ci95(differences))

    @classmethod
    def of(cls, a: Outcome, b: Outcome) -> Self:
        """A minus B. Trainings are paired too, and a side with none counts as a constant."""
        by_seed = np.subtract(a.by_seed, b.by_seed).tolist()
        by_training = np.subtract(a.by_training or [a.mean], b.by_training or [b.mean]).tolist()
        return cls(float(np.mean(by_seed)), joint_ci95(by_seed, by_training, a.random or b.random))

    @classmethod
    def apart(cls, a: Outcome, b: Outcome) -> Self:
        """A minus B, paired by seed, where each side's trainings had luck of their own."""
        by_seed = np.subtract(a.by_seed, b.by_seed).tolist()
        mean = float(np.mean(by_seed))
        if _trained_once(a, b) or (len(by_seed) == 1 and (a.random or b.random)):
            return cls(mean, None)
        samples = by_seed, a.by_training, b.by_training
        return cls(mean, welch_margin([Spread.of(one) for one in samples if len(one) > 1]))


def _trained_once(*outcomes: Outcome) -> bool:
    return any(len(outcome.trainings) == 1 for outcome in outcomes)


@dataclass(frozen=True)
class Verdict:
    """How A stands against B."""

    result: Result
    difference: Difference
    """A's mean minus B's."""
    ahead: bool
    """Whether A should replace B where one of them must be chosen, even if it may be chance."""


def judge(a: Outcome, b: Outcome, trained_apart: bool = False) -> Verdict:
    """A and B must have met the same seeds.

    If both were trained several times, that was on the same training seeds, unless `trained_apart`.
    """
    subtract = Difference.apart if trained_apart else Difference.of
    difference, charged = subtract(a, b), subtract(a.charged, b.charged)
    ahead = a.standing < b.standing and not strands_more(a, b)
    return Verdict(_result(a, b, difference, charged), difference, ahead)


def _result(a: Outcome, b: Outcome, difference: Difference, charged: Difference) -> Result:
    quicker, slower = (a, b) if difference.mean < 0 else (b, a)
    if abs(difference.mean) < _SAME:
        if strands_more(a, b) or strands_more(b, a):
            return "unfinished"
        return "same"
    if strands_more(quicker, slower) or quicker.standing >= slower.standing:
        return "unfinished"
    if _trained_once(a, b):
        return "one training"
    if (a.random or b.random) and difference.ci95 is None:
        return "one seed"
    if any(abs(one.mean) <= (one.ci95 or 0) for one in (difference, charged)):
        return "noise"
    if min(abs(difference.mean), abs(charged.mean)) <= LEAST_SHARE * slower.mean:
        return "too small"
    return "better" if quicker is a else "worse"


def strands_more(a: Outcome, b: Outcome) -> bool:
    """Whether A leaves more trips unfinished than B, beyond noise.

    That is on every seed, or in all by two standard deviations of a Poisson count. A t-test will
    not do: one seed with a gridlock would widen its interval, and so excuse the other seeds.
    """
    pairs = zip(a.scores, b.scores, strict=True)
    if all(mine.unfinished > theirs.unfinished for mine, theirs in pairs):
        return True
    return a.unfinished - b.unfinished > 2 * sqrt(a.unfinished + b.unfinished)


def first_ranked(outcomes: Sequence[Outcome]) -> int:
    """The number of the one with the best standing, where none has a place to defend."""
    return min(range(len(outcomes)), key=lambda i: outcomes[i].standing)


def best_of(outcomes: Sequence[Outcome]) -> int:
    """The number of the one to choose. The first holds its place unless another is ahead of it."""
    ahead = [i for i, outcome in enumerate(outcomes) if judge(outcome, outcomes[0]).ahead]
    return min(ahead, key=lambda i: outcomes[i].standing, default=0)
