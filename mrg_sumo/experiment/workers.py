"""Runs tasks on a scenario, in this process or in worker processes with one SUMO each."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Self, TypeVar

import loky
import psutil

from mrg_sumo.backends import make_environment
from mrg_sumo.backends.sumo.programs import kill_with_children
from mrg_sumo.methods.base import Strategy
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_scenario: Scenario  # in a worker, the scenario that it was started with


def play(scenario: Scenario, strategy: Strategy, seed: int, background: bool) -> Episode:
    """The task that simulates one episode."""
    with make_environment(scenario) as env:
        return strategy.play(env, seed, background)


class Workers:
    """Results come in the order of the calls, and never depend on the number of workers."""

    def __init__(self, scenario: Scenario, count: int | None) -> None:
        self.scenario = scenario
        self.count = count or loky.cpu_count()
        self._pool: Any = None

    def map(self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        """`task(scenario, *call)` for each call."""
        if self.count == 1:
            return (task(self.scenario, *call) for call in calls)
        if self._pool is None:
            arguments = (self.scenario, os.getpid())
            self._pool = loky.ProcessPoolExecutor(
                self.count, initializer=_start_worker, initargs=arguments, env=_ONE_THREAD
            )
        futures = [self._pool.submit(_call, task, *call) for call in calls]
        return (futures.pop(0).result() for _ in range(len(futures)))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._pool is not None:
            self._pool.shutdown(wait=True, kill_workers=True)


def _start_worker(scenario: Scenario, parent: int) -> None:
    global _scenario
    _scenario = scenario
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
