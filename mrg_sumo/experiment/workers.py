"""Runs tasks on a scenario: here, in worker processes with one SUMO each, or on a Dask cluster.

A task is a pure function, so its result never depends on where it ran, or on how often.
"""

import logging
import os
import signal
import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, as_completed
from contextlib import suppress
from typing import Any, Self, TypeVar

import loky
import psutil

from mrg_sumo.backends import make_environment
from mrg_sumo.formats.sumo.programs import RefusedError, kill_with_children
from mrg_sumo.methods.base import Strategy
from mrg_sumo.methods.loop import play_episode
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import SimulationError
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)
T = TypeVar("T")

TRIES = 3
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_MARK = "MRG_SUMO_POOL"  # the environment variable by which a pool knows its workers
_scenario: Scenario  # in a worker process, the scenario that it was started with


def play(
    scenario: Scenario,
    strategy: Strategy,
    seed: int,
    background: bool,
    detailed: bool = True,
    backend: str = "",
) -> Episode:
    """The task that simulates one episode, on the scenario's backend unless another is named.

    `background` is as in `Plan`, and `detailed` as in `Environment`.
    """
    with make_environment(scenario.changed(backend=backend) if backend else scenario) as env:
        env.detailed = detailed
        return play_episode(env, strategy, seed, background)


class Workers:
    """Does the tasks in this process. The subclasses send them elsewhere."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    def map(self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        """`task(scenario, *call)` for each call, in the order of the calls."""
        return (task(self.scenario, *call) for call in calls)

    def as_finished(
        self, task: Callable[..., T], calls: Sequence[tuple[Any, ...]]
    ) -> Iterator[tuple[int, T]]:
        """As `map`, but each result as soon as there is one, with the number of its call."""
        return enumerate(self.map(task, calls))

    def close(self) -> None:
        """End whatever is still running."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


class Processes(Workers):
    def __init__(self, scenario: Scenario, count: int) -> None:
        super().__init__(scenario)
        self._count, self._mark = count, uuid.uuid4().hex
        self._pool: Any = None

    def map(self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        waiting, tries = list(calls), 0
        futures: list[Any] = []
        while waiting:
            try:
                # A few ahead keeps every worker busy, without results piling up in memory.
                while len(futures) < min(len(waiting), 4 * self._count):
                    futures.append(self._started().submit(_call, task, *waiting[len(futures)]))
                result = futures.pop(0).result()
            except (BrokenExecutor, SimulationError) as error:
                tries, futures = tries + 1, []
                self.close()
                if tries < TRIES and not isinstance(error, RefusedError):
                    log.warning("A worker or its SUMO stopped; its episode is run again.")
                    continue
                if isinstance(error, SimulationError):
                    raise
                raise SimulationError(
                    f"a worker died {TRIES} times over. Is memory short?"
                ) from None
            tries = 0
            del waiting[0]
            yield result

    def as_finished(
        self, task: Callable[..., T], calls: Sequence[tuple[Any, ...]]
    ) -> Iterator[tuple[int, T]]:
        left = dict(enumerate(calls))
        try:
            futures = {self._started().submit(_call, task, *call): i for i, call in left.items()}
            for future in as_completed(futures):
                yield futures[future], future.result()
                del left[futures[future]]
        except (BrokenExecutor, SimulationError):
            self.close()
            yield from zip(left, self.map(task, left.values()), strict=True)  # which tries again

    def _started(self) -> Any:
        if self._pool is None:
            arguments, variables = (self.scenario, os.getpid()), _ONE_THREAD | {_MARK: self._mark}
            self._pool = loky.ProcessPoolExecutor(
                self._count, initializer=_start_worker, initargs=arguments, env=variables
            )
        return self._pool

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(wait=True, kill_workers=True)
            # A pool that was interrupted while it started forgets its workers, and Python would
            # wait for them at exit, for ever.
            for child in psutil.Process().children():
                with suppress(psutil.Error):
                    if child.environ().get(_MARK) == self._mark:
                        kill_with_children(child.pid)
                        while child.status() != psutil.STATUS_ZOMBIE:  # a kill takes a moment
                            time.sleep(0.01)
            self._pool = None


def _start_worker(scenario: Scenario, parent: int) -> None:
    global _scenario
    _scenario = scenario
    logging.getLogger("mrg_sumo").addHandler(logging.NullHandler())  # the run does the warning
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent ends its workers
    threading.Thread(target=_die_with, args=(psutil.Process(parent),), daemon=True).start()


def _die_with(parent: psutil.Process) -> None:
    """Even a parent that is killed outright leaves no worker, and no SUMO, behind."""
    try:
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    finally:
        kill_with_children(os.getpid())


def _call(task: Callable[..., T], *arguments: Any) -> T:
    return task(_scenario, *arguments)
