"""`dua` and `dua-optimum`: routes from SUMO's own iterative assignment."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from statistics import fmean
from typing import Any, Self

from mrg_sumo.backends.sumo.dua import Objective, iterate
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


def train(trainer: Trainer) -> Strategy:
    if not Cost(trainer.scenario).per_second:
        return Cheapest()  # there is nothing to iterate on
    return best_assignment(trainer, "time")


def train_optimum(trainer: Trainer) -> Strategy:
    return best_assignment(trainer, "marginal")


def _most_iterations(trainer: Trainer) -> int:
    return max(_ITERATIONS, trainer.episodes or 0)


def episodes(trainer: Trainer) -> int:
    """How many `best_assignment` simulates at most."""
    return len(_AGGREGATIONS) * (_most_iterations(trainer) + 1)


def best_assignment(trainer: Trainer, objective: Objective) -> Strategy:
    """One assignment for each aggregation; the better of their results on another training seed."""
    seeds, most = trainer.training_seeds(0, 2), _most_iterations(trainer)
    trainer.expect(episodes(trainer))
    calls = [(seeds[0], most, aggregation, objective) for aggregation in _AGGREGATIONS]
    candidates = trainer.compute(assign, calls, lambda found: found.iterations)
    outcomes = trainer.outcomes(candidates, seeds[1:], everyone=objective == "marginal")
    return candidates[first_ranked(outcomes)]


def assign(
    scenario: Scenario, seed: int, most: int, aggregation: int, objective: Objective
) -> Assignment:
    tried = []
    with closing(iterate(scenario, seed, most, aggregation, objective)) as iterations:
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
