"""Gives a method somewhere to train, and keeps the record of it."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from mrg_sumo.experiment import seeds
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods import method_named
from mrg_sumo.methods.base import Strategy
from mrg_sumo.model.episode import Episode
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
        self._training: set[int] = set()
        self._validation: set[int] = set()
        self._logged = self._unlogged = 0
        self._started = time.perf_counter()

    def run(self) -> Trained:
        self._progress.begin(f"training {self._method}")
        strategy = method_named(self._method).train(self)
        episodes = self._logged or self._unlogged
        used = sorted(self._training), sorted(self._validation)
        return Trained(strategy, episodes, time.perf_counter() - self._started, *used)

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
            self._logged += 1
            if self._folder:
                seconds = time.perf_counter() - self._started
                self._folder.log_episode(self._method, self._logged, episode, seconds)
            self._progress.advance()
        return episodes

    def score(self, strategies: Sequence[Strategy], seeds: Sequence[int]) -> list[float]:
        calls = [(strategy, seed) for strategy in strategies for seed in seeds]
        means = np.reshape(self.compute(_mean_trip, calls, 1), (len(strategies), -1)).mean(axis=1)
        return [float(mean) for mean in means]

    def compute(
        self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]], cost: int
    ) -> list[T]:
        results = []
        for result in self._workers.map(task, calls):
            results.append(result)
            self._unlogged += cost
            self._progress.advance(cost)
        return results


def _mean_trip(scenario: Scenario, strategy: Strategy, seed: int) -> float:
    return play(scenario, strategy, seed, False).mean_travel_time
