"""`dua` and `dua-optimum`: routes from SUMO's own iterative assignment."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from statistics import fmean
from typing import Any, Self

from mrg_sumo.backends.sumo.dua import iterate
from mrg_sumo.methods.base import FixedRoutes, State, Strategy, Trainer
from mrg_sumo.methods.baselines.shortest import Cheapest
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.judge import first_ranked
from mrg_sumo.model.scenario import Scenario

# Seconds over which link times are averaged. duaIterate's own 900 would hide an incident.
_AGGREGATIONS = (60, 120)
# Single iterations vary by several percent. So it has stopped improving once the mean of the last
# `_WINDOW` iterations is less than the share `_GAIN` below the mean of the `_WINDOW` before them.
_WINDOW = 5
_GAIN = 0.005
_ITERATIONS = 10  # at most, unless more episodes are asked for


@dataclass(frozen=True)
class Assignment(FixedRoutes):
    """The routes of duaIterate's best iteration."""

    iterations: int
    cut_short: bool
    """Whether it was still improving when it reached the most iterations allowed."""

    def saved(self, scenario: Scenario) -> State:
        settings = {"iterations": self.iterations, "cut_short": self.cut_short}
        return settings, super().saved(scenario)[1]

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        return cls(FixedRoutes.restored(scenario, {}, arrays).routes, **settings)


def train(trainer: Trainer, marginal: bool = False) -> Strategy:
    """One assignment for each aggregation; the better of their results on another training seed."""
    if not (marginal or Cost(trainer.scenario).per_second):
        return Cheapest()  # there is nothing to iterate on
    seeds = trainer.training_seeds(0, 2)
    most = max(_ITERATIONS, trainer.episodes or 0)
    trainer.expect(len(_AGGREGATIONS) * (most + 1))
    calls = [(seeds[0], most, aggregation, marginal) for aggregation in _AGGREGATIONS]
    candidates = trainer.compute(assign, calls, lambda found: found.iterations)
    return candidates[first_ranked(trainer.outcomes(candidates, seeds[1:], everyone=marginal))]


def train_optimum(trainer: Trainer) -> Strategy:
    return train(trainer, marginal=True)


def assign(
    scenario: Scenario, seed: int, most: int, aggregation: int, marginal: bool
) -> Assignment:
    tried = []
    with closing(iterate(scenario, seed, most, aggregation, marginal)) as iterations:
        for iteration in iterations:
            tried.append(iteration)
            still_improving = improving([mean for mean, _ in tried])
            if not still_improving:
                break
    return Assignment(min(tried)[1], len(tried), cut_short=still_improving)


def improving(means: list[float]) -> bool:
    earlier = means[-2 * _WINDOW : -_WINDOW]
    latest = means[-_WINDOW:]
    return len(earlier) < _WINDOW or fmean(latest) < (1 - _GAIN) * fmean(earlier)
