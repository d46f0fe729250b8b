"""The upper level: optuna's Bayesian optimisation proposes designs, and drivers adapt to each."""

import time
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from mrg_sumo.experiment.outcomes import is_random
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.base import Strategy
from mrg_sumo.model.judge import Outcome, Score, best_of
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.scores import Measure, score
from mrg_sumo.planner.space import Changes, Space, Values

METHOD = "mf-dql"
_ROUND = 4  # trials proposed together. It is fixed, so that the workers never change the result


@dataclass(frozen=True)
class Trial:
    number: int
    values: Values
    """None at all for trial 0, which is today's design."""
    objective: float
    unfinished: int
    seconds: float
    scores: Sequence[Sequence[float]] = ()
    """A `Score` for each seed. A search that an earlier release began has none."""


@dataclass(frozen=True)
class Scoring:
    """How every trial is trained and scored. All meet the same seeds."""

    measure: Measure
    start: Strategy
    budget: Budget
    seeds: Sequence[int]


def scored(
    scenario: Scenario, changes: Changes, how: Scoring
) -> tuple[float, int, float, Sequence[Score]]:
    """A trial's objective, unfinished trips, seconds and scores."""
    started, scenario = time.perf_counter(), changes.made(scenario)
    training = Training(METHOD, Workers(scenario), Progress(), how.budget, start=how.start)
    strategy = training.run().strategy
    episodes = (play(scenario, strategy, seed, True, detailed=False) for seed in how.seeds)
    found = Outcome(tuple(score(scenario, one, how.measure) for one in episodes), True)
    return found.mean, found.unfinished, round(time.perf_counter() - started, 1), found.scores


def _outcomes(trials: Sequence[Trial], random: bool) -> list[Outcome]:
    if all(trial.scores for trial in trials):
        return [Outcome(tuple(map(Score._make, trial.scores)), random) for trial in trials]
    return [Outcome((Score(t.objective, t.objective, t.unfinished),), random) for t in trials]


def best_trial(trials: Sequence[Trial], random: bool) -> Trial:
    """Today's design, unless the judge puts another ahead of it."""
    in_order = sorted(trials, key=lambda trial: trial.number)
    return in_order[best_of(_outcomes(in_order, random))]


def search(
    space: Space,
    how: Scoring,
    count: int,
    trials: list[Trial],
    workers: Workers,
    progress: Progress,
    store: Callable[[], None],
) -> None:
    """Add to `trials` until there are `count`, and `store` them after each."""
    each = (how.budget.episodes or 0) + len(how.seeds)
    unit = "g" if how.measure == "everyone_co2" else "s"
    progress.restart("search")
    progress.expect("trials", count * each)
    progress.describe(f"{len(trials)} of {count} trials")
    progress.skip(len(trials) * each)
    for first in range(0, count, _ROUND):
        done = {trial.number for trial in trials}
        if not (wanted := [n for n in range(first, min(first + _ROUND, count)) if n not in done]):
            continue
        earlier = sorted((t for t in trials if t.number < first), key=lambda trial: trial.number)
        values = _proposed(space, earlier, first, how.budget.seed)
        calls = [(space.changes(values[number - first]), how) for number in wanted]
        for i, result in workers.as_finished(scored, calls):
            trials.append(Trial(wanted[i], values[wanted[i] - first], *result))
            store()
            best = best_trial(trials, is_random(workers.scenario)).objective
            progress.describe(f"{len(trials)} of {count} trials, best {best:,.1f} {unit}")
            progress.advance(each)


def _proposed(space: Space, earlier: Sequence[Trial], first: int, seed: int) -> list[Values]:
    """A round of trials. It depends only on the rounds before, so a search resumes exactly."""
    given: list[Values] = [{}, *space.guesses]
    given = given[first : first + _ROUND]
    if len(given) == _ROUND:
        return given
    import optuna  # it takes a second

    from mrg_sumo.methods.dqn.optimizer import one_thread

    ranges: dict[str, optuna.distributions.BaseDistribution] = {
        name: optuna.distributions.IntDistribution(int(low), int(high))
        if whole
        else optuna.distributions.FloatDistribution(low, high)
        for name, (low, high, whole) in space.bounds.items()
    }
    own_seed = int(np.random.default_rng([seed, first]).integers(2**31))
    standings = [outcome.standing for outcome in _outcomes(earlier, random=False)]
    given += _off_the_plateau(space, earlier[1:], standings[1:])
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    with warnings.catch_warnings(), one_thread():
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        sampler = optuna.samplers.GPSampler(n_startup_trials=_ROUND - 1, seed=own_seed)
        study = optuna.create_study(sampler=sampler)
        for trial in earlier[1:]:
            known: dict[str, Any] = {"params": dict(trial.values), "distributions": ranges}
            # On this scale one gridlock does not flatten all that is near the best.
            value = np.log(standings[trial.number] - 0.95 * min(standings) + 1e-9)
            study.add_trial(optuna.trial.create_trial(value=value, **known))
        given += [study.ask(ranges).params for _ in range(_ROUND - len(given))]
    optuna.logging.set_verbosity(verbosity)
    return given


def _off_the_plateau(
    space: Space, trials: Sequence[Trial], standings: Sequence[float]
) -> list[Values]:
    """If several trials tie for best: half way from one of them to the nearest that is worse.

    Every toll that empties a road gives the same trips, and the sampler then keeps to that
    plateau. A better price may lie just off its edge.
    """
    least = min(standings, default=0.0)
    best = [one.values for one, value in zip(trials, standings, strict=True) if value == least]
    worse = [one.values for one, value in zip(trials, standings, strict=True) if value > least]
    if len(best) < 2 or not worse:
        return []

    def distance(pair: tuple[Values, Values]) -> float:
        return sum(
            abs(pair[0][name] - pair[1][name]) / (high - low or 1)
            for name, (low, high, _) in space.bounds.items()
        )

    tied, other = min(product(best, worse), key=distance)
    between = {
        name: round((tied[name] + other[name]) / 2, 0 if bounds.whole else 4)
        for name, bounds in space.bounds.items()
    }
    return [] if between in (*best, *worse) else [between]
