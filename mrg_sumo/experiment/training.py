"""Gives a method somewhere to train, and keeps the record of it."""

import logging
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, TypeVar

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment import nash, seeds
from mrg_sumo.experiment.checkpoints import Checkpoints
from mrg_sumo.experiment.outcomes import is_random
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats import limits
from mrg_sumo.methods import method_named
from mrg_sumo.methods.algorithms import Algorithm
from mrg_sumo.methods.base import State, Strategy
from mrg_sumo.methods.storage import load_strategy, save_strategy
from mrg_sumo.methods.user import Own, UserLearner
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.judge import Outcome, Score
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.scores import score

log = logging.getLogger(__name__)
T = TypeVar("T")

_CHECKPOINT_EVERY = 2.0  # seconds, at the least
_WARM_UP = 12  # episodes
MOST_TRAININGS = 100


@dataclass(frozen=True)
class Trained:
    """A strategy, and what it took to get it."""

    strategy: Strategy
    episodes: int = 0
    seconds: float = 0.0
    training_seeds: list[int] = field(default_factory=list)
    validation_seeds: list[int] = field(default_factory=list)
    algorithm: str = ""
    """In words, where the method's name does not settle it."""
    seed: int = 0
    """The one that it was trained from."""
    repeat: int = 0
    """How many trainings of the same method came before it in its run."""
    by_seed: Callable[[int], Strategy] | None = None
    """If given, what drives each evaluation seed in place of `strategy`."""

    def on(self, seed: int) -> Strategy:
        return self.by_seed(seed) if self.by_seed else self.strategy


def stage_name(verb: str, method: str, repeat: int) -> str:
    """For the progress bar and the checkpoints."""
    return f"{verb} {method} #{repeat + 1}" if repeat else f"{verb} {method}"


@dataclass(frozen=True)
class Budget:
    """How to train; None stands for each method's own number of episodes."""

    episodes: int | None = None
    seed: int = 0
    pretrain: str | None = None
    """A cheaper backend on which the deep learners begin."""
    train_seeds: int = 1
    """How many times each learner is trained, from `seed`, `seed` + 1 and so on."""

    def check(self, scenario: Scenario) -> None:
        limits.check_ranges(
            episodes=(self.episodes, 1, 1_000_000),
            train_seeds=(self.train_seeds, 1, MOST_TRAININGS),
            seed=(self.seed, 0, limits.SEED - self.train_seeds + 1),
        )
        if self.pretrain:
            if not backend_named(scenario.backend).sumo or self.pretrain == scenario.backend:
                raise InputError(
                    f"--pretrain {self.pretrain} is no help to a run on {scenario.backend}."
                )
            prepare(scenario, self.pretrain)


