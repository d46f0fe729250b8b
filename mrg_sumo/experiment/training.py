"""Gives a method somewhere to train, and keeps the record of it."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from mrg_sumo.backends import BACKENDS
from mrg_sumo.experiment import nash, seeds
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods import method_named
from mrg_sumo.methods.base import Strategy
from mrg_sumo.methods.rewards import objective
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")


@dataclass(frozen=True)
class Trained:
    """A strategy, and what it took to get it."""

    strategy: Strategy
    episodes: int = 0
    seconds: float = 0.0
    training_seeds: list[int] = field(default_factory=list)
    validation_seeds: list[int] = field(default_factory=list)
    levelled_off: bool | None = None
    """Whether its learning curve ended flat; None if it has none."""


class Training:
    """The `Lab` of one method. With a `folder`, training episodes are logged as they end."""

    def __init__(
        self,
        method: str,
        workers: Workers,
        progress: Progress,
        seed: int = 0,
        episodes: int | None = None,
        folder: RunFolder | None = None,
    ) -> None:
        self.scenario, self.seed, self.episodes = workers.scenario, seed, episodes
        self._method, self._workers, self._progress, self._folder = (
            method,
            workers,
            progress,
            folder,
        )
        self.slow = BACKENDS[self.scenario.backend].sumo
        self._curve: list[float] = []
        self._gaps: dict[tuple[Route, ...], float | None] = {}
        self._training: set[int] = set()
        self._validation: set[int] = set()
        self._unlogged = 0
        self._started = time.perf_counter()

    def run(self) -> Trained:
        self._progress.begin(f"training {self._method}")
        strategy = method_named(self._method).train(self)
        episodes = len(self._curve) or self._unlogged
        used = sorted(self._training), sorted(self._validation)
        return Trained(
            strategy, episodes, time.perf_counter() - self._started, *used, _level(self._curve)
        )

    def training_seeds(self, start: int, count: int) -> list[int]:
        found = seeds.training_seeds(self.seed, start, count)
        self._training.update(found)
        return found

    def validation_seeds(self, count: int) -> list[int]:
        found = seeds.validation_seeds(count)
        self._validation.update(found)
        return found

    def expect(self, episodes: int) -> None:
        self._progress.expect(self._progress.stage, episodes)

    def train(self, plays: Sequence[tuple[Strategy, int]]) -> list[Episode]:
        episodes = []
        for episode in self._workers.map(play, [(*pair, False) for pair in plays]):
            episodes.append(episode)
            self._curve.append(episode.mean_travel_time)
            if self._folder:
                seconds = time.perf_counter() - self._started
                self._folder.log_episode(self._method, len(self._curve), episode, seconds)
            self._progress.advance()
        return episodes

    def score(self, strategies: Sequence[Strategy], seeds: Sequence[int]) -> list[float]:
        calls = [(strategy, seed) for strategy in strategies for seed in seeds]
        means = np.reshape(self.compute(_mean_cost, calls, 1), (len(strategies), -1)).mean(axis=1)
        return [float(mean) for mean in means]

    def exact_gap(self, strategy: Strategy, ceiling: float) -> float | None:
        if self.slow or len(self.scenario.agents) > nash.MOST_EXACT_AGENTS:
            return None
        (seed,) = self.validation_seeds(1)
        episode = play(self.scenario, strategy, seed, False)
        if episode.routes not in self._gaps:  # the ceiling only ever falls, so these stay true
            self._gaps[episode.routes] = nash.exact_gap(self.scenario, episode, ceiling)
        return self._gaps[episode.routes]

    def compute(
        self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]], cost: int
    ) -> list[T]:
        results = []
        for result in self._workers.map(task, calls):
            results.append(result)
            self._unlogged += cost
            self._progress.advance(cost)
        return results


def _mean_cost(scenario: Scenario, strategy: Strategy, seed: int) -> float:
    return objective(scenario, play(scenario, strategy, seed, False))


def _level(curve: list[float]) -> bool | None:
    """Whether the last quarter of the episodes is within 2% of the quarter before it."""
    if len(curve) < 8:
        return False if curve else None
    quarter = len(curve) // 4
    last, before = np.median(curve[-quarter:]), np.median(curve[-2 * quarter : -quarter])
    return bool(abs(last - before) <= 0.02 * before)