class Training:
    """One method's `Trainer`. With a `folder`, it logs episodes and keeps checkpoints there."""

    def __init__(
        self,
        method: str,
        workers: Workers,
        progress: Progress,
        budget: Budget,
        folder: RunFolder | None = None,
        start: Strategy | None = None,
        own: UserLearner | None = None,
        repeat: int = 0,
    ) -> None:
        """`method` names a built-in one, unless the user's `own` learner is given."""
        self.start, self._own = start, own
        self.scenario, self.episodes = workers.scenario, budget.episodes
        self.seed, self._repeat = budget.seed + repeat, repeat
        self.slow = backend_named(self.scenario.backend).sumo
        self._pretrain = budget.pretrain if not own and method_named(method).pretrains else None
        self.warm_up = _WARM_UP if self._pretrain else 0
        self._method, self._workers = method, workers
        self._progress, self._folder = progress, folder
        self._budget = budget
        self._stage = stage_name("training", method, repeat)
        self._checkpoints = folder and Checkpoints(folder)
        self._curve: list[float] = []
        self._gaps: dict[tuple[Route, ...], float | None] = {}
        self._training: set[int] = set()
        self._validation: set[int] = set()
        self._follows_gap = bool(folder and not self.slow and folder.read_json("run.json")["gap"])
        self._unlogged = 0
        self._started = self._checked = time.perf_counter()
        self._stored: State | None = None

    def run(self) -> Trained:
        """Train, or go on from the checkpoint, and save the policy."""
        self._progress.begin(self._stage)
        folder, own, finished = self._folder, self._own, False
        stored = self._checkpoints and self._checkpoints.load(self._stage)
        if stored and own and not own.storable:
            log.warning("%s has no state() and restore(state), so it trains again.", own.name)
            self._folder = None  # its episodes are in the tables already
        elif stored:
            record, arrays = stored
            self._curve, self._unlogged = record["curve"], record["unlogged"]
            self._training, self._validation = set(record["training"]), set(record["validation"])
            self._started -= record["seconds"]
            self._stored, finished = (record["method"], arrays), record["finished"]
            self._progress.skip(len(self._curve))
        if folder and finished:
            strategy = load_strategy(folder.policy(self._method, self._repeat), self.scenario, own)
        else:
            strategy = (own or method_named(self._method)).train(self)
            if folder:
                save_strategy(folder.policy(self._method, self._repeat), strategy, self.scenario)
                self._save(({}, {}), finished=True)
        episodes = len(self._curve) or self._unlogged
        used = sorted(self._training), sorted(self._validation)
        algorithm = Algorithm.of(self._method, self.scenario)
        seconds = time.perf_counter() - self._started
        words = algorithm.description if algorithm else ""
        return Trained(strategy, episodes, seconds, *used, words, self.seed, self._repeat)

    def restored(self) -> State | None:
        return self._stored

    def checkpoint(self, state: Callable[[], State]) -> None:
        if self._checkpoints and time.perf_counter() - self._checked >= _CHECKPOINT_EVERY:
            self._save(state(), finished=False)

    def _save(self, state: State, finished: bool) -> None:
        assert self._checkpoints
        record = {
            "method": state[0],
            "finished": finished,
            "curve": self._curve,
            "unlogged": self._unlogged,
            "training": sorted(self._training),
            "validation": sorted(self._validation),
            "seconds": time.perf_counter() - self._started,
        }
        self._checkpoints.save(self._stage, (record, state[1]))
        self._checked = time.perf_counter()

    def training_seeds(self, start: int, count: int) -> list[int]:
        found = seeds.training_seeds(self.seed, start, count)
        self._training.update(found)
        return found

    def validation_seeds(self, count: int) -> list[int]:
        found = seeds.validation_seeds(count)
        self._validation.update(found)
        return found

    def expect(self, episodes: int) -> None:
        self._progress.expect(self._stage, episodes)

    def rollouts(self, strategy: Strategy, seeds: Sequence[int]) -> list[Episode]:
        episodes = []
        backend = self._pretrain if self._pretrain and len(self._curve) < self.warm_up else ""
        workers = self._workers if strategy.portable else Workers(self.scenario)
        for episode in workers.map(play, [(strategy, s, False, True, backend) for s in seeds]):
            episodes.append(episode)
            self._curve.append(episode.mean_travel_time)
            if self._folder:
                seconds = time.perf_counter() - self._started
                self._folder.log_episode(
                    self._method,
                    len(self._curve),
                    episode,
                    seconds,
                    backend or self.scenario.backend,
                    self.seed,
                )
            self._progress.advance()
        return episodes

    def log_update(self, episodes: int, figures: Mapping[str, Any]) -> None:
        if self._folder:
            self._folder.log_update(self._method, self.seed, episodes, figures)

    def follow_gap(self, policy: Callable[[], Strategy]) -> float | None:
        if not self._follows_gap:
            return None
        strategy, (seed,) = policy(), self.validation_seeds(1)
        gap = nash.glance(play(self.scenario, strategy, seed, False), self._workers)
        self._follows_gap = gap is not None
        return gap

    def outcomes(
        self, strategies: Sequence[Strategy], seeds: Sequence[int], everyone: bool = False
    ) -> list[Outcome]:
        calls = [(strategy, seed, everyone) for strategy in strategies for seed in seeds]
        scores = iter(self.compute(_score, calls, lambda _: 1))
        random = is_random(self.scenario)
        return [Outcome(tuple(islice(scores, len(seeds))), random) for _ in strategies]

    def policy_of(self, method: str) -> Strategy:
        if self._folder and self._folder.policy(method, self._repeat).is_file():
            return load_strategy(self._folder.policy(method, self._repeat), self.scenario)
        other = obtain(
            method, None, self._workers, self._progress, self._budget, None, self._repeat
        )
        self._training.update(other.training_seeds)
        self._validation.update(other.validation_seeds)
        return other.strategy

    def exact_gap(self, strategy: Strategy, ceiling: float) -> float | None:
        if self.slow or not nash.may_be_exact(self.scenario):
            return None
        (seed,) = self.validation_seeds(1)
        episode = play(self.scenario, strategy, seed, False)
        if episode.routes not in self._gaps:  # the ceiling only ever falls, so these stay true
            self._gaps[episode.routes] = nash.exact_gap(self.scenario, episode, ceiling)
        return self._gaps[episode.routes]

    def compute(
        self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]], episodes: Callable[[T], int]
    ) -> list[T]:
        results = []
        for result in self._workers.map(task, calls):
            results.append(result)
            self._unlogged += episodes(result)
            self._progress.advance(episodes(result))
        return results


def _score(scenario: Scenario, strategy: Strategy, seed: int, everyone: bool) -> Score:
    episode = play(scenario, strategy, seed, everyone, detailed=False)
    return score(scenario, episode, "everyone_cost" if everyone else "cost")


def obtain(
    name: str,
    own: Own | None,
    workers: Workers,
    progress: Progress,
    budget: Budget,
    folder: RunFolder | None = None,
    repeat: int = 0,
) -> Trained:
    """A method as `choose_methods` gave it, trained if it learns."""
    if isinstance(own, Strategy):
        return Trained(own, seed=budget.seed)
    return Training(name, workers, progress, budget, folder, own=own, repeat=repeat).run()
